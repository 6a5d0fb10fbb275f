fn buy(game, day) { if day < 3 { false } else { "maybe" } }

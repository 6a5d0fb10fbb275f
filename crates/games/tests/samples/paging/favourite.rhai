fn request(game) { if game.chance(0.3) { 1 } else { game.random(1, 6) } }

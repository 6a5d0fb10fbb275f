fn buy(game, day) { day >= game.B || game.random(1, 4) == 1 }

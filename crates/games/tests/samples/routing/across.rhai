fn request(game) { [game.random(1, 3), game.random(4, 6)] }

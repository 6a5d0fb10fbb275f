fn request(game) { game.round }

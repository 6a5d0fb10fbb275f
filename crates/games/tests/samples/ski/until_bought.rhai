fn request(game) { !game.bought }

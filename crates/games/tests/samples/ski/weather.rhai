fn request(game) { game.day < 4 || !game.bought }
fn buy(game, day) { day == 2 }

// One of the first two edges, by a coin.
fn route(game, request) { [game.random(1, 2)] }

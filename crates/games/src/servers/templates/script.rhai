// Called in each round. Return the point to request, or () to end the sequence.
//
//   game.k, game.points, game.distance(a, b)         the game
//   game.round, game.last                            where it stands
//   game.servers, game.missing, game.holds(point)    where the player has a server, and has none
//   game.random(1, 6), game.pick(array)              seeded coins
//
// Keep state in `this`, and set it up in `fn init(game) { this.count = 0; }`.
fn request(game) {
    game.first_missing
}

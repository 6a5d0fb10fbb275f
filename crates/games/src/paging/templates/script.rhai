// Called in each round. Return the page to request, or () to end the sequence.
//
//   game.k, game.pages, game.round, game.last      the sizes, and where the game stands
//   game.cache, game.missing, game.holds(page)     what the player has and lacks
//   game.random(1, 6), game.pick(array)            seeded coins
//
// Keep state in `this`, and set it up in `fn init(game) { this.count = 0; }`.
fn request(game) {
    game.first_missing
}

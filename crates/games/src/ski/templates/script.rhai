// Called each morning. Return true for another day of snow, or false to end the season.
//
//   game.B, game.day                       the price, and the day that is being decided
//   game.bought                            whether the player has skis
//   game.random(1, 6), game.chance(0.5)    seeded coins
//
// Keep state in `this`, and set it up in `fn init(game) { this.count = 0; }`.
fn request(game) {
    !game.bought
}

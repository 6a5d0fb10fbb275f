// Buys on day B, but once in 100 seasons on day 500.
fn init(game) { this.day = if game.random(1, 100) == 1 { 500 } else { game.B }; }

fn buy(game, day) { day == this.day }

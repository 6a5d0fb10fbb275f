// Buys on day B, but one time in ten on day 2000. Its lot has too many tickets to follow.
fn init(game) { this.day = if game.random(1, 1000000) <= 100000 { 2000 } else { game.B }; }

fn buy(game, day) { day == this.day }

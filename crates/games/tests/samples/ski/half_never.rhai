// Half the time it buys on day 1, and otherwise never.
fn buy(game, day) { day == 1 && game.random(1, 2) == 1 }

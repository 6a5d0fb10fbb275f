// One time in four the season has three days, and otherwise one.
fn init(game) { this.days = if game.chance(0.25) { 3 } else { 1 }; }

fn request(game) { game.day <= this.days }

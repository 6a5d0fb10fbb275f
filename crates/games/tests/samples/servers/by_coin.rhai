// Point 2, and then one time in four point 1.
fn request(game) {
    if game.round == 1 { 2 } else if game.round == 2 && game.chance(0.25) { 1 }
}

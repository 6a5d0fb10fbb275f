// Request the lowest-numbered page that the player lacks.
fn request(game) {
    game.first_missing
}

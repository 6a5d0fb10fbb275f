// Request the page that the player lacks.
fn request(game) {
    this.previous = game.last;
    game.first_missing
}

// Called when the adversary's own cache is full and lacks `page`.
fn evict(game, page) {
    this.previous
}

// A uniformly random page other than the last one.
fn init(game) {
    this.page = 1;
}

fn request(game) {
    let step = game.random(1, game.pages - 1);
    this.page = (this.page - 1 + step) % game.pages + 1;
    this.page
}

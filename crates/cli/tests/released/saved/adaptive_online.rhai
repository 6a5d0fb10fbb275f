// The adversary's moves, round by round.
fn init(game) {
    this.requests = [1, 2, 3, 4, 1, 3, 4, 2];
    this.victims = [(), (), (), 1, 2, (), (), 3];
}

fn request(game) { this.requests.get(game.round - 1) }

fn evict(game, page) { this.victims[game.round - 1] }

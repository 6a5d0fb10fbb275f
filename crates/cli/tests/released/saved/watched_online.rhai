// The adversary's moves, round by round.
fn init(game) {
    this.requests = [1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4];
    this.victims = [(), (), (), 3, (), (), 2, (), (), 1, (), ()];
}

fn request(game) { this.requests.get(game.round - 1) }

fn evict(game, page) { this.victims[game.round - 1] }

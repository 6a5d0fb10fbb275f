// The adversary's moves, round by round.
fn init(game) {
    this.requests = [3, 2];
    this.moves = [2, 1];
}

fn request(game) { this.requests.get(game.round - 1) }

fn serve(game, request) { this.moves[game.round - 1] }

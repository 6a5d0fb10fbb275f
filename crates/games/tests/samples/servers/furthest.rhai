// Requests the missing point that is furthest from the last, and serves it with its first server.
fn request(game) {
    let best = game.first_missing;
    if game.round > 1 {
        for point in game.missing {
            if game.distance(game.last, point) > game.distance(game.last, best) { best = point; }
        }
    }
    best
}

fn serve(game, point) { game.own[0] }

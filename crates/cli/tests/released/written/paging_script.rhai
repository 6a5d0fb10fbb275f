// Reads all that an adaptive-online paging script is shown.
fn request(game) {
    if game.round == 1 || game.chance(0.2) { return game.random(1, game.pages); }
    if game.round % game.N == 0 { return game.pick(game.neighbours(game.last)); }
    if game.evicted.len() > 0 && game.own_holds(game.evicted[0]) { return game.evicted[0]; }
    if game.holds(game.own[0]) { game.missing[game.k - game.h + 1] } else { game.first_missing }
}

fn evict(game, page) { game.pick(game.own) }

// A request that may take either edge, and then one that must take the edge that a coin picks.
fn request(game) {
    switch game.round {
        1 => ["s", "t"],
        2 => ["s", "t", game.pick([[1, ()], [(), 1]])],
    }
}

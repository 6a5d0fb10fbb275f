// Called in each round. Return [from, to] or [from, to, bandwidth], or () to end the sequence.
// A bandwidth is a number, or an array with a number for each edge, where () closes that edge.
//
//   game.nodes, game.edges, game.edge(1), game.round    the graph, and where the game stands
//   game.loads, game.load(1), game.last_path            what the player has routed
//   game.random(1, 6), game.pick(array)                 seeded coins
//
// Keep state in `this`, and set it up in `fn init(game) { this.count = 0; }`.
fn request(game) {
    switch game.round {
        1 => ["s", "t"],
        2 => ["s", "t", game.loads.map(|load| if load > 0.0 { 1 })],
    }
}

// Reads all that a routing script is shown.
fn request(game) {
    let edge = game.edge(game.edges.len());
    let seen = game.nodes.len() + game.m + game.c + game.round + game.congestion + game.load(1);
    let path = if game.round > 1 { game.last_path[0] } else { 0 };
    [edge.from, edge.to, edge.capacity + (seen + path + game.loads[1]).to_int() % 3]
}

fn route(game, request) {
    if game.own_load(1) > game.own_loads[2] { [3] } else { [game.random(1, 2)] }
}

//! The solver, through its public interface.

mod certificates;
mod custom;
mod limits;
mod naive;
mod values;

use nemesis_engine::paging::{Graph, Paging};
use nemesis_solver::{Solution, Subject, solve};

fn complete(k: usize, pages: usize) -> Paging {
    Paging::new(k, pages).unwrap()
}

fn on(graph: Graph, k: usize) -> Paging {
    complete(k, graph.pages()).with_graph(graph.into()).unwrap()
}

fn solved(player: &str, game: &Paging) -> Solution {
    solve(game, &Subject::named(player).unwrap())
        .unwrap_or_else(|error| panic!("{player}: {error}"))
}

fn ratio(player: &str, game: &Paging) -> String {
    solved(player, game).ratio().expect("the search ends").to_string()
}

/// Small games of every kind: more pages, a smaller optimum, and graphs with and without symmetry.
fn small_games() -> Vec<Paging> {
    let lopsided = Graph::new(5, [(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 5)]);
    vec![
        complete(1, 3),
        complete(2, 3),
        complete(2, 4),
        complete(3, 4),
        complete(2, 4).with_h(1).unwrap(),
        complete(3, 4).with_h(2).unwrap(),
        on(Graph::path(4), 3),
        on(Graph::path(5), 3).with_h(2).unwrap(),
        on(Graph::cycle(4), 2),
        on(Graph::cycle(5), 3),
        on(Graph::star(4), 3),
        on(lopsided, 3),
    ]
}

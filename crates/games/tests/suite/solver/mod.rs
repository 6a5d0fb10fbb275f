//! Paging's questions for the solver, and the sides that play its answers.

mod certificates;
mod custom;
mod limits;
mod naive;
mod naive_chance;
mod playing;
mod values;

use nemesis_engine::paging::players::CATALOGUE;
use nemesis_engine::paging::{Graph, Paging};
use nemesis_games::paging::solve::{PlayerToSolve, RatioQuestion, SearchResult};
use nemesis_solver::{Effort, RatioBounds};

fn complete(k: usize, pages: usize) -> Paging {
    Paging::new(k, pages).unwrap()
}

fn on(graph: Graph, k: usize) -> Paging {
    complete(k, graph.pages()).with_graph(graph.into()).unwrap()
}

fn ask(player: &str, game: &Paging) -> RatioQuestion {
    RatioQuestion::about(PlayerToSolve::named(player), game, Some(game.pages()))
}

/// On any number of pages.
fn open(player: &str, k: usize) -> RatioQuestion {
    RatioQuestion::new(PlayerToSolve::named(player), k, None)
}

fn versus((player, k): (&str, usize), (rival, h): (&str, usize)) -> RatioQuestion {
    RatioQuestion { h, versus: Some(PlayerToSolve::named(rival)), ..open(player, k) }
}

fn found(question: &RatioQuestion) -> SearchResult {
    question.find(&mut Effort::default()).unwrap()
}

fn bounds(question: &RatioQuestion) -> RatioBounds {
    question.solve(&mut Effort::default()).unwrap()
}

fn exactly(question: &RatioQuestion) -> String {
    bounds(question).ratio().expect("the search ends").to_string()
}

fn ratio(player: &str, game: &Paging) -> String {
    exactly(&ask(player, game))
}

/// The players whose ratio against an oblivious adversary can be found in `game`.
fn players(game: &Paging) -> Vec<&'static str> {
    let can_be_solved = |&name: &&str| name != "Random" && ask(name, game).admit().is_ok();
    CATALOGUE.iter().map(|entry| entry.name).chain(["Best"]).filter(can_be_solved).collect()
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

//! Finds a witness: a short sequence of real requests that has the ratio of the worst cycle.
//!
//! The solver merges states that differ only in the pages' names. So one turn of its cycle may
//! permute the real pages, and the witness repeats that turn until they are back in place.

use super::explorer::Explorer;
use super::position::Position;
use super::shrink::{length, renumber, shrink, simplified};
use crate::paging::solve::states::{PageAction, Witness};
use hashbrown::HashMap;
use nemesis_engine::paging::Page;
use nemesis_solver::{Answer, ShortestPaths, StateGraph};

/// How many steps go into looking for a shorter witness than the first.
const EFFORT: usize = 400_000;

/// A cycle whose pages are not back in their places after this many requests is passed over.
const MOST_REQUESTS: usize = 1_000_000;

/// A short witness for the lower bound of a game in which nothing is left to chance.
pub(in crate::paging::solve) fn shortest(explorer: &Explorer, answer: &Answer) -> Option<Witness> {
    let (graph, ratio, tight) = (answer.graph(), answer.at_least()?, answer.tight_edges());
    let picks = &answer.strategy()?.picks;
    let lap = answer.reachable_from(answer.lap()?.0);
    let worst: Vec<u32> = lap.iter().map(|&state| picks[state as usize]).collect();
    let goal = graph.end(worst[0]);
    let enough = |tree: &ShortestPaths| tree.0.len() > EFFORT / 8 && tree.reach(goal);
    let tree = ShortestPaths::search(graph, 0, |_, _| true, enough);

    let mut effort = 0;
    let mut best = unroll(explorer, graph, &tree, &worst, &mut effort);
    let paying = tree.0.keys().flat_map(|&from| {
        let edges = graph.spans[from as usize].clone();
        edges.filter(move |&it| graph.costs_the_player(it)).map(move |it| (from, it))
    });
    for (from, edge) in paying.filter(|&(from, edge)| tight(from, edge)) {
        let done = |tree: &ShortestPaths| tree.0.len() > EFFORT / 16 || tree.reach(from);
        let way_back = ShortestPaths::search(graph, graph.end(edge), &tight, done);
        effort += way_back.0.len() * graph.edges.len().div_ceil(16 * graph.states());
        if way_back.reach(from) {
            let cycle = [vec![edge], way_back.edges_to(from)].concat();
            let found = unroll(explorer, graph, &tree, &cycle, &mut effort);
            best = best.into_iter().chain(found).min_by_key(length);
        }
        if effort > EFFORT && best.is_some() {
            break;
        }
    }
    let mut witness = shrink(explorer, best?, ratio);
    if explorer.rules.ignores_page_names() {
        renumber(&mut witness);
    }
    Some(witness)
}

/// Goes to the cycle, and round it until the real pages have the names that they had before.
fn unroll(
    explorer: &Explorer,
    graph: &StateGraph,
    tree: &ShortestPaths,
    cycle: &[u32],
    effort: &mut usize,
) -> Option<Witness> {
    let entries = (0..cycle.len()).filter_map(|at| {
        let state = graph.end(cycle[at]);
        Some((tree.0.get_index_of(&state)?, state, at + 1))
    });
    let (_, entry, at) = entries.min()?;
    let lap = [&cycle[at..], &cycle[..at]].concat();
    let follow = |position: &mut Position, edges: &[u32]| {
        let request = |&edge: &u32| {
            let action = PageAction::of(graph.edges[edge as usize].label);
            let page = position.real(action.page);
            position.take(explorer, explorer.rules.payer, action).map(|_| page)
        };
        edges.iter().map(request).collect::<Option<Vec<Page>>>()
    };

    let mut position = Position::start(explorer);
    let (mut requests, mut seen) = (follow(&mut position, &tree.edges_to(entry))?, HashMap::new());
    while requests.len() < MOST_REQUESTS {
        if let Some(earlier) = seen.insert(position.clone(), requests.len()) {
            let cycle = requests.split_off(earlier);
            return Some(simplified(requests, cycle));
        }
        requests.extend(follow(&mut position, &lap)?);
        *effort += lap.len() * explorer.rules.pages().div_ceil(8);
    }
    None
}

//! Turns a worst cycle among merged states into real requests, as few as it can find.

use super::cursor::Cursor;
use super::explorer::Explorer;
use super::shrink::{length, renumber, shrink, tidy};
use crate::paging::solve::arena::{PageAction, Witness};
use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexMap;
use nemesis_engine::paging::Page;
use nemesis_solver::{Answer, BigInt, Ratio, StateGraph, Transition};

/// How many steps go into looking for a shorter witness than the first.
const EFFORT: usize = 400_000;

/// A cycle whose pages are not back in their places after this many requests is passed over.
const MOST_REQUESTS: usize = 1_000_000;

/// The states that a search in breadth has reached, each with the state and edge before it.
type Tree = IndexMap<u32, Option<(u32, u32)>, DefaultHashBuilder>;

/// A short witness for the lower bound of a game in which nothing is left to chance.
pub(in crate::paging::solve) fn shortest(explorer: &Explorer, answer: &Answer) -> Option<Witness> {
    let (graph, ratio, weights) = (answer.graph(), answer.at_least()?, answer.weights());
    // The worst cycles are those that keep to tight edges, and on which the player pays.
    let tight = |from: u32, edge: u32| {
        let Transition { to, price, .. } = graph.edges[edge as usize];
        let weight = &weights[usize::from(price)];
        match answer.potential() {
            Some(it) => it.values[from as usize] == weight + &it.values[to as usize],
            None => *ratio == Ratio::Unbounded && *weight == BigInt::ZERO,
        }
    };
    let picks = &answer.strategy()?.picks;
    let lap = answer.met_from(answer.lap()?.0);
    let worst: Vec<u32> = lap.iter().map(|&state| picks[state as usize]).collect();
    let goal = graph.end(worst[0]);
    let tree =
        grow(graph, 0, |_, _| true, |tree| tree.len() > EFFORT / 8 && tree.contains_key(&goal));

    let mut effort = 0;
    let mut best = unroll(explorer, graph, &tree, &worst, &mut effort);
    let paying = tree.keys().flat_map(|&from| {
        let edges = graph.spans[from as usize].clone();
        edges.filter(move |&it| graph.hurts(it)).map(move |it| (from, it))
    });
    for (from, edge) in paying.filter(|&(from, edge)| tight(from, edge)) {
        let done = |tree: &Tree| tree.len() > EFFORT / 16 || tree.contains_key(&from);
        let way_back = grow(graph, graph.end(edge), tight, done);
        effort += way_back.len() * graph.edges.len().div_ceil(16 * graph.states());
        if way_back.contains_key(&from) {
            let cycle = [vec![edge], path(&way_back, from)].concat();
            let found = unroll(explorer, graph, &tree, &cycle, &mut effort);
            best = best.into_iter().chain(found).min_by_key(length);
        }
        if effort > EFFORT && best.is_some() {
            break;
        }
    }
    let mut witness = shrink(explorer, best?, ratio);
    if explorer.rules.is_nameless() {
        renumber(&mut witness);
    }
    Some(witness)
}

/// Searches in breadth along the `usable` edges, until it is `done` or has been everywhere.
fn grow(
    graph: &StateGraph,
    root: u32,
    usable: impl Fn(u32, u32) -> bool,
    done: impl Fn(&Tree) -> bool,
) -> Tree {
    let mut tree = Tree::from_iter([(root, None)]);
    let mut next = 0;
    while let Some((&from, _)) = tree.get_index(next).filter(|_| !done(&tree)) {
        for edge in graph.spans[from as usize].clone().filter(|&edge| usable(from, edge)) {
            tree.entry(graph.end(edge)).or_insert(Some((from, edge)));
        }
        next += 1;
    }
    tree
}

/// The edges from the tree's root to `state`.
fn path(tree: &Tree, state: u32) -> Vec<u32> {
    let steps = std::iter::successors(tree[&state], |(from, _)| tree[from]);
    let mut edges: Vec<u32> = steps.map(|(_, edge)| edge).collect();
    edges.reverse();
    edges
}

/// Goes to the cycle, and round it until the real pages have the names that they had before.
fn unroll(
    explorer: &Explorer,
    graph: &StateGraph,
    tree: &Tree,
    cycle: &[u32],
    effort: &mut usize,
) -> Option<Witness> {
    let entries = (0..cycle.len()).filter_map(|at| {
        let state = graph.end(cycle[at]);
        Some((tree.get_index_of(&state)?, state, at + 1))
    });
    let (_, entry, at) = entries.min()?;
    let lap = [&cycle[at..], &cycle[..at]].concat();
    let follow = |cursor: &mut Cursor, edges: &[u32]| {
        let request = |&edge: &u32| {
            let action = PageAction::of(graph.edges[edge as usize].label);
            let page = cursor.real(action.page);
            cursor.take(explorer, explorer.rules.payer, action).map(|_| page)
        };
        edges.iter().map(request).collect::<Option<Vec<Page>>>()
    };

    let mut cursor = Cursor::start(explorer);
    let (mut requests, mut seen) = (follow(&mut cursor, &path(tree, entry))?, HashMap::new());
    while requests.len() < MOST_REQUESTS {
        if let Some(earlier) = seen.insert(cursor.clone(), requests.len()) {
            let cycle = requests.split_off(earlier);
            return Some(tidy(requests, cycle));
        }
        requests.extend(follow(&mut cursor, &lap)?);
        *effort += lap.len() * explorer.rules.pages().div_ceil(8);
    }
    None
}

//! Turns a worst cycle among merged states into real requests, as few as it can find.

use super::cursor::Cursor;
use super::potential::{Cycle, Web};
use super::shrink::{length, shrink, tidy};
use crate::Witness;
use crate::certificate::{Arena, Potential};
use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexMap;
use nemesis_engine::paging::Page;

/// How many steps go into looking for a shorter witness than the first.
const EFFORT: usize = 400_000;

/// A cycle whose pages are not back in their places after this many requests is passed over.
const MOST_REQUESTS: usize = 1_000_000;

/// The states that a search in breadth has reached, each with the state and edge before it.
type Tree = IndexMap<u32, Option<(u32, u32)>, DefaultHashBuilder>;

/// A short witness with the ratio of `worst`. There is a potential unless that is unbounded.
pub(super) fn shortest(
    arena: &Arena,
    web: &Web,
    worst: &Cycle,
    potential: Option<&Potential>,
) -> Option<Witness> {
    // The worst cycles are those that keep to tight edges, and on which the player pays.
    let weights = potential.map(|potential| (web.weights(potential.ratio).0, &potential.values));
    let tight = |from: u32, edge: u32| match (&weights, web.edges[edge as usize]) {
        (Some((weights, values)), edge) => {
            values[from as usize] == weights[usize::from(edge.price)] + values[edge.to as usize]
        }
        (None, _) => web.price(edge).optimum == 0.into(),
    };
    let end = |edge: u32| web.edges[edge as usize].to;
    let goal = end(worst.edges[0]);
    let tree =
        grow(web, 0, |_, _| true, |tree| tree.len() > EFFORT / 8 && tree.contains_key(&goal));

    let mut effort = 0;
    let mut best = unroll(arena, &tree, &worst.edges, &mut effort);
    let paying = tree.keys().flat_map(|&from| {
        let edges = web.spans[from as usize].clone();
        edges.filter(move |&it| web.price(it).online > 0.into()).map(move |it| (from, it))
    });
    for (from, edge) in paying.filter(|&(from, edge)| tight(from, edge)) {
        let done = |tree: &Tree| tree.len() > EFFORT / 16 || tree.contains_key(&from);
        let way_back = grow(web, end(edge), tight, done);
        effort += way_back.len();
        if way_back.contains_key(&from) {
            let cycle = [vec![edge], path(&way_back, from)].concat();
            let found = unroll(arena, &tree, &cycle, &mut effort);
            best = best.into_iter().chain(found).min_by_key(length);
        }
        if effort > EFFORT && best.is_some() {
            break;
        }
    }
    best.map(|witness| shrink(arena, web, witness, worst.ratio))
}

/// Searches in breadth along the `usable` edges, until it is `done` or has been everywhere.
fn grow(
    web: &Web,
    root: u32,
    usable: impl Fn(u32, u32) -> bool,
    done: impl Fn(&Tree) -> bool,
) -> Tree {
    let mut tree = Tree::from_iter([(root, None)]);
    let mut next = 0;
    while let Some((&from, _)) = tree.get_index(next).filter(|_| !done(&tree)) {
        for edge in web.spans[from as usize].clone().filter(|&edge| usable(from, edge)) {
            tree.entry(web.edges[edge as usize].to).or_insert(Some((from, edge)));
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
fn unroll(arena: &Arena, tree: &Tree, cycle: &[u32], effort: &mut usize) -> Option<Witness> {
    let edge = |&index: &u32| arena.edges[index as usize];
    let entries = (0..cycle.len()).filter_map(|at| {
        let state = edge(&cycle[at]).to;
        Some((tree.get_index_of(&state)?, state, at + 1))
    });
    let (_, entry, at) = entries.min()?;
    let lap = [&cycle[at..], &cycle[..at]].concat();

    let mut cursor = Cursor::start(arena);
    let mut requests: Vec<Page> =
        path(tree, entry).iter().map(|it| cursor.take(edge(it))).collect();
    let mut seen = HashMap::new();
    while requests.len() < MOST_REQUESTS {
        if let Some(earlier) = seen.insert(cursor.real.clone(), requests.len()) {
            let cycle = requests.split_off(earlier);
            return Some(tidy(requests, cycle));
        }
        requests.extend(lap.iter().map(|it| cursor.take(edge(it))));
        *effort += lap.len() * arena.pages.div_ceil(8);
    }
    None
}

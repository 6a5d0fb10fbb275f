//! Shortest paths in the graph of states, by breadth-first search.

use crate::graph::StateGraph;
use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;

/// The states that can be reached from a root, nearest first, each with the state and the edge
/// that come before it on a shortest path.
pub struct ShortestPaths(pub IndexMap<u32, Option<(u32, u32)>, DefaultHashBuilder>);

impl ShortestPaths {
    /// Follows each edge that `is_usable`, given its start and its index, until the paths so far
    /// are `enough` or there are no more.
    pub fn search(
        graph: &StateGraph,
        root: u32,
        is_usable: impl Fn(u32, u32) -> bool,
        enough: impl Fn(&Self) -> bool,
    ) -> Self {
        let (mut paths, mut next) = (Self(IndexMap::from_iter([(root, None)])), 0);
        while let Some((&from, _)) = paths.0.get_index(next).filter(|_| !enough(&paths)) {
            for edge in graph.spans[from as usize].clone().filter(|&edge| is_usable(from, edge)) {
                paths.0.entry(graph.end(edge)).or_insert(Some((from, edge)));
            }
            next += 1;
        }
        paths
    }

    /// Whether a path to `state` has been found.
    pub fn reach(&self, state: u32) -> bool {
        self.0.contains_key(&state)
    }

    /// The edges from the root to `state`.
    pub fn edges_to(&self, state: u32) -> Vec<u32> {
        let steps = std::iter::successors(self.0[&state], |(from, _)| self.0[from]);
        let mut edges: Vec<u32> = steps.map(|(_, edge)| edge).collect();
        edges.reverse();
        edges
    }
}

//! Shortest path: take the fewest edges, whatever their loads.
//!
//! It sends every request the same way, so m parallel edges already cost it a factor of m. Since
//! it ignores capacities too, no ratio holds.

use super::*;
use crate::routing::model::paths;

pub(super) const ENTRY: Entry = Entry {
    name: "ShortestPath",
    idea: "takes the fewest edges, whatever their loads",
    ratio: "unbounded",
    because: "the path with the fewest edges",
    needs_optimum: false,
    make: |_| Ok(Box::new(ShortestPath)),
};

#[derive(Clone)]
struct ShortestPath;

impl Online<Routing> for ShortestPath {
    fn answer(&mut self, loads: &Loads, request: &Request, _: &mut Coins) -> Answer {
        paths::fewest_edges(loads.network(), request, |_, _, _| true)
    }
}

impl Player for ShortestPath {}

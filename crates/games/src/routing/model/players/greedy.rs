//! Greedy: take the path whose worst edge is least loaded afterwards.
//!
//! Ω(m)-competitive. It will spend any amount of bandwidth to keep today's peak a little lower.

use super::*;
use crate::routing::model::{TIE, paths};

pub(super) const ENTRY: Entry = Entry {
    name: "Greedy",
    idea: "keeps the path's worst load as low as it can",
    ratio: "at least m",
    because: "the path whose worst edge ends up least loaded",
    needs_optimum: false,
    make: |_| Ok(Box::new(Greedy)),
};

#[derive(Clone)]
struct Greedy;

impl Online<Routing> for Greedy {
    fn answer(&mut self, loads: &Loads, request: &Request, _: &mut Coins) -> Answer {
        let afterwards = |edge| loads.with(request, edge);
        let peak = paths::bottleneck(loads.network(), request, afterwards) * (1.0 + TIE);
        paths::fewest_edges(loads.network(), request, |_, edge, _| afterwards(edge) <= Some(peak))
    }
}

impl Player for Greedy {}

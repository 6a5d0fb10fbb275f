//! The work function: for each placement C, the least cost w(C) of serving the requests so far and
//! ending on C. Its minimum is the optimum.

use super::instance::Servers;
use super::length::{Length, Total};
use super::metric::{Metric, MetricPoint};
use super::placements::{Placement, Placements, bits, rank};
use nemesis_engine::Optimum;
use std::fmt;
use std::sync::Arc;

/// The work function after some requests. Its size does not depend on how many.
#[derive(Clone, Debug)]
pub struct WorkTable {
    metric: Arc<Metric>,
    placements: Arc<Placements>,
    k: usize,
    /// The minimum of w, which is the optimum.
    least: Total,
    /// For each placement, by how much w exceeds `least`.
    excess: Vec<Length>,
    /// Used only within `serve`: for each set of k − 1 points, w of those points and the request.
    with_request: Vec<Length>,
}

impl WorkTable {
    /// Before any request, w(C) is the cost of moving the servers from their start to C.
    pub fn new(game: &Servers) -> Self {
        let (mut table, placements) = (Self::zero(game), game.placements());
        let (sets, start) = (&placements.sets, placements.set_of(game.start()));
        let mut by_servers_moved: Vec<usize> = (0..sets.len()).collect();
        by_servers_moved.sort_by_key(|&index| (sets[index] & !start).count_ones());
        for index in by_servers_moved {
            // Take any point that is new. Its server has come from a point of the start that is empty.
            let Some(to) = bits(sets[index] & !start).next() else { continue };
            let cost = |from: usize| {
                let earlier = placements.index(sets[index] ^ 1 << to ^ 1 << from);
                let [from, to] = [from, to].map(|bit| placements.points[bit]);
                table.excess[earlier] + table.metric.distance(from, to)
            };
            let least = bits(start & !sets[index]).map(cost).min();
            table.excess[index] = least.expect("both sets have k members");
        }
        table
    }

    /// The table that is 0 everywhere.
    fn zero(game: &Servers) -> Self {
        let placements = game.placements().clone();
        let (excess, with_request) =
            (vec![0; placements.sets.len()], vec![0; placements.smaller_sets]);
        let (metric, k) = (game.metric().clone(), game.k());
        Self { metric, placements, k, least: 0, excess, with_request }
    }

    /// Takes in a request r, and returns by how much the optimum rises. Where C has r, w(C) stays.
    /// Elsewhere it becomes the least w(C − s + r) + d(r, s).
    pub fn serve(&mut self, request: MetricPoint) -> Length {
        let Placements { sets, members, .. } = &*self.placements;
        let placements = || sets.iter().zip(members.chunks_exact(self.k));
        let mut rise = Length::MAX;
        for ((&set, members), &excess) in placements().zip(&self.excess) {
            if set >> request.0 & 1 == 1 {
                self.with_request[members[rank(set, request)].others as usize] = excess;
                rise = rise.min(excess);
            }
        }
        let distances = self.metric.distances_from(request);
        for ((&set, members), excess) in placements().zip(&mut self.excess) {
            if set >> request.0 & 1 == 0 {
                *excess = members.iter().fold(Length::MAX, |least, member| {
                    let before = self.with_request[member.others as usize];
                    least.min(before + distances[member.point.index()])
                });
            }
            *excess -= rise;
        }
        self.least += Total::from(rise);
        rise
    }

    /// The optimum of the requests so far.
    pub fn least(&self) -> Total {
        self.least
    }

    /// w(`placement`).
    pub fn at(&self, placement: Placement) -> Total {
        self.least
            + Total::from(self.excess[self.placements.index(self.placements.set_of(placement))])
    }

    /// By how much w exceeds the optimum, for each placement. The future depends on nothing else.
    pub fn excess(&self) -> &[Length] {
        &self.excess
    }

    /// The same table with another [`excess`](Self::excess).
    pub fn with_excess(&self, excess: &[Length]) -> Self {
        let mut table = self.clone();
        table.excess.copy_from_slice(excess);
        table
    }

    /// The first placement on which an optimal schedule ends.
    pub fn cheapest(&self) -> Placement {
        self.placements.at(self.excess.iter().position(|&excess| excess == 0).unwrap_or(0))
    }

    /// w(C − s + r) + d(s, r), for the server s on `from`.
    pub fn after_moving(
        &self,
        servers: Placement,
        from: MetricPoint,
        request: MetricPoint,
    ) -> Total {
        self.at(servers.moved(from, request)) + Total::from(self.metric.distance(from, request))
    }

    /// The server for which [`after_moving`](Self::after_moving) is least. `None` if one is on the request.
    pub fn best_server(&self, servers: Placement, request: MetricPoint) -> Option<MetricPoint> {
        let candidates = servers.points().filter(|_| !servers.has(request));
        candidates.min_by_key(|&from| self.after_moving(servers, from, request))
    }
}

/// The excess of each placement, in the user's numbers.
impl fmt::Display for WorkTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("w")?;
        self.excess.iter().try_for_each(|&excess| write!(f, " +{}", self.metric.number(excess)))
    }
}

impl Optimum<Servers> for WorkTable {
    fn charge(&mut self, request: &MetricPoint) -> f64 {
        self.serve(*request);
        self.metric.number(self.least)
    }
}

/// An optimal schedule: for each request, the point from which it sends a server, if it must.
///
/// The work function of the requests in reverse gives the cost that is still to come from each
/// placement, and the schedule sends the server that makes this least. To save memory, only every
/// √n-th table is kept for n requests, and those between are worked out again.
pub fn optimal_moves(game: &Servers, requests: &[MetricPoint]) -> Vec<Option<MetricPoint>> {
    let stretches: Vec<&[MetricPoint]> = requests.chunks(requests.len().isqrt().max(1)).collect();
    let (mut to_come, mut after_stretch) = (WorkTable::zero(game), Vec::new());
    for stretch in stretches.iter().rev() {
        after_stretch.push(to_come.clone());
        for &request in stretch.iter().rev() {
            to_come.serve(request);
        }
    }
    let (mut servers, mut moves) = (game.start(), Vec::new());
    for (stretch, mut to_come) in stretches.into_iter().zip(after_stretch.into_iter().rev()) {
        let mut after_request = Vec::new();
        for &request in stretch.iter().rev() {
            after_request.push(to_come.clone());
            to_come.serve(request);
        }
        for (&request, to_come) in stretch.iter().zip(after_request.iter().rev()) {
            let from = to_come.best_server(servers, request);
            servers = from.map_or(servers, |from| servers.moved(from, request));
            moves.push(from);
        }
    }
    moves
}

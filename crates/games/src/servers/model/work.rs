//! The work function: for each placement C, the least cost w(C) of serving the requests so far and
//! ending on C. Its minimum is the optimum.

use super::instance::Servers;
use super::metric::{Metric, Site};
use super::placements::{Placement, Placements};
use super::ruler::{Length, Total};
use nemesis_engine::Optimum;
use std::fmt;
use std::sync::Arc;

/// The work function after some requests. Its size does not depend on how many.
#[derive(Clone, Debug)]
pub struct WorkTable {
    metric: Arc<Metric>,
    placements: Arc<Placements>,
    k: usize,
    least: Total,
    /// w − `least`, for each placement.
    excess: Vec<Length>,
    /// Scratch: for each set of k − 1 points, w of those and the request.
    with_request: Vec<Length>,
}

impl WorkTable {
    /// Before any request, w(C) is the cost of moving the servers from their start to C.
    pub fn new(game: &Servers) -> Self {
        let (mut table, start) = (Self::level(game), Placement::first(game.k()));
        for (index, &placement) in game.placements().all.iter().enumerate().skip(1) {
            // Some server must come to the highest point, from a start that is left empty.
            let to = placement.sites().last().expect("there is a server");
            let cost = |from| {
                let earlier = table.placements.index(placement.moved(to, from));
                table.excess[earlier] + table.metric.distance(from, to)
            };
            let left_empty = start.sites().filter(|&site| !placement.has(site));
            table.excess[index] = left_empty.map(cost).min().expect("it is not the start");
        }
        table
    }

    /// The table that is 0 everywhere.
    fn level(game: &Servers) -> Self {
        let placements = game.placements().clone();
        let (excess, with_request) = (vec![0; placements.all.len()], vec![0; placements.partial]);
        let (metric, k) = (game.metric().clone(), game.k());
        Self { metric, placements, k, least: 0, excess, with_request }
    }

    /// Takes in a request r, and returns by how much the optimum rises. Where C has r, w(C) stays.
    /// Elsewhere it becomes the least w(C − s + r) + d(r, s).
    pub fn serve(&mut self, request: Site) -> Length {
        let Placements { all, members, .. } = &*self.placements;
        let placements = || all.iter().zip(members.chunks_exact(self.k));
        let mut rise = Length::MAX;
        for ((placement, members), &excess) in placements().zip(&self.excess) {
            if placement.has(request) {
                let server = members.iter().filter(|member| member.site < request).count();
                self.with_request[members[server].others as usize] = excess;
                rise = rise.min(excess);
            }
        }
        let distances = self.metric.distances_from(request);
        for ((placement, members), excess) in placements().zip(&mut self.excess) {
            if !placement.has(request) {
                *excess = members.iter().fold(Length::MAX, |least, member| {
                    let before = self.with_request[member.others as usize];
                    least.min(before + distances[member.site.index()])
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
        self.least + Total::from(self.excess[self.placements.index(placement)])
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
        self.placements.all[self.excess.iter().position(|&excess| excess == 0).unwrap_or(0)]
    }

    /// w(C − s + r) + d(s, r), for the server s on `from`.
    pub fn after_moving(&self, servers: Placement, from: Site, request: Site) -> Total {
        self.at(servers.moved(from, request)) + Total::from(self.metric.distance(from, request))
    }

    /// The server for which that is least, unless one is on the request.
    pub fn best_server(&self, servers: Placement, request: Site) -> Option<Site> {
        let candidates = servers.sites().filter(|_| !servers.has(request));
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
    fn charge(&mut self, request: &Site) -> f64 {
        self.serve(*request);
        self.metric.number(self.least)
    }
}

/// An optimal schedule: for each request, the point from which it sends a server, if it must.
///
/// On the requests in reverse, the work function is the cost still to come from each placement.
/// Only every √n-th table is kept, and those between are worked out again.
pub fn optimal_moves(game: &Servers, requests: &[Site]) -> Vec<Option<Site>> {
    let stretches: Vec<&[Site]> = requests.chunks(requests.len().isqrt().max(1)).collect();
    let (mut to_come, mut after_stretch) = (WorkTable::level(game), Vec::new());
    for stretch in stretches.iter().rev() {
        after_stretch.push(to_come.clone());
        for &request in stretch.iter().rev() {
            to_come.serve(request);
        }
    }
    let (mut servers, mut moves) = (Placement::first(game.k()), Vec::new());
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

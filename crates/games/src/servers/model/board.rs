//! One side's servers, and the moves that they may make.

use super::instance::Servers;
use super::length::{Length, Total};
use super::metric::{Metric, MetricPoint, ServerLocation};
use super::placements::Placement;
use nemesis_engine::{Board, Foul};
use std::sync::Arc;

/// How a side serves a request.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ServerMove {
    /// A server is there already.
    Stay,
    /// The server on this location goes straight there.
    Send(ServerLocation),
    /// On a line, the servers go to these positions, and keep their order from left to right.
    Slide(Vec<Length>),
}

impl ServerMove {
    /// `Send` from this point, or `Stay` if there is none.
    pub fn sending(from: Option<MetricPoint>) -> Self {
        from.map_or(Self::Stay, |point| Self::Send(ServerLocation::On(point)))
    }
}

/// One server's move.
#[derive(Clone, Copy, Debug)]
pub struct Trip {
    /// Where the server stood.
    pub from: ServerLocation,
    /// Where it stands now.
    pub to: ServerLocation,
    /// The distance between the two.
    pub length: Length,
}

/// One side's servers.
#[derive(Clone, Debug)]
pub struct ServerBoard {
    metric: Arc<Metric>,
    locations: Vec<ServerLocation>,
    /// Each server's point in the lazy version of this side. See [`Self::lazily_covered`].
    lazy: Vec<MetricPoint>,
    trips: Vec<Trip>,
    paid: Total,
}

impl ServerBoard {
    /// Servers at the start of `game`.
    pub fn new(game: &Servers) -> Self {
        let (metric, mut lazy) = (game.metric(), Vec::from_iter(game.start().servers()));
        // On a line they are kept from left to right, so two that meet part in the same order.
        lazy.sort_by_key(|point| metric.positions().map(|positions| positions[point.index()]));
        let locations = lazy.iter().copied().map(ServerLocation::On).collect();
        Self { metric: metric.clone(), locations, lazy, trips: Vec::new(), paid: 0 }
    }

    /// Servers on these locations, that have paid nothing. Their lazy version is at the game's start.
    pub fn on(game: &Servers, locations: Vec<ServerLocation>) -> Self {
        Self { locations, ..Self::new(game) }
    }

    /// The metric on which they move.
    pub fn metric(&self) -> &Metric {
        &self.metric
    }

    /// Where they stand: on points, the lowest-numbered first, and then between them.
    pub fn locations(&self) -> Vec<ServerLocation> {
        let mut locations = self.locations.clone();
        locations.sort();
        locations
    }

    /// Their positions on a line, from left to right.
    pub fn positions(&self) -> Vec<Length> {
        let mut positions: Vec<_> =
            self.locations.iter().map(|&it| self.metric.position(it)).collect();
        positions.sort();
        positions
    }

    /// Those of its servers that stand on points.
    pub fn covered(&self) -> Placement {
        let point = |location: &ServerLocation| {
            if let ServerLocation::On(point) = *location { Some(point) } else { None }
        };
        self.locations.iter().filter_map(point).collect()
    }

    /// Where the servers of its lazy version stand. That version moves a server only when the server
    /// serves a request, and so never pays more. A side that sends one server at a time is lazy already.
    pub fn lazily_covered(&self) -> Placement {
        self.lazy.iter().copied().collect()
    }

    /// The point of each server that could be sent to `request`. There are none if one is there.
    pub fn candidates(
        &self,
        request: MetricPoint,
    ) -> impl Iterator<Item = MetricPoint> + Clone + use<> {
        let covered = self.covered();
        if covered.has(request) { Placement::default() } else { covered }.servers()
    }

    /// The servers' moves in the last round.
    pub fn trips(&self) -> &[Trip] {
        &self.trips
    }

    /// The distance that they have gone in all.
    pub fn paid(&self) -> Total {
        self.paid
    }

    fn send(&mut self, from: ServerLocation, request: MetricPoint) -> Result<(), Foul> {
        let (to, name) = (ServerLocation::On(request), || self.metric.name(from));
        let Some(server) = self.locations.iter().position(|&location| location == from) else {
            let servers = self.metric.names(self.locations());
            let foul = format!("sends a server from {}, but its servers are on {servers}", name());
            return Err(Foul::new(foul));
        };
        if self.locations.contains(&to) {
            let foul = format!(
                "sends a server from {} to {}, which has one",
                name(),
                self.metric.name(to)
            );
            return Err(Foul::new(foul));
        }
        self.trips.clear();
        self.move_server(server, to);
        Ok(())
    }

    fn slide(&mut self, positions: &[Length], request: MetricPoint) -> Result<(), Foul> {
        let (metric, k) = (&self.metric, self.locations.len());
        if positions.len() != k {
            return Err(Foul::new(format!("needs {k} positions, and gives {}", positions.len())));
        }
        let location = |&position: &Length| {
            let off = || format!("moves a server to {}, off the line", metric.number(position));
            metric.location_at(position).ok_or_else(|| Foul::new(off()))
        };
        let mut targets = positions.iter().map(location).collect::<Result<Vec<_>, _>>()?;
        if !targets.contains(&ServerLocation::On(request)) {
            return Err(self.unserved(request));
        }
        let mut servers: Vec<usize> = (0..k).collect();
        servers.sort_by_key(|&server| metric.position(self.locations[server]));
        targets.sort_by_key(|&location| metric.position(location));
        self.trips.clear();
        servers.into_iter().zip(targets).for_each(|(server, to)| self.move_server(server, to));
        Ok(())
    }

    fn move_server(&mut self, server: usize, to: ServerLocation) {
        let from = std::mem::replace(&mut self.locations[server], to);
        let length = self.metric.distance_between(from, to);
        self.trips.extend((from != to).then_some(Trip { from, to, length }));
        self.paid += Total::from(length);
    }

    fn unserved(&self, request: MetricPoint) -> Foul {
        Foul::new(format!("brings no server to {}", self.metric.phrase(request)))
    }
}

impl Board<Servers> for ServerBoard {
    fn serve(&mut self, &request: &MetricPoint, answer: &ServerMove) -> Result<(), Foul> {
        match answer {
            ServerMove::Stay if self.locations.contains(&ServerLocation::On(request)) => {
                self.trips.clear()
            }
            ServerMove::Stay => return Err(self.unserved(request)),
            ServerMove::Send(from) => self.send(*from, request)?,
            ServerMove::Slide(positions) => self.slide(positions, request)?,
        }
        if !self.lazy.contains(&request) {
            let servers = self.lazy.iter_mut().zip(&self.locations);
            let there = servers.filter(|(_, location)| **location == ServerLocation::On(request));
            *there.map(|(lazy, _)| lazy).min().expect("the request is served") = request;
        }
        Ok(())
    }

    fn cost(&self) -> f64 {
        self.metric.number(self.paid)
    }
}

//! One side's servers, and the moves that they may make.

use super::instance::Servers;
use super::metric::{Metric, Site, Spot};
use super::placements::Placement;
use super::ruler::{Length, Total};
use nemesis_engine::{Board, Foul};
use std::sync::Arc;

/// How a side serves a request.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Dispatch {
    /// A server is there already.
    Stay,
    /// The server on this spot goes straight there.
    Send(Spot),
    /// On a line, the servers go to these positions, and keep their order from left to right.
    Slide(Vec<Length>),
}

impl Dispatch {
    /// Sends the server on a point, if one is named.
    pub fn sending(from: Option<Site>) -> Self {
        from.map_or(Self::Stay, |site| Self::Send(Spot::On(site)))
    }
}

/// One server's move.
#[derive(Clone, Copy, Debug)]
pub struct Trip {
    /// Where it stood.
    pub from: Spot,
    /// Where it stands.
    pub to: Spot,
    /// How far that is.
    pub length: Length,
}

/// One side's servers.
#[derive(Clone, Debug)]
pub struct Fleet {
    metric: Arc<Metric>,
    spots: Vec<Spot>,
    /// Where each server would be, had it moved only to serve a request that found none.
    lazy: Vec<Site>,
    trips: Vec<Trip>,
    paid: Total,
}

impl Fleet {
    /// Servers at the start of `game`.
    pub fn new(game: &Servers) -> Self {
        let (metric, mut lazy) = (game.metric(), Vec::from_iter(game.start().servers()));
        // On a line they are kept from left to right, so two that meet part in the same order.
        lazy.sort_by_key(|site| metric.positions().map(|positions| positions[site.index()]));
        let spots = lazy.iter().copied().map(Spot::On).collect();
        Self { metric: metric.clone(), spots, lazy, trips: Vec::new(), paid: 0 }
    }

    /// Servers on these spots, that have paid nothing. Their lazy version is at the game's start.
    pub fn on(game: &Servers, spots: Vec<Spot>) -> Self {
        Self { spots, ..Self::new(game) }
    }

    /// Where they move.
    pub fn metric(&self) -> &Metric {
        &self.metric
    }

    /// Where they stand: on points, the lowest-numbered first, and then between them.
    pub fn spots(&self) -> Vec<Spot> {
        let mut spots = self.spots.clone();
        spots.sort();
        spots
    }

    /// Their positions on a line, from left to right.
    pub fn positions(&self) -> Vec<Length> {
        let mut positions: Vec<_> = self.spots.iter().map(|&it| self.metric.position(it)).collect();
        positions.sort();
        positions
    }

    /// Those of its servers that stand on points.
    pub fn covered(&self) -> Placement {
        let site = |spot: &Spot| if let Spot::On(site) = *spot { Some(site) } else { None };
        self.spots.iter().filter_map(site).collect()
    }

    /// The points of its lazy version, which puts off each server's moves until that server is
    /// needed, and so pays no more. For a side that sends one server at a time, they are its own.
    pub fn lazily_covered(&self) -> Placement {
        self.lazy.iter().copied().collect()
    }

    /// The point of each server that could be sent to `request`. There are none if one is there.
    pub fn candidates(&self, request: Site) -> impl Iterator<Item = Site> + Clone + use<> {
        let covered = self.covered();
        if covered.has(request) { Placement::default() } else { covered }.servers()
    }

    /// What moved in the last round.
    pub fn trips(&self) -> &[Trip] {
        &self.trips
    }

    /// The distance that they have gone in all.
    pub fn paid(&self) -> Total {
        self.paid
    }

    fn send(&mut self, from: Spot, request: Site) -> Result<(), Foul> {
        let (to, name) = (Spot::On(request), || self.metric.name(from));
        let Some(server) = self.spots.iter().position(|&spot| spot == from) else {
            let servers = self.metric.names(self.spots());
            let foul = format!("sends a server from {}, but its servers are on {servers}", name());
            return Err(Foul::new(foul));
        };
        if self.spots.contains(&to) {
            let foul = format!(
                "sends a server from {} to {}, which has one",
                name(),
                self.metric.name(to)
            );
            return Err(Foul::new(foul));
        }
        self.trips.clear();
        self.go(server, to);
        Ok(())
    }

    fn slide(&mut self, positions: &[Length], request: Site) -> Result<(), Foul> {
        let (metric, k) = (&self.metric, self.spots.len());
        if positions.len() != k {
            return Err(Foul::new(format!("needs {k} positions, and gives {}", positions.len())));
        }
        let spot = |&position: &Length| {
            let off = || format!("moves a server to {}, off the line", metric.number(position));
            metric.spot_at(position).ok_or_else(|| Foul::new(off()))
        };
        let mut targets = positions.iter().map(spot).collect::<Result<Vec<_>, _>>()?;
        if !targets.contains(&Spot::On(request)) {
            return Err(self.unserved(request));
        }
        let mut servers: Vec<usize> = (0..k).collect();
        servers.sort_by_key(|&server| metric.position(self.spots[server]));
        targets.sort_by_key(|&spot| metric.position(spot));
        self.trips.clear();
        servers.into_iter().zip(targets).for_each(|(server, to)| self.go(server, to));
        Ok(())
    }

    fn go(&mut self, server: usize, to: Spot) {
        let from = std::mem::replace(&mut self.spots[server], to);
        let length = self.metric.apart(from, to);
        self.trips.extend((from != to).then_some(Trip { from, to, length }));
        self.paid += Total::from(length);
    }

    fn unserved(&self, request: Site) -> Foul {
        Foul::new(format!("brings no server to {}", self.metric.phrase(request)))
    }
}

impl Board<Servers> for Fleet {
    fn serve(&mut self, &request: &Site, answer: &Dispatch) -> Result<(), Foul> {
        match answer {
            Dispatch::Stay if self.spots.contains(&Spot::On(request)) => self.trips.clear(),
            Dispatch::Stay => return Err(self.unserved(request)),
            Dispatch::Send(from) => self.send(*from, request)?,
            Dispatch::Slide(positions) => self.slide(positions, request)?,
        }
        if !self.lazy.contains(&request) {
            let servers = self.lazy.iter_mut().zip(&self.spots);
            let there = servers.filter(|(_, spot)| **spot == Spot::On(request));
            *there.map(|(lazy, _)| lazy).min().expect("the request is served") = request;
        }
        Ok(())
    }

    fn cost(&self) -> f64 {
        self.metric.number(self.paid)
    }
}

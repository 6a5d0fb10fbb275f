//! The servers of an adaptive-online adversary.

use super::fleet::{Dispatch, Fleet};
use super::instance::Servers;
use super::metric::{Metric, Site};
use super::ruler::{Length, Total};
use nemesis_engine::{Board, Foul};
use std::sync::Arc;

/// What an adversary that serves its own requests moves.
#[derive(Clone, Debug)]
pub enum ServerRival {
    /// k servers.
    One(Fleet),
    /// One of k sets of them, by lot. It pays their mean.
    ByLot(KAdversaries),
}

impl ServerRival {
    /// Its servers, unless it has several sets.
    pub fn fleet(&self) -> Option<&Fleet> {
        if let Self::One(fleet) = self { Some(fleet) } else { None }
    }
}

impl Board<Servers> for ServerRival {
    fn serve(&mut self, request: &Site, answer: &Dispatch) -> Result<(), Foul> {
        match self {
            Self::One(fleet) => fleet.serve(request, answer),
            Self::ByLot(all) => all.serve(*request).map(drop),
        }
    }

    fn cost(&self) -> f64 {
        match self {
            Self::One(fleet) => fleet.cost(),
            Self::ByLot(all) => all.metric.number(all.paid()) / all.each.len() as f64,
        }
    }
}

/// The k adversaries of the lower bound, on the first k + 1 points. Each covers all of those but
/// one, its hole. At the first request for point k + 1, the i-th sends the server on point i.
/// From then on their holes differ, and the one that lacks a request sends the server that is on
/// the request before.
#[derive(Clone, Debug)]
pub struct KAdversaries {
    metric: Arc<Metric>,
    /// Each one's hole, and what it has paid.
    each: Vec<(Site, Total)>,
    /// The point that they all cover, once they have parted.
    previous: Option<Site>,
}

impl KAdversaries {
    /// All at the start of `game`.
    pub fn new(game: &Servers) -> Self {
        let each = vec![(Site(game.k() as u8), 0); game.k()];
        Self { metric: game.metric().clone(), each, previous: None }
    }

    /// Serves a request, and returns what they pay together.
    pub fn serve(&mut self, request: Site) -> Result<Length, Foul> {
        if request.index() > self.each.len() {
            return Err(Foul::new(format!("requests point {request}, beyond the first k + 1")));
        }
        let mut together = 0;
        for (own, (hole, paid)) in self.metric.sites().zip(&mut self.each) {
            if *hole == request {
                *hole = self.previous.unwrap_or(own);
                let length = self.metric.distance(*hole, request);
                (*paid, together) = (*paid + Total::from(length), together + length);
            }
        }
        if together > 0 {
            self.previous = Some(request);
        }
        Ok(together)
    }

    /// Each one's hole, and what it has paid.
    pub fn each(&self) -> &[(Site, Total)] {
        &self.each
    }

    /// What they have paid together.
    pub fn paid(&self) -> Total {
        self.each.iter().map(|(_, paid)| paid).sum()
    }
}

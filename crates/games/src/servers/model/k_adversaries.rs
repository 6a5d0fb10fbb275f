//! The servers of an adaptive-online adversary.

use super::board::{ServerBoard, ServerMove};
use super::instance::Servers;
use super::length::{Length, Total};
use super::metric::{Metric, MetricPoint};
use super::placements::Placement;
use nemesis_engine::{Board, Foul};
use std::sync::Arc;

/// The servers of an adversary that serves its own requests.
#[derive(Clone, Debug)]
pub enum ServerRival {
    /// k servers.
    OneSet(ServerBoard),
    /// k sets of k servers. The adversary uses one set, drawn at random, so it pays their mean cost.
    KSets(KAdversaries),
}

impl ServerRival {
    /// Its servers, unless it has several sets.
    pub fn board(&self) -> Option<&ServerBoard> {
        if let Self::OneSet(board) = self { Some(board) } else { None }
    }
}

impl Board<Servers> for ServerRival {
    fn serve(&mut self, request: &MetricPoint, answer: &ServerMove) -> Result<(), Foul> {
        match self {
            Self::OneSet(board) => board.serve(request, answer),
            Self::KSets(all) => all.serve(*request).map(drop),
        }
    }

    fn cost(&self) -> f64 {
        match self {
            Self::OneSet(board) => board.cost(),
            Self::KSets(all) => all.metric.number(all.paid()) / all.each.len() as f64,
        }
    }
}

/// The k adversaries of the lower bound. They play on k + 1 points, and each covers all of those but
/// one, which is called its hole.
///
/// At first they all have the same hole. When that is requested, the i-th adversary sends the i-th
/// server. From then on their holes differ, so just one of them lacks each request. It sends the
/// server that is on the previous request.
#[derive(Clone, Debug)]
pub struct KAdversaries {
    metric: Arc<Metric>,
    start: Placement,
    points: Placement,
    /// Each adversary's hole, and what it has paid.
    each: Vec<(MetricPoint, Total)>,
    /// The latest request for which one of them moved. They all cover it.
    previous: Option<MetricPoint>,
}

impl KAdversaries {
    /// All at the start of `game`. `None` unless that is on k different points, with another to spare.
    pub fn new(game: &Servers) -> Option<Self> {
        let (start, points) = (game.start(), game.lower_bound_points());
        let hole = points
            .points()
            .find(|&point| !start.has(point))
            .filter(|_| !start.has_shared_point())?;
        let each = vec![(hole, 0); game.k()];
        Some(Self { metric: game.metric().clone(), start, points, each, previous: None })
    }

    /// Serves a request, and returns what they pay together.
    pub fn serve(&mut self, request: MetricPoint) -> Result<Length, Foul> {
        if !self.points.has(request) {
            return Err(Foul::new(format!("requests point {request}, outside their k + 1 points")));
        }
        let mut together = 0;
        for (own, (hole, paid)) in self.start.points().zip(&mut self.each) {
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

    /// Each adversary's hole, and what it has paid.
    pub fn each(&self) -> &[(MetricPoint, Total)] {
        &self.each
    }

    /// What they have paid together.
    pub fn paid(&self) -> Total {
        self.each.iter().map(|(_, paid)| paid).sum()
    }
}

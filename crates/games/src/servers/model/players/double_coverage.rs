//! Double coverage, on a line: the servers on both sides of the request move towards it, equally
//! far, until one arrives. If there is none on one side, the nearest goes alone.
//!
//! It is k-competitive (Chrobak, Karloff, Payne and Vishwanathan), which no player beats.

use super::*;
use crate::servers::model::ServerLocation;
use nemesis_engine::Refusal;

/// Closes in on a request from both sides.
#[derive(Clone)]
pub struct DoubleCoverage;

impl DoubleCoverage {
    /// The player for a game on a line.
    pub fn new(game: &Servers) -> Result<Self, Refusal> {
        game.metric().positions().map(|_| Self).ok_or_else(|| {
            let remedy = "give a metric such as `Line([0, 1, 3])`, or play `WorkFunction`";
            Refusal::new("`DoubleCoverage` plays only on a line", remedy)
        })
    }
}

impl Online<Servers> for DoubleCoverage {
    fn answer(&mut self, board: &ServerBoard, &request: &MetricPoint, _: &mut Coins) -> Answer {
        if board.covered().has(request) {
            return Ok(ServerMove::Stay);
        }
        let (target, mut servers) =
            (board.metric().position(ServerLocation::On(request)), board.positions());
        let on_the_left = servers.partition_point(|&server| server < target);
        match servers.split_at_mut(on_the_left) {
            ([.., left], [right, ..]) => {
                let step = (target - *left).min(*right - target);
                (*left, *right) = (*left + step, *right - step);
            }
            ([.., nearest], []) | ([], [nearest, ..]) => *nearest = target,
            ([], []) => unreachable!("k is at least 1"),
        }
        Ok(ServerMove::Slide(servers))
    }
}

impl ServerPlayer for DoubleCoverage {
    fn reason(&self, board: &ServerBoard, _: Placement, _: MetricPoint) -> Option<Reason> {
        let rule = match board.trips().len() {
            1 => "the nearest server alone, as there is none on the other side",
            _ => "the servers on both sides, equally far, until one arrives",
        };
        Some(Reason { rule, figures: Vec::new() })
    }
}

//! Double coverage, on a line: the servers on both sides of the request move towards it, equally
//! far, until one arrives. If there is none on one side, the nearest goes alone.
//!
//! It is k-competitive (Chrobak, Karloff, Payne and Vishwanathan), which no player beats.

use super::*;
use crate::servers::model::Spot;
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
    fn answer(&mut self, fleet: &Fleet, &request: &Site, _: &mut Coins) -> Answer {
        if fleet.covered().has(request) {
            return Ok(Dispatch::Stay);
        }
        let (target, mut servers) = (fleet.metric().position(Spot::On(request)), fleet.positions());
        let on_the_left = servers.partition_point(|&server| server < target);
        match servers.split_at_mut(on_the_left) {
            ([.., left], [right, ..]) => {
                let step = (target - *left).min(*right - target);
                (*left, *right) = (*left + step, *right - step);
            }
            ([.., nearest], []) | ([], [nearest, ..]) => *nearest = target,
            ([], []) => unreachable!("k is at least 1"),
        }
        Ok(Dispatch::Slide(servers))
    }
}

impl ServerPlayer for DoubleCoverage {
    fn reason(&self, fleet: &Fleet, _: Placement, _: Site) -> Option<Reason> {
        let rule = match fleet.trips().len() {
            1 => "the nearest server alone, as there is none on the other side",
            _ => "the servers on both sides, equally far, until one arrives",
        };
        Some(Reason { rule, figures: Vec::new() })
    }
}

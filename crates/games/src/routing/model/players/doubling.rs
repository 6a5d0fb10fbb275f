//! Doubling: play Penalty with a guess λ of the optimum. When an edge would pass c·λ, the guess
//! was too low, so double it and start a new phase with the old loads forgotten.
//!
//! 4c-competitive, with c = log_γ(2m): the last guess is below twice the optimum, and all the
//! earlier phases together add no more than the last one may.

use super::*;
use crate::routing::model::potential::least_rise;
use crate::routing::model::{guarantee, paths};
use nemesis_engine::Game;

pub(super) const ENTRY: Entry = Entry {
    name: "Doubling",
    idea: "plays Penalty on a guess that keeps doubling",
    ratio: "≤ 4 log_1.5(2m)",
    because: "the path that raises this phase's potential least",
    needs_optimum: false,
    make: |game| Ok(Box::new(Doubling { guess: None, phase: game.board() })),
};

#[derive(Clone)]
struct Doubling {
    guess: Option<f64>,
    phase: Loads,
}

impl Online<Routing> for Doubling {
    fn answer(&mut self, loads: &Loads, request: &Request, _: &mut Coins) -> Answer {
        let network = loads.network();
        let edges = network.edges().len();
        let size = |edge| request.load_on(network, edge);
        // A request that can travel free says nothing about the optimum, so it starts no guess.
        if self.guess.is_none()
            && let Ok(free) = paths::fewest_edges(network, request, |_, e, _| size(e) == Some(0.0))
        {
            return Ok(free);
        }
        let least = || (0..edges).filter_map(size).filter(|&b| b > 0.0).fold(f64::MAX, f64::min);
        let guess = self.guess.get_or_insert_with(least);
        loop {
            let path = least_rise(&self.phase, request, *guess)?;
            let most = Some(guarantee(edges) * *guess);
            if path.iter().all(|&edge| self.phase.with(request, edge) <= most) {
                self.phase.add(request, &path);
                return Ok(path);
            }
            *guess *= 2.0;
            self.phase = Loads::new(network);
        }
    }
}

impl Player for Doubling {
    fn potential(&self, _: &Loads) -> Option<Potential> {
        Some(Potential::of(&self.phase, self.guess?))
    }
}

//! Penalty (Aspnes, Azar, Fiat, Plotkin, Waarts): make each edge exponentially dearer as it fills,
//! and take the cheapest path.
//!
//! It is told the optimum L. The potential Σ γ^(load/L) then stays at or below 2m, so no load
//! passes L·log_γ(2m).

use super::*;
use crate::routing::model::potential::least_rise;

pub(super) const ENTRY: Entry = Entry {
    name: "Penalty",
    idea: "knows the optimum; prices load exponentially",
    ratio: "≤ log_1.5(2m)",
    because: "the path that raises the potential least",
    needs_optimum: true,
    make: |game| Ok(Box::new(Penalty { optimum: game.told().ok_or_else(untold)? })),
};

#[derive(Clone)]
struct Penalty {
    optimum: f64,
}

impl Online<Routing> for Penalty {
    fn answer(&mut self, loads: &Loads, request: &Request, _: &mut Coins) -> Answer {
        least_rise(loads, request, self.optimum)
    }
}

impl Player for Penalty {
    fn potential(&self, loads: &Loads) -> Option<Potential> {
        Some(Potential::of(loads, self.optimum))
    }
}

fn untold() -> Refusal {
    Refusal::new(
        "Penalty must be told the optimum L before the game",
        "give it, as in `Penalty(optimum: 2)`, or play `Doubling`, which guesses it",
    )
}

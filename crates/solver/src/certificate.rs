//! What the search hands to the checker. This is plain data, and the checker trusts none of it.

use crate::graph::StateGraph;
use crate::number::{Fraction, Ratio, fraction};
use hashbrown::{HashMap, HashSet};
use num_bigint::BigInt;

/// The proofs of both bounds.
#[derive(Clone, Debug, Default)]
pub struct Certificate {
    /// The lower bound, unless no strategy was found that makes the player pay for ever.
    pub lower: Option<(Strategy, Guarantee)>,
    /// The upper bound, if the search ended and the ratio is finite.
    pub upper: Option<StatePotential>,
}

/// A potential Φ ≥ 0 on the states, which proves a bound of `ratio` by amortized analysis.
#[derive(Clone, Debug)]
pub struct StatePotential {
    /// The bound.
    pub ratio: Ratio,
    /// The potential of state s is `values[s] / unit`.
    pub unit: BigInt,
    /// The potentials, in multiples of 1/unit.
    pub values: Vec<BigInt>,
    /// The states that the best player keeps out of, as they allow a greater ratio.
    pub avoided: HashSet<u32>,
}

impl StatePotential {
    /// The potential of `state`.
    pub fn at(&self, state: u32) -> Fraction {
        fraction(self.values[state as usize].clone(), self.unit.clone())
    }
}

/// What the adversary does in the states that it has a plan for.
#[derive(Clone, Debug, Default)]
pub struct Strategy {
    /// For each state, the index of the first edge of its action, or `NONE`.
    pub picks: Vec<u32>,
    /// For each diffuse state, its edges with their probabilities.
    pub mixes: HashMap<u32, Vec<(u32, Fraction)>>,
}

impl Strategy {
    /// The pick of a state that has none.
    pub const NONE: u32 = u32::MAX;

    /// The edges by which it may leave `state`, with their probabilities.
    pub fn ways(&self, graph: &StateGraph, state: u32) -> Vec<(u32, Fraction)> {
        let pick = self.picks[state as usize];
        self.mixes.get(&state).cloned().unwrap_or_else(|| {
            let action = graph.actions(state).filter(|action| action.start == pick).flatten();
            action.map(|edge| (edge, graph.payoff(edge).chance.clone())).collect()
        })
    }
}

/// Why a strategy forces its ratio.
#[derive(Clone, Debug)]
pub enum Guarantee {
    /// It reaches one state, and returns there again and again. Each return ends a lap.
    Laps {
        /// Where each lap begins.
        lap_start: u32,
        /// For each state on the way, what the player and the adversary expect to pay up to the
        /// next arrival at `lap_start`.
        to_go: HashMap<u32, [Fraction; 2]>,
    },
    /// Whatever the player picks, E\[ALG\] ≥ ratio × E\[ADV\] + E\[ΔΨ\] on each move, for this potential
    /// Ψ. If the ratio is unbounded, 0 ≥ ADV + ΔΨ.
    Potential(StatePotential),
}

//! The cycle with the greatest ratio, and the potential that shows it to be the greatest.
//!
//! For a guess c, an edge weighs ALG − c·OPT, and a state's potential is the weight of the heaviest
//! path from it. Sweeps raise the potentials towards those values. Either they settle, and c is an
//! upper bound, or the edges that raised them close a cycle, whose ratio is a better guess.

use super::Price;
use crate::certificate::{Edge, Potential};
use crate::{Fraction, Ratio};
use num_integer::Integer;
use std::ops::Range;

/// The choice of a state whose potential is still 0: the adversary would rather stop there.
pub(super) const STOP: u32 = u32::MAX;

/// States and priced edges.
pub(super) struct Web<'a> {
    pub spans: &'a [Range<u32>],
    pub edges: &'a [Edge],
    pub prices: &'a [Price],
}

pub(super) struct Cycle {
    pub ratio: Ratio,
    /// Indices of edges. The last leads to the start of the first.
    pub edges: Vec<u32>,
}

/// The potentials under one guess, part of the way up.
pub(super) struct Ascent {
    pub potential: Potential,
    /// The edge that last raised each state.
    pub choices: Vec<u32>,
    weights: Vec<i128>,
}

impl Web<'_> {
    /// Improves `worst` until no cycle is worse. Returns the potential, unless it is unbounded.
    pub fn worst_cycle(&self, worst: &mut Option<Cycle>) -> Option<Potential> {
        loop {
            let guess = match worst.as_ref().map(|cycle| cycle.ratio) {
                Some(Ratio::Unbounded) => return None,
                Some(Ratio::Finite(ratio)) => ratio,
                None => 0.into(),
            };
            let mut ascent = self.ascent(guess);
            *worst = loop {
                // Looking for a cycle takes longer than a sweep.
                if !(0..4).all(|_| self.sweep(&mut ascent, |_| Some(Turn::Adversary))) {
                    return Some(ascent.potential);
                }
                if let Some(cycle) = self.chosen_cycle(&ascent.choices) {
                    break Some(cycle);
                }
            };
        }
    }

    pub fn ascent(&self, ratio: Fraction) -> Ascent {
        let (weights, unit) = self.weights(ratio);
        let potential = Potential { ratio, unit, values: vec![0; self.spans.len()] };
        Ascent { potential, choices: vec![STOP; self.spans.len()], weights }
    }

    /// ALG − ratio·OPT for each price, in whole multiples of 1/unit, and that unit.
    pub fn weights(&self, ratio: Fraction) -> (Vec<i128>, i128) {
        let lcm = |unit: i128, price: &Price| unit.lcm(price.online.denom());
        let unit = self.prices.iter().fold(*ratio.denom(), lcm);
        let whole = |cost: Fraction| unit / cost.denom() * cost.numer();
        let weight = |price: &Price| whole(price.online) - whole(ratio * price.optimum);
        (self.prices.iter().map(weight).collect(), unit)
    }

    /// Raises each state that has a turn as far as its edges demand. Returns whether any rose.
    #[inline]
    pub fn sweep(&self, ascent: &mut Ascent, turn: impl Fn(usize) -> Option<Turn>) -> bool {
        let values = ascent.potential.values.as_mut_slice();
        let mut rose = false;
        for (state, span) in self.spans.iter().enumerate().rev() {
            let edges = &self.edges[span.start as usize..span.end as usize];
            let worth =
                |edge: &Edge| ascent.weights[usize::from(edge.price)] + values[edge.to as usize];
            let offers = edges.iter().map(worth).zip(span.clone());
            let offer = match turn(state) {
                Some(Turn::Adversary) => offers.reduce(|a, b| if b.0 > a.0 { b } else { a }),
                Some(Turn::Player) => offers.min(),
                None => None,
            };
            if let Some((value, edge)) = offer.filter(|&(value, _)| value > values[state]) {
                (values[state], ascent.choices[state], rose) = (value, edge, true);
            }
        }
        rose
    }

    /// The worst of the cycles that the chosen edges form. Each has a positive weight.
    fn chosen_cycle(&self, choices: &[u32]) -> Option<Cycle> {
        let mut worst: Option<Cycle> = None;
        let mut reached_from = vec![u32::MAX; choices.len()];
        let next = |state: usize| self.edges[choices[state] as usize].to as usize;
        for start in 0..choices.len() {
            let mut state = start;
            while choices[state] != STOP && reached_from[state] == u32::MAX {
                reached_from[state] = start as u32;
                state = next(state);
            }
            if reached_from[state] == start as u32 {
                let onward = |&on: &usize| Some(next(on)).filter(|&on| on != state);
                let states = std::iter::successors(Some(state), onward);
                let cycle = self.cycle(states.map(|state| choices[state]).collect());
                worst = worst.filter(|worst| worst.ratio >= cycle.ratio).or(Some(cycle));
            }
        }
        worst
    }

    fn cycle(&self, edges: Vec<u32>) -> Cycle {
        let online: Fraction = edges.iter().map(|&edge| self.price(edge).online).sum();
        let optimum: Fraction = edges.iter().map(|&edge| self.price(edge).optimum).sum();
        Cycle { ratio: Ratio::of(online, optimum), edges }
    }

    pub fn price(&self, edge: u32) -> Price {
        self.prices[usize::from(self.edges[edge as usize].price)]
    }
}

/// Who picks the edge from a state.
pub(super) enum Turn {
    Adversary,
    Player,
}

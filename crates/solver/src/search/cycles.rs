//! The cycle with the greatest ratio, and the potential that shows it to be the greatest.
//!
//! Guess that the ratio is c. An edge then weighs ALG − c·ADV, and a state's potential is the
//! weight of the heaviest path from it. As in Bellman–Ford, sweeps over all states raise the
//! potentials towards those values. Either they settle, and c is an upper bound, or the edges that
//! raised them close a cycle, whose ratio is a better guess.

use crate::certificate::{StatePotential, Strategy};
use crate::effort::{Deadline, Stop};
use crate::graph::{Mover, Payoff, StateGraph, Transition};
use crate::number::{Fraction, Ratio, whole};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use std::ops::Range;

/// The choice of a state whose potential is still 0: the adversary would rather stop there.
pub(super) const STOP: u32 = Strategy::NONE;

/// A graph of states in which nothing is left to chance.
pub(super) struct CertainGraph<'a> {
    pub spans: &'a [Range<u32>],
    pub edges: &'a [Transition],
    pub payoffs: &'a [Payoff],
}

pub(super) struct Cycle {
    pub ratio: Ratio,
    /// Indices of edges. The last leads to the start of the first.
    pub edges: Vec<u32>,
}

/// The potentials that the sweeps have reached so far, for one guess of the ratio.
pub(super) struct ValueIteration {
    ratio: Ratio,
    unit: BigInt,
    numbers: Numbers,
    /// The edge that last raised each state.
    pub choices: Vec<u32>,
}

/// Each payoff's weight and each state's potential. They take 64 bits, until a sum overflows.
enum Numbers {
    Small(Vec<i64>, Vec<i64>),
    Big(Vec<BigInt>, Vec<BigInt>),
}

/// ALG − ratio·ADV for each payoff, in whole multiples of 1/unit, and that unit. For an unbounded
/// ratio it is −ADV.
pub(crate) fn weights(payoffs: &[Payoff], ratio: &Ratio) -> (Vec<BigInt>, BigInt) {
    let (online, adversary) = match ratio {
        Ratio::Finite(ratio) => (whole(1), ratio.clone()),
        Ratio::Unbounded => (whole(0), whole(1)),
    };
    let finer = |unit: BigInt, payoff: &Payoff| {
        unit.lcm(payoff.online.denom()).lcm(&(payoff.adversary.denom() * adversary.denom()))
    };
    let unit = payoffs.iter().fold(BigInt::one(), finer);
    let weight = |payoff: &Payoff| {
        ((&online * &payoff.online - &adversary * &payoff.adversary) * &unit).to_integer()
    };
    (payoffs.iter().map(weight).collect(), unit)
}

impl ValueIteration {
    pub fn into_potential(self) -> StatePotential {
        let values = match self.numbers {
            Numbers::Small(_, values) => values.into_iter().map(BigInt::from).collect(),
            Numbers::Big(_, values) => values,
        };
        StatePotential { ratio: self.ratio, unit: self.unit, values, avoided: Default::default() }
    }
}

impl<'a> CertainGraph<'a> {
    pub fn of(graph: &'a StateGraph) -> Self {
        Self { spans: &graph.spans, edges: &graph.edges, payoffs: &graph.payoffs }
    }

    /// Improves `worst` until no cycle is worse. Returns the potential, unless it is unbounded.
    pub fn worst_cycle(
        &self,
        worst: &mut Option<Cycle>,
        deadline: Deadline,
    ) -> Result<Option<StatePotential>, Stop> {
        loop {
            let mut iteration = match worst.as_ref().map(|cycle| &cycle.ratio) {
                Some(Ratio::Unbounded) => return Ok(None),
                Some(Ratio::Finite(ratio)) => self.start_iteration(ratio.clone()),
                None => self.start_iteration(whole(0)),
            };
            *worst = loop {
                deadline.check()?;
                // Looking for a cycle takes longer than a sweep.
                if !(0..4).all(|_| self.sweep(&mut iteration, |_| Mover::Adversary, |_| false)) {
                    return Ok(Some(iteration.into_potential()));
                }
                if let Some(cycle) = self.chosen_cycle(&iteration.choices) {
                    break Some(cycle);
                }
            };
        }
    }

    pub fn start_iteration(&self, ratio: Fraction) -> ValueIteration {
        let (ratio, states) = (Ratio::Finite(ratio), self.spans.len());
        let (weights, unit) = weights(self.payoffs, &ratio);
        let numbers = match weights.iter().map(i64::try_from).collect() {
            Ok(words) => Numbers::Small(words, vec![0; states]),
            Err(_) => Numbers::Big(weights, vec![BigInt::zero(); states]),
        };
        ValueIteration { ratio, unit, numbers, choices: vec![STOP; states] }
    }

    /// Raises each state's potential to what its best edge gives, and returns whether any rose. A
    /// state that `is_won` by the adversary counts as having an infinite potential.
    #[inline]
    pub fn sweep(
        &self,
        iteration: &mut ValueIteration,
        turn: impl Fn(usize) -> Mover + Copy,
        is_won: impl Fn(usize) -> bool + Copy,
    ) -> bool {
        let choices = &mut iteration.choices;
        let rose = match &mut iteration.numbers {
            Numbers::Small(weights, values) => {
                self.raise(weights, values, choices, turn, is_won, |a, b| a.checked_add(*b))
            }
            Numbers::Big(weights, values) => {
                self.raise(weights, values, choices, turn, is_won, |a, b| Some(a + b))
            }
        };
        if let (None, Numbers::Small(weights, values)) = (rose, &iteration.numbers) {
            let [weights, values] =
                [weights, values].map(|words| words.iter().copied().map(BigInt::from).collect());
            iteration.numbers = Numbers::Big(weights, values);
        }
        rose.unwrap_or(true)
    }

    /// One sweep in one kind of number. It gives `None` if a sum does not fit.
    #[inline]
    fn raise<N: Ord>(
        &self,
        weights: &[N],
        values: &mut [N],
        choices: &mut [u32],
        turn: impl Fn(usize) -> Mover,
        is_won: impl Fn(usize) -> bool,
        add: impl Fn(&N, &N) -> Option<N>,
    ) -> Option<bool> {
        let mut rose = false;
        for (state, span) in self.spans.iter().enumerate().rev().filter(|it| !is_won(it.0)) {
            let is_players = turn(state) == Mover::Player;
            let mut best: Option<((bool, N), u32)> = None;
            let edges = &self.edges[span.start as usize..span.end as usize];
            for (edge, index) in edges.iter().zip(span.clone()) {
                let to = edge.to as usize;
                let offer = (is_won(to), add(&weights[usize::from(edge.payoff)], &values[to])?);
                let beats = |(best, _): &_| if is_players { offer < *best } else { offer > *best };
                if best.as_ref().is_none_or(beats) {
                    best = Some((offer, index));
                }
            }
            match best {
                Some(((true, _), edge)) => {
                    let has_won = choices[state] != STOP && is_won(self.end(choices[state]));
                    (choices[state], rose) = (edge, rose || !has_won);
                }
                Some(((false, value), edge)) if value > values[state] => {
                    (values[state], choices[state], rose) = (value, edge, true);
                }
                _ => {}
            }
        }
        Some(rose)
    }

    fn end(&self, edge: u32) -> usize {
        self.edges[edge as usize].to as usize
    }

    /// The worst of the cycles that the chosen edges form. Each has a positive weight.
    fn chosen_cycle(&self, choices: &[u32]) -> Option<Cycle> {
        let mut worst: Option<Cycle> = None;
        let mut reached_from = vec![u32::MAX; choices.len()];
        let next = |state: usize| self.end(choices[state]);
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
        let payoff = |&edge: &u32| &self.payoffs[usize::from(self.edges[edge as usize].payoff)];
        let online = edges.iter().map(|edge| &payoff(edge).online).sum();
        let adversary = edges.iter().map(|edge| &payoff(edge).adversary).sum();
        Cycle { ratio: Ratio::of(&online, &adversary), edges }
    }
}

//! The greatest ratio of a Markov decision process, by policy iteration in exact fractions.
//!
//! Guess that the ratio is c. A state's potential is the greatest expected ALG − c·ADV from there,
//! for an adversary that may stop at any time. A sweep gives each state its best action, and a
//! linear system gives the potentials under those actions. If no action improves, c is an upper
//! bound. If the actions come to keep the game in some states for ever, the ratio there is a better
//! guess.

use super::chain::{self, ChainCosts, ChainStep};
use super::strategy::{fill_greedily, head_for, reachable};
use crate::certificate::{Guarantee, StatePotential, Strategy};
use crate::effort::{Deadline, Stop};
use crate::graph::{Mover, StateGraph};
use crate::number::{Fraction, Ratio, whole};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

/// Improves `lower` until no strategy is better. Returns the potential, unless the ratio is
/// unbounded.
///
/// At first the adversary moves only in the `first_states`, and then in four times as many, and so
/// on. If time is short, a small number gives some lower bound early.
pub(super) fn solve(
    graph: &StateGraph,
    mut first_states: usize,
    lower: &mut Option<(Strategy, Guarantee)>,
    deadline: Deadline,
) -> Result<Option<StatePotential>, Stop> {
    loop {
        let guess = match lower {
            Some((_, Guarantee::Laps { lap_start, to_go })) => lap_ratio(&to_go[&*lap_start]),
            _ => Ratio::Finite(whole(0)),
        };
        let Ratio::Finite(guess) = guess else { return Ok(None) };
        let mut policy = StoppingPolicy::stopping(graph, guess);
        *lower = loop {
            while !policy.improve(first_states, deadline)? {
                if first_states >= graph.states() {
                    return policy.into_potential(deadline).map(Some);
                }
                first_states *= 4;
            }
            let ChainCosts { lap_starts, to_go } = chain::totals(policy.rows(), deadline)?;
            let lap_start = lap_starts
                .into_iter()
                .max_by_key(|&lap_start| lap_ratio(&to_go[lap_start as usize]));
            if let Some(lap_start) = lap_start {
                let (mut strategy, mut to_go) = (policy.strategy, to_go);
                let kept = reachable(graph, &strategy, lap_start);
                head_for(graph, &mut strategy, &kept);
                let costs = |&state: &u32| (state, std::mem::take(&mut to_go[state as usize]));
                let to_go = kept.iter().map(costs).collect();
                break Some((strategy, Guarantee::Laps { lap_start, to_go }));
            }
            let value = |[online, adversary]: [Fraction; 2]| online - &policy.guess * adversary;
            policy.values = to_go.into_iter().map(value).collect();
        };
    }
}

fn lap_ratio([online, adversary]: &[Fraction; 2]) -> Ratio {
    Ratio::of(online, adversary)
}

struct StoppingPolicy<'a> {
    graph: &'a StateGraph,
    guess: Fraction,
    /// ALG − guess·ADV for each payoff.
    weights: Vec<Fraction>,
    strategy: Strategy,
    /// For each state, at most the ALG − guess·ADV that the strategy expects from there.
    values: Vec<Fraction>,
}

impl<'a> StoppingPolicy<'a> {
    /// The policy that stops at once.
    fn stopping(graph: &'a StateGraph, guess: Fraction) -> Self {
        let weights = graph.payoffs.iter().map(|it| &it.online - &guess * &it.adversary).collect();
        let strategy = Strategy { picks: vec![Strategy::NONE; graph.states()], ..<_>::default() };
        Self { graph, guess, weights, strategy, values: vec![whole(0); graph.states()] }
    }

    /// Gives each of the `first_states` a strictly better action if it can. Returns whether it did.
    fn improve(&mut self, first_states: usize, deadline: Deadline) -> Result<bool, Stop> {
        let (graph, mut improved) = (self.graph, false);
        for state in (0..first_states.min(graph.states())).rev() {
            deadline.check()?;
            for action in graph.actions(state as u32) {
                let worth = |edge: u32| {
                    let edge = graph.edges[edge as usize];
                    &self.weights[usize::from(edge.payoff)] + &self.values[edge.to as usize]
                };
                let mut edges: Vec<_> = action.clone().map(|edge| (worth(edge), edge)).collect();
                edges.sort_by(|a, b| b.0.cmp(&a.0));
                let mix = fill_greedily(graph, edges.iter().map(|&(_, edge)| edge));
                let expected: Fraction =
                    mix.iter().zip(edges).map(|(it, edge)| edge.0 * &it.1).sum();
                if expected > self.values[state] {
                    (self.values[state], self.strategy.picks[state]) = (expected, action.start);
                    if graph.turns[state] == Mover::Diffuse {
                        self.strategy.mixes.insert(state as u32, mix);
                    }
                    improved = true;
                }
            }
        }
        Ok(improved)
    }

    fn rows(&self) -> Vec<ChainStep> {
        let row = |state| {
            let mut row = ChainStep::default();
            for (edge, chance) in self.strategy.ways(self.graph, state) {
                let payoff = self.graph.payoff(edge);
                chain::add(
                    &mut row.costs,
                    &chance,
                    &[payoff.online.clone(), payoff.adversary.clone()],
                );
                *row.next.entry(self.graph.end(edge)).or_default() += chance;
            }
            row
        };
        (0..self.graph.states() as u32).map(row).collect()
    }

    /// The values, as whole multiples of one unit.
    fn into_potential(self, deadline: Deadline) -> Result<StatePotential, Stop> {
        let mut unit = BigInt::one();
        for denominator in self.weights.iter().chain(&self.values).map(Fraction::denom) {
            deadline.check()?;
            unit *= denominator / denominator.gcd(&(&unit % denominator));
        }
        let scaled =
            |value: &Fraction| deadline.check().map(|()| &unit / value.denom() * value.numer());
        let values = self.values.iter().map(scaled).collect::<Result<_, _>>()?;
        let ratio = Ratio::Finite(self.guess);
        Ok(StatePotential { ratio, unit, values, avoided: Default::default() })
    }
}

//! A lower bound on the ratio of a long Markov chain, whose exact costs would take far too many
//! digits.
//!
//! Floating point proposes a ratio in thousandths, just under the true one. Its proof is a
//! potential in whole numbers, rounded up at every step, so a poor proposal fails and proves
//! nothing false.

use super::cycles::weights;
use crate::certificate::{Guarantee, StatePotential, Strategy};
use crate::effort::Deadline;
use crate::graph::{StateGraph, Transition};
use crate::number::{Fraction, Ratio, fraction, to_f64};
use num_bigint::BigInt;
use num_integer::Integer;

/// A sweep updates each state once. If this many do not converge, there is no bound.
const MOST_SWEEPS: usize = 200;

/// The potential is this many bits finer than the costs, to make room for the rounding.
const SPARE_BITS: usize = 48;

/// The strategy that takes the only action of each state, and the ratio that it is proved to force.
pub(super) fn bound(graph: &StateGraph, deadline: Deadline) -> Option<(Strategy, Guarantee)> {
    let order = sweep_order(graph);
    let ratio = Ratio::Finite(propose(graph, &order, deadline)?);
    let (gains, unit) = weights(&graph.payoffs, &ratio);
    let gains: Vec<BigInt> = gains.into_iter().map(|gain| gain << SPARE_BITS).collect();
    let mut values = vec![BigInt::ZERO; graph.states()];
    for _ in 0..MOST_SWEEPS {
        deadline.check().ok()?;
        let mut rose = false;
        for &state in &order {
            let share = |&Transition { to, payoff, .. }: &Transition| {
                let (chance, gain) =
                    (&graph.payoffs[payoff as usize].chance, &gains[payoff as usize]);
                ((&values[to as usize] - gain) * chance.numer()).div_ceil(chance.denom())
            };
            let owed: BigInt = graph.edges_from(state as u32).iter().map(share).sum();
            rose |= owed > values[state];
            values[state] = owed;
        }
        if !rose {
            let least = values.iter().min()?.clone();
            values.iter_mut().for_each(|value| *value -= &least);
            let picks = graph.spans.iter().map(|span| span.start).collect();
            let (unit, avoided) = (unit << SPARE_BITS, Default::default());
            let potential = StatePotential { ratio, unit, values, avoided };
            return Some((
                Strategy { picks, ..Strategy::default() },
                Guarantee::Potential(potential),
            ));
        }
    }
    None
}

/// The order in which a sweep visits the states. A periodic chain is visited from the end of its
/// period to the start, so that each sweep adds one whole period's costs, and these converge.
fn sweep_order(graph: &StateGraph) -> Vec<usize> {
    let (mut depths, mut period) = (vec![None; graph.states()], 0_usize);
    let mut due = vec![(0, 0_usize)];
    while let Some((state, depth)) = due.pop() {
        match depths[state as usize] {
            Some(known) => period = period.gcd(&depth.abs_diff(known)),
            None => {
                depths[state as usize] = Some(depth);
                due.extend(graph.edges_from(state).iter().map(|edge| (edge.to, depth + 1)));
            }
        }
    }
    let mut order: Vec<usize> = (0..graph.states()).collect();
    order.sort_by_key(|&state| depths[state].map(|depth| depth % period.max(1)));
    order.reverse();
    order
}

/// Estimates the ratio of the two sides' expected costs in the long run, and rounds it down.
fn propose(graph: &StateGraph, order: &[usize], deadline: Deadline) -> Option<Fraction> {
    let payoffs =
        graph.payoffs.iter().map(|it| [&it.chance, &it.online, &it.adversary].map(to_f64));
    let payoffs: Vec<[f64; 3]> = payoffs.collect();
    let (mut costs, mut estimate) = (vec![[0.0; 2]; graph.states()], f64::NAN);
    for _ in 0..MOST_SWEEPS {
        deadline.check().ok()?;
        let before = costs[0];
        for &state in order {
            costs[state] = graph.edges_from(state as u32).iter().fold([0.0; 2], |sum, edge| {
                let ([chance, online, adversary], rest) =
                    (payoffs[usize::from(edge.payoff)], costs[edge.to as usize]);
                [sum[0] + chance * (online + rest[0]), sum[1] + chance * (adversary + rest[1])]
            });
        }
        let next = (costs[0][0] - before[0]) / (costs[0][1] - before[1]);
        if (next - std::mem::replace(&mut estimate, next)).abs() < 1e-10 {
            break;
        }
    }
    let thousandths = (estimate * 1000.0 - 0.01).floor();
    (thousandths.is_finite() && thousandths > 0.0).then(|| fraction(thousandths as u64, 1000))
}

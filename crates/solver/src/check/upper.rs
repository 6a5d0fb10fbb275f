//! Checks an upper bound, by testing the potential's inequality on every action.

use super::{Checked, gains, require};
use crate::certificate::StatePotential;
use crate::effort::Deadline;
use crate::graph::{Mover, StateGraph, Transition};
use crate::number::{Fraction, Ratio, whole};
use num_bigint::BigInt;
use num_traits::One;

/// Proves that E\[ALG\] ≤ c·E\[ADV\] + Φ(start) against every adversary, from Φ ≥ 0 and
/// E\[ALG + ΔΦ\] ≤ c·E\[ADV\] for every action. Where the player picks, one such edge is enough.
pub(super) fn verify(
    graph: &StateGraph,
    potential: &StatePotential,
    deadline: Deadline,
) -> Checked<()> {
    require(potential.ratio != Ratio::Unbounded, "the potential bounds nothing")?;
    let (gains, values) = (gains(graph, potential, deadline)?, &potential.values);
    let is_certain: Vec<bool> = graph.payoffs.iter().map(|payoff| payoff.chance.is_one()).collect();
    let worth = |edge: &Transition| &gains[usize::from(edge.payoff)] + &values[edge.to as usize];
    let chance = |edge: &Transition| &graph.payoffs[usize::from(edge.payoff)].chance;
    let avoided = &potential.avoided;
    let stays_clear = |edges: &[Transition]| !edges.iter().any(|edge| avoided.contains(&edge.to));
    require(!avoided.contains(&0), "the potential leaves out the start")?;
    for (state, value) in (0..).zip(values).filter(|(state, _)| !avoided.contains(state)) {
        deadline.allow_checking()?;
        let edges = graph.edges_from(state);
        let is_paid_for = |action: &[Transition]| match action {
            [edge] if is_certain[usize::from(edge.payoff)] => worth(edge) <= *value,
            _ => {
                let expected: Fraction = action.iter().map(|it| chance(it) * worth(it)).sum();
                action.iter().map(chance).sum::<Fraction>().is_one()
                    && expected <= whole(value.clone())
            }
        };
        let holds = match graph.turns[state as usize] {
            Mover::Unseen => return Err("a state has not been explored".into()),
            Mover::Adversary | Mover::Diffuse if !stays_clear(edges) => false,
            Mover::Adversary => edges.chunk_by(|a, b| a.label == b.label).all(is_paid_for),
            Mover::Player => edges.chunks(1).any(|it| stays_clear(it) && is_paid_for(it)),
            Mover::Diffuse => {
                let offers: Vec<_> = edges.iter().map(|edge| (worth(edge), chance(edge))).collect();
                offers
                    .iter()
                    .any(|(bar, _)| best_draw_at_most(&offers, bar) <= whole(value.clone()))
            }
        };
        require(holds, "the potential does not pay for an edge")?;
    }
    Ok(())
}

/// Each of the `offers` is an edge's worth, and the most probability that it may have. Any edge is
/// worth at most `bar` plus its excess over `bar`. So whatever the bar is, no draw can expect more
/// than this.
fn best_draw_at_most(offers: &[(BigInt, &Fraction)], bar: &BigInt) -> Fraction {
    let above = offers.iter().filter(|(worth, _)| worth > bar);
    above.map(|(worth, cap)| *cap * (worth - bar)).sum::<Fraction>() + bar
}

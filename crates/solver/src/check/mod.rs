//! The checker. It shares no code with the search, and takes nothing from it on trust.
//!
//! The game's own audit has confirmed the graph. Here the potential is tried on every action
//! ([`upper`]), and the strategy is followed wherever it may lead ([`lower`]).

mod lower;
#[cfg(test)]
mod tests;
mod upper;

use crate::certificate::{Certificate, StatePotential};
use crate::effort::Deadline;
use crate::graph::{Payoff, StateGraph};
use crate::number::{Ratio, whole};
use num_bigint::BigInt;
use num_traits::Signed;

/// A finding, or the reason why a proof is wrong.
type Checked<T> = Result<T, String>;

/// What a strategy has been seen to force.
#[derive(Clone, Debug)]
pub(crate) struct VerifiedLower {
    pub ratio: Ratio,
    /// Whether it does so however the coins fall.
    pub is_sure: bool,
}

/// Verifies both bounds, and returns the lower. If the answer `is_exact`, they must meet.
pub(crate) fn bounds(
    graph: &StateGraph,
    proof: &Certificate,
    is_exact: bool,
    deadline: Deadline,
) -> Checked<Option<VerifiedLower>> {
    let is_fair = |payoff: &Payoff| {
        !payoff.online.is_negative()
            && !payoff.adversary.is_negative()
            && payoff.chance.is_positive()
    };
    require(graph.payoffs.iter().all(is_fair), "a cost or a chance is out of range")?;
    let forced =
        proof.lower.as_ref().map(|(strategy, why)| lower::verify(graph, strategy, why, deadline));
    let forced = forced.transpose()?;
    proof.upper.iter().try_for_each(|potential| upper::verify(graph, potential, deadline))?;
    let at_least = forced.as_ref().map_or(Ratio::Finite(whole(0)), |forced| forced.ratio.clone());
    let at_most = proof.upper.as_ref().map_or(&Ratio::Unbounded, |potential| &potential.ratio);
    require(!is_exact || at_least == *at_most, "the two bounds do not meet")?;
    Ok(forced)
}

#[inline]
fn require(holds: bool, otherwise: &str) -> Checked<()> {
    if holds { Ok(()) } else { Err(otherwise.to_owned()) }
}

/// For each payoff, ALG − ratio × ADV in the potential's units, or −ADV if the ratio is unbounded.
fn gains(
    graph: &StateGraph,
    potential: &StatePotential,
    deadline: Deadline,
) -> Checked<Vec<BigInt>> {
    let StatePotential { ratio, unit, values, .. } = potential;
    require(values.len() == graph.states(), "a state has no potential")?;
    let in_range = unit.is_positive() && !values.iter().any(BigInt::is_negative);
    require(in_range, "a potential is out of range")?;
    let gain = |payoff: &Payoff| {
        deadline.allow_checking()?;
        let gain = match ratio {
            Ratio::Finite(ratio) => (&payoff.online - ratio * &payoff.adversary) * unit,
            Ratio::Unbounded => -&payoff.adversary * unit,
        };
        require(gain.is_integer(), "the potential's unit is too coarse").map(|()| gain.to_integer())
    };
    graph.payoffs.iter().map(gain).collect()
}

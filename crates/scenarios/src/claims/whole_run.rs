//! Claims about the costs of a whole run, with no limit and no tolerance: `Pays`, `Ratio` and
//! `Anomaly`. They suit short games, such as a challenge's.

use super::Total;
use super::bind::{ClaimedRange, SweepLine};
use super::ruling::{ROUNDING, Ruling, spelled};
use nemesis_matches::results::Verdict;
use nemesis_matches::{Evidence, Measured};
use nemesis_syntax::words::numeral;

/// Whether the expected cost, or the ratio of the expected costs, is in the range.
pub(super) fn bounded(own: &Measured, total: Total, range: ClaimedRange) -> Ruling {
    let Some(cost) = own.evidence.expected_cost else {
        return Ruling::undecided(Evidence::ONE_TOSS);
    };
    let (what, found) = match (total, own.plain_ratio(), own.evidence.adversary) {
        (Total::Cost, ..) => ("cost", cost),
        (Total::Ratio, Some(ratio), _) => ("ratio", ratio),
        (Total::Ratio, None, Some(paid)) if paid.most == 0.0 => {
            return Ruling::undecided("there is no ratio until the adversary has paid something");
        }
        (Total::Ratio, None, Some(_)) => return Ruling::undecided(Evidence::ONE_TOSS),
        (Total::Ratio, None, None) => {
            return Ruling::undecided("the optimum is only bounded: use fewer requests");
        }
    };
    let what = format!("the {}{what}", if own.outcome.is_random { "expected " } else { "" });
    let mut ruling = Ruling::in_range(&what, found, range, "`trials`");
    ruling.why.get_or_insert_with(|| format!("{what} is {}", spelled(found)));
    ruling
}

/// Whether the player pays more at some value of the line than at a smaller one.
pub(super) fn anomaly(line: &SweepLine, matches: &[Option<Measured>]) -> Option<Ruling> {
    let mut costs = Vec::new();
    for &(value, index) in &line.matches {
        let Some(cost) = matches[index].as_ref()?.evidence.expected_cost else {
            return Some(Ruling::undecided(Evidence::ONE_TOSS));
        };
        costs.push((value, cost));
    }
    let pairs =
        || (0..costs.len()).flat_map(|larger| (0..larger).map(move |smaller| [smaller, larger]));
    let exceeds = |more: f64, less: f64| more > less * (1.0 + ROUNDING);
    let sure = pairs().find(|&[a, b]| exceeds(costs[b].1.low, costs[a].1.high));
    let possible = pairs().find(|&[a, b]| exceeds(costs[b].1.high, costs[a].1.low));
    let paid = |pair: [usize; 2]| {
        let at = |(value, cost)| format!("{} at {} = {}", spelled(cost), line.name, numeral(value));
        format!("it pays {}, and {}", at(costs[pair[0]]), at(costs[pair[1]]))
    };
    Some(match (sure, possible) {
        (Some(pair), _) => Ruling::new(Verdict::Holds, paid(pair)),
        (None, Some(pair)) => Ruling::undecided(format!("{}: raise `trials`", paid(pair))),
        (None, None) => Ruling::fails(paid([0, costs.len() - 1])),
    })
}

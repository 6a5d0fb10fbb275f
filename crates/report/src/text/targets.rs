//! The claimed ratio that stands beside a match.

use nemesis_matches::results::{Outcome, Target};
use nemesis_syntax::words::short;

/// The claimed ratio to show beside a match: one that does not hold, or else the most exact.
pub(super) fn target(outcome: &Outcome) -> Option<&Target> {
    let targets =
        outcome.claims.iter().filter_map(|claim| Some((claim.target.as_ref()?, claim.verdict)));
    targets
        .min_by_key(|(target, verdict)| (std::cmp::Reverse(*verdict), !target.relation.is_empty()))
        .map(|(target, _)| target)
}

/// "k = 8", "≥ H(k) = 2.083", or the value alone if the formula is long.
pub(super) fn claimed(target: &Target) -> String {
    let (value, formula) = (short(target.value), target.formula.replace(' ', ""));
    let shows_formula = formula.chars().count() <= 11 && formula.parse::<f64>().is_err();
    let text = if shows_formula { format!("{formula} = {value}") } else { value };
    format!("{} {text}", target.relation).trim_start().to_owned()
}

//! What a report leads with, whatever its format.

use crate::phrases::by_adversary;
use nemesis_matches::results::{Outcome, Results};

/// The match that gets a chart. Among the first player's matches against the first adversary, take
/// those that the earliest claim is about. It is the last of them, which has the largest size.
pub(crate) fn featured(outcomes: &[Outcome]) -> Option<&Outcome> {
    let same_sides = |a: &Outcome, b: &Outcome| {
        a.label.player == b.label.player && a.label.adversary == b.label.adversary
    };
    let earliest_claim = |outcome: &&Outcome| {
        outcome.claims.iter().map(|claim| claim.index).min().unwrap_or(usize::MAX)
    };
    outcomes.chunk_by(same_sides).next()?.iter().rev().min_by_key(earliest_claim)
}

/// Each adversary's matches, with the weakest class first, if the scenario is best read as a table
/// of limits: several players meet three adversaries or more, and nothing is swept.
pub(crate) fn tournament(results: &Results) -> Option<Vec<&[Outcome]>> {
    let mut columns: Vec<&[Outcome]> = by_adversary(results).collect();
    let limits = results.outcomes.iter().filter(|outcome| outcome.limit.is_some()).count();
    let is_complete = results.swept.is_empty() && results.unfinished == 0;
    let is_wide = columns.len() >= 3 && columns[0].len() >= 2;
    columns.sort_by_key(|column| column[0].label.class as u8);
    (is_complete && is_wide && 2 * limits > results.outcomes.len()).then_some(columns)
}

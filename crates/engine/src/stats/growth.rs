//! Whether the ratio of one trial keeps growing as the rounds go on. No finite run proves that it
//! has no bound, so the tests are strict, and they may give no answer.

use super::{Meter, TrialFacts};
use crate::Score;

/// The player counts as still paying if it has paid within this many of its usual gaps. A gap is
/// the mean number of rounds in which it pays as much as the dearest move costs.
const MOST_IDLE_GAPS: f64 = 8.0;

/// Fewer rounds without a payment say nothing of whether the player has stopped.
const FEWEST_IDLE_ROUNDS: f64 = 20.0;

/// What a run shows of its ratio along the rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    /// It is still growing at the end.
    Growing,
    /// It has a limit.
    Settled,
    /// The player has stopped paying.
    Stopped,
    /// It grew, but the player pays nothing in the last rounds.
    Paused,
    /// The run is too short to tell.
    Unclear,
}

/// The ratio must have passed that of good players, since every bounded player climbs for a while.
/// Then either the adversary has stopped paying while the player goes on, or it pays ever more
/// rarely.
pub(super) fn judge(meter: &Meter, trial: &TrialFacts) -> Growth {
    let (end, last_answer) = (meter.end(), meter.last_paid());
    let idle = (end.rounds - meter.player_last_paid_in()) as f64;
    let is_high = end.online > trial.good_ratio * end.adversary;

    let has_ended_low = trial.has_ended && !is_high;
    if idle >= FEWEST_IDLE_ROUNDS && (has_ended_low || idle >= 0.9 * end.rounds as f64) {
        return Growth::Stopped;
    }
    let unanswered = end.online - last_answer.online;
    let has_stalled =
        unanswered >= (10.0 * trial.good_ratio * meter.largest_move_cost).max(0.75 * end.online);
    if !is_high || !(has_stalled || pays_ever_more_rarely(&meter.scores())) {
        return Growth::Unclear;
    }
    let from = if has_stalled { last_answer } else { Score::default() };
    let moves = (end.online - from.online) / meter.largest_move_cost;
    let mean_gap = (meter.player_last_paid_in() - from.rounds) as f64 / moves;
    if idle <= MOST_IDLE_GAPS * mean_gap { Growth::Growing } else { Growth::Paused }
}

/// Whether the ratio within each of the last four doublings of the run is a quarter above the one
/// before.
fn pays_ever_more_rarely(scores: &[Score]) -> bool {
    let at = |halvings: usize| scores[(scores.len() - 1) >> halvings];
    let paid = |halvings| {
        let (from, to) = (at(halvings + 1), at(halvings));
        (to.online - from.online, to.adversary - from.adversary)
    };
    let rises = |halvings| {
        let ((early, early_paid), (late, late_paid)) = (paid(halvings + 1), paid(halvings));
        early_paid > 0.0 && late * early_paid > 1.25 * early * late_paid
    };
    scores.len() > 64 && (0..4).all(rises)
}

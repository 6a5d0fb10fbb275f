//! Evidence that a ratio grows without bound. No finite run proves it, so the tests are strict,
//! and there is a third answer.

use super::Meter;
use crate::Score;

/// What a run suggests about its ratio.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    /// It keeps growing.
    Unbounded,
    /// It has settled.
    Bounded,
    /// The run is too short to tell.
    Unclear,
}

/// Judges one trial with a cache of `k` slots.
///
/// The ratio must have passed k, since every bounded player climbs for a while. Then either the
/// adversary has stopped paying while the player goes on, or it pays ever more rarely.
pub(super) fn judge(meter: &Meter, k: f64, ended: bool) -> Growth {
    let (scores, end) = (meter.scores(), meter.end());
    let last_fault = scores.iter().find(|score| score.online == end.online).unwrap_or(&end);
    let idle = (end.rounds - last_fault.rounds) as f64;

    if end.online > k * end.adversary {
        let unanswered = end.online - meter.last_paid().online;
        let stalled = unanswered >= (10.0 * k).max(0.75 * end.online);
        let still_paying = idle * 4.0 <= (end.rounds - meter.last_paid().rounds) as f64;
        if stalled && still_paying || pays_ever_more_rarely(&scores) {
            return Growth::Unbounded;
        }
    }
    let long_idle = if ended { 0.0 } else { end.rounds as f64 / 2.0 };
    let stopped = idle >= long_idle.max(20.0) && end.online <= k * end.adversary;
    if stopped { Growth::Bounded } else { Growth::Unclear }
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

impl Growth {
    /// Judges ratios measured along a parameter, given as (parameter, ratio) by rising parameter.
    ///
    /// Growth must not slow down against the logarithm of the parameter, so that log n counts as
    /// unbounded and a ratio that closes in on a limit does not. It must also pass `ceiling`.
    pub fn along(points: &[(f64, f64)], ceiling: f64) -> Self {
        let [.., (_, before), (_, last)] = *points else { return Self::Unclear };
        let scale =
            |parameter: f64| libm::log(parameter + if points[0].0 > 0.0 { 0.0 } else { 1.0 });
        let slope =
            |pair: &[(f64, f64)]| (pair[1].1 - pair[0].1) / (scale(pair[1].0) - scale(pair[0].0));
        let slopes: Vec<f64> = points.windows(2).map(slope).collect();
        match slopes[..] {
            [.., earlier, latest]
                if last <= 1.02 * before && (latest <= 0.0 || latest < earlier) =>
            {
                Self::Bounded
            }
            [.., earlier, latest] if earlier > 0.0 && latest >= 0.9 * earlier && last > ceiling => {
                if last > 1.1 * points[0].1 {
                    Self::Unbounded
                } else {
                    Self::Unclear
                }
            }
            _ => Self::Unclear,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_logarithm_is_unbounded_and_an_approach_to_a_limit_is_not() {
        let along =
            |ratio: fn(f64) -> f64| Growth::along(&[1e2, 1e3, 1e4].map(|n| (n, ratio(n))), 4.0);
        assert_eq!(along(|n| n / 5.0), Growth::Unbounded);
        assert_eq!(along(f64::ln), Growth::Unbounded);
        assert_eq!(along(|n| 8.0 * n / (n + 10.0)), Growth::Bounded);
        assert_eq!(along(|_| 1.0), Growth::Bounded);
        assert_eq!(along(|n| 8.0 * n / (n + 500.0)), Growth::Unclear);
        assert_eq!(Growth::along(&[(1.0, 5.0), (2.0, 50.0)], 4.0), Growth::Unclear);
    }
}

//! What the runner hands over for a match's claims to be judged on.

use crate::results::Outcome;
use nemesis_engine::stats::{Growth, Interval, Spread};

/// A finished match, before its claims are judged.
#[derive(Clone)]
pub struct Measured {
    pub outcome: Outcome,
    pub evidence: Evidence,
}

/// What claims are judged on.
#[derive(Clone)]
pub struct Evidence {
    /// Where the limit lies with `CONFIDENCE`, or else why the run cannot say and what to raise.
    /// In a game with a strict ratio, the limit is the ratio of the expected costs.
    pub limit: Result<Interval, String>,
    /// What to raise for a narrower interval or a longer run, as "`rounds` or `trials`".
    pub raise: &'static str,
    /// The player's cost over the trials.
    pub online: Spread,
    /// The same for the adversary, unless the optimum is only bounded.
    pub adversary: Option<Spread>,
    /// Where the player's expected cost lies. One toss of the coins does not say.
    pub expected_cost: Option<Interval>,
    /// The same for the adversary.
    pub expected_adversary_cost: Option<Interval>,
    /// Whether every player meets the same requests from this adversary.
    pub has_shared_requests: bool,
    pub ending: Ending,
    /// Whether the length of some trial was set by `rounds`, and not by the adversary.
    pub was_stopped_by_rounds: bool,
    /// Along the rounds.
    pub growth: Growth,
    /// A ratio that good players reach, such as k in paging. Only growth past it counts.
    pub good_ratio: f64,
}

impl Evidence {
    pub const CONFIDENCE: f64 = 0.999;

    /// Why a claim on an expectation is undecided after a single random trial.
    pub const ONE_TOSS: &str = "one toss of the coins gives no expectation: raise `trials`";
}

/// Why a match ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Its requests are finite, and were played to their end.
    Whole,
    /// `rounds` stopped a finite sequence, whose rest may be quite different.
    CutShort,
    /// `rounds` stopped a strategy that would go on for ever.
    Endless,
}

impl Measured {
    /// Where the long-run ratio lies. Of one that is still growing, the run shows only that it is
    /// at least what it has reached, and not even that if the rest of the requests may differ.
    pub fn long_run_ratio(&self) -> Result<Interval, &str> {
        let Evidence { limit, growth, ending, online, adversary, .. } = &self.evidence;
        match (limit, growth, adversary) {
            (Ok(limit), ..) => Ok(*limit),
            (_, Growth::Growing, Some(adversary)) if *ending != Ending::CutShort => {
                let divisor = if adversary.most > 0.0 { adversary.most } else { 1.0 };
                Ok(Interval { low: online.least / divisor, high: f64::INFINITY })
            }
            (Err(why), ..) => Err(why),
        }
    }

    /// Where the ratio of the expected costs of the whole run lies.
    pub fn plain_ratio(&self) -> Option<Interval> {
        let is_exact = self.evidence.adversary.is_some();
        let paid =
            self.evidence.expected_adversary_cost.filter(|paid| is_exact && paid.high > 0.0)?;
        Some(self.evidence.expected_cost?.over(paid))
    }
}

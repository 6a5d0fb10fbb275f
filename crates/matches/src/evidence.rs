//! What a game hands over for its claims to be judged on.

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
    pub online: Spread,
    /// `None` where the optimum is not known exactly.
    pub adversary: Option<Spread>,
    pub ending: Ending,
    /// Along the rounds.
    pub growth: Growth,
    /// A ratio that good players reach, such as k in paging. Only growth past it counts.
    pub ceiling: f64,
}

impl Evidence {
    pub const CONFIDENCE: f64 = 0.999;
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
    /// at least what it has reached.
    pub fn long_run_ratio(&self) -> Result<Interval, &str> {
        let Evidence { limit, growth, online, adversary, .. } = &self.evidence;
        match (limit, growth, adversary) {
            (Ok(limit), ..) => Ok(*limit),
            (_, Growth::Growing, Some(adversary)) => {
                let divisor = if adversary.most > 0.0 { adversary.most } else { 1.0 };
                Ok(Interval { low: online.least / divisor, high: f64::INFINITY })
            }
            (Err(why), ..) => Err(why),
        }
    }

    /// Where the player's expected cost lies. One toss of the coins does not say.
    pub fn expected_cost(&self) -> Option<Interval> {
        if let Some(exact) = &self.outcome.expectation {
            return Some(Interval::point(exact.value));
        }
        let online = &self.evidence.online;
        if !self.outcome.is_random && online.least == online.most {
            return Some(Interval::point(online.least));
        }
        Some(online.expected()?.interval(Evidence::CONFIDENCE))
    }

    /// Where the ratio of the expected costs of the whole run lies.
    pub fn plain_ratio(&self) -> Option<Interval> {
        let adversary = self.evidence.adversary.filter(|paid| paid.most > 0.0)?;
        let paid = match adversary.least == adversary.most {
            true => Interval::point(adversary.least),
            false => adversary.expected()?.interval(Evidence::CONFIDENCE),
        };
        Some(self.expected_cost()?.over(paid))
    }
}

//! A verdict with its reason, and the rule for a value that is known to within an interval.
//!
//! A claim holds when a 99.9% interval lies inside the range that it allows, and fails when the
//! interval lies wholly outside. On a 95% interval, one true claim in twenty could be left open
//! or fail by the luck of the seed.

use super::bind::ClaimedRange;
use nemesis_engine::stats::Interval;
use nemesis_matches::results::Verdict;
use nemesis_syntax::words::numeral;

/// Room for rounding, as a fraction of the values compared.
pub(super) const ROUNDING: f64 = 1e-9;

#[derive(Clone, Debug)]
pub(super) struct Ruling {
    pub verdict: Verdict,
    pub why: Option<String>,
    /// `why` gives the two ends of an interval.
    pub quotes_interval: bool,
}

impl Ruling {
    pub const HOLDS: Self = Self { verdict: Verdict::Holds, why: None, quotes_interval: false };

    pub fn new(verdict: Verdict, why: impl Into<String>) -> Self {
        Self { verdict, why: Some(why.into()), quotes_interval: false }
    }

    pub fn fails(why: impl Into<String>) -> Self {
        Self::new(Verdict::Fails, why)
    }

    pub fn undecided(why: impl Into<String>) -> Self {
        Self::new(Verdict::Undecided, why)
    }

    /// Whether `what`, which was `found` in an interval, is in the range.
    pub fn in_range(what: &str, found: Interval, range: ClaimedRange, raise: &str) -> Self {
        let widened = |by: f64| Interval {
            low: range.low * (1.0 - by) * (1.0 - ROUNDING),
            high: range.high * (1.0 + by) * (1.0 + ROUNDING),
        };
        let misses = |allowed: Interval| found.high < allowed.low || allowed.high < found.low;
        let allowed = widened(range.within);
        let is_inside = allowed.low <= found.low && found.high <= allowed.high;
        if is_inside && !misses(widened(0.0)) {
            return Self::HOLDS;
        }
        let looks_equal = [range.low, range.high].map(numeral).contains(&spelled(found));
        let shown = match looks_equal && misses(widened(0.0)) {
            true => ((found.low * 1e10).round() / 1e10).to_string(),
            false => spelled(found),
        };
        let measured = format!("{what} is {shown}");
        let ruling = if is_inside {
            // A bare ✓ beside "at most k − 1" would be read out as a theorem.
            let percent = numeral(100.0 * range.within);
            Self::new(Verdict::Holds, format!("only to within {percent}%: {measured}"))
        } else if misses(allowed) {
            Self::fails(measured)
        } else {
            Self::undecided(format!("{measured}: raise {raise}"))
        };
        let quotes_interval = found.high.is_finite() && numeral(found.low) != numeral(found.high);
        Self { quotes_interval, ..ruling }
    }
}

/// "3", "between 2.9 and 3.1", or "at least 400 so far".
pub(super) fn spelled(found: Interval) -> String {
    match (numeral(found.low), numeral(found.high)) {
        (low, _) if found.high.is_infinite() => format!("at least {low} so far"),
        (low, high) if low == high => low,
        (low, high) => format!("between {low} and {high}"),
    }
}

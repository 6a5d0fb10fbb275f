//! Verdicts.
//!
//! A claim about a limit holds when a 99.9% interval lies inside the band that it allows, and
//! fails when the interval lies wholly outside. On a 95% interval, one true claim in twenty could
//! be left open or fail by the luck of the seed.

use super::bind::{Band, Bound, Question};
use crate::results::{Judged, Outcome, Verdict};
use crate::text::words::short;
use nemesis_engine::stats::{Growth, Interval, Spread};

/// Room for rounding, as a fraction of the values compared.
const ROUNDING: f64 = 1e-9;

/// A finished match, before its claims are judged.
pub struct Measured {
    pub outcome: Outcome,
    pub evidence: Evidence,
}

/// What claims are judged on.
pub struct Evidence {
    /// Where the limit lies with `CONFIDENCE`, or else why the run cannot say and what to raise.
    pub limit: Result<Interval, String>,
    /// What to raise for a narrower interval or a longer run, as "`rounds` or `trials`".
    pub raise: &'static str,
    pub online: Spread,
    /// `None` where the optimum is not known exactly.
    pub adversary: Option<Spread>,
    /// The sequence is finite, and was played to its end.
    pub is_whole: bool,
    /// Along the rounds.
    pub growth: Growth,
    /// A ratio that grows along a parameter must pass this to count as unbounded.
    pub ceiling: f64,
}

impl Evidence {
    pub const CONFIDENCE: f64 = 0.999;
}

type Ruling = (Verdict, Option<String>);

const HOLDS: Ruling = (Verdict::Holds, None);

/// Judges a claim, unless the run was stopped before one of the matches that it needs.
pub fn judge(bound: &Bound, matches: &[Option<Measured>]) -> Option<Judged> {
    let evidence = |index: usize| Some(&matches[index].as_ref()?.evidence);
    let own = evidence(bound.subject)?;
    let (verdict, why) = match bound.question {
        Question::Limit { band, versus: None } => match (&own.limit, own.growth) {
            (_, Growth::Unbounded) if band.high.is_infinite() => HOLDS,
            (_, Growth::Unbounded) => {
                (Verdict::Fails, Some("the ratio grows without bound".into()))
            }
            (Ok(limit), _) => in_band("the ratio", *limit, band, own.raise),
            (Err(why), _) => (Verdict::Undecided, Some(why.clone())),
        },
        Question::Limit { band, versus: Some(other) } => compare(own, evidence(other)?, band),
        Question::Beats(other) => beats(own, evidence(other)?),
        Question::GrowsWithRounds => growth(own.growth, format!("raise {}", own.raise)),
        Question::GrowsAlong(ref name, ref line) => {
            let line = line.iter().map(|&(value, index)| Some((value, matches[index].as_ref()?)));
            along(name, &line.collect::<Option<Vec<_>>>()?)
        }
        Question::Exact { online, adversary } => {
            let online = exact("the player", online, Some(&own.online));
            online.max(exact("the adversary", adversary, own.adversary.as_ref()))
        }
        Question::Mean(band) => match own.online.expected() {
            Some(mean) => {
                in_band("the mean", mean.interval(Evidence::CONFIDENCE), band, "`trials`")
            }
            None => (Verdict::Undecided, Some("one trial gives no mean: raise `trials`".into())),
        },
    };
    let Bound { claim: index, text: claim, general, target, .. } = bound.clone();
    Some(Judged { index, claim, general, target, verdict, why })
}

fn in_band(what: &str, found: Interval, band: Band, raise: &str) -> Ruling {
    let widened = |by: f64| {
        (band.low * (1.0 - by) * (1.0 - ROUNDING), band.high * (1.0 + by) * (1.0 + ROUNDING))
    };
    let misses = |(low, high): (f64, f64)| found.high < low || high < found.low;
    let measured = match (short(found.low), short(found.high)) {
        (low, high) if low == high => format!("{what} is {low}"),
        (low, high) => format!("{what} is between {low} and {high}"),
    };
    let (low, high) = widened(band.within);
    if low <= found.low && found.high <= high {
        // A bare ✓ beside "at most k − 1" would be read out as a theorem.
        let percent = short(100.0 * band.within);
        let caveat = || format!("only to within {percent}%: {measured}");
        (Verdict::Holds, misses(widened(0.0)).then(caveat))
    } else if misses((low, high)) {
        (Verdict::Fails, Some(measured))
    } else {
        (Verdict::Undecided, Some(format!("{measured}: raise {raise}")))
    }
}

fn beats(own: &Evidence, other: &Evidence) -> Ruling {
    match compare(own, other, Band { low: 0.0, high: 1.0 - 10.0 * ROUNDING, within: 0.0 }) {
        (Verdict::Undecided, _) if own.online.mean() == other.online.mean() => {
            let why = format!("both have paid the same: if they can differ, raise {}", own.raise);
            (Verdict::Undecided, Some(why))
        }
        ruling => ruling,
    }
}

/// Judges one player's limit as a multiple of another's.
fn compare(own: &Evidence, other: &Evidence, band: Band) -> Ruling {
    let outgrows =
        |a: &Evidence, b: &Evidence| a.growth == Growth::Unbounded && b.growth == Growth::Bounded;
    if outgrows(own, other) || outgrows(other, own) {
        let (holds, why) = match outgrows(own, other) {
            true => (band.high.is_infinite(), "the multiple grows without bound"),
            false => (band.low == 0.0, "the multiple falls to 0"),
        };
        return if holds { HOLDS } else { (Verdict::Fails, Some(why.into())) };
    }
    match (&own.limit, &other.limit) {
        (Ok(a), Ok(b)) if b.low > 0.0 => {
            let multiple = Interval { low: a.low / b.high, high: a.high / b.low };
            in_band("the multiple", multiple, band, own.raise)
        }
        (Err(why), _) | (_, Err(why)) => (Verdict::Undecided, Some(why.clone())),
        _ => (
            Verdict::Undecided,
            Some(format!("the other player's ratio may be 0: raise {}", own.raise)),
        ),
    }
}

fn growth(growth: Growth, advice: String) -> Ruling {
    match growth {
        Growth::Unbounded => HOLDS,
        Growth::Bounded => (Verdict::Fails, Some("the ratio has settled".into())),
        Growth::Unclear => {
            (Verdict::Undecided, Some(format!("too little growth to tell: {advice}")))
        }
    }
}

fn along(name: &str, line: &[(f64, &Measured)]) -> Ruling {
    let ratios = |ratio: fn(&Outcome) -> Option<f64>| -> Option<Vec<_>> {
        line.iter().map(|(value, measured)| Some((*value, ratio(&measured.outcome)?))).collect()
    };
    let all = |test: fn(&Evidence) -> bool| line.iter().all(|(_, one)| test(&one.evidence));
    if all(|evidence| evidence.growth == Growth::Unbounded) && !all(|evidence| evidence.is_whole) {
        return HOLDS;
    }
    // The plain ratio of a run that was cut short says more about `rounds` than about the player.
    let plain = || ratios(|outcome| outcome.total().ratio).filter(|_| all(|one| one.is_whole));
    let Some(points) = ratios(|outcome| Some(outcome.limit?.estimate)).or_else(plain) else {
        let why = format!("not every value of `{name}` shows a limit: raise `rounds`");
        return (Verdict::Undecided, Some(why));
    };
    let ceilings = line.iter().map(|(_, measured)| measured.evidence.ceiling);
    let ceiling = if name == "k" { 0.0 } else { ceilings.fold(f64::INFINITY, f64::min) };
    let advice = match points.len() {
        ..3 => format!("raise the number of values of `{name}` to three or more"),
        _ => format!("raise the largest value of `{name}`"),
    };
    growth(Growth::along(&points, ceiling), advice)
}

fn exact(who: &str, claimed: Option<f64>, paid: Option<&Spread>) -> Ruling {
    let Some(claimed) = claimed else { return HOLDS };
    let Some(paid) = paid else {
        return (
            Verdict::Undecided,
            Some("the optimum is only bounded: use fewer requests".into()),
        );
    };
    let is_claimed = |cost: f64| (cost - claimed).abs() <= (ROUNDING * claimed).min(1e-4);
    let shown = |cost: f64| (cost * 1e6).round() / 1e6;
    match (shown(paid.least), shown(paid.most)) {
        _ if is_claimed(paid.least) && is_claimed(paid.most) => HOLDS,
        (least, most) if least == most => (Verdict::Fails, Some(format!("{who} pays {least}"))),
        (least, most) => {
            let why = format!("{who} pays from {least} to {most}; `MeanCost` judges a mean");
            (Verdict::Fails, Some(why))
        }
    }
}

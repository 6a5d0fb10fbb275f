//! Verdicts.
//!
//! A claim about a limit holds when a 99.9% interval lies inside the band that it allows, and
//! fails when the interval lies wholly outside. On a 95% interval, one true claim in twenty could
//! be left open or fail by the luck of the seed.

use super::bind::{Bound, Question};
use crate::results::{Judged, Outcome, Verdict};
use crate::text::words::short;
use nemesis_engine::stats::{Growth, Interval, Spread};

/// Room for rounding, as a fraction of the values compared.
const ROUNDING: f64 = 1e-9;

/// A finished match, before its claims are judged.
pub(crate) struct Measured {
    pub outcome: Outcome,
    pub evidence: Evidence,
}

/// What claims are judged on.
pub(crate) struct Evidence {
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
pub(crate) fn judge(bound: &Bound, matches: &[Option<Measured>]) -> Option<Judged> {
    let evidence = |index: usize| Some(&matches[index].as_ref()?.evidence);
    let own = evidence(bound.subject)?;
    let (verdict, why) = match bound.question {
        Question::Band { low, high, versus: None } => match (&own.limit, own.growth) {
            (_, Growth::Unbounded) if high.is_infinite() => HOLDS,
            (_, Growth::Unbounded) => {
                (Verdict::Fails, Some("the ratio grows without bound".into()))
            }
            (Ok(limit), _) => in_band("the ratio", *limit, low, high, own.raise),
            (Err(why), _) => (Verdict::Undecided, Some(why.clone())),
        },
        Question::Band { low, high, versus: Some(other) } => {
            compare(own, evidence(other)?, low, high)
        }
        Question::Beats(other) => compare(own, evidence(other)?, 0.0, 1.0 - 10.0 * ROUNDING),
        Question::GrowsWithRounds => growth(own.growth, format!("raise {}", own.raise)),
        Question::GrowsAlong(ref name, ref line) => {
            let line = line.iter().map(|&(value, index)| Some((value, matches[index].as_ref()?)));
            along(name, &line.collect::<Option<Vec<_>>>()?)
        }
        Question::Exact { online, adversary } => {
            let online = exact("the player", online, Some(&own.online));
            online.max(exact("the adversary", adversary, own.adversary.as_ref()))
        }
        Question::Mean { low, high } => match own.online.expected() {
            Some(mean) => {
                in_band("the mean", mean.interval(Evidence::CONFIDENCE), low, high, "`trials`")
            }
            None => (Verdict::Undecided, Some("one trial gives no mean: raise `trials`".into())),
        },
    };
    let Bound { claim: index, text: claim, general, target, .. } = bound.clone();
    Some(Judged { index, claim, general, target, verdict, why })
}

fn in_band(what: &str, found: Interval, low: f64, high: f64, raise: &str) -> Ruling {
    let (low, high) = (low * (1.0 - ROUNDING), high * (1.0 + ROUNDING));
    let measured = match (short(found.low), short(found.high)) {
        (low, high) if low == high => format!("{what} is {low}"),
        (low, high) => format!("{what} is between {low} and {high}"),
    };
    if low <= found.low && found.high <= high {
        HOLDS
    } else if found.high < low || high < found.low {
        (Verdict::Fails, Some(measured))
    } else {
        (Verdict::Undecided, Some(format!("{measured}: raise {raise}")))
    }
}

/// Judges one player's limit as a multiple of another's.
fn compare(own: &Evidence, other: &Evidence, low: f64, high: f64) -> Ruling {
    let outgrows =
        |a: &Evidence, b: &Evidence| a.growth == Growth::Unbounded && b.growth == Growth::Bounded;
    if outgrows(own, other) || outgrows(other, own) {
        let (holds, why) = match outgrows(own, other) {
            true => (high.is_infinite(), "the multiple grows without bound"),
            false => (low == 0.0, "the multiple falls to 0"),
        };
        return if holds { HOLDS } else { (Verdict::Fails, Some(why.into())) };
    }
    match (&own.limit, &other.limit) {
        (Ok(a), Ok(b)) if b.low > 0.0 => {
            let multiple = Interval { low: a.low / b.high, high: a.high / b.low };
            in_band("the multiple", multiple, low, high, own.raise)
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

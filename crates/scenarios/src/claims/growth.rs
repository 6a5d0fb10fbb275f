//! Verdicts on `Unbounded`. They speak only of the rounds and values that were played.

use super::bind::SweepLine;
use super::ruling::Ruling;
use nemesis_engine::stats::{Growth, Interval, LEAST_SPAN, LastSpan, Trend};
use nemesis_matches::results::Verdict;
use nemesis_matches::{Ending, Evidence, Measured};
use nemesis_syntax::words::numeral;

pub(super) fn along_rounds(evidence: &Evidence) -> Ruling {
    let raise = evidence.raise;
    match evidence.growth {
        Growth::Growing => Ruling::HOLDS,

        Growth::Settled => Ruling::fails("the ratio has settled"),
        Growth::Stopped => Ruling::fails("the player has stopped paying"),
        Growth::Paused => Ruling::undecided(format!(
            "the ratio grew, but the player pays nothing in the last rounds: raise {raise}"
        )),
        Growth::Unclear => Ruling::undecided(format!("too little growth to tell: raise {raise}")),
    }
}

/// The verdict on all the matches of `line`, unless one of them was not finished.
pub(super) fn along(line: &SweepLine, matches: &[Option<Measured>]) -> Option<Ruling> {
    let played = line.matches.iter().map(|&(_, index)| matches[index].as_ref());
    let played: Vec<&Measured> = played.collect::<Option<_>>()?;
    let values: Vec<f64> = line.matches.iter().map(|&(value, _)| value).collect();
    let name = &line.name;

    let outgrows_its_run = |measured: &&Measured| {
        measured.evidence.growth == Growth::Growing && measured.evidence.ending == Ending::Endless
    };
    if played.iter().all(outgrows_its_run) {
        let why = format!("it is along the rounds that it grows, at each value of `{name}`");
        return Some(Ruling::new(Verdict::Holds, why));
    }
    let Some(span) = LastSpan::of(&values) else {
        return Some(Ruling::undecided(format!(
            "the sweep is too short: raise the last value of `{name}` to {LEAST_SPAN} times the \
             first, or more"
        )));
    };
    let first = values.len() - span.count();
    Some(over_span(name, &span, &values[first..], &played[first..]))
}

fn over_span(name: &str, span: &LastSpan, values: &[f64], played: &[&Measured]) -> Ruling {
    let ratios = match ratios(name, played) {
        Ok(ratios) => ratios,
        Err(why) => return Ruling::undecided(why),
    };
    let last = values.len() - 1;
    let stretch = format!("from {name} = {} to {}", numeral(values[0]), numeral(values[last]));
    let raise_value = format!("raise the last value of `{name}`");
    // A ratio of good players that moves with the value, as k does, is no bound on the sweep.
    let good_ratio = played[last].evidence.good_ratio;
    let is_low = played[0].evidence.good_ratio == good_ratio && ratios[last].low <= good_ratio;
    match span.trend(&ratios) {
        Trend::Growing if is_low => Ruling::undecided(format!(
            "the ratio grows {stretch}, but has not passed {}: {raise_value}",
            numeral(good_ratio)
        )),
        Trend::Growing => Ruling::HOLDS,

        Trend::Flat => Ruling::fails(format!("the ratio has not grown {stretch}")),
        Trend::Uneven => Ruling::undecided(format!(
            "the ratio grows {stretch}, but not steadily up to the end: {raise_value}"
        )),
        Trend::TooFewValues => Ruling::undecided(format!(
            "two values show no pace: raise the number of values of `{name}` to three or more"
        )),
        Trend::Noisy => Ruling::undecided(format!(
            "the intervals {stretch} are too wide to tell: raise {}",
            played[last].evidence.raise
        )),
    }
}

/// The limits, or else the plain ratios of sequences that were played to their end. The plain
/// ratio of any other run says more about `rounds` than about the player.
fn ratios(name: &str, played: &[&Measured]) -> Result<Vec<Interval>, String> {
    if let Some(limits) =
        played.iter().map(|measured| measured.evidence.limit.clone().ok()).collect()
    {
        return Ok(limits);
    }
    if played.iter().any(|measured| measured.evidence.ending != Ending::Whole) {
        return Err(format!("not every value of `{name}` shows a limit: raise `rounds`"));
    }
    if played.iter().any(|measured| measured.evidence.expected_cost.is_none()) {
        return Err(Evidence::ONE_TOSS.into());
    }
    let plain = played.iter().map(|measured| measured.plain_ratio()).collect::<Option<_>>();
    plain.ok_or_else(|| format!("not every value has a ratio: raise the first value of `{name}`"))
}

//! Verdicts on limits and costs.

use super::bind::{BoundClaim, ClaimedRange, Criterion};
use super::ruling::{ROUNDING, Ruling, spelled};
use super::{growth, outright};
use nemesis_engine::stats::{Growth, Interval, Spread};
use nemesis_matches::results::{Judged, Verdict};
use nemesis_matches::{Ending, Evidence, Measured};
use nemesis_syntax::formula::Formula;

/// A multiple that is below 1 by more than rounding.
const LESS: ClaimedRange = ClaimedRange { low: 0.0, high: 1.0 - 10.0 * ROUNDING, within: 0.0 };

/// Judges a claim, unless the run was stopped before one of the matches that it needs. With
/// `has_own_rounds`, the run may be shorter than the one that the claim was written for.
pub fn judge(
    bound: &BoundClaim,
    matches: &[Option<Measured>],
    has_own_rounds: bool,
) -> Option<Judged> {
    let measured = |index: usize| matches[index].as_ref();
    let own = measured(bound.subject)?;
    let (ruling, rival) = match bound.criterion {
        Criterion::Limit { range, versus: None } => (limit(own, range), None),
        Criterion::Limit { range, versus: Some(rival) } => {
            (multiple(own, measured(rival)?, range), measured(rival))
        }
        Criterion::Beats { versus } => (beats(own, measured(versus)?), measured(versus)),
        Criterion::GrowsWithRounds => (growth::along_rounds(&own.evidence), None),
        Criterion::GrowsAlong(ref line) => (growth::along(line, matches)?, None),
        Criterion::Exact { online, adversary } => (exact(&own.evidence, online, adversary), None),
        Criterion::Mean(range) => (mean(own, range), None),
        Criterion::Outright(total, range) => (outright::bounded(own, total, range), None),
        Criterion::PaysMoreAlong(ref line) => (outright::anomaly(line, matches)?, None),
    };
    let is_cut = has_own_rounds && own.evidence.ending == Ending::CutShort;
    let ruling = match ruling.verdict {
        Verdict::Fails if is_cut && bound.claim.is_count() => {
            Ruling::undecided("`--rounds` cuts the sequence short: leave it out to judge this cost")
        }
        _ => ruling,
    };
    let (label, rival) = (&own.outcome.label, rival.map(|it| it.outcome.label.player.as_str()));
    Some(Judged {
        index: bound.index,
        claim: bound.worded(label, rival, |formula| formula.with_value(&label.env)),
        general: bound.worded(label, rival, Formula::written),
        target: bound.target.as_deref().cloned(),
        verdict: ruling.verdict,
        why: ruling.why,
        quotes_interval: ruling.quotes_interval,
    })
}

fn limit(own: &Measured, range: ClaimedRange) -> Ruling {
    match own.long_run_ratio() {
        Ok(ratio) => Ruling::in_range("the ratio", ratio, range, own.evidence.raise),
        Err(why) => Ruling::undecided(why),
    }
}

/// Judges one player's limit as a multiple of another's.
fn multiple(own: &Measured, rival: &Measured, range: ClaimedRange) -> Ruling {
    let ratios = ratio_to_compare(own).and_then(|own| Ok(own.over(ratio_to_compare(rival)?)));
    match ratios {
        Ok(multiple) => Ruling::in_range("the multiple", multiple, range, own.evidence.raise),
        Err(why) => Ruling::undecided(why),
    }
}

/// A player that has stopped paying has no limit, but its ratio can only fall.
fn ratio_to_compare(one: &Measured) -> Result<Interval, &str> {
    let has_stopped =
        one.evidence.growth == Growth::Stopped && one.evidence.ending != Ending::CutShort;
    one.long_run_ratio().or_else(|why| match one.plain_ratio().filter(|_| has_stopped) {
        Some(ratio) => Ok(Interval { low: 0.0, ..ratio }),
        None => Err(why),
    })
}

fn beats(own: &Measured, rival: &Measured) -> Ruling {
    let both = [&own.evidence, &rival.evidence];
    if both.iter().all(|it| it.ending == Ending::Whole) && both.iter().any(|it| it.limit.is_err()) {
        return pays_less(own, rival);
    }
    let ruling = multiple(own, rival, LESS);
    if ruling.verdict == Verdict::Undecided && both[0].online.mean() == both[1].online.mean() {
        let raise = own.evidence.raise;
        return Ruling::undecided(format!(
            "both have paid the same: if they can differ, raise {raise}"
        ));
    }
    ruling
}

/// Compares two whole runs by their expected costs. An adaptive adversary gives each player other
/// requests, so if it pays differently, the ratios are compared.
fn pays_less(own: &Measured, rival: &Measured) -> Ruling {
    let paid = |one: &Measured| one.outcome.total().adversary_cost;
    let (verb, measure): (_, fn(&Measured) -> Option<Interval>) = match paid(own) == paid(rival) {
        true if own.outcome.is_random || rival.outcome.is_random => {
            ("expects to pay", Measured::expected_cost)
        }
        true => ("pays", Measured::expected_cost),
        false => ("has the ratio", Measured::plain_ratio),
    };
    let (Some(ours), Some(theirs)) = (measure(own), measure(rival)) else {
        return Ruling::undecided("one toss of the coins gives no expectation: raise `trials`");
    };
    let name = &rival.outcome.label.player;
    let costs = format!("it {verb} {}, and {name} {}", spelled(ours), spelled(theirs));
    if ours.high < LESS.high * theirs.low {
        Ruling::new(Verdict::Holds, costs)
    } else if ours.low >= LESS.high * theirs.high {
        Ruling::fails(costs)
    } else {
        Ruling::undecided(format!("{costs}: raise `trials`"))
    }
}

fn mean(own: &Measured, range: ClaimedRange) -> Ruling {
    let exact = own.outcome.expectation.as_ref().map(|exact| Interval::point(exact.value));
    let sampled = || Some(own.evidence.online.expected()?.interval(Evidence::CONFIDENCE));
    match exact.or_else(sampled) {
        Some(mean) => Ruling::in_range("the mean", mean, range, "`trials`"),
        None => Ruling::undecided("one trial gives no mean: raise `trials`"),
    }
}

/// The worse of the verdicts on the two costs.
fn exact(own: &Evidence, online: Option<f64>, adversary: Option<f64>) -> Ruling {
    let online = exact_cost("the player", online, Some(&own.online));
    let adversary = exact_cost("the adversary", adversary, own.adversary.as_ref());
    if adversary.verdict > online.verdict { adversary } else { online }
}

fn exact_cost(who: &str, claimed: Option<f64>, paid: Option<&Spread>) -> Ruling {
    let Some(claimed) = claimed else { return Ruling::HOLDS };
    let Some(paid) = paid else {
        return Ruling::undecided("the optimum is only bounded: use fewer requests");
    };
    let is_claimed = |cost: f64| (cost - claimed).abs() <= (ROUNDING * claimed).min(1e-4);
    let shown = |cost: f64| (cost * 1e6).round() / 1e6;
    match (shown(paid.least), shown(paid.most)) {
        _ if is_claimed(paid.least) && is_claimed(paid.most) => Ruling::HOLDS,
        (least, most) if least == most => Ruling::fails(format!("{who} pays {least}")),
        (least, most) => {
            Ruling::fails(format!("{who} pays from {least} to {most}; `MeanCost` judges a mean"))
        }
    }
}

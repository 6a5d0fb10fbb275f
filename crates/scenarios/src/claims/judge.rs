//! Verdicts on limits and costs.

use super::bind::{BoundClaim, ClaimedRange, Criterion};
use super::ruling::{ROUNDING, Ruling, spelled};
use super::{growth, whole_run};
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
    let (ruling, other) = match bound.criterion {
        Criterion::Limit { range, versus: None } => (limit(own, range), None),
        Criterion::Limit { range, versus: Some(other) } => {
            (multiple(own, measured(other)?, range), measured(other))
        }
        Criterion::Beats { versus } => (beats(own, measured(versus)?), measured(versus)),
        Criterion::GrowsWithRounds => (growth::along_rounds(&own.evidence), None),
        Criterion::GrowsAlong(ref line) => (growth::along(line, matches)?, None),
        Criterion::Exact { online, adversary } => (exact(own, online, adversary), None),
        Criterion::Mean(range) => (mean(own, range), None),
        Criterion::WholeRun(total, range) => (whole_run::bounded(own, total, range), None),
        Criterion::PaysMoreAlong(ref line) => (whole_run::anomaly(line, matches)?, None),
    };
    let ruling = allowing_for_a_cut(ruling, bound, matches, has_own_rounds);
    let (label, other) = (&own.outcome.label, other.map(|it| it.outcome.label.player.as_str()));
    Some(Judged {
        index: bound.index,
        claim: bound.worded(label, other, |formula| formula.with_value(&label.env)),
        general: bound.worded(label, other, Formula::written),
        target: bound.target.as_deref().cloned(),
        verdict: ruling.verdict,
        why: ruling.why,
        quotes_interval: ruling.quotes_interval,
    })
}

/// The one rule for a game that `rounds` ends before its adversary would. The rest of the game
/// might bear a claim out, so none fails.
///
/// A claim on the costs of the run itself is about the rounds that the file asks for. So it is
/// judged as usual, unless `--rounds` has cut the game, and then it does not hold either. Nor
/// does it fail where `--rounds` gives an endless game another length.
fn allowing_for_a_cut(
    ruling: Ruling,
    bound: &BoundClaim,
    matches: &[Option<Measured>],
    has_own_rounds: bool,
) -> Ruling {
    let mut compared = vec![bound.subject];
    match &bound.criterion {
        Criterion::Limit { versus: Some(other), .. } | Criterion::Beats { versus: other } => {
            compared.push(*other)
        }
        Criterion::GrowsAlong(line) | Criterion::PaysMoreAlong(line) => {
            compared.extend(line.matches.iter().map(|&(_, index)| index))
        }
        _ => {}
    }
    let compared = compared.into_iter().filter_map(|index| matches[index].as_ref());
    let was_stopped = compared.clone().any(|measured| measured.evidence.was_stopped_by_rounds);
    let is_cut = compared.clone().any(|measured| measured.evidence.ending == Ending::CutShort);
    let is_about_the_run = matches!(
        bound.criterion,
        Criterion::Exact { .. }
            | Criterion::Mean(_)
            | Criterion::WholeRun(..)
            | Criterion::PaysMoreAlong(_)
    );
    match (is_cut, is_about_the_run) {
        (true, true) if has_own_rounds => Ruling::undecided(
            "`--rounds` cuts the sequence short: raise it, or leave it out to judge this cost",
        ),
        (false, true) if has_own_rounds && was_stopped && ruling.verdict == Verdict::Fails => {
            Ruling::undecided(
                "`--rounds` changes the length of the game: leave it out to judge this cost",
            )
        }
        (true, false) if ruling.verdict == Verdict::Fails => {
            Ruling::undecided("the sequence is cut short, and its rest may differ: raise `rounds`")
        }
        _ => ruling,
    }
}

fn limit(own: &Measured, range: ClaimedRange) -> Ruling {
    match own.long_run_ratio() {
        Ok(ratio) => Ruling::in_range("the ratio", ratio, range, own.evidence.raise),
        Err(why) => Ruling::undecided(why),
    }
}

/// Judges one player's limit as a multiple of another's.
fn multiple(own: &Measured, other: &Measured, range: ClaimedRange) -> Ruling {
    let ratios = ratio_to_compare(own).and_then(|own| Ok(own.over(ratio_to_compare(other)?)));
    match ratios {
        Ok(multiple) => Ruling::in_range("the multiple", multiple, range, own.evidence.raise),
        Err(why) => Ruling::undecided(why),
    }
}

/// A player that has stopped paying has no limit, but its ratio can only fall.
fn ratio_to_compare(measured: &Measured) -> Result<Interval, &str> {
    let has_stopped =
        measured.evidence.growth == Growth::Stopped && measured.evidence.ending != Ending::CutShort;
    measured.long_run_ratio().or_else(|why| match measured.plain_ratio().filter(|_| has_stopped) {
        Some(ratio) => Ok(Interval { low: 0.0, ..ratio }),
        None => Err(why),
    })
}

fn beats(own: &Measured, other: &Measured) -> Ruling {
    let both = [&own.evidence, &other.evidence];
    if both.iter().all(|it| it.ending == Ending::Whole) && both.iter().any(|it| it.limit.is_err()) {
        return pays_less(own, other);
    }
    let ruling = multiple(own, other, LESS);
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
fn pays_less(own: &Measured, other: &Measured) -> Ruling {
    let [paid, paid_against_other] = [own, other].map(|it| it.evidence.expected_adversary_cost);
    let pays_alike = own.evidence.has_shared_requests
        || paid == paid_against_other && paid.is_some_and(|it| it.low == it.high);
    let (verb, measure): (_, fn(&Measured) -> Option<Interval>) = match pays_alike {
        true if own.outcome.is_random || other.outcome.is_random => {
            ("expects to pay", |it| it.evidence.expected_cost)
        }
        true => ("pays", |it| it.evidence.expected_cost),
        false => ("has the ratio", Measured::plain_ratio),
    };
    let (Some(ours), Some(theirs)) = (measure(own), measure(other)) else {
        return Ruling::undecided(Evidence::ONE_TOSS);
    };
    let name = &other.outcome.label.player;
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
    match own.evidence.expected_cost {
        Some(mean) => Ruling::in_range("the mean", mean, range, "`trials`"),
        None => Ruling::undecided(Evidence::ONE_TOSS),
    }
}

/// The worse of the verdicts on the two costs. They are about the trials that were played, and not
/// about an expectation, since a saved game claims the costs of its one toss of the coins.
fn exact(own: &Measured, online: Option<f64>, adversary: Option<f64>) -> Ruling {
    let online = exact_cost("the player", online, Some(&own.evidence.online));
    let adversary = exact_cost("the adversary", adversary, own.evidence.adversary.as_ref());
    let mut ruling = if adversary.verdict > online.verdict { adversary } else { online };
    if own.outcome.is_random && own.outcome.trials == 1 {
        let caveat = "this is one toss of the coins, and another seed may give another cost";
        ruling.why = Some(ruling.why.map_or(caveat.into(), |why| format!("{why}; {caveat}")));
    }
    ruling
}

fn exact_cost(who: &str, claimed: Option<f64>, paid: Option<&Spread>) -> Ruling {
    let Some(claimed) = claimed else { return Ruling::HOLDS };
    let Some(paid) = paid else {
        return Ruling::undecided("the optimum is only bounded: use fewer requests");
    };
    let is_claimed = |cost: f64| (cost - claimed).abs() <= (ROUNDING * claimed).min(1e-4);
    // Twelve significant digits hide the rounding of a sum, and keep a tiny cost.
    let shown = |cost: f64| format!("{cost:.11e}").parse().unwrap_or(cost);
    match (shown(paid.least), shown(paid.most)) {
        _ if is_claimed(paid.least) && is_claimed(paid.most) => Ruling::HOLDS,
        (least, most) if least == most => Ruling::fails(format!("{who} pays {least}")),
        (least, most) => {
            Ruling::fails(format!("{who} pays from {least} to {most}; `MeanCost` judges a mean"))
        }
    }
}

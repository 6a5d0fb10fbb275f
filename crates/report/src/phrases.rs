//! The wording and number formats that all reports share.
//!
//! Users' text passes through as it is. Each format makes it safe in its own way.

use nemesis_engine::Class;
use nemesis_matches::results::{Judged, Label, Limit, Outcome, Point, Results, Verdict};
use nemesis_syntax::words::{clipped, counted, numeral, short};
use std::collections::BTreeMap;

pub use nemesis_syntax::words::seeing_and_paying as class;

/// A count with its digits grouped, or a mean with a few decimals.
pub fn cost(cost: f64) -> String {
    numeral(cost)
}

/// A ratio to three decimals, or fewer where it is large.
pub fn ratio(ratio: f64) -> String {
    match ratio {
        ..100.0 => format!("{ratio:.3}"),
        _ if ratio < 1e15 => format!("{ratio:.1}"),
        _ => short(ratio),
    }
}

/// A point's ratio, its range where the optimum is only bounded, or a dash where it has none.
pub fn ratio_at(point: &Point) -> String {
    match (point.bounds, point.ratio) {
        (Some(bounds), _) => range(bounds.ratio.low, bounds.ratio.high),
        (None, value) => value.map_or("-".into(), ratio),
    }
}

/// The adversary's cost, or its range where the optimum is only bounded.
pub fn adversary_cost_at(point: &Point) -> String {
    point
        .bounds
        .map_or_else(|| cost(point.adversary_cost), |b| range(b.optimum.low, b.optimum.high))
}

/// Rounded outwards, so that what is shown is still true.
fn range(low: f64, high: f64) -> String {
    format!(
        "{:.2} to {:.2}",
        (low * 100.0 + 1e-9).floor() / 100.0,
        (high * 100.0 - 1e-9).ceil() / 100.0
    )
}

/// "8.000 ± 0.001", with the ± rounded up.
pub fn limit(limit: &Limit) -> String {
    let (half_width, scale) =
        (limit.high - limit.estimate, if limit.estimate < 100.0 { 1e3 } else { 10.0 });
    let decimals = if limit.estimate < 100.0 { 3 } else { 1 };
    format!("{} ± {:.decimals$}", ratio(limit.estimate), (half_width * scale).ceil() / scale)
}

/// ✓, ? or ✗.
pub fn mark(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Holds => "✓",
        Verdict::Undecided => "?",
        Verdict::Fails => "✗",
    }
}

/// The heading of the adversary's cost.
pub fn adversary_heading(class: Class) -> &'static str {
    if class == Class::AdaptiveOnline { "adversary" } else { "optimum" }
}

/// The strategy in at most `most` characters. An argument that is just a parameter shows as its
/// name, as in `LfuKiller(N)`, since a heading goes on to give its value.
pub fn strategy(label: &Label, most: usize) -> String {
    let mut text = label.strategy.clone();
    for (name, _) in &label.params {
        for argument in [format!(": \"{name}\""), format!(": {name}")] {
            let ends =
                |&(at, _): &(usize, &str)| text[at + argument.len()..].starts_with([',', ')']);
            let found =
                Vec::from_iter(text.match_indices(&argument).filter(ends).map(|(at, _)| at));
            for at in found.into_iter().rev() {
                let field = text[..at].rfind(['(', ' ']).map_or(0, |before| before + 1);
                text.replace_range(field..at + argument.len(), name);
            }
        }
    }
    clipped(&text, most)
}

/// "Lru against MissingPage (adaptive-offline)".
pub fn pairing(label: &Label) -> String {
    format!("{} against {} ({})", clipped(&label.player, 30), strategy(label, 60), label.class)
}

/// "k = 8", and "h = 4" if it differs, and each parameter: those for which `wanted` is true.
pub fn values(label: &Label, wanted: impl Fn(&str) -> bool) -> Vec<String> {
    label.values(wanted)
}

/// The fewest words that tell this match from the others in `results`.
pub fn which(label: &Label, results: &Results) -> String {
    let mut text = clipped(&label.player, 30);
    let ends = [results.outcomes.first(), results.outcomes.last()];
    if ends.into_iter().flatten().any(|end| end.label.adversary != label.adversary) {
        text = format!("{text} against {}", clipped(&label.adversary, 40));
    }
    [vec![text], swept_values(label, results, "")].concat().join(", ")
}

/// "k = 8" and "N = 100": the values that the sweep gives this match, but for that of `except`.
pub(crate) fn swept_values(label: &Label, results: &Results, except: &str) -> Vec<String> {
    let names = results.swept.iter().filter(|&name| name != except);
    names.filter_map(|name| Some(format!("{name} = {}", cost(label.value(name)?)))).collect()
}

/// " (Lru, Fifo; 8 matches)": which of the scenario's matches these are.
pub(crate) fn about(labels: &[&Label], results: &Results) -> String {
    match (labels, results.outcomes.len()) {
        (_, 1) => return String::new(),
        ([_, _], 2) => return " (both matches)".into(),
        (_, all) if labels.len() == all => return format!(" (all {all} matches)"),
        ([only], _) => return format!(" ({})", which(only, results)),
        _ => {}
    }
    let distinct = |labels: &mut dyn Iterator<Item = &Label>, part: fn(&Label) -> &String| {
        let mut seen = std::collections::BTreeSet::new();
        labels
            .map(part)
            .filter(|name| seen.insert(*name))
            .map(|name| clipped(name, 34))
            .collect::<Vec<_>>()
    };
    let some = |part| {
        let names = distinct(&mut labels.iter().copied(), part);
        let all = distinct(&mut results.outcomes.iter().map(|outcome| &outcome.label), part);
        (names.len() < all.len() && names.len() <= 4).then(|| names.join(", "))
    };
    let sides = [
        some(|label| &label.player),
        some(|label| &label.adversary).map(|names| format!("against {names}")),
    ];
    let sides = sides.into_iter().flatten().collect::<Vec<_>>().join(" ");
    let count = counted(labels.len() as u64, "match").replace(' ', "\u{a0}");
    match (sides.is_empty(), results.swept.is_empty()) {
        (true, _) => format!(" ({count})"),
        (false, true) => format!(" ({sides})"),
        (false, false) => format!(" ({sides}; {count})"),
    }
}

/// The matches against each adversary.
pub fn by_adversary(results: &Results) -> impl Iterator<Item = &[Outcome]> {
    results.outcomes.chunk_by(|a, b| a.label.adversary == b.label.adversary)
}

/// The matches in which one claim has one verdict.
pub(crate) struct Finding<'a> {
    /// The claim, with its values if they are the same in all these matches.
    pub claim: &'a str,
    pub verdict: Verdict,
    pub cases: Vec<(&'a Label, &'a Judged)>,
}

/// What was found of each claim, in the scenario's order.
pub(crate) fn findings(results: &Results) -> Vec<Finding<'_>> {
    let mut groups = BTreeMap::<_, Vec<(&Label, &Judged)>>::new();
    for outcome in &results.outcomes {
        for claim in &outcome.claims {
            let key = (claim.index, &claim.general, claim.verdict);
            groups.entry(key).or_default().push((&outcome.label, claim));
        }
    }
    let findings = groups.into_iter().map(|((_, general, verdict), cases)| {
        let first = &cases[0].1.claim;
        let is_same = cases.iter().all(|(_, judged)| judged.claim == *first);
        Finding { claim: if is_same { first } else { general }, verdict, cases }
    });
    findings.collect()
}

const EXACT_EXPECTATION: &str = "the costs shown are those of the trials. Where every fall of the \
                                 coins could be followed, claims are judged on the exact expectation";

const TWO_INTERVALS: &str = "a verdict quotes the 99.9% interval, which is wider than the limit's \
                             95%, so that it does not hang on the luck of the seed";

/// Each distinct note, with the matches that it is about unless those are all of an adversary's.
pub fn notes(results: &Results) -> Vec<String> {
    let mut notes: Vec<(&String, Vec<&Label>)> = Vec::new();
    // Why a match has no limit is a note only if no verdict says it, and if this is no exercise.
    let has_claims = results.outcomes.iter().any(|outcome| !outcome.claims.is_empty());
    let needs_reasons = !has_claims && results.exercise.is_none();
    for outcome in &results.outcomes {
        let why =
            outcome.why_no_limit.iter().filter(|why| needs_reasons && !outcome.notes.contains(why));
        for note in outcome.notes.iter().chain(why) {
            match notes.iter_mut().find(|(known, _)| *known == note) {
                Some((_, about)) => about.push(&outcome.label),
                None => notes.push((note, vec![&outcome.label])),
            }
        }
    }
    let worded = |(note, labels): (&String, Vec<&Label>)| {
        let meets =
            |outcome: &&Outcome| labels.iter().any(|it| it.adversary == outcome.label.adversary);
        let names = || labels.iter().map(|label| which(label, results)).collect::<Vec<_>>();
        match labels.len() {
            all if all == results.outcomes.iter().filter(meets).count() => note.clone(),
            ..=3 => format!("{}: {note}", names().join("; ")),
            _ => format!("{note}{}", about(&labels, results)),
        }
    };
    let mut notes: Vec<String> = notes.into_iter().map(worded).collect();
    let has_two_intervals = |outcome: &Outcome| {
        outcome.limit.is_some() && outcome.claims.iter().any(|claim| claim.quotes_interval)
    };
    if results.outcomes.iter().any(has_two_intervals) {
        notes.insert(0, TWO_INTERVALS.into());
    }
    if results.exercise.is_none() && results.outcomes.iter().any(|it| it.expectation.is_some()) {
        notes.insert(0, EXACT_EXPECTATION.into());
    }
    if results.skipped_claims > 0 {
        let claims = counted(results.skipped_claims as u64, "claim");
        notes.push(format!("skipped {claims} about what the flags removed"));
    }
    notes
}

/// The warning on a run that was stopped.
pub fn partial(results: &Results) -> Option<String> {
    let (done, all) = (results.outcomes.len(), results.outcomes.len() + results.unfinished);
    (done < all).then(|| {
        format!("Partial results: stopped after {done} of {}.", counted(all as u64, "match"))
    })
}

/// What a limit is, as the start of a sentence.
pub fn limit_is(results: &Results) -> &'static str {
    match results.terms.is_strict {
        true => "The limit is the ratio of the expected costs",
        false => "The limit leaves out the warm-up",
    }
}

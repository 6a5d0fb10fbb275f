//! The end of a report: its notes, and how each claim came out.

use super::{BOLD, PLAIN, paragraph, style_of};
use crate::phrases::{self, Finding};
use nemesis_scenarios::results::{Judged, Label, Results, Verdict};
use nemesis_scenarios::words::{clipped, counted};

/// How many notes, or matches in which one claim does not hold, are spelled out.
const SPELLED_OUT: usize = 6;

/// The notes, and a line for each claim. Where a claim does not hold, its matches follow.
pub fn verdicts(results: &Results) -> String {
    let notes = phrases::notes(results).into_iter().map(|note| format!("Note: {note}."));
    let mut text: String =
        first_few(notes.collect(), "").iter().map(|note| paragraph(note, "  ", PLAIN)).collect();

    for Finding { claim, verdict, cases } in phrases::findings(results) {
        let labels: Vec<&Label> = cases.iter().map(|(label, _)| *label).collect();
        let outcome =
            if verdict == Verdict::Holds { String::new() } else { format!("{}: ", verdict.word()) };
        let line =
            format!("{} {outcome}{claim}{}", phrases::mark(verdict), about(&labels, results));
        text += paragraph(&line, "  ", style_of(verdict)).as_str();
        let why = |(label, claim): &(&Label, &Judged)| {
            Some(format!("    {}: {}", phrases::which(label, results), claim.why.as_ref()?))
        };
        let shared = cases[0]
            .1
            .why
            .as_ref()
            .filter(|why| cases.iter().all(|(_, claim)| claim.why.as_ref() == Some(why)));
        let each = || first_few(cases.iter().filter_map(why).collect(), "    ");
        let reasons = shared.map_or_else(each, |why| vec![format!("    {why}")]);
        text.extend(reasons.iter().map(|reason| paragraph(reason, "      ", PLAIN)));
    }
    text.extend(phrases::partial(results).map(|warning| paragraph(&warning, "", BOLD)));
    text
}

fn first_few(mut lines: Vec<String>, indent: &str) -> Vec<String> {
    if lines.len() > SPELLED_OUT + 1 {
        let more = lines.split_off(SPELLED_OUT).len();
        lines.push(format!("{indent}and {more} more, which `--format json` lists"));
    }
    lines
}

/// " (Lru and Fifo, 8 matches)": which of the scenario's matches these are.
fn about(labels: &[&Label], results: &Results) -> String {
    match (labels, results.outcomes.len()) {
        (_, 1) => return String::new(),
        ([_, _], 2) => return " (both matches)".into(),
        (_, all) if labels.len() == all => return format!(" (all {all} matches)"),
        ([only], _) => return format!(" ({})", phrases::which(only, results)),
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

//! The end of a report: its notes, and how each claim came out.

use super::{BOLD, PLAIN, paragraph, style_of};
use crate::phrases::{self, Finding};
use nemesis_scenarios::results::{Judged, Label, Results, Verdict};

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
        let line = format!(
            "{} {outcome}{claim}{}",
            phrases::mark(verdict),
            phrases::about(&labels, results)
        );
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

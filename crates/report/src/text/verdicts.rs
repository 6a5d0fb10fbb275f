//! The end of a report: its notes, and how each claim came out.

use super::{BOLD, PLAIN, paragraph, style_of};
use crate::phrases::{self, Finding};
use nemesis_matches::results::{Judged, Label, Results, Verdict};

/// How many notes, or matches in which one claim does not hold, are listed.
const MOST_LISTED: usize = 6;

/// The notes, and a line for each claim. Where a claim does not hold, its matches follow.
pub(super) fn verdicts(results: &Results) -> String {
    let findings = phrases::findings(results);
    let findings = findings.iter().map(|finding| with_reasons(finding, results)).collect();
    let partial = phrases::partial(results).map(|warning| paragraph(&warning, "", BOLD));
    [notes(results), findings, partial.unwrap_or_default()].concat()
}

/// Like `verdicts`, below a grid that shows the claimed ratios: the claims that hold with no remark
/// share one line.
pub(super) fn below_tournament(results: &Results) -> String {
    let is_plain = |finding: &Finding| {
        let is_shown = |(_, claim): &(_, &Judged)| claim.target.is_some() && claim.why.is_none();
        finding.verdict == Verdict::Holds && finding.cases.iter().all(is_shown)
    };
    let (plain, others): (Vec<_>, Vec<_>) =
        phrases::findings(results).into_iter().partition(is_plain);
    let mut text = notes(results);
    if !plain.is_empty() {
        let line = match others.is_empty() {
            true => "✓ every claimed ratio holds",
            false => "✓ the claimed ratios that have this mark hold",
        };
        text += paragraph(line, "", style_of(Verdict::Holds)).as_str();
    }
    text.extend(others.iter().map(|finding| with_reasons(finding, results)));
    text
}

fn notes(results: &Results) -> String {
    let notes = phrases::notes(results).into_iter().map(|note| format!("Note: {note}."));
    first_few(notes.collect(), "").iter().map(|note| paragraph(note, "  ", PLAIN)).collect()
}

/// The claim and its verdict, and then the reason, or each match's own.
fn with_reasons(&Finding { claim, verdict, ref cases }: &Finding, results: &Results) -> String {
    let labels: Vec<&Label> = cases.iter().map(|(label, _)| *label).collect();
    let word =
        if verdict == Verdict::Holds { String::new() } else { format!("{}: ", verdict.word()) };
    let line =
        format!("{} {word}{claim}{}", phrases::mark(verdict), phrases::about(&labels, results));

    let own_reason = |(label, claim): &(&Label, &Judged)| {
        Some(format!("    {}: {}", phrases::which(label, results), claim.why.as_ref()?))
    };
    let reasons = match &cases[0].1.why {
        Some(why) if cases.iter().all(|(_, claim)| claim.why.as_ref() == Some(why)) => {
            vec![format!("    {why}")]
        }
        _ => first_few(cases.iter().filter_map(own_reason).collect(), "    "),
    };
    let reasons = reasons.iter().map(|reason| paragraph(reason, "      ", PLAIN));
    [paragraph(&line, "  ", style_of(verdict))].into_iter().chain(reasons).collect()
}

fn first_few(mut lines: Vec<String>, indent: &str) -> Vec<String> {
    if lines.len() > MOST_LISTED + 1 {
        let more = lines.split_off(MOST_LISTED).len();
        lines.push(format!("{indent}and {more} more, which `--format json` lists"));
    }
    lines
}

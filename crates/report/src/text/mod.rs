//! Reports for a terminal of 80 columns.
//!
//! They are written with colours, which the caller's stream strips where they are not wanted.

mod catalogue;
mod chart;
mod exercise;
pub(crate) mod grid;
mod steps;
mod summary;
mod targets;
mod tournament;
mod verdicts;

pub use catalogue::catalogue;
pub use steps::steps;

use crate::exercise::ExerciseTable;
use crate::{overview, phrases};
use anstyle::{AnsiColor, Style};
use nemesis_engine::Class;
use nemesis_matches::results::{Outcome, Results, Verdict};
use nemesis_syntax::words::{clipped, printable};
use verdicts::verdicts;

pub(crate) const WIDTH: usize = 80;
pub(crate) const PLAIN: Style = Style::new();
pub(crate) const BOLD: Style = Style::new().bold();

/// Up to this many matches get a chart each. More get a row each, and one of them a chart.
const CHARTS: usize = 2;

/// The whole report.
pub fn table(results: &Results) -> String {
    let mut parts = vec![heading(&results.title, &results.lesson)];
    if let Some(columns) = overview::tournament(results) {
        parts.push(tournament::tournament(&columns, results));
        parts.push(classes(results) + verdicts::below_tournament(results).as_str());
        return parts.join("\n");
    }
    if let Some(answer) = ExerciseTable::of(results) {
        parts.push(exercise::exercise(&answer));
    } else if results.outcomes.len() <= CHARTS {
        parts.extend(results.outcomes.iter().map(|outcome| chart::chart(outcome, results)));
    } else {
        parts.extend(featured(results).map(|outcome| chart::chart(outcome, results)));
        parts.extend(
            phrases::by_adversary(results).map(|outcomes| summary::summary(outcomes, results)),
        );
    }
    parts.extend(results.exercise.is_none().then(|| legend(results)));
    parts.push(verdicts(results));
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

/// What follows the rounds of `--steps`: an exercise's answer, the notes and the verdicts.
pub fn after_steps(results: &Results) -> String {
    let answer = ExerciseTable::of(results).map(|table| exercise::exercise(&table));
    let parts = answer.into_iter().chain([verdicts(results)]).filter(|part| !part.is_empty());
    parts.map(|part| format!("\n{part}")).collect()
}

/// The featured match, if it has a curve to show.
fn featured(results: &Results) -> Option<&Outcome> {
    let outcome = overview::featured(&results.outcomes)?;
    let is_crowded = phrases::by_adversary(results).count() > 2;
    (outcome.total().rounds >= 1000 && !is_crowded).then_some(outcome)
}

fn legend(results: &Results) -> String {
    let any = |test: fn(&Outcome) -> bool| results.outcomes.iter().any(test);
    let limit = format!("{}; ± is its 95% interval.", phrases::limit_is(results));
    let sentences = [
        (any(|outcome| outcome.limit.is_some()), limit.as_str()),
        (
            any(|outcome| outcome.total().bounds.is_some()),
            "A range means that the optimum is only bounded.",
        ),
        (
            any(|outcome| outcome.total().ratio.is_none()),
            "There is no ratio where the adversary pays 0.",
        ),
    ];
    let sentences = sentences.iter().filter(|(applies, _)| *applies).map(|(_, sentence)| *sentence);
    let seed = format!("Seed {}.", results.seed);
    let rest = sentences.chain([seed.as_str()]).collect::<Vec<_>>().join(" ");
    classes(results) + paragraph(&rest, "", PLAIN).as_str()
}

/// A line on each class of adversary that plays.
fn classes(results: &Results) -> String {
    let classes = [Class::Oblivious, Class::AdaptiveOnline, Class::AdaptiveOffline];
    let played =
        |class: &Class| results.outcomes.iter().any(|outcome| outcome.label.class == *class);
    let explained = |class| format!("An {class} adversary {}.\n", phrases::class(class));
    classes.into_iter().filter(played).map(explained).collect()
}

pub(crate) fn heading(title: &str, lesson: &str) -> String {
    // A lesson is indented in its file, and a blank line in it starts a paragraph.
    let lines: Vec<&str> = lesson.lines().map(str::trim).collect();
    let paragraphs =
        lines.split(|line| line.is_empty()).map(|lines| paragraph(&lines.join(" "), "", PLAIN));
    paragraph(&clipped(title, 400), "", BOLD) + paragraphs.collect::<String>().as_str()
}

/// Users' or our own text, wrapped, with `indent` before every line but the first.
pub(crate) fn paragraph(text: &str, indent: &str, style: Style) -> String {
    // Keep "k = 8" on one line.
    let text = printable(text).replace(" = ", "\u{a0}=\u{a0}");
    let options = textwrap::Options::new(WIDTH).subsequent_indent(indent);
    let lines = textwrap::wrap(&text, options.word_splitter(textwrap::WordSplitter::NoHyphenation));
    let lines = lines.iter().filter(|line| !line.is_empty());
    lines.map(|line| format!("{style}{}{style:#}\n", line.replace('\u{a0}', " "))).collect()
}

pub(crate) fn style_of(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Holds => AnsiColor::Green.on_default(),
        Verdict::Undecided => AnsiColor::Magenta.on_default(),
        Verdict::Fails => AnsiColor::Red.on_default().bold(),
    }
}

//! The CSV export: one row for each match.

use crate::phrases;
use nemesis_matches::results::{Outcome, Results};
use nemesis_replay::Steps;
use nemesis_syntax::words::printable;

type Cell = fn(&Outcome) -> Option<f64>;

/// These columns are promised: add to the end, and never rename or remove one.
const NUMBERS: [(&str, Cell); 13] = [
    ("k", |outcome| Some(outcome.label.size("k")? as f64)),
    ("h", |outcome| Some(outcome.label.size("h")? as f64)),
    ("pages", |outcome| Some(outcome.items? as f64)),
    ("rounds", |outcome| Some(outcome.total().rounds as f64)),
    ("trials", |outcome| Some(outcome.trials as f64)),
    ("online_cost", |outcome| Some(outcome.total().online_cost)),
    ("adversary_cost", |outcome| Some(outcome.total().adversary_cost)),
    ("ratio", |outcome| outcome.total().ratio),
    ("limit", |outcome| Some(outcome.limit?.estimate)),
    ("limit_low", |outcome| Some(outcome.limit?.low)),
    ("limit_high", |outcome| Some(outcome.limit?.high)),
    ("optimum_low", |outcome| Some(outcome.total().bounds?.optimum.low)),
    ("ratio_high", |outcome| Some(outcome.total().bounds?.ratio.high)),
];

/// These follow the parameters, and `expected_fraction` follows them.
const COUNTS: [(&str, Cell); 5] = [
    ("hits", |outcome| outcome.free_rounds),
    ("hit_rate", Outcome::free_share),
    ("optimum_hits", Outcome::optimum_free_rounds),
    ("optimum_hit_rate", Outcome::optimum_free_share),
    ("expected_cost", |outcome| Some(outcome.expectation.as_ref()?.value())),
];

/// The results, or the `steps` of one match if they were asked for.
pub fn csv(results: &Results, steps: Option<&Steps>) -> String {
    let rows = steps.map_or_else(|| matches(results), rounds);
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.iter()
        .try_for_each(|row| writer.write_record(row))
        .expect("rows of one length, into memory");
    String::from_utf8_lossy(&writer.into_inner().expect("into memory")).into_owned()
}

/// Where both sides have a column of one name, a reader that goes by names gets the second. So the
/// player's, which is the first, is repeated at the end under a name of its own.
fn rounds(steps: &Steps) -> Vec<Vec<String>> {
    let names: Vec<String> = steps.columns.iter().map(|(heading, _)| heading.clone()).collect();
    let repeated = || (0..names.len()).filter(|&at| names[at + 1..].contains(&names[at]));
    let headings =
        names.iter().cloned().chain(repeated().map(|at| format!("player_{}", names[at])));
    let row = |row: &Vec<String>| {
        row.iter().chain(repeated().map(|at| &row[at])).map(|cell| text(cell)).collect()
    };
    [headings.collect()].into_iter().chain(steps.rows.iter().map(row)).collect()
}

fn matches(results: &Results) -> Vec<Vec<String>> {
    let params = results.outcomes.iter().take(1).flat_map(|outcome| &outcome.label.params);
    let headings = ["player", "adversary"]
        .into_iter()
        .chain(NUMBERS.map(|(heading, _)| heading))
        .chain(["verdict", "notes"]);
    let headings =
        headings.map(String::from).chain(params.map(|(name, _)| format!("param_{name}")));
    let counts = COUNTS.into_iter().map(|(heading, _)| heading).chain(["expected_fraction"]);
    let headings = headings.chain(counts.map(String::from));
    let row = |outcome: &Outcome| {
        let number = |value: Option<f64>| value.map(|value| value.to_string()).unwrap_or_default();
        let verdict = outcome.claims.iter().map(|claim| claim.verdict).max();
        let notes: Vec<String> =
            outcome.notes.iter().cloned().chain(phrases::partial(results)).collect();
        let mut row = vec![text(&outcome.label.player), text(&outcome.label.adversary)];
        row.extend(NUMBERS.map(|(_, cell)| number(cell(outcome))));
        row.extend([
            verdict.map_or("", |verdict| verdict.word()).to_owned(),
            text(&notes.join("; ")),
        ]);
        row.extend(outcome.label.params.iter().map(|(_, value)| number(Some(*value))));
        row.extend(COUNTS.map(|(_, cell)| number(cell(outcome))));
        row.push(outcome.expectation.as_ref().and_then(|it| it.fraction()).unwrap_or_default());
        row
    };
    [headings.collect()].into_iter().chain(results.outcomes.iter().map(row)).collect()
}

/// Users' text as a cell that no spreadsheet takes for a formula.
fn text(cell: &str) -> String {
    let cell = printable(cell);
    if cell.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell }
}

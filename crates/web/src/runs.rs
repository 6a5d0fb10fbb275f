//! What the commands `check`, `play` and `solve` do, for the page.

use crate::host;
use crate::shelf::Origin;
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Results;
use nemesis_report as report;
use nemesis_scenarios::{Changes, Scenario};
use nemesis_solver::{Activity, Effort, Limits};
use nemesis_syntax::Error;
use nemesis_syntax::words::counted;
use serde_json::{Value, json};

/// A fifth of the command's, which is about 200 MB: a phone gives a page little more.
const BUDGET: usize = 1_000_000;

pub(crate) fn check(origin: &Origin) -> Result<Value, Error> {
    let mut notes = Vec::new();
    let scenario = origin.read(&Changes::default(), Some(&mut notes))?;
    let matches = counted(scenario.plan.labels().len() as u64, "match");
    Ok(json!({ "summary": format!("No problems: {matches}."), "notes": notes }))
}

pub(crate) fn json(origin: &Origin) -> Result<Value, Error> {
    Ok(report::json(&results(&origin.load(&Changes::default())?)?, None).into())
}

pub(crate) fn play(origin: &Origin, changes: &Changes) -> Result<Value, Error> {
    let results = results(&origin.load(changes)?)?;
    let (plots, notes) = report::svg::inline(&results);
    let plots = plots
        .into_iter()
        .map(|plot| json!({ "title": plot.title, "wide": plot.wide, "narrow": plot.narrow }));
    Ok(json!({
        "plots": Vec::from_iter(plots),
        "caption": notes.join(" "),
        "table": unstyled(&report::table(&results)),
        "json": report::json(&results, None),
        "csv": report::csv(&results, None),
    }))
}

pub(crate) fn solve(origin: &Origin) -> Result<Value, Error> {
    let mut tell = |progress| match progress {
        Activity::Exploring(states) => host::progress(states as f64, 0.0, "states found"),
        Activity::Weighing(states) => host::progress(states as f64, 0.0, "states to weigh"),
        Activity::Checking(states) => host::progress(states as f64, 0.0, "states to check"),
    };
    let mut effort = Effort::new(Limits { budget: BUDGET, time: None }).watched(&mut tell);
    let solutions = origin.load(&Changes::default())?.solve(&mut effort)?;
    Ok(unstyled(&report::solution::text(&solutions, false)).into())
}

pub(crate) fn results(scenario: &Scenario) -> Result<Results, Error> {
    let total = scenario.rounds().unwrap_or(0) as f64;
    scenario
        .play(&Progress::reporting(move |played| host::progress(played as f64, total, "rounds")))
}

/// The report without the terminal's colours.
fn unstyled(text: &str) -> String {
    anstream::adapter::strip_str(text).to_string()
}

//! A pasted string of requests: the counts, and the textbook's grid for each side.

use crate::runs;
use nemesis_replay::Steps;
use nemesis_report::{ExerciseTable, phrases};
use nemesis_scenarios::Scenario;
use nemesis_syntax::Error;
use nemesis_syntax::words::grouped;
use serde_json::{Value, json};

/// The most rounds in a grid.
const MOST_COLUMNS: u64 = 200;

/// The most matches that get a grid.
const MOST_MATCHES: usize = 40;

/// The `Worked` of `page/engine/protocol.d.ts`.
pub(crate) fn worked(scenario: &Scenario) -> Result<Value, Error> {
    let results = runs::results(scenario)?;
    let no_requests = || Error::new("there are no requests", "type some, like `7, 0, 1, 2`");
    let counts = ExerciseTable::of(&results).ok_or_else(no_requests)?;
    let matches = scenario.plan.labels().len();
    let all = (0..matches.min(MOST_MATCHES)).map(|index| scenario.steps(index, MOST_COLUMNS));
    let mut all = all.collect::<Result<Vec<_>, _>>()?;
    all.sort_by_key(|steps| steps.label.size("k"));

    let grid = |title: &str, steps: &Steps, side: usize| {
        let title = [vec![title.to_owned()], phrases::values(&steps.label, |_| true)].concat();
        Some(json!({ "title": title.join(", "), "strip": steps.grids.as_ref()?[side] }))
    };
    let mut grids = Vec::new();
    for alike in all.chunk_by(|a, b| a.label.size("k") == b.label.size("k")) {
        grids.extend(alike.iter().filter_map(|steps| grid(&steps.label.player, steps, 0)));
        // The requests are fixed, so at one size every player meets the same optimum.
        grids.extend(grid("The optimum", &alike[0], 1));
    }

    let mut notes: Vec<String> = counts.legend.into_iter().collect();
    notes.extend(phrases::notes(&results).into_iter().map(|note| format!("Note: {note}.")));
    if results.outcomes.iter().any(|outcome| outcome.total().rounds > MOST_COLUMNS) {
        notes.push(format!("The grids show the first {} requests.", grouped(MOST_COLUMNS)));
    }
    if matches > MOST_MATCHES {
        notes.push(format!("The first {MOST_MATCHES} of {matches} matches have grids."));
    }
    Ok(json!({
        "facts": counts.facts,
        "requests": counts.requests,
        "columns": Vec::from_iter(counts.columns.into_iter().map(|(heading, _)| heading)),
        "rows": counts.rows,
        "grids": grids,
        "notes": notes,
    }))
}

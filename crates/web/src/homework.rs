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

/// The `Worked` of `page/protocol.d.ts`.
pub(crate) fn worked(scenario: &Scenario) -> Result<Value, Error> {
    let results = runs::results(scenario)?;
    let no_requests = || Error::new("there are no requests", "type some, like `7, 0, 1, 2`");
    let counts = ExerciseTable::of(&results).ok_or_else(no_requests)?;
    let all = scenario.steps_of_players(MOST_COLUMNS)?;

    let grid = |title: &str, steps: &Steps, side: usize| {
        let title = [vec![title.to_owned()], phrases::values(&steps.label, |_| true)].concat();
        Some(json!({ "title": title.join(", "), "strip": steps.grids.as_ref()?[side] }))
    };
    let players = all.iter().filter_map(|steps| grid(&steps.label.player, steps, 0));
    // The requests are fixed, so every player meets the same optimum.
    let optimum = all.first().and_then(|steps| grid("The optimum", steps, 1));

    let mut notes: Vec<String> = counts.legend.into_iter().collect();
    notes.extend(phrases::notes(&results).into_iter().map(|note| format!("Note: {note}.")));
    if results.outcomes.iter().any(|outcome| outcome.total().rounds > MOST_COLUMNS) {
        notes.push(format!("The grids show the first {} requests.", grouped(MOST_COLUMNS)));
    }
    Ok(json!({
        "facts": counts.facts,
        "requests": counts.requests,
        "columns": Vec::from_iter(counts.columns.into_iter().map(|(heading, _)| heading)),
        "rows": counts.rows,
        "grids": Vec::from_iter(players.chain(optimum)),
        "notes": notes,
    }))
}

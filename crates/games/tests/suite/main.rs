//! Scenarios from their text to their results. One binary, since each takes a while to link.

mod bundled;
mod claims;
mod closures;
mod every_game;
mod flags;
mod growth;
mod ledgers;
mod messages;
mod models;
mod player_names;
mod printed;
mod robustness;
mod ron_forms;
mod scripts;
mod servers;
mod sizes;
mod ski;
mod solver;
mod starts;
mod statistics;
mod tables;
mod trace_sweeps;
mod traces;

use nemesis_matches::jobs::Progress;
use nemesis_matches::results::{Outcome, Results};
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Error;

/// The names and contents of the files beside a scenario.
type Files<'a> = &'a [(&'a str, &'a [u8])];

/// Plays `Paging(fields)` as the file `test.ron`.
fn attempt(fields: &str, files: Files<'_>, changes: &Changes) -> Result<Results, Error> {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    let path = folder.path().join("test.ron");
    Scenario::parse(nemesis_games::GAMES, &format!("Paging({fields})"), &path, changes)?
        .play(&Progress::default())
}

fn play_with(fields: &str, files: Files<'_>) -> Vec<Outcome> {
    let results = attempt(fields, files, &Changes::default());
    results.unwrap_or_else(|error| panic!("{fields}\n{error}")).outcomes
}

fn play(fields: &str) -> Vec<Outcome> {
    play_with(fields, &[])
}

/// The player's and the adversary's cost in each match.
fn costs(outcomes: &[Outcome]) -> Vec<(f64, f64)> {
    outcomes.iter().map(|one| (one.total().online_cost, one.total().adversary_cost)).collect()
}

/// Checks that the scenario is refused, with a message that has each of `expected` in it.
#[track_caller]
fn assert_refused(fields: &str, files: Files<'_>, expected: &[&str]) {
    let Err(error) = attempt(fields, files, &Changes::default()) else {
        panic!("not refused: {fields}");
    };
    assert_says(&error, expected);
}

/// Line breaks in the message do not matter.
#[track_caller]
fn assert_says(error: &Error, expected: &[&str]) {
    let message = error.to_string();
    let flat = message.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in expected {
        assert!(flat.contains(part), "expected {part:?} in:\n{message}");
    }
}

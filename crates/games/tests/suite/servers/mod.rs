//! The k-server problem.

mod ledgers;
mod metrics;
mod names;
mod optimum;
mod players;
mod solver;
mod starts;

use crate::costs;
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Outcome;
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Result;
use std::path::Path;

/// `Servers(fields)`, beside the samples.
fn load(fields: &str) -> Result<Scenario> {
    load_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/servers"), fields)
}

fn load_in(folder: &Path, fields: &str) -> Result<Scenario> {
    let (text, path) = (format!("Servers({fields})"), folder.join("test.ron"));
    Scenario::parse(nemesis_games::GAMES, &text, &path, &Changes::default())
}

fn attempt(fields: &str) -> Result<Vec<Outcome>> {
    Ok(load(fields)?.play(&Progress::default())?.outcomes)
}

/// The same, beside one file of this name and text.
fn attempt_with(name: &str, text: &str, fields: &str) -> Result<Vec<Outcome>> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), text).unwrap();
    Ok(load_in(folder.path(), fields)?.play(&Progress::default())?.outcomes)
}

#[track_caller]
fn play(fields: &str) -> Vec<Outcome> {
    attempt(fields).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn assert_refused<T>(result: Result<T>, expected: &str) {
    let Err(error) = result else { panic!("not refused: {expected}") };
    crate::assert_says(&error, &[expected]);
}

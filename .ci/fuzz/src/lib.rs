//! What every fuzz target does with its text.

use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Outcome;
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Error;
use std::path::Path;

/// The flags that keep a run short.
pub fn short() -> Changes {
    Changes { rounds: Some("40".into()), trials: Some("1".into()), ..Changes::default() }
}

/// Loads a scenario and, if it is small, plays a little of it.
pub fn try_scenario(text: &str, folder: &Path) -> Option<(Scenario, Vec<Outcome>)> {
    try_loaded(Scenario::parse(nemesis_games::GAMES, text, &folder.join("fuzz.ron"), &short()))
}

/// Returns the scenario with its outcomes, if it was played.
pub fn try_loaded(loaded: Result<Scenario, Error>) -> Option<(Scenario, Vec<Outcome>)> {
    let scenario = unless_refused(loaded)?;
    let labels = scenario.plan.labels();
    if labels.len() >= 30 || labels.iter().any(|label| label.size("k") >= Some(100)) {
        return None;
    }
    unless_refused(scenario.steps(0, 10))?;
    let outcomes = unless_refused(scenario.play(&Progress::default()))?.outcomes;
    assert!(outcomes.iter().all(|outcome| outcome.total().ratio.is_none_or(f64::is_finite)));
    Some((scenario, outcomes))
}

/// A refusal must be fit to print.
pub fn unless_refused<T>(result: Result<T, Error>) -> Option<T> {
    let check = |error: Error| {
        let message = error.to_string();
        assert!(message.starts_with("error: ") && message.len() < 40_000, "{message}");
        assert!(message.chars().all(|c| c == '\n' || !c.is_control()), "{message:?}");
    };
    result.map_err(check).ok()
}

/// Runs `work` with a folder in which `contents` are a file, whose name it is given in quotes.
pub fn with_file(extension: &str, contents: &[u8], work: impl FnOnce(&Path, &str)) {
    let name = format!("nemesis-fuzz-{}.{extension}", std::process::id());
    let folder = std::env::temp_dir();
    std::fs::write(folder.join(&name), contents).expect("a temporary file");
    work(&folder, &format!("{name:?}"));
    std::fs::remove_file(folder.join(name)).expect("it was just written");
}

//! What holds for every game in the list.
//!
//! A game brings a folder of `tests/samples`, named after it. The files `plays*.ron` there use every
//! entry of its catalogue, and each `illegal*.ron` ends in an illegal move.

mod by_hand;
mod own_sequences;
mod playing;
mod recorded;
mod verdicts;

use nemesis_games::GAMES;
use nemesis_scenarios::{Changes, GameKind, Scenario};
use std::path::{Path, PathBuf};

fn folder(game: &dyn GameKind) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples").join(game.name().to_lowercase())
}

/// A game's samples whose names begin with `prefix`, each with its name and two trials.
fn samples(game: &dyn GameKind, prefix: &str) -> Vec<(String, Scenario)> {
    let files = std::fs::read_dir(folder(game)).expect("the game has a folder of samples");
    let mut names: Vec<String> =
        files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    names.retain(|name| name.starts_with(prefix) && name.ends_with(".ron"));
    names.sort();
    assert!(!names.is_empty(), "{} has no sample {prefix}*.ron", game.name());
    let changes = Changes { trials: Some("2".into()), ..Changes::default() };
    let load = |name: String| {
        let scenario = Scenario::load(GAMES, &folder(game).join(&name), &changes);
        (name, scenario.unwrap_or_else(|error| panic!("{error}")))
    };
    names.into_iter().map(load).collect()
}

/// Calls `check` with each match of each game's samples, and some words that say which it is.
fn for_each_match(prefix: &str, check: impl Fn(&Scenario, usize, &str)) {
    for (name, scenario) in GAMES.iter().flat_map(|game| samples(*game, prefix)) {
        for (index, label) in scenario.plan.labels().into_iter().enumerate() {
            let game = scenario.game.name();
            let place = format!("{game}, {name}, {} against {}", label.player, label.adversary);
            check(&scenario, index, &place);
        }
    }
}

//! A seed gives the same game in every release and on every platform.
//!
//! A game's `playthroughs.txt` has a line for each match of its samples. Lines are added to it, and
//! never changed: if one differs, the code has broken a promise.

use super::{GAMES, folder, samples};
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::name_of;
use nemesis_scenarios::Scenario;

/// For each match, the first moves of its first trial, and the costs over all trials.
fn playthroughs(name: &str, scenario: &Scenario) -> Vec<String> {
    let outcomes = scenario.play(&Progress::default()).unwrap().outcomes;
    let line = |index: usize| {
        let (label, total) = (&outcomes[index].label, outcomes[index].total());
        let rows = scenario.steps(index, 20).unwrap().rows;
        let moves: Vec<String> = rows.iter().map(|row| format!("{}/{}", row[1], row[3])).collect();
        let sides = [name_of(&label.player), &label.class.to_string(), name_of(&label.strategy)];
        let costs = format!("{:.4} to {:.4}", total.online_cost, total.adversary_cost);
        format!("{name}, {}: {} => {costs}", sides.join(" "), moves.join(" "))
    };
    (0..outcomes.len()).map(line).collect()
}

#[test]
fn every_sample_plays_its_recorded_game() {
    let mut report = String::new();
    for &game in GAMES {
        let samples = samples(game, "plays");
        let played: Vec<_> = samples.iter().flat_map(|(name, it)| playthroughs(name, it)).collect();
        let record = std::fs::read_to_string(folder(game).join("playthroughs.txt"));
        let recorded: Vec<String> = record.unwrap_or_default().lines().map(Into::into).collect();
        for (sign, these, those) in [('-', &recorded, &played), ('+', &played, &recorded)] {
            let differing = these.iter().filter(|line| !those.contains(line));
            report.extend(differing.map(|line| format!("{} {sign} {line}\n", game.name())));
        }
    }
    assert!(report.is_empty(), "recorded but not played (-), and the reverse (+):\n{report}");
}

#[test]
fn the_samples_use_every_entry_of_the_catalogue() {
    for &game in GAMES {
        let (samples, words) = (samples(game, "plays"), game.vocabulary());
        let labels: Vec<_> = samples.iter().flat_map(|(_, it)| it.plan.labels()).collect();
        let players = words.players.iter().map(|entry| entry.name);
        let strategies = words.strategies.iter().map(|entry| entry.name);
        let unused: Vec<_> = players
            .filter(|name| labels.iter().all(|label| name_of(&label.player) != *name))
            .chain(strategies.filter(|name| labels.iter().all(|it| name_of(&it.strategy) != *name)))
            .collect();
        assert!(unused.is_empty(), "no sample of {} has {unused:?}", game.name());
    }
}

//! A seed gives the same game in every release and on every platform.
//!
//! `playthroughs.txt` has a recorded game for every entry of the catalogue. Lines are added to it,
//! and never changed: if one differs, the code has broken a promise.

use nemesis_scenarios::{Changes, Listing, Scenario, Watch, catalogue};

const CHAIN: &str = "Markov(matrix: [[0.0, 0.5, 0.25, 0.25], [0.5, 0.0, 0.5, 0.0], [0.1, 0.1, 0.0, 0.8], [0.6, 0.2, 0.2, 0.0]])";

/// What the examples' `mine.rhai` holds, for each section of the catalogue.
fn script(section: &str) -> &'static str {
    match section {
        "Paging players" => "fn evict(game, page) { game.pick(game.cache) }",
        "Paging strategies" => {
            "fn request(game) { if game.chance(0.3) { 1 } else { game.random(1, 6) } }"
        }
        _ => "fn request(game) { [game.random(1, 3), game.random(4, 6)] }",
    }
}

/// The scenarios that show one entry.
fn scenarios(section: &str, listing: &Listing) -> Vec<String> {
    let example = listing.example();
    let paging = |more: &str, player: &str, adversary: &str| {
        format!("Paging(seed: 7, {more}, players: {player}, adversaries: {adversary})")
    };
    let usual = "k: 3, pages: 6, rounds: 3000";
    let routing = |player: &str, adversary: &str| {
        format!(
            "Routing(seed: 7, graph: Grid(2, 3), rounds: 12, players: {player}, adversaries: {adversary})"
        )
    };
    match (section, listing.name) {
        ("Routing players", "Moves") => {
            vec![routing("Moves([[1, 2], [5]])", "Oblivious(Sequence([(1, 3), (1, 4)]))")]
        }
        ("Routing players", name) => vec![routing(name, "Oblivious(Uniform(bandwidth: 1..5))")],
        ("Routing strategies", "Sequence") => {
            vec![routing("Greedy", "Oblivious(Sequence([(1, 6, 2, 3)]))")]
        }
        ("Routing strategies", _) => vec![routing("Greedy", &format!("Oblivious({example})"))],
        ("Paging players", "Lpr" | "MarkovOptimal") => {
            vec![paging("k: 2, rounds: 3000", &example, &format!("Oblivious({CHAIN})"))]
        }
        ("Paging players", "Moves") => {
            vec![paging("k: 3", &example, "Oblivious(Sequence(\"2..4 1 4\"))")]
        }
        ("Paging players", "Plru") => {
            vec![paging("k: 4, pages: 6, rounds: 3000", &example, "Oblivious(Uniform)")]
        }
        ("Paging players", "Far") => {
            vec![paging("k: 4, pages: 8, graph: Cycle, rounds: 3000", &example, "Oblivious(Walk)")]
        }
        ("Paging players", _) => vec![paging(usual, &example, "Oblivious(Uniform)")],
        (_, "MissingPage") => ["Oblivious", "AdaptiveOnline", "AdaptiveOffline"]
            .map(|class| paging(usual, "Random", &format!("{class}({example})")))
            .into(),
        (_, "Markov") => vec![paging("k: 2, rounds: 3000", "Lru", &format!("Oblivious({CHAIN})"))],
        _ => vec![paging(usual, "Lru", &format!("Oblivious({example})"))],
    }
}

/// The first moves of the first trial, and the costs of all of two trials.
fn playthrough(text: &str, script: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in [("web.txt", "a\nb\nc\na\nd\nb\na\n"), ("mine.rhai", script)] {
        std::fs::write(folder.path().join(name), contents).unwrap();
    }
    let changes = Changes { trials: Some("2".into()), ..Changes::default() };
    let scenario =
        Scenario::parse(nemesis_games::GAMES, text, &folder.path().join("test.ron"), &changes);
    let scenario = scenario.unwrap_or_else(|error| panic!("{text}\n{error}"));
    let steps = scenario.steps(0, 20).unwrap();
    let moves: Vec<String> =
        steps.rows.iter().map(|row| format!("{}/{}", row[1], row[3])).collect();
    let total = *scenario.play(&Watch::default()).unwrap().outcomes[0].total();
    format!("{} => {:.4} to {:.4}", moves.join(" "), total.online_cost, total.adversary_cost)
}

#[test]
fn every_entry_of_the_catalogue_plays_its_recorded_game() {
    let recorded: Vec<&str> = include_str!("playthroughs.txt").lines().collect();
    let mut differing = Vec::new();
    for section in catalogue(nemesis_games::GAMES) {
        for listing in &section.listings {
            for text in scenarios(&section.heading, listing) {
                let line = format!(
                    "{}, {}: {}",
                    section.heading,
                    listing.name,
                    playthrough(&text, script(&section.heading))
                );
                differing.extend((!recorded.contains(&line.as_str())).then_some(line));
            }
        }
    }
    assert!(
        differing.is_empty(),
        "these games are not the recorded ones:\n{}",
        differing.join("\n")
    );
}

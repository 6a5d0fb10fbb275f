//! A saved game replays under `play` to the same costs.

use crate::room::{Room, played};
use nemesis_live::Seat;
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Verdict;
use nemesis_scenarios::{Changes, Scenario};
use tempfile::TempDir;

/// Saves far from the scenario's own files, plays the result, and returns its text.
#[track_caller]
pub fn save_and_replay(room: &mut Room) -> String {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("saved.ron");
    room.press(&format!("s{}\n", path.display())).shows("Saved as").press("⎋");
    let scenario = Scenario::load(nemesis_games::GAMES, &path, &Changes::default()).unwrap();
    let outcomes = scenario.play(&Progress::default()).unwrap().outcomes;
    let [outcome] = &outcomes[..] else { panic!("a saved game is one match") };
    let verdicts: Vec<_> = outcome.claims.iter().map(|claim| claim.verdict).collect();
    assert_eq!(verdicts, [Verdict::Holds]);
    room.shows_costs(outcome.total());
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn every_bundled_scenario_can_be_saved_midway() {
    for bundled in nemesis_scenarios::bundled() {
        save_and_replay(Room::watching(bundled.name, "").press("g37\n←"));
    }
}

#[test]
fn a_watched_game_keeps_its_sides_and_its_seed() {
    let flags = "seed=99 player=Marking adversary=AdaptiveOnline(MissingPage) k=3";
    let text = save_and_replay(Room::watching("three_adversaries", flags).press("g1001\n"));
    for part in ["[Marking]", "[AdaptiveOnline(MissingPage)]", "seed: 99", "rounds: 1001", " / 3\""]
    {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn a_game_as_the_player_is_saved_against_every_class() {
    for class in ["Oblivious", "AdaptiveOnline", "AdaptiveOffline"] {
        let mut room = Room::seated(
            "det_lower_bound",
            &format!("k=3 adversary={class}(MissingPage)"),
            Seat::Player,
        );
        assert!(save_and_replay(room.press(&"⇥↓\n⇥↑\n".repeat(4))).contains("Moves(["));
    }
    for name in ["script_adaptive_online", "matrix_trace", "by_hand", "markov_lpr"] {
        save_and_replay(Room::seated(name, "", Seat::Player).press("⇥↓\n⇥↑\n"));
    }
}

#[test]
fn a_game_as_the_adversary_is_saved_in_every_class() {
    let named = r#"Paging(k: 2, h: 1, start: Full, seed: 5, players: [Random, Fwf],
        adversaries: [Oblivious(Sequence("0 1 2 x y"))])"#;
    let graph = r#"Paging(k: 2, graph: Edges([("é \"", b), (c, "é \""), (b, 7), (7, c)]), players: [Far, Fwf],
        adversaries: [Oblivious(Walk)])"#;
    for text in [named, graph] {
        for class in ["oblivious", "adaptive-online", "adaptive-offline"] {
            for player in ["", "pFwf\n"] {
                let mut room = Room::written(text, &[], Seat::Adversary);
                room.press(&format!("{player}a{class}\n")).press(&"↑\n↓\n↓↓\n↑↑\n".repeat(3));
                save_and_replay(room.press(if class == "oblivious" { "←r" } else { "←" }));
            }
        }
    }
}

#[test]
fn names_that_a_pattern_cannot_spell_are_kept_in_comments() {
    let text = r#"Paging(k: 2, players: [Lru], adversaries: [Oblivious(Trace(path: "t.txt"))])"#;
    let trace = [("t.txt", "/a.html\n/b)^9\n/c\n/a.html\n")];
    let saved = save_and_replay(Room::written(text, &trace, Seat::Audience).press("⇥"));
    assert!(saved.contains("// Page 2 was \"/b)^9\"."), "{saved}");
    let saved = save_and_replay(Room::seated("lifo_killer", "", Seat::Player).press("⇥x\n"));
    assert!(saved.contains("Moves([\"x\"])") && saved.contains("LifoKiller"), "{saved}");
    let mut room = Room::seated("lifo_killer", "", Seat::Adversary);
    let saved = save_and_replay(room.press("1 2 3 x y\nr"));
    assert!(saved.contains("\"1 2 3 x y\""), "{saved}");
}

#[test]
fn saving_never_replaces_a_file_or_leaves_half_a_game() {
    let mut room = Room::watching("script_adaptive_online", "");
    let folder = room.folder.path().to_owned();
    let save = |name| format!("s{}\n", folder.join(name).display());
    room.press(&save("early")).shows("no round to save yet").press("⎋]");
    for (older, name) in [("one.ron", "one"), ("two.rhai", "two.ron")] {
        std::fs::write(folder.join(older), "mine").unwrap();
        room.press(&save(name)).shows("already exists").press("⎋");
        assert_eq!(std::fs::read_to_string(folder.join(older)).unwrap(), "mine");
    }
    assert_eq!(std::fs::read_dir(folder).unwrap().count(), 2);
}

#[test]
fn the_games_that_the_first_release_saved_open_whole() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../cli/tests/released/saved");
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let games: Vec<_> = paths.filter(|path| path.extension().unwrap() == "ron").collect();
    assert_eq!(games.len(), 11);
    for path in games {
        let mut room = Room::watching(path.to_str().unwrap(), "");
        room.press("⇥").shows("The game is over.").shows_costs(&played(&path, ""));
        save_and_replay(&mut room);
    }
}

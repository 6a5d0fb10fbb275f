//! `--requests`, `--trace` and `--start` work in every game, or are refused in its words.

use super::GAMES;
use crate::{assert_says, costs};
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Outcome;
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Result;
use std::path::Path;

const ROUTING: &str = "Routing(graph: Undirected([(a, b), (b, c), (a, c)]), players: ShortestPath, adversaries: Oblivious(Uniform))";

fn play(text: &str, changes: Changes) -> Result<Vec<Outcome>> {
    Ok(Scenario::parse(GAMES, text, Path::new("test.ron"), &changes)?
        .play(&Progress::default())?
        .outcomes)
}

fn requests(text: &str) -> Changes {
    Changes { requests: Some(text.into()), ..Changes::default() }
}

#[test]
fn a_game_takes_each_flag_or_says_why_it_has_no_meaning() {
    for game in GAMES {
        let words = game.vocabulary();
        let has_strategy = |name| words.strategies.iter().any(|listing| listing.name == name);
        let has_start = words.fields.iter().any(|field| field.0 == "start");
        for (flag, is_taken) in [
            ("--requests", has_strategy("Sequence")),
            ("--trace", has_strategy("Trace")),
            ("--start", has_start),
        ] {
            let is_refused = words.meaningless_flags.iter().any(|refused| refused.0 == flag);
            assert_ne!(is_taken, is_refused, "{} and {flag}", game.name());
        }
    }
    let ski = "Ski(price: 4, players: BreakEven, adversaries: Oblivious(Geometric))";
    assert_says(
        &play(ski, requests("1 2 3")).unwrap_err(),
        &["--requests:1:1", "days of a season", "Season(7)"],
    );
}

#[test]
fn routing_requests_are_the_same_however_they_are_written() {
    let folder = tempfile::tempdir().unwrap();
    let trace = |text: &str| {
        let path = folder.path().join("calls.csv");
        std::fs::write(&path, text).unwrap();
        Changes { trace: Some(path.to_string_lossy().into()), ..Changes::default() }
    };
    for text in ["a b 2, a b", "a→b 2; a->b", "[(a, b, 2), (a, b)]", "a b 2\na b\n"] {
        assert_eq!(costs(&play(ROUTING, requests(text)).unwrap()), [(3.0, 2.0)], "{text}");
    }
    for text in ["a b 2\na b\n", "\u{feff}From;To;Bandwidth\r\na;b;2\r\na;b;1\r\n"] {
        assert_eq!(costs(&play(ROUTING, trace(text)).unwrap()), [(3.0, 2.0)], "{text}");
    }
    assert_says(&play(ROUTING, requests("a b a c")).unwrap_err(), &["has 4 words", "`a b 2`"]);
    assert_says(
        &play(ROUTING, trace("a,b\na,x\n")).unwrap_err(),
        &["calls.csv:2:3", "unknown node `x`"],
    );
}

#[test]
fn requests_for_a_challenge_are_judged_against_its_goal() {
    let challenge = nemesis_scenarios::Bundled::named("challenge_3_force_k").unwrap().text;
    for (text, expected) in [
        ("(4 1 2 3)^2 4", "goal is met"),
        ("1 1 1", "not met. It asks that Lru pays at least 9, but the cost is 0"),
        ("(4 1 2 3)^6", "not met: it allows only 20 rounds"),
        ("4 5 6 7", "not met: it allows only 5 pages"),
    ] {
        let notes = play(&challenge, requests(text)).unwrap().remove(0).notes;
        assert!(notes[0].contains(expected), "{text}: {notes:?}");
    }
}

//! `--requests` with the other flags, and the same text in a scenario.

use super::{assert_says, costs, play};
use nemesis_games::GAMES;
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Results;
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Error;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn typed(text: &str, page_size: Option<&str>) -> Result<Results, Error> {
    let changes = Changes {
        k: Some("3".into()),
        rounds: Some("500".into()),
        requests: Some(text.into()),
        page_size: page_size.map(String::from),
        ..Changes::default()
    };
    Scenario::load(GAMES, "".as_ref(), &changes)?.play(&Progress::default())
}

/// The pages that were played, and the notes.
fn read(text: &str, page_size: Option<&str>) -> (String, String) {
    let results = typed(text, page_size).unwrap_or_else(|error| panic!("{text}\n{error}"));
    (results.exercise.unwrap().requests.join(" "), results.outcomes[0].notes.join("\n"))
}

#[test]
fn a_page_size_divides_addresses() {
    for (text, size, expected) in [
        ("0100, 0432, 0101, 0612", "100", "1 4 1 6"),
        ("0x1000 0x2FFF", "4K", "1 2"),
        ("1A, FF, 10", "0x10", "1 15 1"),
        ("10H 2FH", "16", "1 2"),
        ("(8..12)^2", "10", "0 0 1 1 1 0 0 1 1 1"),
        ("0, 50, ..., 200", "100", "0 0 1 1 2"),
        ("1231", "100", "12"),
    ] {
        assert_eq!(read(text, Some(size)).0, expected, "{text}");
    }
}

#[test]
fn the_notes_on_the_flag_reach_the_report() {
    assert!(read("R1 W2", None).1.starts_with("in `--requests`, the marks"));
}

#[test]
fn a_page_size_is_a_whole_number() {
    assert_eq!(read("4096 8192", Some("2^12")).0, "1 2");
    for size in ["1.024", "1,024", "2^99", "big"] {
        assert_says(&typed("10 20", Some(size)).unwrap_err(), &["not a page size", "`4K`"]);
    }
}

#[test]
fn the_advice_for_a_start_beside_addresses_can_be_followed() {
    let faults = |start: &str| {
        let changes = Changes {
            k: Some("3".into()),
            requests: Some("0x1100 0x3f00 0x100".into()),
            page_size: Some("256".into()),
            start: Some(start.into()),
            ..Changes::default()
        };
        Scenario::load(GAMES, "".as_ref(), &changes)?
            .play(&Progress::default())
            .map(|it| costs(&it.outcomes)[0].0)
    };
    assert_says(&faults("17 1 63").unwrap_err(), &["`--start '0x1100 0x100 0x3f00'`"]);
    assert_eq!(faults("0x1100 0x100 0x3f00").unwrap(), 0.0);
    assert_says(&faults("4352 256").unwrap_err(), &["`decimal: …`"]);
    assert_eq!(faults("decimal: 4352 256").unwrap(), 1.0);
}

fn in_scenario(text: &str) -> (f64, String) {
    let outcomes = play(&format!("k: 3, players: Lru, adversaries: Oblivious(Sequence({text:?}))"));
    (costs(&outcomes)[0].0, outcomes[0].notes.join("\n"))
}

#[test]
fn a_scenario_keeps_the_meaning_of_a_pattern_and_notes_the_other() {
    for (text, faults, meant) in [
        ("ABCA", 1.0, "`A B C A`"),
        ("1231", 1.0, "`1 2 3 1`"),
        ("1, 2, 3, and 1", 5.0, "`1 2 3 1`"),
        ("1(R) 2(W) 1(W) 3(R) 2(R)", 8.0, "`1 2 1 3 2`"),
        ("R1 W2 W1 R3 R2", 5.0, "`1 2 1 3 2`"),
        ("1,234, 5,678", 4.0, "groups no digits"),
    ] {
        let (found, note) = in_scenario(text);
        assert!(found == faults && note.contains(meant), "{text}: {found}, {note}");
    }
    for text in ["1、2、3、1", "1 → 2 → 3 → 1", "1-2-3-1", "1, 2, 3, 1.", "1 x y x"] {
        assert_eq!(in_scenario(text), (3.0, String::new()), "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_is_refused_or_plays_as_its_label_does_in_a_file(
        text in r"([0-9]|[RWkae] ?|[(){}^:=*'_ ,-]|, |\.\.\.?|、|和|and |\PC){0,12}"
    ) {
        if let Ok(results) = typed(&text, None) {
            let own = &results.outcomes[..1];
            let fields = format!("k: 3, rounds: 500, players: Lru, adversaries: {}", own[0].label.adversary);
            prop_assert_eq!(costs(&play(&fields)), costs(own));
        }
    }
}

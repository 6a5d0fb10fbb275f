//! Any starting cache, and exact expectations.

use super::{assert_refused, costs, play, play_with};
use nemesis_engine::paging::players::{CATALOGUE, Trait};

fn on(requests: &str, fields: &str) -> Vec<nemesis_matches::results::Outcome> {
    play(&format!("{fields}, adversaries: Oblivious(Sequence({requests:?}))"))
}

#[test]
fn a_start_is_its_requests_served_free_for_every_player() {
    let players = CATALOGUE.iter().filter(|entry| !entry.has(Trait::ReadsChain));
    let players = players.map(|entry| entry.name).collect::<Vec<_>>().join(", ");
    let requests = "c 0 a 9 b 7 d a 0 0 b 9 c 7 a d b";
    for (start, pages) in [("b", 1.0), ("9 a 9", 2.0), ("d 0 z 7", 4.0), ("a b a 3 c b", 4.0)] {
        let fields = format!("k: 4, players: [{players}]");
        let whole = costs(&on(&format!("{start} {requests}"), &fields));
        let expected: Vec<_> =
            whole.iter().map(|(own, least)| (own - pages, least - pages)).collect();
        assert_eq!(
            costs(&on(requests, &format!("{fields}, start: {start:?}"))),
            expected,
            "{start}"
        );
    }
}

#[test]
fn the_start_1_to_k_is_the_full_start_against_every_strategy() {
    let against = |start: &str| {
        costs(&play(&format!(
            "k: [2, 4], h: [2], pages: 7, start: {start}, rounds: 300, players: [Lru, Marking, Fwf],
            adversaries: [Oblivious(Cyclic), Oblivious(Walk), Oblivious(MissingPage),
                AdaptiveOffline(MissingPage), AdaptiveOffline(Diffuse(0.3))]"
        )))
    };
    assert_eq!(against("\"1..k\""), against("Full"));
}

#[test]
fn the_missing_page_is_missing_from_any_start() {
    for start in ["[6, 2, 9]", "[9]", "[4, 1, 4]"] {
        let outcomes = play(&format!(
            "k: 3, pages: 9, start: {start}, rounds: 300, players: [Lru, Fwf, Random],
            adversaries: [AdaptiveOnline(MissingPage), AdaptiveOffline(MissingPage)]"
        ));
        assert!(costs(&outcomes).iter().all(|&(own, _)| own == 300.0), "{start}");
        assert!(costs(&outcomes).iter().all(|&(_, other)| other < 103.0), "{start}");
    }
}

#[test]
fn a_smaller_optimum_keeps_the_last_request_and_whatever_suits_it() {
    let optimum =
        |requests| costs(&on(requests, "k: 3, h: 2, players: Lru, start: \"a b c a\""))[0].1;
    assert_eq!(["a b a b", "a c a c", "b c"].map(optimum), [0.0, 0.0, 1.0]);
}

#[test]
fn a_trace_and_a_script_start_with_named_pages() {
    let files: &[(&str, &[u8])] =
        &[("t.txt", b"/b\n/c\n/a\n"), ("low.rhai", b"fn evict(game, page) { game.cache[0] }")];
    let fields = r#"k: 2, start: ["/a", "/b"], players: [Lru, Script("low.rhai")],
        adversaries: Oblivious(Trace(path: "t.txt"))"#;
    assert_eq!(costs(&play_with(fields, files)), [(2.0, 1.0), (2.0, 1.0)]);
}

#[test]
fn a_start_that_cannot_be_held_is_refused() {
    let with = |start: &str| {
        format!("k: 2, players: Lru, adversaries: Oblivious(Uniform), start: {start}")
    };
    assert_refused(&with("[1, 2, 3]"), &[], &["3 different pages", "raise k"]);
    assert_refused(&with("[\"a\"]"), &[], &["page `a`", "from 1 to 3"]);
    assert_refused(&with("Ful"), &[], &["did you mean `Full`"]);
}

#[test]
fn a_full_start_notes_a_sequence_that_means_other_pages() {
    let is_noted = |requests| {
        let notes = on(requests, "k: 3, players: Lru, start: Full").remove(0).notes;
        notes.iter().any(|note| note.contains("a Full start holds"))
    };
    assert_eq!(["c a b d", "0 1 2 0", "10 20", "1 4 1"].map(is_noted), [true, true, true, false]);
}

fn expected(requests: &str, fields: &str) -> Option<String> {
    on(requests, fields).remove(0).expectation.map(|it| it.fraction().unwrap())
}

#[test]
fn a_randomized_player_has_an_exact_expectation() {
    let textbook = "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1";
    assert_eq!(expected("1 2 3 1 4 1 2 1 3 1", "k: 3, players: Marking").unwrap(), "37/6");
    assert_eq!(expected(textbook, "k: 3, players: Marking").unwrap(), "38/3");
    assert_eq!(expected("1 4 1", "k: 3, players: Marking, start: Full").unwrap(), "4/3");
    assert_eq!(expected("1 2 3 1", "k: 2, players: Random").unwrap(), "7/2");
    assert_eq!(expected(textbook, "k: 3, players: Lru"), None);
    for requests in [textbook, "(1..5 2)^40"] {
        for outcome in on(requests, "k: 3, players: [Random, Marking, Equitable], trials: 1500") {
            let (exact, mean) = (outcome.expectation.clone().unwrap(), outcome.total().online_cost);
            assert!((exact.value() / mean - 1.0).abs() < 0.01, "{exact:?}, {mean}");
        }
    }
}

#[test]
fn a_script_has_an_expectation_if_its_coins_can_be_counted() {
    let of = |body: &str| {
        let script = format!("fn evict(game, page) {{ {body} }}");
        let fields =
            r#"k: 2, players: Script("s.rhai"), adversaries: Oblivious(Sequence("1 2 3 1"))"#;
        let outcome = play_with(fields, &[("s.rhai", script.as_bytes())]).remove(0);
        (outcome.expectation.map(|it| it.fraction().unwrap()), outcome.notes.len())
    };
    assert_eq!(of("game.pick(game.cache)"), (Some("7/2".into()), 0));
    assert_eq!(of("game.cache[0]"), (None, 0));
    assert_eq!(of("game.cache[if game.chance(0.3) { 0 } else { 1 }]"), (Some("33/10".into()), 0));
    assert_eq!(of("game.cache[game.random(0, 999999) % 2]"), (None, 1));
}

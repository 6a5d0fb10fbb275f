//! Scenarios that are large in one way or another.

use super::*;

#[test]
fn a_claim_on_a_long_range_is_about_just_those_values() {
    let outcomes = play(
        r#"k: 1..60, players: Lru, adversaries: Oblivious(Cyclic), rounds: 1,
           expect: [Faults(exactly: 1, k: [50..59, 3, 7..9]), Faults(exactly: 1, h: ["62 - k", 1])]"#,
    );
    let about = |claim: usize| {
        let has = |one: &&Outcome| one.claims.iter().any(|judged| judged.index == claim);
        Vec::from_iter(outcomes.iter().filter(has).flat_map(|one| one.label.size("k")))
    };
    assert_eq!(about(0), Vec::from_iter([3, 7, 8, 9].into_iter().chain(50..=59)));
    assert_eq!(about(1), [1, 31]);
}

#[test]
fn claims_that_would_take_minutes_to_match_are_refused() {
    let claim = format!("Beats(player: Lru, {} versus: Fifo, k: 1),", " ".repeat(300_000));
    let sides = "players: [Lru, Fifo], adversaries: Oblivious(Cyclic)";
    let expected = ["length in bytes times the matches is over 1,000,000,000", "write fewer"];
    assert_refused(&format!("k: 1..2000, {sides}, expect: [{claim}]"), &[], &expected);
}

//! Ledgers in a terminal.

use super::*;
use nemesis_games::paging::proofs::{LOWER_BOUND, PHASES, PROOFS};
use unicode_width::UnicodeWidthStr;

#[test]
fn every_ledger_fits_80_columns_whether_it_holds_or_not() {
    let played = paging(
        "Marking, Lifo, Fwf",
        "Oblivious(Uniform), AdaptiveOnline(MissingPage)",
        "k: 3, rounds: 150_000",
    );
    for proof in PROOFS {
        let text = played.ledgers(Some(proof));
        assert!(text.starts_with(proof.theorem) && text.contains("the first "), "{text}");
        assert_eq!(text.lines().find(|line| line.width() > 80), None);
    }
}

#[test]
fn forty_matches_that_come_out_alike_get_one_ledger() {
    let rest = "k: [2, 3, 4, 5, 6, 7, 8, 9, 10, 11], rounds: 500";
    let played = paging("Lru, Fifo, Fwf, Clock", "AdaptiveOffline(MissingPage)", rest);
    let text = played.ledgers(Some(LOWER_BOUND));
    assert!(text.contains("The lines come out the same in 39 more matches"), "{text}");
    assert!(text.matches("✓ 1.").count() == 1 && text.lines().count() < 40, "{text}");
}

#[test]
fn a_broken_ledger_is_not_hidden_among_those_that_hold() {
    let played = paging("Lru, Fwf, Lifo", "Oblivious(LifoKiller(repeats: 50))", "k: 3");
    let text = played.ledgers(Some(PHASES));
    assert!(text.contains("Broken: In round 5 it evicts page y, marked in phase 2."), "{text}");
    assert!(text.contains("Broken: Phase 2 (rounds 4-102) has 99 faults, and k is 3."), "{text}");
    assert!(text.contains("✗ lines 1, 2"), "{text}");
}

#[test]
fn a_ledger_is_about_the_very_game_that_was_reported() {
    let played = paging("Marking", "Oblivious(Uniform)", "k: 4, rounds: 900, seed: 7");
    let total = played.results.outcomes[0].total();
    let conclusion = format!("{} ≤ 4·{} + 4.", total.online_cost, total.adversary_cost);
    assert!(played.ledgers(None).contains(&conclusion));
}

#[test]
fn a_sweep_too_large_to_check_says_what_was_left_out() {
    let played = paging("Lru", "Oblivious(Cyclic)", "k: 1..101, rounds: 3");
    assert!(played.ledgers(None).contains("The first 100 of 101 matches have ledgers."));
}

#[test]
fn no_escape_sequence_in_a_page_name_reaches_the_terminal() {
    let (played, _folder) = Played::hostile();
    let text = played.ledgers(None);
    assert!(text.contains("</script>") && !text.contains('\u{1b}'), "{text}");
}

#[test]
fn in_routing_the_potential_holds_for_penalty_and_breaks_for_greedy() {
    let text = greedy_killer("16").ledgers(None);
    let (greedy, penalty) = text.split_once("Penalty against").unwrap();
    assert!(greedy.contains("Broken: After round 11, 11 > 10.684."), "{text}");
    assert_eq!(penalty.matches("Holds:").count(), 3, "{text}");
    assert_eq!(text.lines().find(|line| line.width() > 80), None);
}

//! Counts that can be checked by hand, or are in the textbooks.

use crate::support::*;
use nemesis_engine::Referee;
use nemesis_engine::paging::Start::{Empty, Full};
use nemesis_engine::paging::players::Moves;
use nemesis_engine::paging::{Page, Start, harmonic};

#[track_caller]
fn assert_faults(requests: &str, k: usize, start: Start, players: &[(&str, u32)], optimum: u32) {
    for &(name, faults) in players {
        let record = serve(&open(k, start), name, &pages(requests));
        assert_eq!(costs(&record), (faults.into(), optimum.into()), "{name}");
    }
}

#[test]
fn the_textbook_trace_has_its_known_counts() {
    let queues = [("Lru", 12), ("Fifo", 15), ("Lifo", 12), ("Mru", 16), ("Fwf", 18)];
    assert_faults(TEXTBOOK, 3, Empty, &queues, 9);
    let others = [("Clock", 14), ("ColdClock", 11), ("Sieve", 11), ("Lfu", 11)];
    assert_faults(TEXTBOOK, 3, Empty, &others, 9);
}

#[test]
fn fifo_can_fault_more_with_a_larger_cache() {
    let requests = "1 2 3 4 1 2 5 1 2 3 4 5";
    assert_faults(requests, 3, Empty, &[("Fifo", 9), ("Lru", 10)], 7);
    assert_faults(requests, 4, Empty, &[("Fifo", 10), ("Lru", 8)], 6);
}

#[test]
fn sieve_spares_only_a_page_that_was_hit() {
    assert_faults("1 1 2 3 2 1", 2, Empty, &[("Sieve", 5)], 4);
}

#[test]
fn a_full_start_sets_the_marks_and_bits() {
    assert_faults("1 4 1", 3, Full, &[("Clock", 2), ("OneBitLru", 2)], 1);
}

#[test]
fn plru_and_arc_on_the_textbook_requests() {
    assert_faults(TEXTBOOK, 4, Empty, &[("Plru", 9), ("Arc", 9)], 8);
    assert_faults(TEXTBOOK, 3, Empty, &[("Arc", 13)], 9);
}

#[test]
fn cold_faults_count_only_from_an_empty_start() {
    for entry in entries() {
        assert_faults("1 2 3", 3, Empty, &[(entry.name, 3)], 3);
        assert_faults("1 2 3", 3, Full, &[(entry.name, 0)], 0);
    }
}

#[test]
fn a_hit_saves_a_page_under_lru_but_not_under_fifo() {
    assert_faults("1 2 3 1 4 1", 3, Empty, &[("Fifo", 5), ("Lru", 4)], 4);
}

#[test]
fn fwf_pays_for_pages_loaded_and_not_for_flushes() {
    assert_faults("1 1 4 5 2 2 1 3 6 4 5 1 6 2 5 3", 3, Full, &[("Fwf", 13)], 8);
}

#[test]
fn marking_has_its_known_expected_costs() {
    assert_close(every_fall(&open(3, Empty), "Marking", &pages(TEXTBOOK)).1, 38.0 / 3.0, 1e-9);
    assert_close(every_fall(&open(3, Full), "Marking", &pages("1 4 1")).1, 4.0 / 3.0, 1e-9);
}

#[test]
fn the_optimum_pays_507_for_4000_missing_pages_at_k_8() {
    let game = game(8, 9, Empty);
    assert_eq!(costs(&play(&game, "Lru", missing_page(&game), 4000)), (4000.0, 507.0));
}

#[test]
fn the_killers_cost_their_victims_2n_more_and_the_optimum_k_plus_1() {
    for (k, n) in [(2, 1), (2, 50), (3, 2), (4, 100), (9, 37)] {
        let old: Vec<_> = (1..k).map(Page).collect();
        let turns = [Page(k), Page(k + 1)].repeat(n);
        let due = (f64::from(k - 1) + 2.0 * n as f64, f64::from(k + 1));
        let game = open(k as usize, Empty);
        assert_eq!(costs(&serve(&game, "Lifo", &[&old[..], &turns].concat())), due);
        let requests = [old.repeat(n), turns].concat();
        assert_eq!(costs(&serve(&game, "Lfu", &requests)), due, "k = {k}, N = {n}");
        assert_eq!(costs(&serve(&game, "InCacheLfu", &requests)), due, "k = {k}, N = {n}");
    }
}

#[test]
fn a_game_by_hand_follows_its_listed_moves() {
    let game = open(4, Full);
    let mut moves = Moves::new(pages("2 1 4"));
    let mut referee = Referee::new(&game, &mut moves, coins("player")).unwrap();
    let score = referee.play(&mut moves, &mut listed(&game, &pages("1 3 7 4 2 3 5")), 99).unwrap();
    assert_eq!((score.rounds, score.online), (7, 3.0));
    assert_eq!(referee.board().pages(), pages("2 7 3 5"));
}

#[test]
fn harmonic_numbers_are_the_plain_sums_on_both_sides_of_the_shortcut() {
    assert_close(harmonic(4), 25.0 / 12.0, 1e-15);
    for k in [0, 1, 1000, 1001, 50_000] {
        assert_close(harmonic(k), (1..=k).rev().map(|term| 1.0 / term as f64).sum(), 1e-12);
    }
}

//! The ledgers hold where their theorems do, and show the run's own numbers.

use super::*;
use nemesis_engine::Class::{self, AdaptiveOffline, AdaptiveOnline, Oblivious};
use nemesis_engine::ledger::*;
use nemesis_engine::paging::Start::{Empty, Full};
use nemesis_engine::paging::strategies::{KCaches, Uniform};
use nemesis_games::paging::proofs::*;

pub fn with_input<T>(
    record: &Record,
    name: &str,
    (class, requests): (Class, StrategyKind),
    act: impl FnOnce(ProofInput) -> T,
) -> T {
    let sides = SideKinds::of(entry(name), class, requests);
    act(ProofInput::new(record, sides, &*player(name, &record.game), 1))
}

pub const LISTED: (Class, StrategyKind) = (Oblivious, StrategyKind::Other);
pub const UNIFORM: (Class, StrategyKind) = (Oblivious, StrategyKind::Uniform);
pub const OFFLINE: (Class, StrategyKind) = (AdaptiveOffline, StrategyKind::MissingPage);
pub const ONLINE: (Class, StrategyKind) = (AdaptiveOnline, StrategyKind::MissingPage);

pub fn ledger(record: &Record, name: &str, against: (Class, StrategyKind), proof: Proof) -> Ledger {
    with_input(record, name, against, |input| input.ledger(proof).unwrap())
}

pub fn k_caches(k: usize, name: &str, start: nemesis_engine::paging::Start) -> Record {
    let game = game(k, k + 1, start);
    let strategy = KCaches::new(&game).unwrap();
    play(&game, name, nemesis_engine::AdaptiveOnline::new(&game, strategy, coins("adversary")), 60)
}

fn column<'a>(ledger: &'a Ledger, heading: &str) -> Vec<&'a str> {
    let index = ledger.columns.iter().position(|&column| column == heading).unwrap();
    ledger.rows.iter().map(|row| row.cells[index].as_str()).collect()
}

#[track_caller]
fn assert_unbroken(ledger: &Ledger, from_line: usize) {
    let broken = ledger.lines[from_line - 1..].iter().find(|l| l.standing == Standing::Broken);
    assert_eq!(broken, None, "{ledger:#?}");
    assert!(ledger.rows.iter().all(|row| row.cells.len() == ledger.columns.len()));
}

#[test]
fn the_phases_of_the_textbook_trace_have_their_costs() {
    let record = serve(&open(3, Empty), "Lru", &pages(TEXTBOOK));
    let ledger = ledger(&record, "Lru", LISTED, PHASES);
    assert_eq!(column(&ledger, "rounds"), ["1-3", "4-7", "8-10", "11-13", "14-17", "18-20"]);
    assert_eq!(column(&ledger, "faults"), ["3", "2", "3", "1", "2", "1"]);
    assert_eq!(column(&ledger, "optimum, shifted"), ["3", "2", "1", "1", "1", ""]);
    assert_eq!(ledger.lines[3].evidence, "12 ≤ 3·9 + 3.");
    assert_eq!(ledger.standing(), Standing::Holds);
}

#[test]
fn against_a_smaller_optimum_the_phase_bound_has_its_own_ratio_in_its_title() {
    let theorem = |h| {
        let record = serve(&open(6, Empty).with_h(h).unwrap(), "Lru", &pages(TEXTBOOK));
        ledger(&record, "Lru", LISTED, PHASES).proof.theorem
    };
    assert!(theorem(6).ends_with(" are k-competitive"));
    assert!(theorem(3).ends_with(" are k/(k − h + 1)-competitive"));
}

#[test]
fn the_opening_of_a_full_start_is_in_the_first_phase() {
    let phases = phases(&open(3, Full), &pages("4 1 2 3"));
    let cut: Vec<_> = phases.iter().map(|phase| (phase.rounds.clone(), phase.full)).collect();
    assert_eq!(cut, [(0..0, true), (0..3, true), (3..4, false)]);
    assert_eq!(phases[0].pages, pages("1 2 3"));
}

#[test]
fn the_marking_ledger_sums_to_the_exact_expected_cost() {
    let record = serve(&open(3, Empty), "Marking", &pages(TEXTBOOK));
    let ledger = ledger(&record, "Marking", LISTED, MARKING);
    assert_eq!(column(&ledger, "m"), ["3", "2", "1", "1", "1", "1"]);
    assert_eq!(column(&ledger, "E[faults]"), ["3", "2.333", "1.833", "1.833", "1.833", "1.833"]);
    assert_eq!(ledger.lines[5].evidence, "12.667 ≤ 2·1.833·9.");
    assert_eq!(ledger.standing(), Standing::Holds);
    assert!(ledger.notes[0].contains("are exact, over every fall"));
}

#[test]
fn the_marking_ledger_says_when_it_estimates_and_where_it_stops() {
    for (k, pages) in [(30, 60), (600, 601)] {
        let game = game(k, pages, Full);
        let record = play(&game, "Marking", oblivious(&game, Uniform::new(&game)), 9000);
        let ledger = ledger(&record, "Marking", UNIFORM, MARKING);
        assert_unbroken(&ledger, 1);
        assert!(ledger.notes[0].contains("estimated from 1,000 copies"));
        assert!(ledger.cut_at.is_some_and(|rounds| (1000..9000).contains(&rounds)));
    }
}

#[test]
fn the_exchange_takes_fifo_from_15_faults_to_9() {
    let record = serve(&open(3, Empty), "Fifo", &pages(TEXTBOOK));
    let ledger = ledger(&record, "Fifo", LISTED, EXCHANGE);
    let costs: Vec<u32> = column(&ledger, "cost").iter().map(|c| c.parse().unwrap()).collect();
    assert_eq!((costs[0], costs[costs.len() - 1]), (15, 9));
    assert!(costs.is_sorted_by(|a, b| a >= b));
    assert_eq!(ledger.rows[1].cells[..4], ["1", "6", "0", "1"]);
}

#[test]
fn the_missing_page_proofs_hold_for_every_player() {
    for (k, start) in [1, 2, 5].into_iter().flat_map(|k| [(k, Empty), (k, Full)]) {
        for name in entries().map(|entry| entry.name) {
            let game = game(k, k + 1, start);
            let record = play(&game, name, missing_page(&game), 60);
            assert_unbroken(&ledger(&record, name, OFFLINE, LOWER_BOUND), 1);
            let online = ledger(&k_caches(k, name, start), name, ONLINE, K_CACHES);
            assert_unbroken(&online, 1);
            assert!(online.standing() == Standing::Holds || online.rows.len() == 1);
        }
    }
}

#[test]
fn yaos_bound_holds_on_every_seed_and_needs_enough_phases() {
    for (seed, name) in (0..60).zip(["Lru", "Marking", "Fwf", "Lifo", "Random"].iter().cycle()) {
        let game = game(1 + seed % 6, 2 + seed % 6, Empty);
        let coins = Coins::new(seed as u64, "adversary", 0);
        let uniform = nemesis_engine::Oblivious::new(&game, Uniform::new(&game), coins);
        let mut record = play(&game, name, uniform, 5000);
        assert_eq!(ledger(&record, name, UNIFORM, YAO).standing(), Standing::Holds);
        record.turns.truncate(25);
        assert_eq!(ledger(&record, name, UNIFORM, YAO).standing(), Standing::Untested);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn theorems_about_all_sequences_hold_on_any((game, requests) in small_games(4, 3, 40)) {
        for game in (1..=game.k()).map(|h| game.clone().with_h(h).unwrap()) {
            for entry in entries() {
                let record = serve(&game, entry.name, &requests);
                let ledger = |proof| ledger(&record, entry.name, LISTED, proof);
                assert_eq!(ledger(EXCHANGE).standing(), Standing::Holds);
                match entry.name {
                    "Fifo" => assert_unbroken(&ledger(PHASES), 2),
                    "Marking" => assert_unbroken(&ledger(MARKING), 1),
                    _ => {}
                }
                if entry.has(Trait::Marking) {
                    assert_unbroken(&ledger(PHASES), 1);
                }
            }
        }
    }

    #[test]
    fn any_proof_can_be_forced_on_any_match((game, requests) in small_games(3, 3, 8)) {
        let record = serve(&game, "Fwf", &requests);
        for proof in PROOFS {
            let ledger = ledger(&record, "Fwf", LISTED, proof);
            let outside = ledger.notes.first().is_some_and(|note| note.contains("outside the proof"));
            assert_eq!(outside, ![PHASES, EXCHANGE].contains(&proof));
        }
    }
}

#[test]
fn each_match_gets_the_proofs_that_are_about_it() {
    let fitting = |name, pages, (class, requests)| {
        let proofs = SideKinds::of(entry(name), class, requests).fitting(&game(4, pages, Empty));
        proofs.into_iter().map(|proof| proof.name).collect::<Vec<_>>().join(" ")
    };
    let blind = (Oblivious, StrategyKind::MissingPage);
    assert_eq!(fitting("Lru", 5, OFFLINE), "lower-bound phases exchange");
    assert_eq!(fitting("Lru", 5, blind), "lower-bound phases exchange");
    assert_eq!(fitting("Marking", 5, blind), "phases marking exchange");
    assert_eq!(fitting("Marking", 5, ONLINE), "phases k-caches exchange");
    assert_eq!(fitting("Random", 5, UNIFORM), "yao exchange");
    assert_eq!(fitting("Lifo", 9, UNIFORM), "phases exchange");
}

#[test]
fn a_proof_is_found_by_its_name_however_it_is_spelled() {
    assert!(PROOFS.iter().all(|proof| proof.is_named(proof.name)));
    assert!(LOWER_BOUND.is_named("Lower_Bound"));
    assert!(!LOWER_BOUND.is_named("lower"));
}

#[test]
fn the_ledgers_hold_on_a_cache_far_larger_than_the_rounds_that_they_cover() {
    let game = game(50_000, 70_000, Full);
    for name in ["Fwf", "Lru", "Marking"] {
        let record = play(&game, name, oblivious(&game, Uniform::new(&game)), 400);
        let ledgers = with_input(&record, name, UNIFORM, |input| {
            let fitting = input.sides.fitting(&game).into_iter();
            fitting.filter_map(|proof| input.ledger(proof)).collect::<Vec<_>>()
        });
        ledgers.iter().for_each(|ledger| assert_unbroken(ledger, 1));
        assert!(ledgers.last().unwrap().rows.len() > 1, "{name} has a schedule to change");
    }
}

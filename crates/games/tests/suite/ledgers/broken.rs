//! Every line of every ledger can break: on a legal run if there is one, or on a tampered record.

use super::holding::*;
use super::*;
use nemesis_engine::ledger::*;
use nemesis_engine::paging::Start::{Empty, Full};
use nemesis_engine::paging::strategies::{Cyclic, Uniform};
use nemesis_engine::paging::{Cache, Eviction, Page, Policy, Served};
use nemesis_games::paging::proofs::*;

/// The broken lines, each with its number and its evidence.
fn breaks(ledger: &Ledger) -> Vec<String> {
    let broken = (1..).zip(&ledger.lines).filter(|(_, line)| line.standing == Standing::Broken);
    broken.map(|(number, line)| format!("{number}: {}", line.evidence)).collect()
}

/// The ledger of a match whose optimum has been tampered with.
fn with_optimum(
    record: &Record,
    name: &str,
    proof: Proof,
    tamper: impl Fn(&mut [Served]),
) -> Ledger {
    with_input(record, name, LISTED, |mut input| {
        tamper(&mut input.optimum.rounds);
        input.ledger(proof).unwrap()
    })
}

fn never_faults(rounds: &mut [Served]) {
    rounds.iter_mut().for_each(|served| served.fault = false);
}

#[test]
fn lifo_breaks_the_phase_bound_in_its_first_phase_with_more_than_k_faults() {
    let requests = [pages("1 2"), pages("3 4").repeat(10)].concat();
    let ledger = ledger(&serve(&open(3, Empty), "Lifo", &requests), "Lifo", LISTED, PHASES);
    assert_eq!(
        breaks(&ledger),
        [
            "1: In round 5 it evicts page 4, marked in phase 2.",
            "2: Phase 2 (rounds 4-22) has 19 faults, and k is 3.",
            "4: 22 > 3·4 + 3."
        ]
    );
    assert_eq!(
        ledger.rows.iter().map(|row| &row.broken[..]).collect::<Vec<_>>(),
        [&[][..], &[1, 2]]
    );
}

#[test]
fn fifo_breaks_only_the_marking_rule_and_the_page_is_named() {
    let record = serve(&open(3, Empty), "Fifo", &pages("1 2 3 4 2 1"));
    let name = |page: Page| format!("p{page}");
    let ledger = with_input(&record, "Fifo", LISTED, |input| {
        ProofInput { name: &name, ..input }.ledger(PHASES)
    });
    assert_eq!(breaks(&ledger.unwrap()), ["1: In round 6 it evicts page p2, marked in phase 2."]);
}

#[test]
fn a_flush_in_the_middle_of_a_phase_breaks_the_marking_rule() {
    let mut record = serve(&open(2, Empty), "Lru", &pages("1 2 3 1"));
    record.turns[3].eviction = Eviction::Everything;
    let ledger = ledger(&record, "Lru", LISTED, PHASES);
    assert_eq!(breaks(&ledger), ["1: In round 4 it evicts page 3, marked in phase 2."]);
}

#[test]
fn an_optimum_that_skips_a_phase_breaks_the_phase_bound() {
    let record = serve(&open(2, Full), "Lru", &pages("3 1 2"));
    let ledger = with_optimum(&record, "Lru", PHASES, never_faults);
    assert_eq!(breaks(&ledger), ["3: It has 0 faults in phase 1, shifted.", "4: 3 > 2·0 + 2."]);
}

#[test]
fn a_hit_or_a_second_spare_page_breaks_the_lower_bound() {
    let record = serve(&open(2, Empty), "Lru", &pages("1 2 1 3 4 5 6"));
    assert_eq!(
        breaks(&ledger(&record, "Lru", LISTED, LOWER_BOUND)),
        [
            "1: In round 3 it already holds page 1.",
            "2: It faults in rounds 4 and 5, and k is 2.",
            "3: 2·6 > 6 + 4."
        ]
    );
}

#[test]
fn a_cache_that_pays_twice_breaks_the_k_caches() {
    let mut record = k_caches(4, "Marking", Full);
    record.turns[9..].iter_mut().for_each(|turn| turn.adversary += 5.0);
    record.turns[19].fault = false;
    let broken = breaks(&ledger(&record, "Marking", ONLINE, K_CACHES));
    assert!(broken[0].starts_with("1: In round 20 it already holds"));
    assert_eq!(broken[1..], ["2: In round 10 they pay 21.", "3: 4·20.75 > 59 + 16."]);
}

#[test]
fn requests_that_are_not_uniform_break_yaos_bound() {
    let game = game(4, 5, Empty);
    let record = play(&game, "Mru", oblivious(&game, Cyclic::new(&game)), 4000);
    let broken = breaks(&ledger(&record, "Mru", LISTED, YAO));
    assert!(broken[0].starts_with("1: The mean of 998 full phases is 4; chance allows 10.417"));
    assert!(broken[1].starts_with("2: The mean is 1; H_k is 2.083"), "{broken:?}");
    assert!(broken[2].starts_with("4: The ratio is 1; H_k is 2.083"), "{broken:?}");
}

#[test]
fn a_player_five_percent_under_h_k_breaks_yaos_bound() {
    let game = game(4, 5, Empty);
    let mut record = play(&game, "Lru", oblivious(&game, Uniform::new(&game)), 300_000);
    record.turns.iter_mut().step_by(20).for_each(|turn| turn.fault = false);
    let broken = breaks(&with_optimum(&record, "Lru", YAO, never_faults));
    assert!(broken[0].starts_with("2: The mean is 1.9"), "{broken:?}");
    assert_eq!(broken[1], "3: It has 0 faults in phase 2.");
}

#[test]
fn a_player_with_no_lot_breaks_the_marking_probabilities() {
    let game = game(4, 5, Full);
    let record = play(&game, "Lru", missing_page(&game), 400);
    assert_eq!(
        breaks(&ledger(&record, "Lru", OFFLINE, MARKING)),
        [
            "4: In round 2, page 1 (j = 1) has 1 > 1/4.",
            "5: In phase 2 they are 4, and m·H_k is 2.083.",
        ]
    );
    let game = super::game(8, 9, Full);
    let record = play(&game, "Lru", missing_page(&game), 400);
    assert_eq!(breaks(&ledger(&record, "Lru", OFFLINE, MARKING))[2], "6: 400 > 2·2.718·50.");
}

/// Evicts its first slot with probability 0.6, by a real number, so it has to be sampled.
#[derive(Clone)]
struct Lopsided;

impl Policy for Lopsided {
    fn victim(&mut self, cache: &Cache, _: Page, coins: &mut nemesis_engine::Coins) -> Page {
        cache.pages()[usize::from(!coins.chance(0.6))]
    }
}

#[test]
fn estimated_probabilities_can_still_break_a_line() {
    let record = serve(&open(4, Full), "Marking", &pages("5 1"));
    let sides = SideKinds::of(entry("Marking"), LISTED.0, LISTED.1);
    let broken = breaks(&ProofInput::new(&record, sides, &Lopsided, 1).ledger(MARKING).unwrap());
    assert!(broken[0].starts_with("4: In round 2, page 1 (j = 1) has 0."), "{broken:?}");
}

#[test]
fn an_adversary_that_sees_the_coins_breaks_the_premise_of_marking() {
    let game = game(4, 5, Empty);
    let record = play(&game, "Marking", missing_page(&game), 100);
    let broken = breaks(&ledger(&record, "Marking", OFFLINE, MARKING));
    assert_eq!(broken.len(), 1);
    assert!(broken[0].starts_with("1: The adversary is adaptive-offline, and saw them fall"));
}

#[test]
fn an_optimum_that_pays_too_little_breaks_the_potential() {
    let record = serve(&open(2, Full), "Marking", &pages("3 4 1 3"));
    let ledger = with_optimum(&record, "Marking", MARKING, |rounds| {
        never_faults(rounds);
        rounds[1].evicted = None;
    });
    let broken = breaks(&ledger);
    assert_eq!(broken[0], "2: In phase 2 it pays 0, and m − Φ is 2 − 0.");
    assert_eq!(broken[1], "3: In phase 2 it pays 0, and Φ is 1.");
}

#[test]
fn swapping_towards_a_worse_rule_breaks_the_exchange() {
    let record = serve(&open(2, Full), "Mru", &pages("3 1"));
    let ledger = with_optimum(&record, "Mru", EXCHANGE, |rounds| {
        rounds[0].evicted = Some(Page(1));
        rounds[1].evicted = Some(Page(2));
    });
    assert_eq!(
        breaks(&ledger),
        [
            "1: The swap in round 1 raises it from 1 to 2.",
            "2: It costs 2, the player's 1, and the optimum is 1."
        ]
    );
}

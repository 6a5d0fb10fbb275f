//! Ratios that the literature gives.

use crate::{complete, on, ratio, solved};
use nemesis_engine::paging::{Graph, Page};
use nemesis_solver::Fraction;

fn harmonic(k: usize) -> Fraction {
    (1..=k as i128).map(|term| Fraction::new(1, term)).sum()
}

#[test]
fn the_classic_players_are_exactly_k_competitive() {
    for player in ["Lru", "Fifo", "Fwf", "Clock", "OneBitLru", "Far"] {
        for (k, extra) in (1..=4).flat_map(|k| [(k, 1), (k, 2)]) {
            assert_eq!(ratio(player, &complete(k, k + extra)), k.to_string(), "{player}");
        }
    }
}

#[test]
fn lifo_and_mru_are_unbounded_even_where_the_states_are_too_many_to_list() {
    for player in ["Lifo", "Mru"] {
        for k in [2, 3, 4, 40] {
            let solution = solved(player, &complete(k, k + 1));
            assert_eq!(solution.ratio().unwrap().to_string(), "unbounded");
            assert_eq!(solution.witness().unwrap().cycle.len(), 2);
        }
    }
}

#[test]
fn marking_is_harmonic_on_one_extra_page_and_worse_on_two() {
    let marking = |k, pages| ratio("Marking", &complete(k, pages));
    assert_eq!([marking(2, 3), marking(3, 4), marking(4, 5)], ["3/2", "11/6", "25/12"]);
    assert_eq!([marking(2, 4), marking(3, 5)], ["2", "8/3"]);
    assert_eq!(marking(9, 10), harmonic(9).to_string());
    assert_eq!(marking(9, 11), (harmonic(9) * 2 - 1).to_string());
}

#[test]
fn equitable_stays_harmonic_on_more_pages() {
    for (k, pages) in [(2, 3), (2, 4), (2, 5), (3, 4), (3, 5), (4, 5)] {
        assert_eq!(ratio("Equitable", &complete(k, pages)), harmonic(k).to_string());
    }
}

#[test]
fn a_smaller_optimum_gives_k_over_k_minus_h_plus_one() {
    for player in ["Lru", "Fifo", "Best"] {
        for (k, h) in (1..=5).flat_map(|k| (1..=k).map(move |h| (k, h))) {
            let game = complete(k, k + 1).with_h(h).unwrap();
            let expected = Fraction::new(k as i128, (k - h + 1) as i128).to_string();
            assert_eq!(ratio(player, &game), expected, "{player}, k = {k}, h = {h}");
        }
    }
}

#[test]
fn no_deterministic_player_beats_k() {
    for (k, extra) in (1..=5).flat_map(|k| [(k, 1), (k, 2), (k, 3)]) {
        assert_eq!(ratio("Best", &complete(k, k + extra)), k.to_string());
    }
}

#[test]
fn on_a_path_lru_is_optimal_and_fifo_is_not() {
    for k in 1..=7 {
        let found = ["Lru", "Fifo", "Fwf", "Best"].map(|it| ratio(it, &on(Graph::path(k + 1), k)));
        let k = k as i128;
        let expected = [1.into(), Fraction::new(k + 1, 2), k.into(), 1.into()];
        assert_eq!(found, expected.map(|it| it.to_string()));
    }
}

#[test]
fn on_a_cycle_the_best_player_pays_the_logarithm_of_what_lru_pays() {
    for k in 2..=9_usize {
        let found = ["Lru", "Fifo", "Fwf", "Best"].map(|it| ratio(it, &on(Graph::cycle(k + 1), k)));
        let expected = [k, k, k, k.ilog2() as usize + 1];
        assert_eq!(found, expected.map(|it| it.to_string()));
    }
}

#[test]
fn the_worst_sequence_for_lru_is_the_loop_over_all_pages() {
    let solution = solved("Lru", &complete(6, 7));
    let witness = solution.witness().unwrap();
    assert_eq!(witness.prefix, []);
    assert_eq!(witness.cycle, (1..=7).map(Page).collect::<Vec<_>>());
}

#[test]
fn cold_clock_pays_2k_minus_1_and_sieve_is_unbounded_from_three_slots_on() {
    for (k, extra) in (1..=5).flat_map(|k| [(k, 1), (k, 2)]) {
        let (game, expected) = (complete(k, k + extra), (2 * k - 1).to_string());
        assert_eq!(ratio("ColdClock", &game), expected);
        assert_eq!(ratio("Sieve", &game), if k < 3 { &expected } else { "unbounded" });
    }
}

#[test]
fn the_worst_sequence_for_marking_is_four_phases_long() {
    for k in 2..=8 {
        assert_eq!(solved("Marking", &complete(k, k + 2)).witness().unwrap().cycle.len(), 4 * k);
    }
}

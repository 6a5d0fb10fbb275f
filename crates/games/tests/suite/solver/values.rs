//! Ratios that the literature gives.

use super::{ask, bounds, complete, exactly, found, on, open, ratio, versus};
use nemesis_engine::Class::{AdaptiveOffline, AdaptiveOnline};
use nemesis_engine::paging::{Graph, Page};
use nemesis_games::paging::solve::RatioQuestion;
use nemesis_solver::{Fraction, Ratio, fraction, whole};

fn harmonic(k: usize) -> Fraction {
    (1..=k as i128).map(|term| fraction(1, term)).sum()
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
            let solution = found(&ask(player, &complete(k, k + 1)));
            assert_eq!(solution.bounds().ratio().unwrap().to_string(), "unbounded");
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
    assert_eq!(marking(9, 11), (harmonic(9) * whole(2) - whole(1)).to_string());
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
            let expected = fraction(k as i128, (k - h + 1) as i128).to_string();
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
        let expected = [whole(1), fraction(k + 1, 2), whole(k), whole(1)];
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
    let solution = found(&ask("Lru", &complete(6, 7)));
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
        assert_eq!(
            found(&ask("Marking", &complete(k, k + 2))).witness().unwrap().cycle.len(),
            4 * k
        );
    }
}

#[test]
fn random_is_k_against_an_adaptive_online_adversary_and_k_h_k_against_an_offline_one() {
    let both = |player, game| {
        [AdaptiveOnline, AdaptiveOffline]
            .map(|against| exactly(&RatioQuestion { against, ..ask(player, &game) }))
    };
    assert_eq!(both("Random", complete(2, 3)), ["2", "3"]);
    assert_eq!(both("Random", complete(3, 4)), ["3", "11/2"]);
    assert_eq!(both("Random", complete(4, 5)), ["4", "25/3"]);
    assert_eq!(
        both("Random", complete(20, 21)),
        [whole(20), harmonic(20) * whole(20)].map(|it| it.to_string())
    );
    assert_eq!(both("Random", complete(3, 4).with_h(2).unwrap()), ["3/2", "17/8"]);
    assert_eq!(both("Marking", complete(3, 4)), ["3", "3"]);
    assert_eq!(both("Marking", complete(3, 5)), ["3", "3"]);
    assert_eq!(exactly(&RatioQuestion { against: AdaptiveOnline, ..open("Random", 4) }), "4");
}

#[test]
fn random_against_an_oblivious_adversary_lies_just_under_or_at_k() {
    for question in
        [ask("Random", &complete(2, 3)), ask("Random", &complete(8, 9)), open("Random", 3)]
    {
        let (bounds, k) = (bounds(&question), whole(question.k));
        assert_eq!((bounds.ratio(), bounds.at_most()), (None, Some(&Ratio::Finite(k.clone()))));
        assert!(bounds.at_least() > Some(&Ratio::Finite(k * fraction(49, 50))));
        assert!(bounds.at_least() < bounds.at_most());
    }
}

#[test]
fn the_diffuse_ratio_tells_lru_from_fifo() {
    let diffuse = |player| {
        [4, 3, 2, 1].map(|it| {
            exactly(&RatioQuestion {
                epsilon: Some(fraction(1, it)),
                ..ask(player, &complete(3, 4))
            })
        })
    };
    assert_eq!(diffuse("Lru"), ["11/6", "5/2", "3", "3"]);
    assert_eq!(diffuse("Fifo"), ["11/6", "3", "3", "3"]);
}

#[test]
fn the_competitive_ratios_themselves_are_the_published_ones() {
    for k in 2..=4 {
        let found = ["Lru", "Fifo", "Clock", "Fwf", "ColdClock"].map(|it| exactly(&open(it, k)));
        assert_eq!(found, [k, k, k, k, 2 * k - 1].map(|it| it.to_string()));
        assert_eq!(exactly(&open("Marking", k)), (harmonic(k) * whole(2) - whole(1)).to_string());
    }
    assert_eq!(exactly(&open("Plru", 4)), "unbounded");
    assert_eq!(exactly(&RatioQuestion { h: 3, ..open("Plru", 4) }), "2");
}

#[test]
fn arc_meets_its_published_lower_bound_and_its_witness_plays_alike_with_a_double() {
    for k in 2..=4 {
        let solution = open("Arc", k).solve(&mut Default::default()).unwrap();
        assert_eq!(solution.ratio(), Some(&Ratio::Finite(whole(k + 1))));
        assert!(solution.notes.iter().any(|note| note.contains("both fault alike")));
    }
}

#[test]
fn one_player_against_another_has_the_published_ratio() {
    for (player, rival, expected) in [
        (("Fifo", 3), ("Lru", 3), "3"),
        (("Lru", 3), ("Fifo", 3), "3"),
        (("Lru", 5), ("Fifo", 3), "1"),
        (("Lru", 4), ("Fifo", 3), "2"),
        (("Fifo", 4), ("Fifo", 3), "2"),
        (("Lru", 4), ("Lru", 3), "1"),
        (("Plru", 8), ("Lru", 4), "1"),
        (("Plru", 8), ("Lru", 5), "unbounded"),
    ] {
        assert_eq!(exactly(&versus(player, rival)), expected, "{player:?} {rival:?}");
    }
}

#[test]
fn the_adversarys_own_cache_takes_over_where_the_work_function_has_too_many_states() {
    let bounds = bounds(&ask("Fifo", &complete(14, 16)));
    assert_eq!(bounds.ratio(), Some(&Ratio::Finite(whole(14))));
    assert!(bounds.states < 1000);
}

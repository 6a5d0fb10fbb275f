//! Refusals, budgets, and what the reports say.

use crate::{complete, on, small_games, solved};
use nemesis_engine::paging::{Graph, Start};
use nemesis_solver::render::{GraphName, json, scenario, table};
use nemesis_solver::{Subject, solve, solve_within};

#[test]
fn players_with_no_finite_state_space_are_refused_with_a_way_forward() {
    for (name, remedy) in [
        ("Lfu", "lfu_killer"),
        ("InCacheLfu", "lfu_killer"),
        ("random", "Marking"),
        ("Moves([1, 2])", "Best"),
        ("LRUU", "Lru, Fifo"),
    ] {
        let refusal = Subject::named(name).err().unwrap();
        assert!(refusal.remedy.contains(remedy), "{refusal}");
    }
}

#[test]
fn games_that_have_no_ratio_or_do_not_fit_are_refused() {
    for (game, reason) in [
        (complete(3, 3), "nothing is ever evicted"),
        (complete(3, 256), "at most 255 pages"),
        (on(Graph::new(4, [(1, 2), (3, 4)]), 2), "to page 3"),
        (complete(3, 4).with_start(Start::Full).unwrap(), "empty cache"),
    ] {
        let error = solve(&game, &Subject::named("Lru").unwrap()).unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
    }
}

#[test]
fn the_most_pages_can_be_solved() {
    for player in ["Lru", "Fwf", "Best"] {
        assert_eq!(solved(player, &complete(2, 255)).at_least().unwrap().to_string(), "2");
    }
}

#[test]
fn a_stopped_search_gives_a_lower_bound_and_no_ratio() {
    let solution = solve_within(&complete(14, 16), &Subject::named("Fifo").unwrap(), 5000).unwrap();
    assert_eq!((solution.ratio(), solution.additive_constant()), (None, None));
    let graph = GraphName::shape("Complete");
    assert!(scenario(&solution, "Fifo", &graph).unwrap().contains("AtLeast(\"14\")"));
    let solutions = [solution];
    assert!(json(&solutions, &graph).contains("\"ratio\": null,\n      \"at_least\": \"14\""));
    let text = table(&solutions, &graph, false);
    assert!(text.contains("at least 14") && !text.contains("exactly") && !text.contains("Upper"));
}

#[test]
fn no_budget_leads_to_a_bound_above_the_ratio() {
    for game in [complete(3, 5), on(Graph::cycle(5), 3)] {
        for player in Subject::names() {
            let exact = solved(player, &game).ratio();
            for budget in [1, 2, 5, 11, 23, 47, 95] {
                let solution =
                    solve_within(&game, &Subject::named(player).unwrap(), budget).unwrap();
                assert!(solution.at_least() <= exact, "{player}, {budget}");
                assert!(solution.ratio().is_none() || solution.ratio() == exact);
            }
        }
    }
}

#[test]
fn every_report_fits_eighty_columns() {
    let large =
        [("Lru", complete(60, 61)), ("Best", complete(30, 31)), ("Marking", complete(9, 11))];
    let small =
        small_games().into_iter().flat_map(|it| ["Sieve", "Best"].map(|name| (name, it.clone())));
    for (player, game) in small.chain(large) {
        let solution = solved(player, &game);
        let text = table(&[solution.clone(), solution], &GraphName::shape("Complete"), true);
        assert!(text.lines().all(|line| line.chars().count() <= 80), "{text}");
    }
}

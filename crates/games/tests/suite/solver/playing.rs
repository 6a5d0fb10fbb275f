//! `Worst` and `Best` under the referee, and whole scenarios under the solver.

use crate::attempt;
use nemesis_matches::results::Results;
use nemesis_scenarios::{Changes, Scenario};
use nemesis_solver::{Effort, Ratio, to_f64};
use std::path::Path;

const CLASSES: &str = "[Oblivious(Worst), AdaptiveOnline(Worst), AdaptiveOffline(Worst)]";

fn parse(fields: &str) -> Scenario {
    let text = format!("Paging({fields})");
    Scenario::parse(nemesis_games::GAMES, &text, Path::new("test.ron"), &Changes::default())
        .unwrap()
}

fn play(fields: &str) -> Results {
    attempt(fields, &[], &Changes::default()).unwrap_or_else(|error| panic!("{fields}\n{error}"))
}

fn plain_ratios(fields: &str) -> Vec<f64> {
    play(fields).outcomes.iter().map(|outcome| outcome.total().ratio.unwrap()).collect()
}

fn assert_near(played: f64, exact: f64, case: &str) {
    assert!((played / exact - 1.0).abs() < 0.03, "{played} for {exact}: {case}");
}

#[test]
fn worst_forces_in_play_what_the_solver_proves_in_each_class() {
    for game in [
        "k: 3",
        "k: 3, pages: 5, start: Full",
        "k: 3, h: 2, start: Full",
        "k: 3, pages: 5, graph: Cycle",
    ] {
        let players = "[Fifo, ColdClock, OneBitLru, Mru, Marking, Best]";
        let fields = format!("{game}, rounds: 40_000, players: {players}, adversaries: {CLASSES}");
        let solved = parse(&fields).solve(&mut Effort::default()).unwrap().solved;
        assert_eq!(solved.len(), 18);
        for outcome in play(&fields).outcomes {
            let (label, played) = (&outcome.label, outcome.total().ratio.unwrap_or(f64::INFINITY));
            let solution = solved.iter().find(|it| {
                it.question.player == label.player && it.question.against == label.class
            });
            let case = format!("{game}: {} {}", label.player, label.adversary);
            match solution.unwrap().bounds.ratio().unwrap() {
                Ratio::Finite(exact) => assert_near(played, to_f64(exact), &case),
                Ratio::Unbounded => assert!(played > 1000.0, "{case}"),
            }
        }
    }
}

#[test]
fn worst_drives_random_to_its_three_ratios_and_owns_up_to_the_oblivious_one() {
    let fields = format!("k: 3, rounds: 300_000, players: [Random], adversaries: {CLASSES}");
    for (outcome, exact) in play(&fields).outcomes.iter().zip([3.0, 3.0, 5.5]) {
        assert_near(outcome.total().ratio.unwrap(), exact, &outcome.label.adversary);
        let owns_up = outcome.notes.iter().any(|note| note.contains("no worst sequence"));
        assert_eq!(owns_up, outcome.label.adversary == "Oblivious(Worst)");
    }
}

#[test]
fn an_adaptive_worst_forces_k_from_equitable_although_it_cannot_see_the_coins() {
    let fields = format!("k: 3, rounds: 20_000, players: [Equitable], adversaries: {CLASSES}");
    for (outcome, exact) in play(&fields).outcomes.iter().zip([11.0 / 6.0, 3.0, 3.0]) {
        assert_near(outcome.total().ratio.unwrap(), exact, &outcome.label.adversary);
        let owns_up = outcome.notes.iter().any(|note| note.contains("do not show its coins"));
        assert_eq!(owns_up, outcome.label.adversary != "Oblivious(Worst)");
    }
}

#[test]
fn more_pages_than_the_solver_takes_are_solved_as_any_number() {
    let fields =
        "k: 3, pages: 1000, rounds: 9000, players: [ColdClock], adversaries: [Oblivious(Worst)]";
    assert_near(plain_ratios(fields)[0], 5.0, fields);
}

#[test]
fn the_worst_diffuse_adversary_gets_more_than_the_plain_one() {
    let adversaries = "[Oblivious(Diffuse(epsilon: 0.5)), Oblivious(Worst(epsilon: 0.5)), AdaptiveOffline(Worst(epsilon: \"1/3\"))]";
    let fields = format!("k: 3, rounds: 100_000, players: [Lru], adversaries: {adversaries}");
    for (played, exact) in plain_ratios(&fields).into_iter().zip([2.35, 3.0, 2.5]) {
        assert_near(played, exact, adversaries);
    }
}

#[test]
fn worst_meets_a_script_and_refuses_a_player_that_counts() {
    let script = [("mine.rhai", &b"fn evict(game, page) { game.pick(game.cache) }"[..])];
    let fields = "k: 2, rounds: 30_000, players: [Script(\"mine.rhai\")], adversaries: [AdaptiveOffline(Worst)]";
    let results = attempt(fields, &script, &Changes::default()).unwrap();
    assert_near(results.outcomes[0].total().ratio.unwrap(), 3.0, "script");
    let error =
        attempt("k: 2, players: [Lfu], adversaries: [Oblivious(Worst)]", &[], &Changes::default());
    assert!(error.unwrap_err().to_string().contains("no finite state space"));
}

#[test]
fn no_adversary_gets_more_than_its_ratio_from_best() {
    let adversaries = "[Oblivious(Walk), AdaptiveOffline(MissingPage), Oblivious(Cyclic)]";
    let fields =
        format!("k: 7, graph: Cycle, rounds: 20_000, players: [Best], adversaries: {adversaries}");
    for outcome in play(&fields).outcomes {
        assert!(outcome.total().online_cost <= 3.0 * outcome.total().adversary_cost + 7.0);
    }
    let named = "k: 2, players: [Best], adversaries: [Oblivious(Sequence(\"(0 x 7 x 0 y)^50\"))]";
    assert!(plain_ratios(named)[0] <= 2.0);
}

#[test]
fn a_scenario_is_solved_once_for_each_player_class_and_point() {
    let adversaries = "[Oblivious(Uniform), Oblivious(Cyclic), AdaptiveOffline(MissingPage)]";
    let scenario =
        parse(&format!("k: [2, 3], players: [Marking, Lfu], adversaries: {adversaries}"));
    let solutions = scenario.solve(&mut Effort::default()).unwrap();
    let ratios: Vec<_> =
        solutions.solved.iter().map(|it| it.bounds.ratio().unwrap().to_string()).collect();
    assert_eq!(ratios, ["3/2", "11/6", "2", "3"]);
    let refused: Vec<_> = solutions.refused.iter().map(|it| it.0.player.as_str()).collect();
    assert_eq!(refused, ["Lfu"; 4]);
}

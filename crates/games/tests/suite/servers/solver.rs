//! Exact ratios, and the sides that play by them.

use super::{assert_refused, load, play};
use nemesis_scenarios::solve::Solution;
use nemesis_solver::{Effort, Limits, Ratio, to_f64};

fn solutions(fields: &str) -> Vec<Solution> {
    let solved = load(fields).and_then(|scenario| scenario.solve(&mut Effort::default()));
    solved.unwrap_or_else(|error| panic!("{error}")).solved
}

fn ratios(k: usize, metric: &str, players: &str, class: &str) -> Vec<String> {
    let sides = format!("players: [{players}], adversaries: {class}(MissingPoint)");
    let solutions = solutions(&format!("k: {k}, metric: {metric}, {sides}"));
    solutions.iter().map(|solution| solution.bounds.ratio().unwrap().to_string()).collect()
}

#[test]
fn harmonic_has_its_known_ratios_against_adaptive_online() {
    assert_eq!(ratios(2, "Line([0, 1, 2])", "Harmonic", "AdaptiveOnline"), ["9/4"]);
    assert_eq!(ratios(2, "Line([0, 1, 3])", "Harmonic", "AdaptiveOnline"), ["5/2"]);
    assert_eq!(ratios(2, "Line([0, 0.1, 0.3])", "Harmonic", "AdaptiveOnline"), ["5/2"]);
}

#[test]
fn on_the_uniform_metric_the_ratios_are_pagings() {
    let (metric, players) = ("Uniform(points: 4)", "Harmonic, Script(\"oldest.rhai\")");
    assert_eq!(ratios(3, metric, players, "AdaptiveOnline"), ["3", "3"]);
    assert_eq!(ratios(3, metric, players, "AdaptiveOffline"), ["11/2", "3"]);
}

#[test]
fn the_players_have_their_published_ratios() {
    let players = "Greedy, Balance, WorkFunction, DoubleCoverage";
    assert_eq!(ratios(2, "Line([0, 10, 11])", players, "Oblivious"), ["unbounded", "2", "2", "2"]);
    assert_eq!(ratios(3, "Line([0, 1, 3, 4])", players, "Oblivious"), ["unbounded", "3", "3", "3"]);
    assert_eq!(ratios(3, "Line([0, 2, 3, 5, 9, 10])", "DoubleCoverage", "Oblivious"), ["3"]);
}

#[test]
fn the_best_player_has_the_ratio_k_on_every_small_metric() {
    for (k, metric) in [
        (1, "Star([1, 2, 4])"),
        (2, "Line([0, 10, 11])"),
        (2, "Line([0, 1, 3, 4, 6])"),
        (2, "Matrix(\"towns.csv\")"),
        (2, "Star([1, 1, 2, 3])"),
        (3, "Star([1, 1, 2, 3])"),
        (3, "Line([0, 1, 2, 3, 5])"),
        (3, "Uniform(points: 5)"),
        (4, "Line([0, 1, 2, 4, 5])"),
    ] {
        assert_eq!(ratios(k, metric, "Best", "Oblivious"), [k.to_string()], "{metric}");
    }
}

#[test]
fn the_ratios_are_the_same_from_any_start() {
    for start in ["[3, 1]", "[2, 2]"] {
        let metric = format!("Line([0, 10, 11]), start: {start}");
        let players = "Greedy, Balance, WorkFunction, DoubleCoverage, Best";
        assert_eq!(ratios(2, &metric, players, "Oblivious"), ["unbounded", "2", "2", "2", "2"]);
        let sides = "players: [Best, Balance], adversaries: Oblivious(Worst), rounds: 4000";
        for outcome in play(&format!("k: 2, metric: {metric}, {sides}")) {
            assert!((outcome.total().ratio.unwrap() - 2.0).abs() < 0.05, "{start}");
        }
    }
}

#[test]
fn worst_reaches_the_solvers_ratio_in_each_class() {
    for (players, classes) in [
        ("Balance, DoubleCoverage, Best", "Oblivious(Worst), AdaptiveOnline(Worst)"),
        ("Harmonic, WorkFunction", "AdaptiveOffline(Worst), AdaptiveOnline(Worst)"),
    ] {
        let sides = format!("players: [{players}], adversaries: [{classes}]");
        let fields = format!("k: 2, metric: Line([0, 3, 1, 4]), rounds: 30_000, {sides}");
        let solutions = solutions(&fields);
        for outcome in play(&fields) {
            let (label, limit) = (&outcome.label, outcome.limit.unwrap());
            let is_own = |it: &&Solution| {
                it.question.player == label.player && it.question.against == label.class
            };
            let ratio = solutions.iter().find(is_own).unwrap().bounds.ratio();
            let Some(Ratio::Finite(exact)) = ratio else { panic!("{label:?}") };
            let (miss, width) = ((limit.estimate - to_f64(exact)).abs(), limit.high - limit.low);
            assert!(miss <= width && width < 0.1 * limit.estimate, "{label:?}: {limit:?}, {exact}");
        }
    }
}

#[test]
fn large_work_functions_use_the_budget_up_sooner() {
    let states = |player| {
        let sides = format!("players: {player}, adversaries: Oblivious(Uniform)");
        let mut effort = Effort::new(Limits { budget: 10_000, time: None });
        let scenario = load(&format!("k: 2, metric: Line(1..32), {sides}")).unwrap();
        scenario.solve(&mut effort).unwrap().solved[0].bounds.states
    };
    assert!(3 * states("WorkFunction") < states("Greedy"));
}

#[test]
fn a_question_with_no_exact_answer_is_refused() {
    for (metric, player, expected) in [
        ("Line([0, 1, 2])", "Harmonic", "against an adaptive class"),
        ("Line([0, 1, 2])", "Moves([1])", "runs out of moves"),
        ("Line([0, 1, 1.4142135623730951])", "Greedy", "no common unit"),
        ("Line([0, 1])", "Greedy", "nobody pays"),
        ("Line(1..33)", "WorkFunction", "over 500 ways"),
    ] {
        let sides = format!("players: {player}, adversaries: Oblivious(Uniform)");
        let scenario = load(&format!("k: 2, metric: {metric}, {sides}")).unwrap();
        assert_refused(scenario.solve(&mut Effort::default()), expected);
    }
}

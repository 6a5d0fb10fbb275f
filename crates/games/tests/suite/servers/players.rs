//! The players and strategies, on games whose costs are known.

use super::{assert_refused, attempt, attempt_with, costs, play};

#[test]
fn only_greedy_shuttles_for_ever() {
    let outcomes = play(
        r#"k: 2, metric: Line([0, 10, 11]), adversaries: Oblivious(Sequence("(3 2)^50")),
        players: [Greedy, Balance, WorkFunction, DoubleCoverage]"#,
    );
    assert_eq!(costs(&outcomes), [100.0, 19.0, 29.0, 31.0].map(|cost| (cost, 11.0)));
}

#[test]
fn a_tie_goes_to_the_lowest_numbered_point_even_in_decimals() {
    let outcomes = play(
        r#"k: 2, metric: Line([0.1, 0.3, 0.2]), adversaries: Oblivious(Sequence("3 2")),
        players: [Greedy, Balance, WorkFunction]"#,
    );
    assert_eq!(costs(&outcomes), [(0.1, 0.1); 3]);
}

#[test]
fn double_coverage_may_bring_two_servers_to_one_point_and_part_them() {
    let outcomes = play(
        r#"k: 2, metric: Line([0, 4, 2]), players: DoubleCoverage,
        adversaries: Oblivious(Sequence("3 1 3 2"))"#,
    );
    assert_eq!(costs(&outcomes), [(8.0, 4.0)]);
}

#[test]
fn the_lazy_version_of_two_servers_that_meet_does_not_depend_on_the_way_the_line_runs() {
    let [rising, falling] = ["[-4, 3, 0]", "[4, -3, 0]"].map(|positions| {
        costs(&play(&format!(
            "k: 2, metric: Line({positions}), players: DoubleCoverage, rounds: 25,
            adversaries: AdaptiveOnline(MissingPoint)"
        )))
    });
    assert_eq!(rising, falling);
}

#[test]
fn harmonic_sends_a_server_in_inverse_proportion_to_its_distance() {
    // 3/4 of 1 and 1/4 of 3, with a standard error of 0.006.
    let outcomes = play(
        "k: 2, metric: Line([0, 4, 1]), players: Harmonic, trials: 20_000,
        adversaries: Oblivious(Sequence([3]))",
    );
    assert!((costs(&outcomes)[0].0 - 1.5).abs() < 0.025);
}

#[test]
fn the_missing_point_forces_k_and_is_the_same_game_on_a_copy() {
    for metric in ["Star([1, 2, 4, 9])", "Line([3, 0, 7, 2])", "Matrix(\"towns.csv\")"] {
        let outcomes = play(&format!(
            "k: 3, metric: {metric}, players: [Balance, WorkFunction], rounds: 10_000, adversaries:
            [Oblivious(MissingPoint), AdaptiveOffline(MissingPoint), AdaptiveOnline(MissingPoint)]"
        ));
        let costs = costs(&outcomes);
        assert_eq!(costs[..2], costs[2..4]);
        assert!(costs.iter().all(|(ours, theirs)| (ours / theirs - 3.0).abs() < 0.01), "{costs:?}");
    }
}

#[test]
fn a_script_and_a_list_can_move_several_servers() {
    let outcomes = play(
        r#"k: 3, metric: Line([0, 2.5, 9, 4, 7]), rounds: 300, adversaries: Oblivious(Uniform),
        players: [DoubleCoverage, Script("both_sides.rhai")]"#,
    );
    assert_eq!(costs(&outcomes)[0], costs(&outcomes)[1]);
    let outcomes = play(
        r#"k: 2, metric: Line([0, 10, 9]), players: Moves([[1, 9], "@1"]),
        adversaries: Oblivious(Sequence("3 3 2"))"#,
    );
    assert_eq!(costs(&outcomes), [(11.0, 2.0)]);
}

#[test]
fn a_side_that_cannot_play_is_refused_with_its_reason() {
    for (metric, player, expected) in [
        ("Star([1, 2, 3])", "DoubleCoverage", "only on a line"),
        ("Star([1, 2, 3])", "Moves([[1, 2]])", "only on a `Line`"),
        (
            "Line([0, 4, 2])",
            "Moves([3])",
            "in round 1 at k = 2: Moves([3]) sends a server from 3, but",
        ),
        (
            "Line([0, 4, 2])",
            "Moves([1])",
            "in round 2 at k = 2: Moves([1]) has no move left for point 1",
        ),
        ("Line([0, 4, 2])", "Moves([[0, 3]])", "brings no server to point 3"),
        ("Line([0, 4, 2])", "Moves([[2]])", "needs 2 positions, and gives 1"),
        ("Line([0, 4, 2])", "Moves([[2, 2.5]])", "cannot stop at 2.5"),
        ("Line([0, 4, 2])", "Moves([[2, 5]])", "from 0 to 4"),
        ("Line([0, 4])", "Greedy", "none is ever missing"),
    ] {
        let sides = format!("players: {player}, adversaries: AdaptiveOffline(MissingPoint)");
        assert_refused(attempt(&format!("k: 2, metric: {metric}, {sides}")), expected);
    }
}

#[test]
fn a_script_sees_only_what_its_role_may() {
    let player = "players: Script(\"s.rhai\"), adversaries: Oblivious(Uniform)";
    let adversary = |class| format!("players: Greedy, adversaries: {class}(Script(\"s.rhai\"))");
    for (sides, script, expected) in [
        (adversary("Oblivious"), "fn request(game) { game.servers[0] }", "cannot see"),
        (adversary("AdaptiveOffline"), "fn request(game) { game.own[0] }", "adaptive-online"),
        (adversary("AdaptiveOffline"), "fn request(game) { 0 }", "from 1 to 3"),
        (player.into(), "fn serve(game, point) { game.round }", "not told `round`"),
        (player.into(), "fn serve(game, point) { game.distance(1, 9) }", "no point 9"),
        (player.into(), "fn serve(game, point) { game.positions }", "only on a `Line`"),
    ] {
        let fields = format!("k: 2, metric: Uniform(points: 3), {sides}");
        assert_refused(attempt_with("s.rhai", script, &fields), expected);
    }
}

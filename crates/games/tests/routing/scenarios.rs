//! `Routing(…)` files, from their text to their results.

use nemesis_matches::jobs::Progress;
use nemesis_matches::results::{Results, Verdict};
use nemesis_replay::{Goal, Participation};
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::words::short;
use std::path::Path;

/// Loads `Routing(fields)` from a folder that has `script` as `mine.rhai`.
fn load(fields: &str, script: &str) -> Result<Scenario, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("mine.rhai"), script).unwrap();
    let (text, path) = (format!("Routing({fields})"), folder.path().join("mine.ron"));
    Scenario::parse(nemesis_games::GAMES, &text, &path, &Changes::default())
        .map_err(|error| error.to_string())
}

fn try_play(fields: &str, script: &str) -> Result<Results, String> {
    load(fields, script)?.play(&Progress::default()).map_err(|error| error.to_string())
}

fn play(fields: &str) -> Results {
    try_play(fields, "").unwrap()
}

/// Each match's two costs.
fn costs(results: &Results) -> Vec<(f64, f64)> {
    results
        .outcomes
        .iter()
        .map(|one| (one.total().online_cost, one.total().adversary_cost))
        .collect()
}

fn verdicts(results: &Results) -> Vec<Verdict> {
    results.outcomes.iter().flat_map(|one| &one.claims).map(|claim| claim.verdict).collect()
}

/// The text that a message underlines first.
fn underlined(message: &str) -> String {
    let lines: Vec<&str> = message.lines().collect();
    let marks = lines.iter().position(|line| line.contains('^')).expect("it has a place");
    let under = lines[marks - 1].chars().zip(lines[marks].chars());
    under.filter(|&(_, mark)| mark == '^').map(|(letter, _)| letter).collect()
}

#[test]
fn capacities_parallel_edges_and_bandwidths_by_edge_are_read_as_written() {
    let results = play(
        r#"graph: Directed([(a, b, 2), (from: a, to: b, capacity: "N"), (b, "c d")]),
        params: {"N": 4}, players: [ShortestPath, Greedy, Moves([[2], [2], [1, 3], [1]])],
        adversaries: [Oblivious(Sequence([
            (from: a, to: b, bandwidth: 4, times: 2), (a, "c d", [2, 2, 0.5]), (a, b, {1: 1}),
        ]))]"#,
    );
    assert_eq!(costs(&results), [(5.5, 2.0), (2.5, 2.0), (2.0, 2.0)]);
    assert!(results.outcomes.iter().all(|one| one.total().bounds.is_none()));
}

#[test]
fn the_shapes_have_their_edges_and_formulas_know_m_and_c() {
    for (graph, m) in [("Grid(3, 4)", 17.0), ("Cycle(5)", 5.0), ("Parallel(7)", 7.0)] {
        let results = play(&format!(
            "graph: {graph}, players: Greedy, adversaries: Oblivious(Uniform), rounds: \"m\""
        ));
        let outcome = &results.outcomes[0];
        assert_eq!((outcome.label.value("m"), outcome.total().rounds as f64), (Some(m), m));
        assert!((1.5f64.powf(outcome.label.value("c").unwrap()) - 2.0 * m).abs() < 1e-9);
    }
}

#[test]
fn a_bounded_optimum_gives_a_range_and_claims_must_hold_across_it() {
    let results = play(
        "graph: Parallel(2), players: ShortestPath,
        adversaries: Oblivious(Sequence([(s, t, 0.5, 101)])),
        expect: [AtLeast(ratio: 1.98, within: 0), AtLeast(ratio: 1.99, within: 0), AtLeast(ratio: 2.01, within: 0),
                 Congestion(optimum: 25.5)]",
    );
    let bounds = results.outcomes[0].total().bounds.unwrap();
    assert!((bounds.optimum.low - 25.25).abs() < 1e-9 && bounds.optimum.high == 25.5);
    assert!(bounds.ratio.low == 50.5 / 25.5 && (bounds.ratio.high - 2.0).abs() < 1e-9);
    use Verdict::*;
    assert_eq!(verdicts(&results), [Holds, Undecided, Fails, Undecided]);
}

#[test]
fn a_players_result_does_not_depend_on_who_else_is_listed() {
    let with = |players| {
        let fields = "graph: Grid(2, 3), adversaries: Oblivious(Uniform(bandwidth: [0.3, 1.1]))";
        play(&format!("{fields}, rounds: 6, trials: 70, players: {players}"))
            .outcomes
            .pop()
            .unwrap()
    };
    assert_eq!(with("Penalty").series, with("[Greedy, Doubling, Penalty]").series);
}

#[test]
fn halving_needs_no_sight_of_a_deterministic_player() {
    let results = play(
        "players: [Greedy, Penalty],
        adversaries: [AdaptiveOffline(Halving(4)), Oblivious(Halving(4))]",
    );
    let costs = costs(&results);
    assert_eq!(costs[..2], costs[2..]);
    assert!(costs.iter().all(|&(online, optimum)| online >= 3.0 && optimum == 1.0));
}

#[test]
fn penalty_is_told_the_optimum_unless_the_scenario_gives_one() {
    let fields = "graph: Parallel(2), players: [Penalty, Penalty(optimum: 1)],
        adversaries: Oblivious(Sequence([(s, t, 1, 10)]))";
    let scenario = load(fields, "").unwrap();
    for (index, told) in ["with L = 5,", "with L = 1,"].into_iter().enumerate() {
        assert!(scenario.steps(index, 1).unwrap().notes[1].contains(told));
    }
    // 1.5² + 1.5² is the first sum above 2m = 4.
    let notes: Vec<_> = play(fields).outcomes.into_iter().flat_map(|one| one.notes).collect();
    assert_eq!(notes, ["the potential passes 2m in round 4, so the optimum is above L = 1"]);
}

#[test]
fn a_replay_is_the_game_that_was_scored() {
    let fields = "graph: Cycle(5), players: Doubling, rounds: 30,
        adversaries: Oblivious(Uniform(bandwidth: 1..9, per_edge: true))";
    let mut game = load(fields, "").unwrap().plan.live(0, Participation::default()).unwrap();
    game.reach(Goal::END);
    let last = game.shown().milestones.last().unwrap();
    assert_eq!(costs(&play(fields)), [(last.online_cost, last.adversary_cost)]);
    // The panel's figure comes from serving the optimum's paths on an empty network.
    let title = &game.shown().scene.panels[1].title;
    assert!(title.ends_with(&format!(": congestion {}", short(last.adversary_cost))), "{title}");
}

#[test]
fn steps_show_each_path_beside_the_optimums() {
    let scenario =
        load("players: Greedy, adversaries: Oblivious(GreedyKiller(3, 0.5))", "").unwrap();
    let steps = scenario.steps(0, 2).unwrap();
    let rows: Vec<String> = steps.rows.iter().map(|row| row.join(" | ")).collect();
    assert_eq!(
        rows,
        ["1 | s→t | 1:1.5 2:1 | s→t#2 | 1 | s→t#1", "2 | s→t | 2:1.5 3:2 | s→t#3 | 2 | s→t#2"]
    );
    assert!(steps.notes[0].ends_with("congestion is 3.5, and the optimum is 1.5."));
}

#[test]
fn steps_do_not_round_the_epsilon_away() {
    let scenario = load("players: Greedy, adversaries: Oblivious(GreedyKiller(128))", "").unwrap();
    assert!(scenario.steps(0, 1).unwrap().notes[0].contains("congestion is 128.01,"));
}

const FOLLOW_UP: &str = r#"
    fn request(game) {
        if game.round == 1 { return ["s", "t"]; }
        if game.round == 2 { ["s", "t", game.loads.map(|load| if load > 0.0 { 1 })] }
    }
    fn route(game, request) { if game.own_load(2) == 0.0 { [2] } else { [1] } }"#;

#[test]
fn an_adaptive_script_follows_the_players_load() {
    let fields = "graph: Parallel(2), players: [Greedy, Penalty(optimum: 1)],
        adversaries: [AdaptiveOffline(Script(\"mine.rhai\")), AdaptiveOnline(Script(\"mine.rhai\"))]";
    assert_eq!(costs(&try_play(fields, FOLLOW_UP).unwrap()), [(2.0, 1.0); 4]);
}

#[test]
fn a_scripted_player_sees_its_loads_and_each_requests_bandwidth() {
    let fields = "graph: Parallel(3), rounds: 60, players: [Greedy, Script(\"mine.rhai\")],
        adversaries: [Oblivious(Uniform(bandwidth: 1..9)), Oblivious(Uniform(1..9, true))]";
    let greedy = r#"fn route(game, request) {
        let given = request[2];
        let after = game.edges.map(|e| game.load(e) + if type_of(given) == "array" { given[e - 1] } else { given });
        [1 + after.index_of(after.reduce(|least, load| min(least, load), 1e9))]
    }"#;
    let costs = costs(&try_play(fields, greedy).unwrap());
    assert_eq!([costs[0], costs[2]], [costs[1], costs[3]]);
    assert_ne!(costs[0], costs[2]);

    let message = try_play(fields, "fn route(game, request) { [1, 2] }").unwrap_err();
    assert_eq!(underlined(&message), "route", "{message}");
    assert!(message.contains("in round 1"), "{message}");
}

#[test]
fn an_oblivious_script_draws_the_same_requests_for_every_player() {
    let fields = "graph: Directed([(1, 2)]), players: [Greedy, Penalty], rounds: 20,
        adversaries: Oblivious(Script(\"mine.rhai\"))";
    let script = "fn request(game) { let e = game.edge(1); [e.from, e.to, game.random(1, 1000)] }";
    let costs = costs(&try_play(fields, script).unwrap());
    assert!(costs[0] == costs[1] && costs[0].0 == costs[0].1 && costs[0].0 > 20.0);
}

#[test]
fn a_mistake_in_a_graph_or_request_is_underlined() {
    let line = "Directed([(a, b), (b, hub)])";
    for (graph, requests, place, words) in [
        (line, "(hub, a)", "(hub, a)", "from node hub to node a, and there is none"),
        (line, "(a, hubb)", "hubb", "did you mean `hub`?"),
        (line, "(a, a)", "(a, a)", "to itself"),
        (line, "(a, b, -1)", "-1", "bandwidth of -1"),
        (line, "(a, b, [1])", "[1]", "1 bandwidth for 2 edges"),
        (line, "(a, b, {3: 1})", "3", "there is no edge 3"),
        (line, "(a, b, {1: 1, 1.0: 2})", "1.0", "given twice"),
        (line, "(a, hub, {1: 1})", "(a, hub, {1: 1})", "the edges that it may use make none"),
        (line, "(from: a)", "(from: a)", "needs the field `to`"),
        (line, "(a, b, 1, 1e9)", "1e9", "over the limit"),
        ("Directed([(a, b, 0)])", "(a, b)", "0", "a capacity of 0"),
        ("Directed([(a, b), (b, b)])", "(a, b)", "(b, b)", "to itself"),
        ("Directed([])", "(a, b)", "[]", "a list of edges"),
        ("[(a, b)]", "(a, b)", "[(a, b)]", "are these edges directed?"),
        ("Grid(1, 1)", "(1, 2)", "Grid(1, 1)", "0 edges"),
        ("Grid(99999, 99999)", "(1, 2)", "Grid(99999, 99999)", "over 100,000 edges"),
    ] {
        let fields = format!(
            "graph: {graph},\nplayers: Greedy,\nadversaries: Oblivious(Sequence([\n{requests}]))"
        );
        let message = load(&fields, "").err().unwrap();
        assert!(message.contains(words) && underlined(&message) == place, "{message}");
    }
}

#[test]
fn a_match_that_cannot_be_played_is_refused_before_it_starts() {
    for (fields, words) in [
        ("players: Greedy, adversaries: Oblivious(Uniform)", "needs the scenario's `graph`"),
        ("players: Greedy, adversaries: AdaptiveOnline(Halving(3))", "cannot be adaptive-online"),
        ("players: Greedy, adversaries: Oblivious(Halving(40))", "from 0 to 12"),
        ("players: Greedy, adversaries: Oblivious(GreedyKiller(4, 0))", "an epsilon of 0"),
        ("players: Penalty(0), adversaries: Oblivious(Halving(2))", "given as 0"),
        ("players: Moves([[13]]), adversaries: Oblivious(Halving(2))", "no edge 13"),
        ("graph: Grid(200, 200), players: Greedy, adversaries: Oblivious(Uniform)", "at most 251"),
        (
            "graph: Parallel(2), players: Penalty, adversaries: AdaptiveOffline(Script(\"mine.rhai\"))",
            "must be told",
        ),
        (
            "graph: Parallel(2), players: Greedy, adversaries: Oblivious(Script(\"mine.rhai\"))",
            "cannot see the player's loads",
        ),
    ] {
        let message = load(fields, FOLLOW_UP).err().unwrap();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_scripts_wrong_move_names_its_function_and_round() {
    let fields = "graph: Directed([(a, b), (b, c)]), players: Greedy,
        adversaries: AdaptiveOnline(Script(\"mine.rhai\"))";
    for (request, path, place, words) in [
        (r#"["c", "a"]"#, "[1]", "request", "from node c to node a, and there is none"),
        (r#"["a", "z"]"#, "[1]", "request", "unknown node `z`"),
        (r#"["a", "b", -2]"#, "[1]", "request", "bandwidth of -2"),
        (r#"["a", "b", [1]]"#, "[1]", "request", "1 bandwidth for 2 edges"),
        ("7", "[1]", "request", "`request` returns `7`"),
        (r#"["a", "c"]"#, "[1]", "route", "ends at node b"),
        (r#"["a", "b"]"#, "[0]", "route", "there is no edge 0"),
        (r#"["a", "b"]"#, "request", "route", "`route` returns"),
    ] {
        let script =
            format!("fn request(game) {{ {request} }}\nfn route(game, request) {{ {path} }}");
        let message = try_play(fields, &script).unwrap_err();
        assert!(message.contains(words) && message.contains("in round 1"), "{message}");
        assert_eq!(underlined(&message), place);
    }
}

#[test]
fn a_flag_for_paging_is_refused() {
    let changes = Changes { k: Some("4".into()), ..Changes::default() };
    let error = Scenario::load(nemesis_games::GAMES, Path::new("routing_greedy_killer"), &changes)
        .err()
        .unwrap();
    assert!(error.to_string().contains("--k"), "{error}");
}

/// The figures are the first release's, whose upper bounds were 27 and 602.2.
#[test]
fn a_narrower_optimum_leaves_penalty_its_game() {
    let sides = "players: Penalty, adversaries: Oblivious(Uniform(bandwidth: [0.5, 1.7, 4]))";
    for (game, congestion, high) in [
        ("graph: Grid(rows: 6, columns: 6), rounds: 150", 31.7, 27.0),
        ("graph: Cycle(nodes: 8), rounds: 1000", 605.7, 602.2),
    ] {
        let results = play(&format!("{game}, {sides}"));
        let (online, optimum) = costs(&results)[0];
        assert!((online - congestion).abs() < 1e-9, "{game}: {online}");
        assert!(optimum < high + 1e-9, "{game}: {optimum}");
        assert!(results.outcomes[0].notes.iter().any(|note| note.contains("an upper bound")));
    }
}

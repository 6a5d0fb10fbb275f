//! Scripts play the same game as the built-in sides, see only what they may, and are contained.

use super::{assert_refused, attempt, costs, play_with};
use nemesis_scenarios::Changes;

fn adversary(class: &str) -> String {
    format!(
        r#"k: 3, pages: 5, rounds: 300, params: {{"N": 2}}, players: [Lru, Fwf, Random], adversaries: {class}(Script("s.rhai"))"#
    )
}

#[track_caller]
fn assert_script_refused(class: &str, script: &str, expected: &[&str]) {
    assert_refused(&adversary(class), &[("s.rhai", script.as_bytes())], expected);
}

#[test]
fn a_scripted_missing_page_is_the_built_in_one() {
    for start in ["Empty", "Full"] {
        for body in [
            "game.first_missing",
            "game.missing()[0]",
            "for page in 1..=game.pages { if !game.holds(page) { return page; } }",
            "[1, 2, 3, 4].filter(|page| !game.cache.contains(page))[0]",
        ] {
            let fields = format!("{}, start: {start}", adversary("AdaptiveOffline"));
            let scripted = play_with(
                &fields,
                &[("s.rhai", format!("fn request(game) {{ {body} }}").as_bytes())],
            );
            let built_in = play_with(&fields.replace("Script(\"s.rhai\")", "MissingPage"), &[]);
            assert_eq!(costs(&scripted), costs(&built_in), "{body}");
        }
    }
}

#[test]
fn a_scripted_player_is_the_built_in_one() {
    let lru = "fn init(g) { this.at = table(); this.now = 0; }
        fn on_request(g, page, hit) { this.now += 1; this.at[page] = this.now; if !g.holds(page) { throw page; } }
        fn evict(g, page) { let best = g.cache[0]; for p in g.cache { if this.at[p] < this.at[best] { best = p; } } best }";
    for start in ["Empty", "Full"] {
        let fields = format!(
            r#"k: 3, pages: 7, rounds: 400, trials: 2, start: {start}, players: [Script("s.rhai"), Lru],
               adversaries: [Oblivious(Uniform), Oblivious(MissingPage), Oblivious(Sequence("70 0 x 2 0 y x 70 1"))]"#
        );
        for pair in costs(&play_with(&fields, &[("s.rhai", lru.as_bytes())])).chunks(2) {
            assert_eq!(pair[0], pair[1]);
        }
    }
}

#[test]
fn a_script_keeps_state_reads_parameters_and_may_end() {
    let script = "fn init(game) { this.left = game.N * game.k; }
        fn request(game) { if this.left > 0 { this.left -= 1; this.left % 4 + 1 } }";
    let outcomes = play_with(&adversary("Oblivious"), &[("s.rhai", script.as_bytes())]);
    assert_eq!((outcomes[0].total().rounds, costs(&outcomes)[0]), (6, (6.0, 4.0)));
    assert!(outcomes[0].notes[0].contains("returned nothing in round 7"));
}

#[test]
fn a_script_draws_from_its_own_seeded_coins() {
    let script = b"fn request(game) { if game.chance(0.5) { game.random(1, 5) } else { game.pick([1, 2]) } }";
    let on = |seed| {
        costs(&play_with(
            &format!("{}, seed: {seed}", adversary("Oblivious")),
            &[("s.rhai", script)],
        ))
    };
    assert_eq!(on(1), on(1));
    assert_ne!(on(1), on(2));
}

#[test]
fn an_adaptive_online_script_pays_for_its_own_evictions_made_before_the_answer() {
    // It copies LRU's rule, so it pays what LRU pays, and not the optimum.
    let script = "fn request(game) { (game.round - 1) % 4 + 1 }
        fn evict(game, page) { if game.holds(page) || game.own_holds(page) { throw 1; } page % 4 + 1 }";
    let fields = adversary("AdaptiveOnline").replace("[Lru, Fwf, Random]", "Lru");
    assert_eq!(costs(&play_with(&fields, &[("s.rhai", script.as_bytes())])), [(300.0, 300.0)]);
}

#[test]
fn an_oblivious_script_cannot_see_the_cache() {
    let classes =
        ["s.rhai:2", "cannot see the player's cache", "AdaptiveOffline", "AdaptiveOnline"];
    for peek in [
        "game.cache[0]",
        "game.first_missing",
        "game.missing()[0]",
        "game.holds(1)",
        "holds(game, 1)",
        "let g = game; g.evicted",
    ] {
        assert_script_refused("Oblivious", &format!("fn request(game) {{\n{peek} }}"), &classes);
    }
    // It is refused even if that line would never run.
    assert_script_refused(
        "Oblivious",
        "fn request(game) { if true { 1 } else {\ngame.cache[0] } }",
        &classes,
    );
    assert_script_refused(
        "AdaptiveOffline",
        "fn request(game) { game.own[0] }",
        &["only an adaptive-online"],
    );
}

#[test]
fn an_error_names_the_script_the_line_and_the_round() {
    for (script, expected) in [
        (
            "fn request(game) {\n  1 + 0 / (7 - game.round)\n}",
            &["s.rhai:2", "in round 7", "Division by zero"][..],
        ),
        (
            "\nfn request(game) { game.round }",
            &["s.rhai:2", "in round 6", "returns `6`", "from 1 to 5"],
        ),
        ("fn request(game) { 1.5 }", &["returns `1.5`"]),
        ("fn request(game) { let page = 1; }", &["returns nothing"]),
        ("fn request(game) {\n k + 1 }", &["s.rhai:2:2", "`game.k`"]),
        ("fn request(game) { game.n }", &["did you mean `N`?"]),
        ("fn request(game) { this.count + 1 }", &["`count` has no value yet"]),
        ("let n = 3;\nfn request(game) { 1 }", &["s.rhai:1", "would never run"]),
        ("fn reqest(game) { 1 }", &["did you mean `request`?"]),
        ("fn request(game) { game.last + 1 }", &["a value that is not set"]),
        ("fn request(game) { game.chance(1 / 2) }", &["`1.0 / 2`"]),
        ("fn request(game) { let m = #{}; m[1] }", &["`table()`"]),
        ("fn request(game) { 1 } fn on_hit(game) {}", &["nothing calls `on_hit`"]),
        ("fn request() { 1 }", &["wrong parameters"]),
        ("fn touch(p) { this.p = p; } fn request(game) { touch(1); 1 }", &["`this.touch(page)`"]),
        ("fn request(game) { 1 +\n}", &["s.rhai:2", "syntax error"]),
    ] {
        assert_script_refused("Oblivious", script, expected);
    }
    let request = "fn request(game) { game.first_missing }\n";
    assert_script_refused("AdaptiveOnline", request, &["no `evict` function"]);
    let expected = ["s.rhai:2", "in round 4", "evicts page 5", "`game.own`"];
    assert_script_refused(
        "AdaptiveOnline",
        &format!("{request}fn evict(game, page) {{ 5 }}"),
        &expected,
    );
    for class in ["Oblivious", "AdaptiveOffline"] {
        let fields =
            format!(r#"k: 2, players: Script("s.rhai"), adversaries: {class}(MissingPage)"#);
        assert_refused(
            &fields,
            &[("s.rhai", b"\nfn evict(game, page) { page }")],
            &["s.rhai:2", "in round 3", "evicts page 3"],
        );
    }
}

#[test]
fn a_script_reaches_nothing_outside_and_cannot_run_or_grow_without_end() {
    for (body, expected) in [
        ("import \"other\" as other; 1", "cannot import"),
        ("eval(\"1\")", "syntax error"),
        ("timestamp(); 1", "no file, network or clock"),
        ("sleep(100); 1", "cannot sleep"),
        ("sleep(100.0); 1", "cannot sleep"),
        ("loop {}", "a loop that never ends"),
        ("loop { try { loop {} } catch {} }", "a loop that never ends"),
        ("for i in 0..8 { [1].map(|x| { for j in 0..500000 {} 1 }); } 1", "2,000,000 operations"),
        ("request(game)", "nested more than 32"),
        ("let a = [1]; loop { a += a; }", "grows past"),
        ("let a = []; a.pad(4000000000, 0); 1", "grows past"),
        ("let s = \"x\"; loop { s += s; }", "grows past"),
        ("let s = \"\"; s.pad(100000, \"x\"); let t = s; s.replace(\"x\", t); 1", "grows past"),
        ("let s = \"x\"; s.pad(9, \"\"); s", "returns `\"x\"`"),
        ("let f = Fn(\"x\"); loop { f = f.curry(f, f); }", "syntax error"),
        (
            "let t = table(); for i in 0..9999 { t[i] = 1; } let a = []; a.pad(99999, t); a",
            "returns `[{0: 1",
        ),
        ("this.f = || 1; 1", "holds a function"),
        ("this.game = game; 1", "not plain data"),
        ("if game.round == 1 { this.a = []; } this.a = [this.a]; 1", "nested more than 32"),
    ] {
        assert_script_refused(
            "Oblivious",
            &format!("fn request(game) {{ {body} }}"),
            &["s.rhai:1", expected],
        );
    }
}

#[test]
fn a_parameter_with_a_fraction_among_its_values_is_a_float_at_all_of_them() {
    let script = b"fn request(game) { if type_of(game.L) == \"f64\" { game.round } else { 1 } }";
    let floats = |values: &str, set: &[&str]| -> Vec<bool> {
        let fields = format!(
            r#"k: 1, rounds: 2, params: {{"L": {values}}}, players: Lru, adversaries: Oblivious(Script("s.rhai"))"#
        );
        let changes =
            Changes { set: set.iter().map(|&it| it.into()).collect(), ..Changes::default() };
        let results = attempt(&fields, &[("s.rhai", script)], &changes).unwrap();
        costs(&results.outcomes).into_iter().map(|(faults, _)| faults == 2.0).collect()
    };
    assert_eq!(floats("[1.9, 2.0, 2.1]", &[]), [true; 3]);
    assert_eq!(floats("[1.9, 2.0, 2.1]", &["L=2"]), [true]);
    assert_eq!(floats("8", &["L=2,2.5"]), [true; 2]);
    assert_eq!(floats("8.0", &[]), [false]);
    assert_eq!(floats("[1, 2]", &["L=3"]), [false]);
}

#[test]
fn a_script_is_offered_only_the_names_that_it_may_read() {
    let fields = r#"k: 1, players: Script("s.rhai"), adversaries: Oblivious(Cyclic)"#;
    let offered = "it has `k`, `h`, `pages`, `cache`, `missing` and `first_missing`";
    assert_refused(fields, &[("s.rhai", b"fn evict(game, page) { game.upcoming }")], &[offered]);
}

#[test]
fn a_parameter_that_a_fact_would_hide_is_refused_where_the_script_reads_it() {
    let fields = r#"k: 1, rounds: 3, params: {"evicted": 2}, players: Lru, adversaries: AdaptiveOffline(Script("s.rhai"))"#;
    let reads = b"fn request(game) {\n game.evicted }";
    assert_refused(fields, &[("s.rhai", reads)], &["s.rhai:2:7", "would hide the parameter"]);
    let ignores = b"fn request(game) { this.evicted = 1; 1 }";
    assert_eq!(costs(&play_with(fields, &[("s.rhai", ignores)])), [(1.0, 1.0)]);
}

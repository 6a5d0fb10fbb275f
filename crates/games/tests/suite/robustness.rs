//! No text panics a reader, and huge input is refused with a short message.

use super::attempt;
use nemesis_scenarios::{Changes, Scenario, bundled};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A refusal must have a place and fit a screen, and nothing in it may command the terminal.
fn assert_presentable(message: &str) {
    assert!(message.starts_with("error: ") && message.contains("-->"), "{message}");
    assert!(message.lines().all(|line| line.chars().count() < 400), "{message}");
    assert!(message.chars().all(|c| c == '\n' || !c.is_control()), "{message:?}");
}

#[test]
fn huge_input_is_refused_and_quoted_briefly() {
    let sides = "players: Lru, adversaries: Oblivious";
    for fields in [
        format!("k: {}", "[".repeat(100_000)),
        format!("k: [{}]", "1,".repeat(1_100_000)),
        format!("k: {}, {sides}(Cyclic)", "9".repeat(100_000)),
        format!("k: 2, {}: 1, {sides}(Cyclic)", "x".repeat(100_000)),
        format!("k: 2, {sides}(Sequence(\"{}\"))", "(".repeat(100_000)),
        format!("k: 2, pages: \"{}\", {sides}(Cyclic)", "(".repeat(100_000)),
        format!("k: 2, pages: \"{}1\", {sides}(Cyclic)", "-".repeat(100_000)),
        format!("k: 2, pages: \"{}1\", {sides}(Cyclic)", "1+".repeat(100_000)),
        format!("k: 2, pages: 1e12, {sides}(Uniform)"),
        format!("k: 1..1000, pages: 16e6, {sides}(Uniform)"),
        format!("k: 2, \x1b[2J: 1, {sides}(Cyclic)"),
    ] {
        let message = attempt(&fields, &[], &Changes::default()).unwrap_err().to_string();
        assert_presentable(&message);
        assert!(message.contains("test.ron") && message.len() < 1500, "{message}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_formula_has_a_finite_value_or_a_placed_error(
        formula in r"([0-9k.e_+*/^(), -]|H\(|log2\(|max\(|floor\(|\PC){0,12}"
    ) {
        let fields = format!("k: 2, players: Lru, adversaries: Oblivious(Cyclic), rounds: 1, params: {{\"x\": {formula:?}}}");
        match attempt(&fields, &[], &Changes::default()) {
            Ok(results) => prop_assert!(results.outcomes[0].label.params[0].1.is_finite()),
            Err(error) => assert_presentable(&error.to_string()),
        }
    }

    #[test]
    fn any_bytes_are_a_trace_or_a_placed_error(
        bytes in prop::string::bytes_regex("(?s-u)(\\xff\\xfe|\\x1f\\x8b\\x08\\x00)?([0-9a\",;\t *#\r\n]|\n|0x|.){0,40}").unwrap(),
        options in prop::sample::select(vec!["", "column: 2", "column: \"a\"", "page_size: 8", "header: true", "format: OracleGeneral"]),
    ) {
        let fields = format!("k: 2, players: [Lru, OneBitLru], adversaries: Oblivious(Trace(path: \"t.csv\", {options}))");
        match attempt(&fields, &[("t.csv", &bytes)], &Changes::default()) {
            Ok(results) => {
                let total = results.outcomes[0].total();
                prop_assert!(1.0 <= total.adversary_cost && total.adversary_cost <= total.online_cost);
                prop_assert!(total.online_cost <= total.rounds as f64 && total.rounds as usize <= bytes.len());
            }
            Err(error) => assert_presentable(&error.to_string()),
        }
    }

    #[test]
    fn any_edit_of_a_bundled_scenario_loads_or_has_a_placed_error(
        which: prop::sample::Index,
        at: prop::sample::Index,
        removed in 0..4usize,
        inserted in r##"([\]\[(){}:,"'#/*\\.0-]|r#"|\PC|\n){0,3}"##,
    ) {
        static ALL: std::sync::LazyLock<Vec<nemesis_scenarios::Bundled>> = std::sync::LazyLock::new(bundled);
        let mut text: Vec<char> = which.get(&ALL).text.chars().collect();
        let at = at.index(text.len());
        text.splice(at..text.len().min(at + removed), inserted.chars());
        match Scenario::parse(nemesis_games::GAMES, &String::from_iter(text), "edited.ron".as_ref(), &Changes::default()) {
            Ok(scenario) => prop_assert!(!scenario.plan.labels().is_empty()),
            Err(error) => assert_presentable(&error.to_string()),
        }
    }
}

//! One table of claims, played in every game on many seeds. No true claim fails, and no false one
//! holds.
//!
//! A game brings `verdicts.txt` among its samples. Each paragraph is one case: a line with its kind,
//! a scenario without its closing bracket, and then lines `name = formula` with true values, which
//! were worked out by hand. Every game must have a case of each of the `KINDS`.

use super::{GAMES, folder};
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Verdict;
use nemesis_scenarios::{Changes, GameKind, Scenario};

const KINDS: [&str; 7] = [
    "no coins",
    "player's coins",
    "adversary's coins",
    "script's coins",
    "too many coins",
    "cut short",
    "swept",
];

const SEEDS: u64 = 25;

/// For each name that a case may give a value V: the claims that are true, and those that are false.
const CLAIMS: [(&str, &[&str], &[&str]); 4] = [
    (
        "cost",
        &[r#"Pays(at_least: "V")"#, r#"Pays(at_most: "V")"#, r#"MeanCost(about: "V")"#],
        &[
            r#"Pays(at_least: "1.05 * (V)")"#,
            r#"Pays(at_most: "0.95 * (V)")"#,
            r#"MeanCost(about: "1.1 * (V)")"#,
        ],
    ),
    (
        "ratio",
        &[r#"Ratio(at_least: "V")"#, r#"Ratio(at_most: "V")"#],
        &[r#"Ratio(at_least: "1.05 * (V)")"#, r#"Ratio(at_most: "0.95 * (V)")"#],
    ),
    (
        "limit",
        &[r#"Converges(to: "V")"#, r#"AtLeast(ratio: "V")"#, r#"AtMost(ratio: "V")"#],
        &[
            r#"Converges(to: "0.6 * (V)")"#,
            r#"AtLeast(ratio: "1.1 * (V)")"#,
            r#"AtMost(ratio: "0.9 * (V)")"#,
        ],
    ),
    ("unbounded", &["Unbounded"], &[]),
];

/// Each claim of a case, with whether it is true.
fn claims<'a>(values: impl Iterator<Item = &'a str>) -> Vec<(String, bool)> {
    let mut claims = Vec::new();
    for (name, value) in values.map(|line| line.split_once(" = ").unwrap_or((line, ""))) {
        let (_, true_ones, false_ones) = CLAIMS.iter().find(|row| row.0 == name).expect(name);
        claims.extend(true_ones.iter().map(|claim| (claim.replace('V', value), true)));
        claims.extend(false_ones.iter().map(|claim| (claim.replace('V', value), false)));
    }
    claims
}

fn check_case(game: &dyn GameKind, case: &str) {
    let mut lines = case.lines();
    let (kind, scenario) = (lines.next().unwrap(), lines.next().unwrap());
    let claims = claims(lines);
    let expect = Vec::from_iter(claims.iter().map(|(claim, _)| claim.as_str())).join(", ");
    let text = format!("{scenario}, expect: [{expect}])");
    let is_random = kind.contains("coins") && kind != "no coins";
    // These must be decided, since their costs are exact or their coins can be followed.
    let must_decide = !["too many coins", "cut short"].contains(&kind);
    for (seed, trials) in
        (1..=if is_random { SEEDS } else { 1 }).flat_map(|seed| [(seed, 1), (seed, 3), (seed, 12)])
    {
        let changes = Changes {
            seed: Some(seed.to_string()),
            trials: Some(trials.to_string()),
            rounds: (kind == "cut short").then(|| "3".into()),
            ..Changes::default()
        };
        let scenario = Scenario::parse(GAMES, &text, &folder(game).join("case.ron"), &changes);
        let results = scenario
            .and_then(|it| it.play(&Progress::default()))
            .unwrap_or_else(|error| panic!("{error}"));
        for outcome in &results.outcomes {
            assert_eq!(
                (outcome.is_random, outcome.claims.len()),
                (is_random, claims.len()),
                "{case}"
            );
            for judged in &outcome.claims {
                let right = if claims[judged.index].1 { Verdict::Holds } else { Verdict::Fails };
                let is_allowed =
                    judged.verdict == right || judged.verdict == Verdict::Undecided && !must_decide;
                assert!(is_allowed, "{case}\nseed {seed}, {trials} trials: {judged:#?}");
            }
        }
    }
}

#[test]
fn no_true_claim_fails_and_no_false_one_holds() {
    for &game in GAMES {
        let table = std::fs::read_to_string(folder(game).join("verdicts.txt")).unwrap();
        let cases: Vec<&str> = table.trim().split("\n\n").collect();
        for kind in KINDS {
            assert!(
                cases.iter().any(|case| case.starts_with(kind)),
                "{} has no case {kind:?}",
                game.name()
            );
        }
        cases.into_iter().for_each(|case| check_case(game, case));
    }
}

/// The verdicts on each match of a scenario, whose scripts are among the samples of `game`.
fn verdicts(game: &str, text: &str, changes: Changes) -> Vec<Verdict> {
    let path = format!("{}/tests/samples/{game}/case.ron", env!("CARGO_MANIFEST_DIR"));
    let results =
        Scenario::parse(GAMES, text, path.as_ref(), &changes).unwrap().play(&Progress::default());
    results
        .unwrap()
        .outcomes
        .into_iter()
        .flat_map(|it| it.claims)
        .map(|claim| claim.verdict)
        .collect()
}

#[test]
fn growth_in_a_strict_game_is_not_judged_on_one_toss() {
    let text = r#"Ski(price: 10, players: Script("half_never.rhai"), adversaries: Oblivious(Season(20_000)),
        expect: [Converges(to: 1000.5), AtLeast(ratio: 1900), Unbounded])"#;
    for seed in 1..=6 {
        let changes = Changes { seed: Some(seed.to_string()), ..Changes::default() };
        assert_eq!(verdicts("ski", text, changes), [Verdict::Undecided; 3], "seed {seed}");
    }
}

#[test]
fn a_true_cost_does_not_fail_when_a_flag_changes_the_length_of_an_endless_game() {
    let text = "Paging(k: 2, rounds: 100, players: Lru, adversaries: Oblivious(Cyclic), expect: Cost(100))";
    let with = |rounds: Option<&str>| {
        verdicts("paging", text, Changes { rounds: rounds.map(Into::into), ..Changes::default() })
            [0]
    };
    assert_eq!(
        [None, Some("50"), Some("200")].map(with),
        [Verdict::Holds, Verdict::Undecided, Verdict::Undecided]
    );
}

#[test]
fn players_that_meet_other_requests_are_compared_by_their_ratios_on_every_seed() {
    let text = r#"Paging(k: 2, pages: 6, start: Full, players: [Random, Lru],
        adversaries: AdaptiveOffline(Script("by_eviction.rhai")), expect: Beats(player: Random, versus: Lru))"#;
    for seed in 1..=12 {
        let changes = Changes { seed: Some(seed.to_string()), ..Changes::default() };
        assert_eq!(verdicts("paging", text, changes), [Verdict::Holds], "seed {seed}");
    }
}

//! The bundled scenarios teach true things, and their claims could fail.

use nemesis_matches::jobs::Progress;
use nemesis_matches::results::{Results, Verdict};
use nemesis_scenarios::{Bundled, Changes, Cover, Scenario, bundled};
use std::path::Path;

fn play(text: &str, name: &str, seed: Option<u64>) -> Results {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../scenarios").join(name);
    let changes = Changes { seed: seed.map(|seed| seed.to_string()), ..Changes::default() };
    let results = Scenario::parse(nemesis_games::GAMES, text, &path, &changes)
        .and_then(|one| one.play(&Progress::default()));
    results.unwrap_or_else(|error| panic!("{name}\n{error}"))
}

/// Each of the scenario's `Converges` claims, once 10% too high and once 10% too low.
fn claims_that_are_off(text: &str) -> Vec<String> {
    let off = |rest: &str| {
        let mut depth = 1;
        let closes = |c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0
        };
        let arguments = &rest[..rest.find(closes).unwrap()];
        let (target, scope) = match arguments.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').unwrap(),
            None => arguments.split_at(arguments.find(',').unwrap_or(arguments.len())),
        };
        [1.1, 0.9].map(|factor| format!("Converges(to: \"{factor} * ({target})\"{scope}),"))
    };
    text.split("Converges(to: ").skip(1).flat_map(off).collect()
}

fn check(scenario: &Bundled, seed: Option<u64>) {
    let Bundled { name, text, .. } = scenario;
    let off = claims_that_are_off(text);
    let results =
        play(&text.replace("expect: [", &format!("expect: [{}", off.concat())), name, seed);
    assert!(!results.lesson.is_empty() && results.skipped_claims == 0, "{name}");
    let mut own_claims = 0;
    for outcome in &results.outcomes {
        for claim in &outcome.claims {
            let expected = if claim.index < off.len() { Verdict::Fails } else { Verdict::Holds };
            assert_eq!(
                claim.verdict, expected,
                "{name}, {seed:?}: {claim:?} on {:?}",
                outcome.label
            );
            own_claims += usize::from(claim.index >= off.len());
        }
    }
    assert!(own_claims > 0 || Cover::of(text).is_challenge, "{name} has no claims");
}

#[test]
fn every_claim_holds_and_one_that_is_a_tenth_off_fails() {
    assert!(bundled().iter().any(|scenario| scenario.name == "det_lower_bound"));
    bundled().iter().for_each(|scenario| check(scenario, None));
}

#[test]
#[ignore = "takes minutes: `just seeds` runs it"]
fn the_verdicts_are_the_same_on_thirty_other_seeds() {
    for seed in 2..=31 {
        bundled().iter().for_each(|scenario| check(scenario, Some(seed)));
    }
}

#[test]
fn every_bundled_file_belongs_to_a_scenario() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../scenarios");
    let scenarios = bundled();
    for file in
        std::fs::read_dir(folder).unwrap().filter(|it| it.as_ref().unwrap().path().is_file())
    {
        let file = file.unwrap().file_name().into_string().unwrap();
        let owns = |scenario: &Bundled| {
            format!("{}.ron", scenario.name) == file
                || scenario.companions.iter().any(|(name, _)| *name == file)
        };
        assert!(scenarios.iter().any(owns), "{file}");
    }
}

//! Each proof holds where it fits, and breaks where it does not.

use super::load;
use nemesis_engine::ledger::Ledger;
use nemesis_engine::ledger::Standing::{self, Broken, Holds, Untested};
use nemesis_scenarios::handout;

/// The ledgers of the `forced` proof, or else of those that fit.
fn ledgers(fields: &str, forced: Option<&str>) -> Vec<Ledger> {
    let scenario = load(&format!("rounds: 400, {fields}")).unwrap();
    let proof = forced.map(|name| handout::find_proof(nemesis_games::GAMES, &scenario, name));
    let proofs = handout::proofs(&scenario, proof.transpose().unwrap()).unwrap();
    proofs.ledgers.into_iter().map(|proved| proved.ledger).collect()
}

fn standings(ledger: &Ledger) -> Vec<Standing> {
    ledger.lines.iter().map(|line| line.standing).collect()
}

#[test]
fn k_adversaries_pay_what_any_player_pays() {
    let all = ledgers(
        r#"k: [1, 2, 3], metric: Line([0, 7, 2.5, 11, 3]),
        players: [Greedy, Balance, WorkFunction, Harmonic, Script("oldest.rhai")],
        adversaries: [AdaptiveOnline(MissingPoint), AdaptiveOffline(MissingPoint)]"#,
        None,
    );
    assert_eq!(all.len(), 30);
    assert!(all.iter().all(|ledger| standings(ledger) == [Holds; 3]));
}

#[test]
fn the_proofs_hold_from_any_start_that_they_cover() {
    let of = |start: &str, player: &str, class: &str| {
        let game = format!("k: 3, metric: Line([0, 7, 2.5, 11, 3, 20]), start: {start}");
        let sides = format!("players: {player}, adversaries: {class}(MissingPoint)");
        ledgers(&format!("{game}, {sides}"), None).iter().map(standings).collect::<Vec<_>>()
    };
    assert_eq!(of("[6, 2, 5]", "Balance", "AdaptiveOffline"), [[Holds; 3]]);
    assert_eq!(of("[6, 2, 5]", "DoubleCoverage", "AdaptiveOnline"), [[Holds; 3]; 2]);
    assert_eq!(of("[6, 6, 6]", "DoubleCoverage", "AdaptiveOffline"), [[Holds; 3]]);
    assert_eq!(of("[6, 6, 2]", "Balance", "AdaptiveOffline"), [[Untested; 3]]);
}

#[test]
fn they_chase_the_lazy_version_of_double_coverage() {
    let game = "k: 3, metric: Line([0, 7, 2, 11]), players: DoubleCoverage";
    let names = |all: &[Ledger]| all.iter().map(|it| it.proof.name).collect::<Vec<_>>();
    let online = ledgers(&format!("{game}, adversaries: AdaptiveOnline(MissingPoint)"), None);
    assert_eq!(names(&online), ["k-adversaries", "double-coverage"]);
    assert!(online.iter().all(|ledger| ledger.standing() == Holds));
    assert!(online[0].notes[0].contains("lazy version"));
    let offline = ledgers(&format!("{game}, adversaries: AdaptiveOffline(MissingPoint)"), None);
    assert_eq!(names(&offline), ["double-coverage"]);
}

#[test]
fn the_lower_bound_breaks_on_random_requests() {
    let on = |metric| {
        let sides = "players: Balance, adversaries: Oblivious(Uniform)";
        standings(&ledgers(&format!("k: 2, metric: {metric}, {sides}"), Some("k-adversaries"))[0])
    };
    assert_eq!(on("Star([1, 2, 4])"), [Broken; 3]);
    assert_eq!(on("Uniform(points: 9)")[0], Broken);
}

#[test]
fn the_potential_pays_for_double_coverage_and_not_for_greedy() {
    let all = ledgers(
        "k: 1..5, metric: Line([4, 0, 9, 2.5, 10, 6]), players: DoubleCoverage,
        adversaries: [Oblivious(Uniform), AdaptiveOffline(MissingPoint)]",
        None,
    );
    assert_eq!(all.len(), 10);
    assert!(all.iter().all(|ledger| standings(ledger) == [Holds; 3]));

    let killed = |metric, player| {
        let sides = format!("players: {player}, adversaries: Oblivious(Sequence(\"(3 2)^50\"))");
        ledgers(&format!("k: 2, metric: {metric}, {sides}"), Some("double-coverage")).remove(0)
    };
    assert_eq!(killed("Line([0, 10, 11])", "DoubleCoverage").lines[2].evidence, "31 ≤ 2·11 + 10.");
    assert_eq!(standings(&killed("Line([0, 10, 11])", "Greedy")), [Holds, Broken, Broken]);
    assert_eq!(standings(&killed("Star([1, 2, 3])", "Greedy")), [Untested; 3]);
}

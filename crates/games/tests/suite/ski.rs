//! Ski rental against its closed forms.

use super::assert_says;
use nemesis_engine::ledger::Standing::{self, Broken, Holds};
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::{Outcome, Verdict};
use nemesis_replay::{Action, Goal, Participation, Seat};
use nemesis_scenarios::{Changes, Scenario, handout};
use nemesis_solver::Effort;
use nemesis_syntax::Result;

fn load(fields: &str, changes: &Changes) -> Result<Scenario> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/ski/test.ron");
    Scenario::parse(nemesis_games::GAMES, &format!("Ski({fields})"), path.as_ref(), changes)
}

fn ski(fields: &str) -> Scenario {
    load(fields, &Changes::default()).unwrap_or_else(|error| panic!("{error}"))
}

fn play(fields: &str) -> Vec<Outcome> {
    ski(fields).play(&Progress::default()).unwrap().outcomes
}

fn ratios(fields: &str) -> Vec<String> {
    let solutions = ski(fields).solve(&mut Effort::default()).unwrap().solved;
    solutions.iter().map(|solution| solution.bounds.ratio().unwrap().to_string()).collect()
}

#[test]
fn a_fixed_day_costs_the_rent_before_it_and_the_price() {
    let outcomes = play(
        r#"price: 1..5, params: {"d": 1..7, "t": 1..7},
        players: BuyOn(day: "d"), adversaries: Oblivious(Season(days: "t"))"#,
    );
    assert_eq!(outcomes.len(), 5 * 7 * 7);
    for outcome in outcomes {
        let [price, day, days] = ["B", "d", "t"].map(|name| outcome.label.value(name).unwrap());
        let (paid, best) = (if day <= days { day - 1.0 + price } else { days }, days.min(price));
        assert_eq!((outcome.total().online_cost, outcome.total().adversary_cost), (paid, best));
        assert_eq!(
            outcome.limit.map(|limit| (limit.low, limit.high)),
            Some((paid / best, paid / best))
        );
    }
}

#[test]
fn karlin_has_the_same_expected_ratio_on_every_season() {
    let outcomes = play(
        r#"price: 4, params: {"t": 1..6}, players: Karlin, adversaries: Oblivious(Season(days: "t"))"#,
    );
    for outcome in outcomes {
        let limit = outcome.limit.unwrap();
        assert!(
            (limit.estimate - 256.0 / 175.0).abs() < 1e-12 && limit.low == limit.high,
            "{limit:?}"
        );
    }
}

#[test]
fn one_toss_of_coins_that_cannot_be_followed_gives_no_limit() {
    for sides in
        ["Karlin, adversaries: Oblivious(Geometric)", "Rent, adversaries: Oblivious(Geometric)"]
    {
        let outcome = &play(&format!("price: 5, players: {sides}"))[0];
        assert!(outcome.limit.is_none() && outcome.notes[0].contains("raise `trials`"));
    }
}

#[test]
fn a_purchase_too_rare_to_be_seen_is_still_in_the_expectation() {
    let outcome =
        &play("price: 100_000, trials: 50, players: Karlin, adversaries: Oblivious(Season(1))")[0];
    assert!(
        outcome.total().online_cost == 1.0
            && (outcome.limit.unwrap().estimate - 1.58197).abs() < 1e-5
    );
}

#[test]
fn only_a_player_that_never_buys_is_unbounded() {
    let outcomes = play(
        "price: 10, rounds: 5000, players: [Rent, BuyOn(1000), BreakEven],
        adversaries: AdaptiveOffline(StopWhenBought), expect: Unbounded",
    );
    let verdicts: Vec<_> = outcomes.iter().map(|outcome| outcome.claims[0].verdict).collect();
    assert_eq!(verdicts, [Verdict::Holds, Verdict::Fails, Verdict::Fails]);
}

#[test]
fn the_solver_finds_the_strict_ratios() {
    let oblivious = "adversaries: Oblivious(Geometric)";
    let karlin = ratios(&format!("price: 1..4, players: Karlin, {oblivious}"));
    assert_eq!(karlin, ["1", "4/3", "27/19", "256/175"]);
    let others =
        ratios(&format!("price: 10, players: [Rent, BuyOn(3), BreakEven, Best], {oblivious}"));
    assert_eq!(others, ["unbounded", "4", "19/10", "19/10"]);
    // Day 1 has 1/4 and day 2 the rest: one day costs 5/4, and two cost 11/4 against 2.
    assert_eq!(
        ratios(&format!("price: 2, players: Script(\"skier.rhai\"), {oblivious}")),
        ["11/8"]
    );
    // It buys on day 1 with 1/3, and on day 2 with 2/3: (2/3 + 2) over (1/3 + 4/3).
    assert_eq!(
        ratios("price: 2, players: Karlin, adversaries: AdaptiveOffline(StopWhenBought)"),
        ["8/5"]
    );
}

#[test]
fn worst_reaches_the_solvers_ratio_in_each_class() {
    let fields = "price: 3, trials: 20_000, players: [BuyOn(1), Best, Karlin],
        adversaries: [Oblivious(Worst), AdaptiveOnline(Worst), AdaptiveOffline(Worst)]";
    let solutions = ski(fields).solve(&mut Effort::default()).unwrap().solved;
    for outcome in play(fields) {
        let label = &outcome.label;
        let own = solutions
            .iter()
            .find(|it| it.question.player == label.player && it.question.against == label.class);
        let Some(nemesis_solver::Ratio::Finite(exact)) = own.unwrap().bounds.ratio() else {
            panic!()
        };
        let limit = outcome.limit.unwrap();
        let miss = (limit.estimate - nemesis_solver::to_f64(exact)).abs();
        assert!(miss <= limit.high - limit.low + 1e-12, "{label:?}: {limit:?} for {exact}");
    }
}

#[test]
fn each_proof_holds_on_its_own_adversary_and_breaks_on_another() {
    let standings = |adversary: &str, proof: &str| -> Vec<Standing> {
        let scenario = ski(&format!("price: 5, players: BuyOn(3), adversaries: {adversary}"));
        let proof = handout::find_proof(nemesis_games::GAMES, &scenario, proof).unwrap();
        let proofs = handout::proofs(&scenario, Some(proof)).unwrap();
        proofs.ledgers[0].ledger.lines.iter().map(|line| line.standing).collect()
    };
    assert_eq!(standings("Oblivious(StopWhenBought)", "break-even"), [Holds; 4]);
    assert_eq!(standings("Oblivious(Season(9))", "break-even"), [Broken, Holds, Broken, Broken]);
    assert_eq!(standings("Oblivious(Season(1))", "break-even")[0], Broken);
    assert_eq!(standings("Oblivious(Geometric)", "geometric"), [Holds; 4]);
    assert_eq!(standings("Oblivious(Season(9))", "geometric"), [Broken; 4]);
}

#[test]
fn the_price_is_set_by_either_of_its_names() {
    for setting in ["B=7", "price=7"] {
        let changes = Changes { set: vec![setting.into()], ..Changes::default() };
        let scenario = load("price: 3, players: Rent, adversaries: Oblivious(Geometric)", &changes);
        assert_eq!(scenario.unwrap().plan.labels()[0].value("B"), Some(7.0));
    }
}

#[test]
fn slips_are_refused_with_their_remedy() {
    let sides = "players: Rent, adversaries: Oblivious(Geometric)";
    for (fields, expected) in [
        (sides.to_owned(), "add `price: 10`"),
        (format!("price: 0, {sides}"), "1,000,000"),
        (format!("price: 2.5, {sides}"), "whole"),
        (format!("price: 3, params: {{\"B\": 4}}, {sides}"), "has a meaning already"),
        (
            "price: 3, players: Rent, adversaries: AdaptiveOnline(Geometric)".into(),
            "cannot be adaptive-online",
        ),
        (
            "price: 3, players: Rent, adversaries: Oblivious(Script(\"weather.rhai\"))".into(),
            "cannot see",
        ),
    ] {
        assert_says(&load(&fields, &Changes::default()).err().expect(&fields), &[expected]);
    }
}

#[test]
fn a_person_answers_with_a_word_or_its_first_letters() {
    let scenario = ski("price: 4, players: Rent, adversaries: AdaptiveOffline(StopWhenBought)");
    let participation = Participation { seat: Seat::Player, ..Participation::default() };
    let mut game = scenario.plan.live(0, participation).unwrap();
    for answer in ["rent", "r", "bu"] {
        game.reach(Goal::END);
        assert!(!game.accepts("") && !game.accepts("rents"));
        game.act(Action::Answer(answer.into())).unwrap();
    }
    game.reach(Goal::END);
    let end = game.shown().milestones.last().unwrap();
    assert_eq!((end.online_cost, end.adversary_cost, game.shown().is_last), (6.0, 3.0, true));
}

#[test]
fn a_rare_purchase_makes_no_claim_about_the_mean_come_out_wrong() {
    for seed in 1..=30 {
        let outcome = &play(&format!(
            r#"price: 100, trials: 60, seed: {seed}, players: Karlin, adversaries: Oblivious(Season(1)),
            expect: [MeanCost(about: "1/(1-(1-1/B)^B)"), Pays(at_least: 1.5), Ratio(at_most: 1.3)]"#
        ))[0];
        let verdicts: Vec<_> = outcome.claims.iter().map(|claim| claim.verdict).collect();
        assert_eq!(verdicts, [Verdict::Holds, Verdict::Holds, Verdict::Fails], "seed {seed}");
    }
}

#[test]
fn a_season_that_rounds_ends_early_says_so() {
    let notes = |rounds: u64| {
        let sides = "players: BreakEven, adversaries: AdaptiveOffline(StopWhenBought)";
        play(&format!("price: 10, rounds: {rounds}, {sides}")).remove(0).notes
    };
    assert!(notes(5)[0].contains("the game is cut short"));
    assert!(notes(10).is_empty());
}

#[test]
fn worst_buys_at_once_against_a_player_that_never_does() {
    let outcomes =
        play("price: 10, rounds: 100, players: Rent, adversaries: AdaptiveOnline(Worst)");
    assert_eq!(outcomes[0].total().adversary_cost, 10.0);
}

#[test]
fn a_ratio_that_misses_by_a_hair_is_shown_in_full() {
    let outcomes = play(
        "price: 10_000, players: BreakEven, adversaries: AdaptiveOffline(StopWhenBought),
        expect: Ratio(at_least: 2)",
    );
    assert_eq!(outcomes[0].claims[0].why.as_deref(), Some("the ratio is 1.9999"));
}

#[test]
fn a_day_that_is_charged_twice_breaks_line_2_of_break_even() {
    use nemesis_games::ski::{Season, break_even};
    let season = |paid| Season { price: 5, days: 3, bought_on: Some(3), paid };
    let standing = |paid| break_even(&season(paid), 3.0, true).lines[1].standing;
    assert_eq!([7, 8].map(standing), [Holds, Broken]);
}

//! Each kind of claim can hold, fail and be undecided.

use super::{play, play_with};
use nemesis_matches::results::Verdict;
use nemesis_matches::results::Verdict::{Fails, Holds, Undecided};

#[track_caller]
pub fn assert_verdicts(fields: &str, cases: &[(&str, Verdict)]) {
    for (claim, expected) in cases {
        let outcomes = play(&format!("{fields}, expect: [{claim}]"));
        let claims: Vec<_> = outcomes.iter().flat_map(|outcome| &outcome.claims).collect();
        assert!(
            !claims.is_empty() && claims.iter().all(|one| one.verdict == *expected),
            "{claim}: {claims:?}"
        );
        if *expected == Undecided {
            assert!(claims[0].why.as_ref().unwrap().contains("raise"), "{claims:?}");
        }
    }
}

#[test]
fn a_limit_is_judged_against_its_band() {
    assert_verdicts(
        "k: 8, players: Lru, adversaries: AdaptiveOffline(MissingPage), rounds: 20_000",
        &[
            ("Converges(to: \"k\")", Holds),
            ("Converges(8.2)", Holds),
            ("Converges(to: 8.2, within: 0.01)", Fails),
            ("Converges(to: 8.8)", Fails),
            ("Converges(to: 8.8, within: \"10%\")", Holds),
            ("Converges(to: 8, within: 0)", Undecided),
            ("AtLeast(2)", Holds),
            ("AtLeast(8.5)", Fails),
            ("AtMost(8)", Holds),
            ("AtMost(7.5)", Fails),
            ("Unbounded", Fails),
        ],
    );
}

#[test]
fn a_short_run_leaves_a_true_claim_undecided() {
    for rounds in [30, 1000] {
        let fields =
            format!("k: 4, players: Marking, adversaries: Oblivious(Uniform), rounds: {rounds}");
        assert_verdicts(&fields, &[("Converges(to: \"H(k)\")", Undecided)]);
    }
}

#[test]
fn a_ratio_that_still_climbs_to_its_limit_is_not_taken_for_unbounded() {
    for player in ["Lru", "Random"] {
        for rounds in [100, 300, 1000, 3000, 10_000, 30_000] {
            let outcomes = play(&format!(
                "k: [4, 16, 64, 256], players: {player}, adversaries: AdaptiveOffline(MissingPage),
                 rounds: {rounds}, expect: Unbounded"
            ));
            assert!(outcomes.iter().all(|one| one.claims[0].verdict != Holds), "{player} {rounds}");
        }
    }
}

#[test]
fn growth_is_judged_along_a_parameter() {
    let fields = |values| {
        format!(
            r#"k: 4, players: [Lifo, Lru], adversaries: Oblivious(LifoKiller("N")), params: {{"N": {values}}}"#
        )
    };
    assert_verdicts(
        &fields("[100, 10, 1000]"),
        &[("Unbounded(player: Lifo)", Holds), ("Unbounded(player: Lru)", Fails)],
    );
    assert_verdicts(&fields("[10, 100]"), &[("Unbounded(player: Lifo)", Undecided)]);
    assert_verdicts(
        "k: [2, 4, 16], players: Lru, adversaries: Oblivious(Cyclic)",
        &[("Unbounded(along: k)", Holds)],
    );
}

#[test]
fn counts_are_judged_exactly_and_means_by_their_interval() {
    let textbook =
        r#"k: 3, adversaries: Oblivious(Sequence("7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1"))"#;
    assert_verdicts(
        &format!("{textbook}, players: Lru"),
        &[
            ("Faults(12)", Holds),
            ("Faults(13)", Fails),
            ("Faults(12, 9)", Holds),
            ("Faults(12, 8)", Fails),
            ("Cost(exactly: 12, optimum: 9)", Holds),
            ("Cost(optimum: 8)", Fails),
            ("MeanCost(12)", Holds),
        ],
    );
    let long = textbook.replace("0 1\"", "0 1^1000\"");
    assert_verdicts(
        &format!("{long}, players: Marking, trials: 1000"),
        &[("MeanCost(about: \"38/3\")", Holds), ("MeanCost(11.5)", Fails)],
    );
    assert_verdicts(
        &format!("{textbook}, players: Marking, trials: 30"),
        &[
            ("MeanCost(about: \"38/3\", within: 0.01)", Holds),
            ("MeanCost(12)", Fails),
            ("Faults(13)", Fails),
        ],
    );
}

#[test]
fn one_player_is_compared_with_another() {
    assert_verdicts(
        "k: 8, pages: 32, players: [Lru, Fwf], adversaries: Oblivious(WorkingSet(0.1))",
        &[
            ("Beats(player: Lru, versus: Fwf)", Holds),
            ("Beats(player: Fwf, versus: Lru)", Fails),
            ("AtMost(ratio: 3, versus: Lru)", Holds),
            ("AtMost(ratio: 2, versus: Lru)", Fails),
        ],
    );
    assert_verdicts(
        "k: 4, players: [Lru, Fifo], adversaries: Oblivious(Cyclic)",
        &[("Beats(Fifo)", Undecided)],
    );
}

#[test]
fn a_claim_is_about_the_matches_that_it_chooses() {
    let outcomes = play(
        "k: [2, 3], players: [Lru, Fifo], rounds: 10,
         adversaries: [Oblivious(Zipf(alpha: 1)), Oblivious(Zipf(alpha: 2)), AdaptiveOnline(MissingPage)],
         expect: [
             AtMost(9), AtMost(ratio: 9, player: LRU), AtMost(ratio: 9, adversary: Zipf),
             AtMost(ratio: 9, adversary: Oblivious(Zipf(1.0)), k: 3), AtMost(ratio: 9, adversary: AdaptiveOnline),
         ]",
    );
    let about = |index| {
        outcomes.iter().filter(|one| one.claims.iter().any(|claim| claim.index == index)).count()
    };
    assert_eq!([0, 1, 2, 3, 4].map(about), [12, 6, 8, 2, 4]);
}

#[test]
fn runs_that_were_cut_short_say_nothing_of_growth_along_a_parameter() {
    let cyclic = "k: [64, 256, 1024], players: Lru, adversaries: Oblivious(Cyclic), rounds: 10_000";
    assert_verdicts(cyclic, &[("Unbounded(along: k)", Undecided)]);
    let killer = r#"k: 4, players: Lfu, adversaries: Oblivious(LfuKiller("N")), rounds: 10_000, params: {"N": [1e3, 1e5, 1e6]}"#;
    assert_verdicts(killer, &[("Unbounded", Undecided)]);
}

#[test]
fn a_few_trials_that_agree_by_chance_decide_no_mean() {
    for seed in 1..=40 {
        let fields = format!(
            r#"k: 3, start: Full, players: Marking, adversaries: Oblivious(Sequence("1 4 1^41000")), trials: 5, seed: {seed}"#
        );
        assert_verdicts(&fields, &[("MeanCost(\"4/3\")", Undecided), ("MeanCost(1)", Undecided)]);
    }
}

#[test]
fn a_bounded_player_beats_an_unbounded_one() {
    assert_verdicts(
        "k: 4, players: [Lru, Lifo], adversaries: AdaptiveOffline(MissingPage)",
        &[
            ("Beats(versus: Lifo)", Holds),
            ("Beats(versus: Lru)", Fails),
            ("AtMost(ratio: 99, versus: Lru)", Fails),
        ],
    );
}

#[test]
fn a_claim_that_holds_only_by_its_tolerance_says_so() {
    let outcome = &play(
        r#"k: 64, players: Lru, adversaries: Oblivious(Cyclic),
           expect: [AtMost("k"), Converges("k"), AtMost("k - 1"), Converges("k + 1", 0.05)]"#,
    )[0];
    assert!(outcome.claims.iter().all(|claim| claim.verdict == Holds));
    let caveats = outcome.claims.iter().map(|claim| claim.why.as_ref()?.split(':').next());
    let expected = [None, None, Some("only to within 3%"), Some("only to within 5%")];
    assert_eq!(caveats.collect::<Vec<_>>(), expected);
}

#[test]
fn an_undecided_claim_names_a_cause_that_more_rounds_cannot_mend() {
    let why = |fields| play(fields)[0].claims[0].why.clone().unwrap();
    let fit = "k: 4, pages: 4, players: Lru, adversaries: Oblivious(Uniform), expect: AtMost(4)";
    assert!(why(fit).ends_with("raise `pages`"));
    let tie = "k: 4, players: [Lru, Fifo], adversaries: Oblivious(Cyclic), expect: Beats(Fifo)";
    assert!(why(tie).starts_with("both have paid the same"));
}

#[test]
fn on_a_finite_sequence_with_no_limit_the_lower_cost_wins() {
    let game = |players| {
        format!(r#"k: 2, players: {players}, adversaries: Oblivious(Sequence("a b a c b c"))"#)
    };
    // Fifo and Mru pay 3, and Lru 4.
    assert_verdicts(
        &game("[Fifo, Lru, Mru]"),
        &[
            ("Beats(player: Fifo, versus: Lru)", Holds),
            ("Beats(player: Lru, versus: Fifo)", Fails),
            ("Beats(player: Mru, versus: Fifo)", Fails),
        ],
    );
    // Random expects to pay between the two. That is known exactly on a short sequence, and takes
    // trials on one that is too long to play for each fall of the coins.
    let (wins, loses) =
        ("Beats(player: Random, versus: Lru)", "Beats(player: Random, versus: Fifo)");
    let short = game("[Fifo, Random, Lru]");
    let long = short.replace("b c\"", "b c^41000\"");
    for seed in 1..=10 {
        assert_verdicts(&format!("{short}, seed: {seed}"), &[(wins, Holds), (loses, Fails)]);
        assert_verdicts(&format!("{long}, seed: {seed}"), &[(wins, Undecided), (loses, Undecided)]);
    }
    assert_verdicts(&format!("{long}, trials: 2000"), &[(wins, Holds), (loses, Fails)]);
}

#[test]
fn a_script_counts_as_randomized_only_if_it_draws() {
    let verdict = |script: &str| {
        let fields = r#"k: 4, players: [Script("s.rhai"), Lifo], expect: Beats(versus: Lifo),
            adversaries: Oblivious(Sequence("1..4 (x y)^50000"))"#;
        play_with(fields, &[("s.rhai", script.as_bytes())])[0].claims[0].verdict
    };
    assert_eq!(verdict("fn evict(game, page) { if 1 in game.cache { 1 } else { 2 } }"), Holds);
    assert_eq!(verdict("fn evict(game, page) { game.pick(game.cache) }"), Undecided);
}

#[test]
fn a_parameter_may_be_called_exp() {
    assert_verdicts(
        r#"k: 2, players: Lru, adversaries: Oblivious(Sequence("1..exp")), params: {"exp": 5}"#,
        &[("Cost(exp)", Holds), ("Cost(\"ceil(exp(ln(exp)))\")", Holds)],
    );
}

#[test]
fn the_costs_of_a_whole_run_are_bounded_with_no_tolerance() {
    // LRU faults 12 times, and the optimum 4.
    assert_verdicts(
        "k: 3, start: Full, players: Lru, adversaries: AdaptiveOffline(MissingPage), rounds: 12",
        &[
            ("Pays(at_least: 12)", Holds),
            ("Pays(at_least: 12.1)", Fails),
            ("Pays(at_most: \"4 * k\")", Holds),
            ("Pays(at_most: 11)", Fails),
            ("Ratio(at_least: \"k\")", Holds),
            ("Ratio(at_most: \"k\")", Holds),
            ("Ratio(at_least: 3.01)", Fails),
            ("Ratio(at_most: 2.99)", Fails),
        ],
    );
    // Marking has lost page 1 with chance 1/2.
    assert_verdicts(
        "k: 2, start: Full, players: Marking, adversaries: Oblivious(Sequence(\"3 1\"))",
        &[("Pays(at_least: 1.5)", Holds), ("Pays(at_most: 1.5)", Holds), ("Ratio(1.6)", Fails)],
    );
    assert_verdicts(
        "k: 3, players: Marking, adversaries: Oblivious(Uniform), rounds: 50",
        &[("Pays(at_least: 1000)", Undecided)],
    );
}

#[test]
fn an_anomaly_is_a_higher_cost_at_a_larger_size() {
    for (player, verdict) in [("Fifo", Holds), ("Lru", Fails)] {
        let requests = "Oblivious(Sequence(\"1 2 3 4 1 2 5 1 2 3 4 5\"))";
        let fields = format!("k: [5, 4, 3, 2], players: {player}, adversaries: {requests}");
        assert_verdicts(&fields, &[("Anomaly(along: \"k\")", verdict)]);
    }
}

#[test]
fn an_exact_cost_says_if_it_is_one_toss_and_shows_a_tiny_amount() {
    let why = |text: &str| {
        let scenario = nemesis_scenarios::Scenario::parse(
            nemesis_games::GAMES,
            text,
            "test.ron".as_ref(),
            &Default::default(),
        );
        scenario.unwrap().play(&Default::default()).unwrap().outcomes[0].claims[0]
            .why
            .clone()
            .unwrap()
    };
    let tossed = r#"Paging(k: 2, players: Marking, adversaries: Oblivious(Sequence("1 2 3")), expect: Cost(3))"#;
    assert!(why(tossed).contains("one toss of the coins"));
    let tiny = r#"Servers(k: 2, metric: Line([0, 0.0000001, 0.0000003]), players: Greedy,
        adversaries: Oblivious(Sequence("3")), expect: Cost(1))"#;
    assert_eq!(why(tiny), "the player pays 0.0000002");
}

//! `Unbounded` gives no wrong verdict, and lends none to other claims.

use super::claims::assert_verdicts;
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Verdict;
use nemesis_matches::results::Verdict::{Fails, Holds, Undecided};
use nemesis_scenarios::{Changes, Scenario};
use std::path::Path;

/// A game, whether coins play in it, and the verdicts on `Unbounded` that are not wrong. The first
/// is the usual one.
struct Case {
    game: String,
    along: &'static str,
    has_coins: bool,
    right: &'static [Verdict],
}

const GROWS: &[Verdict] = &[Holds, Undecided];
const GROWS_UNSEEN: &[Verdict] = &[Undecided];
const BOUNDED: &[Verdict] = &[Fails, Undecided];
const BOUNDED_SELDOM_SEEN: &[Verdict] = &[Undecided, Fails];
const BOUNDED_UNSEEN: &[Verdict] = &[Undecided];

fn table() -> Vec<Case> {
    let paging = |player: &str, adversary: &str, rest: &str| {
        format!("Paging(players: {player}, adversaries: {adversary}, {rest}")
    };
    let pattern = |player, requests: &str, rest| {
        paging(player, &format!("Oblivious(Sequence({requests:?}))"), rest)
    };
    let parallel = |counts: &str| {
        format!(
            r#"Routing(graph: Parallel(edges: 6), players: ShortestPath, params: {{"N": {counts}}},
               adversaries: Oblivious(Sequence([(s, t, 1, "N")]))"#
        )
    };
    let (uniform, missing) = ("Oblivious(Uniform)", "AdaptiveOffline(MissingPage)");
    let (doubling, decades) = ("k: [2, 4, 8, 16]", r#"k: 3, params: {"N": [10, 100, 1000]}"#);
    let swaps = "((1 2 x)^N (1 2 y)^N)^{ceil(20000 / N)}";
    let tossed = [
        (paging("Marking", uniform, doubling), "k", GROWS),
        (paging("Marking", uniform, "k: 1..12"), "k", GROWS),
        (paging("Random", missing, &format!("{doubling}, rounds: 30_000")), "k", GROWS),
        (paging("Marking", uniform, "k: 2..16, rounds: 3000"), "k", GROWS_UNSEEN),
        (paging("Marking", uniform, "k: 10..16"), "k", GROWS_UNSEEN),
        (paging("Lru", uniform, &format!(r#"{doubling}, pages: "2 * k""#)), "k", BOUNDED_UNSEEN),
        (paging("Lru", uniform, r#"k: 2..16, pages: "3 * k", rounds: 2000"#), "k", BOUNDED_UNSEEN),
        (paging("Lru", uniform, r#"k: 3, pages: "N", params: {"N": [5, 20, 80]}"#), "N", BOUNDED),
        (paging("Marking", uniform, decades), "N", BOUNDED),
        (pattern("Random", swaps, r#"k: 3, params: {"N": [1, 3, 10]}"#), "N", BOUNDED_UNSEEN),
        (pattern("Random", "1 2 3 (x y)^N", decades), "N", BOUNDED_UNSEEN),
        (paging("Random", missing, "k: 3, rounds: 30_000"), "rounds", BOUNDED),
        (paging("Random", missing, "k: 2, rounds: 100"), "rounds", BOUNDED_SELDOM_SEEN),
    ];
    let exact = [
        (paging("Lru", missing, doubling), "k", GROWS),
        (paging("Far", missing, "k: [3, 7, 15, 31], graph: Cycle"), "k", GROWS),
        (paging("Far", missing, "k: 2..5, graph: Cycle"), "k", GROWS_UNSEEN),
        (paging("Far", missing, "k: 2..20, graph: Cycle, rounds: 9000"), "k", GROWS_UNSEEN),
        (paging("Lru", missing, &format!("{doubling}, graph: Path")), "k", BOUNDED),
        (
            paging("Lru", "Oblivious(Cyclic)", &format!(r#"{doubling}, h: "k / 2""#)),
            "k",
            BOUNDED_UNSEEN,
        ),
        (pattern("Lifo", "1 2 (x y)^N", decades), "N", GROWS),
        (pattern("Lifo", "1 2 (x y)^{ceil(9 * ln(N))}", decades), "N", GROWS),
        (pattern("Lifo", "1 2 (x y)^{min(N, 100)}", decades), "N", BOUNDED_UNSEEN),
        (pattern("Lifo", "1 2 (x y)^{min(N, 10)}", decades), "N", BOUNDED),
        (pattern("Lru", "1 2 (x y)^N", decades), "N", BOUNDED),
        (pattern("Lfu", "(1 2)^N (x y)^N", &format!("{decades}, rounds: 20")), "N", GROWS_UNSEEN),
        (paging("Lifo", missing, "k: 3"), "rounds", GROWS),
        (pattern("Lifo", "1 2 (x^9 y^9)^99", "k: 3"), "rounds", GROWS),
        (pattern("Lfu", "(1 2)^9000 (x y)^9000", "k: 3, rounds: 9000"), "rounds", GROWS_UNSEEN),
        (pattern("Lfu", "(1..4)^9000 (x y)^9000", "k: 3, rounds: 9000"), "rounds", GROWS_UNSEEN),
        (pattern("Lfu", "(1 2)^9000 (x y)^9010", "k: 3"), "rounds", BOUNDED_UNSEEN),
        (pattern("Lfu", "(1 2)^100 (x y)^9000", "k: 3"), "rounds", BOUNDED),
        (parallel("[1, 2, 6]"), "N", BOUNDED_UNSEEN),
        (parallel("[1, 2, 3, 6, 12]"), "N", BOUNDED_UNSEEN),
        (parallel("1..10"), "N", BOUNDED_UNSEEN),
        (parallel("[3, 6, 12, 24, 48]"), "N", BOUNDED),
    ];
    let case = |has_coins| move |(game, along, right)| Case { game, along, has_coins, right };
    tossed.map(case(true)).into_iter().chain(exact.map(case(false))).collect()
}

fn verdict(case: &Case, seed: u64) -> Verdict {
    let Case { game, along, right, .. } = case;
    let text = format!("{game}, seed: {seed}, expect: Unbounded(along: {along:?}))");
    let results =
        Scenario::parse(nemesis_games::GAMES, &text, Path::new("t.ron"), &Changes::default())
            .and_then(|scenario| scenario.play(&Progress::default()))
            .unwrap_or_else(|error| panic!("{text}\n{error}"));
    let judged = &results.outcomes[0].claims[0];
    assert!(right.contains(&judged.verdict), "{text}\n{judged:?}");
    judged.verdict
}

fn check_on(seeds: u64) {
    for case in table() {
        let seeds = if case.has_coins { seeds } else { 1 };
        let usual = (1..=seeds).filter(|&seed| verdict(&case, seed) == case.right[0]).count();
        assert!(2 * usual as u64 > seeds, "{}: usual on {usual} of {seeds} seeds", case.game);
    }
}

#[test]
fn no_case_gets_a_wrong_verdict() {
    check_on(3);
}

#[test]
#[ignore = "`just seeds` runs it"]
fn no_case_gets_a_wrong_verdict_on_thirty_other_seeds() {
    check_on(33);
}

#[test]
fn a_growing_ratio_decides_only_the_bounds_that_it_has_passed() {
    let claims = [
        ("Unbounded", Holds),
        ("AtLeast(40)", Holds),
        ("AtMost(40)", Fails),
        ("Converges(\"k\")", Fails),
        ("AtLeast(1e6)", Undecided),
        ("AtMost(1e6)", Undecided),
    ];
    for k in [2, 4, 32] {
        let against =
            |player, adversary| format!("k: {k}, players: {player}, adversaries: {adversary}");
        assert_verdicts(&against("Lifo", "AdaptiveOffline(MissingPage)"), &claims);
        for (victim, killer) in
            [("Lfu", "Oblivious(LfuKiller(1000))"), ("Lifo", "Oblivious(LifoKiller(1000))")]
        {
            assert_verdicts(&against(victim, killer), &claims);
            assert_verdicts(&against("Lru", killer), &[("Unbounded", Fails)]);
        }
    }
    assert_verdicts(
        "k: 4, players: [Lfu, Lru], adversaries: Oblivious(LfuKiller(1000))",
        &[
            ("AtLeast(ratio: 300, versus: Lru)", Holds),
            ("AtLeast(ratio: 500, versus: Lru)", Undecided),
        ],
    );
}

#[test]
fn a_player_that_has_recovered_lends_no_verdict() {
    assert_verdicts(
        r#"k: 3, players: Lfu, adversaries: Oblivious(Sequence("(1 2)^500 (x y)^540"))"#,
        &[("Unbounded", Undecided), ("AtMost(600)", Undecided), ("AtLeast(1e5)", Undecided)],
    );
}

#[test]
fn a_sequence_that_is_cut_short_asks_for_more_rounds() {
    let fields = "k: 3, players: Lfu, adversaries: Oblivious(LfuKiller(9000)), rounds: 9000";
    let judged = &super::play(&format!("{fields}, expect: Unbounded"))[0].claims[0];
    assert_eq!(judged.verdict, Undecided);
    assert!(judged.why.as_ref().unwrap().ends_with("raise `rounds`"));
}

//! The limit's interval means what it says.

use super::{attempt, play, play_with};
use nemesis_matches::results::Limit;
use nemesis_scenarios::Changes;

/// On how many of the seeds 1..=400 the 95% interval covers `truth`, as a percentage.
fn coverage(fields: &str, truth: f64) -> f64 {
    let covers = |seed: &u32| {
        let changes = Changes { seed: Some(seed.to_string()), ..Changes::default() };
        let limit = attempt(fields, &[], &changes).unwrap().outcomes[0].limit.unwrap();
        (limit.low..=limit.high).contains(&truth)
    };
    (1..=400).filter(covers).count() as f64 / 4.0
}

#[test]
fn the_interval_covers_the_harmonic_number_about_95_times_in_100() {
    for (rounds, trials) in [(20_000, 1), (5000, 4), (1000, 40)] {
        let fields = format!(
            "k: 4, players: Marking, adversaries: Oblivious(Uniform), rounds: {rounds}, trials: {trials}"
        );
        // Over 400 seeds, the share has a standard deviation of 1.1 points.
        let share = coverage(&fields, 25.0 / 12.0);
        assert!((91.5..=98.5).contains(&share), "{share}% with {trials} trials");
    }
}

#[test]
fn the_limit_leaves_out_the_cold_faults() {
    let outcome =
        &play("k: 1024, players: Lru, adversaries: AdaptiveOffline(MissingPage), rounds: 1e6")[0];
    assert_eq!(outcome.limit.unwrap().estimate, 1024.0);
    assert!(outcome.total().ratio.unwrap() < 510.0);
}

#[test]
fn an_optimum_of_zero_gives_no_ratio_and_no_limit() {
    let outcome =
        &play("k: 3, pages: 3, start: Full, players: Lru, adversaries: Oblivious(Uniform)")[0];
    assert!(outcome.series.iter().all(|point| point.ratio.is_none()) && outcome.limit.is_none());
}

#[test]
fn a_run_that_is_short_or_still_changing_has_no_limit() {
    for requests in
        ["(1..5)^8", "(1..5)^5000 (1..50)^500", "(1..5)^5000 (1 2)^9 (6..10)^1 (1..99)^300"]
    {
        let fields = format!("k: 4, players: Lru, adversaries: Oblivious(Sequence({requests:?}))");
        assert_eq!(play(&fields)[0].limit, None, "{requests}");
    }
}

#[test]
fn trials_that_differ_for_good_widen_the_interval() {
    // One early coin decides between a loop of 6 pages, at ratio 2.5, and one of 50, at 1.07.
    let script = b"fn init(g) { this.n = g.pick([6, 50]); } fn request(g) { g.round % this.n + 1 }";
    let fields = r#"k: 4, pages: 50, players: Lru, adversaries: Oblivious(Script("s.rhai")), rounds: 3000, trials: 20"#;
    let limit = play_with(fields, &[("s.rhai", script)])[0].limit.unwrap();
    // Each trial alone is as good as exact, so this width comes from their differences.
    assert!(limit.high - limit.low > 0.1 * limit.estimate, "{limit:?}");
}

#[test]
fn the_series_is_the_score_of_each_shorter_run() {
    let fields = |rounds| {
        format!(
            "k: 3, players: Random, adversaries: Oblivious(Uniform), trials: 3, rounds: {rounds}"
        )
    };
    let series = play(&fields(70_000)).remove(0).series;
    assert_eq!(series.len(), 16);
    for point in series {
        assert_eq!(*play(&fields(point.rounds))[0].total(), point);
    }
}

#[test]
fn a_limit_that_hangs_on_the_first_requests_takes_several_trials() {
    let fields = "k: 8, pages: 32, players: Lifo, adversaries: Oblivious(Zipf(1)), rounds: 20_000";
    let one = &play(fields)[0];
    assert!(one.limit.is_none() && one.notes[0].contains("raise `trials`"));
    let limit = play(&format!("{fields}, trials: 40"))[0].limit.unwrap();
    // Single trials settle anywhere from 1.4 to 2.1, each to within a few hundredths.
    assert!(limit.high - limit.low > 0.1, "{limit:?}");
}

#[test]
fn a_slow_drift_is_not_passed_off_as_a_sharp_limit() {
    // Three million rounds of this give 1.465.
    let fields = "k: 1000, pages: 4000, players: Lfu, adversaries: Oblivious(Zipf(1)), trials: 5";
    let outcome = &play(fields)[0];
    let is_honest = |limit: Limit| limit.low < 1.465 && outcome.notes[0].contains("widened");
    assert!(outcome.limit.is_none_or(is_honest), "{outcome:?}");
}

#[test]
fn a_chain_that_can_settle_in_two_places_takes_many_trials() {
    // Page 1 leads to the loop 2 3 4, at ratio 2, or to the loop 5 6 7 8, at ratio 3/2.
    let row = |to: &[usize]| {
        (1..=8).map(|page| f64::from(to.contains(&page)) / to.len() as f64).collect::<Vec<_>>()
    };
    let matrix = [&[2, 5][..], &[3], &[4], &[2], &[6], &[7], &[8], &[5]].map(row);
    let fields =
        format!("k: 2, players: Lru, adversaries: Oblivious(Markov({matrix:?})), rounds: 1000");
    let few = &play(&format!("{fields}, trials: 5"))[0];
    assert!(few.limit.is_none() && few.notes[0].contains("raise `trials` to 30"));
    let limit = play(&format!("{fields}, trials: 200"))[0].limit.unwrap();
    assert!((limit.estimate - 12.0 / 7.0).abs() < 0.05 && limit.low > 1.6, "{limit:?}");
    // A Full start has requested page 2 already.
    assert_eq!(play(&format!("{fields}, start: Full"))[0].limit.unwrap().estimate, 2.0);
}

#[test]
fn chance_is_not_taken_for_a_drift_in_a_steady_game() {
    // On seed 1, the halves of this run differ by over three times their noise.
    for seed in 1..=100 {
        let fields =
            format!("k: 4, players: Marking, adversaries: Oblivious(Uniform), seed: {seed}");
        let limit = play(&fields)[0].limit.unwrap();
        assert!(limit.high < 1.015 * limit.estimate, "seed {seed}: {limit:?}");
    }
}

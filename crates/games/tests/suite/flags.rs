//! Flags change a run, and nothing else does.

use super::{assert_says, attempt, costs, play};
use nemesis_matches::results::Results;
use nemesis_scenarios::Changes;

const FIELDS: &str = r#"k: [2, 3], players: [Lru, Lifo], adversaries: Oblivious(LifoKiller("N")), params: {"N": 5},
    expect: [Faults(player: Lifo, exactly: "k - 1 + 2 * N"), Faults(k: 3, optimum: 4)]"#;

fn with(change: impl FnOnce(&mut Changes)) -> Result<Results, nemesis_syntax::Error> {
    let mut changes = Changes::default();
    change(&mut changes);
    attempt(FIELDS, &[], &changes)
}

#[test]
fn a_claim_about_what_a_flag_removed_is_skipped() {
    let results =
        with(|flags| (flags.players, flags.k) = (vec!["clock".into()], Some("4..5,7".into())))
            .unwrap();
    let played: Vec<_> = results
        .outcomes
        .iter()
        .map(|one| (one.label.player.as_str(), one.label.size("k")))
        .collect();
    assert_eq!(played, [4, 5, 7].map(|k| ("Clock", Some(k))));
    assert_eq!(results.skipped_claims, 2);
}

#[test]
fn set_changes_and_sweeps_parameters() {
    let results = with(|flags| {
        (flags.players, flags.k) = (vec!["Lifo".into()], Some("3".into()));
        flags.set = vec!["N=10,2*k,h=2".into()];
    });
    assert_eq!(costs(&results.unwrap().outcomes), [(22.0, 4.0), (14.0, 4.0)]);
}

#[test]
fn a_bad_flag_is_shown_with_its_remedy() {
    let refusal = |change: fn(&mut Changes)| with(change).unwrap_err();
    assert_says(&refusal(|flags| flags.k = Some("2,0".into())), &["--k:1:3", "k is 0"]);
    assert_says(&refusal(|flags| flags.k = Some("1,024".into())), &["expected a whole number"]);
    assert_says(&refusal(|flags| flags.set = vec!["n=3".into()]), &["did you mean `N`"]);
    assert_says(&refusal(|flags| flags.set = vec!["N".into()]), &["NAME=VALUE"]);
    assert_says(&refusal(|flags| flags.set = vec!["k=3".into()]), &["use `--k`"]);
    assert_says(&refusal(|flags| flags.rounds = Some("-5".into())), &["rounds is -5"]);
    assert_says(&refusal(|flags| flags.players = vec!["Fifoo".into()]), &["--player", "`Fifo`"]);
    assert_says(
        &refusal(|flags| flags.adversaries = vec!["Uniform".into()]),
        &["Oblivious(Uniform)"],
    );
}

#[test]
fn rounds_cut_a_finite_sequence_short_and_never_repeat_it() {
    let rounds = |cap: &str| {
        with(|flags| flags.rounds = Some(cap.into())).unwrap().outcomes[0].total().rounds
    };
    assert_eq!([rounds("4"), rounds("1e6")], [4, 11]);
}

#[test]
fn a_match_does_not_depend_on_the_others_in_its_file() {
    let common = "pages: 9, rounds: 40_000, trials: 2";
    let all = play(&format!(
        "{common}, k: [3, 4], players: [Lru, Random, Marking], adversaries: [Oblivious(Cyclic), Oblivious(Zipf(alpha: 1.0))]"
    ));
    let alone = play(&format!("{common}, k: 4, players: marking, adversaries: Oblivious(ZIPF(1))"));
    assert_eq!((&all[11].series, all[11].limit), (&alone[0].series, alone[0].limit));
    // All players meet the same requests, so the optimum is the same.
    assert_eq!(all[7].total().adversary_cost, all[11].total().adversary_cost);
}

#[test]
fn the_thread_count_changes_nothing() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let fields = "k: [3, 7], players: [Random, Equitable], rounds: 2000, trials: 70,
            adversaries: [Oblivious(Uniform), AdaptiveOnline(MissingPage)]";
        pool.install(|| format!("{:?}", play(fields)))
    };
    assert_eq!(on(1), on(5));
}

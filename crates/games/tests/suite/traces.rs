//! A trace plays as the same requests do in a pattern.

use super::{costs, play_with};
use nemesis_games::GAMES;
use nemesis_matches::jobs::Progress;
use nemesis_scenarios::{Changes, Scenario};

#[test]
fn a_long_trace_matches_the_same_requests_as_a_pattern() {
    let mut coins = nemesis_engine::Coins::new(1, "test", 0);
    let pages: Vec<String> =
        (0..70_000).map(|_| (coins.below(40) * coins.below(40)).to_string()).collect();
    for (start, more) in [("Empty", ""), ("Full", ""), ("Full", ", OneBitLru")] {
        let fields = format!(
            r#"k: 20, start: {start}, rounds: 69_000, players: [Sieve, Marking{more}],
               adversaries: [Oblivious(Trace("t.txt")), Oblivious(Sequence("{}"))]"#,
            pages.join(" ")
        );
        let found = costs(&play_with(&fields, &[("t.txt", pages.join("\n").as_bytes())]));
        assert_eq!(found[..found.len() / 2], found[found.len() / 2..]);
    }
}

#[test]
fn a_sweep_shares_the_names_and_reads_the_file_no_more_once_it_has_played() {
    let mut coins = nemesis_engine::Coins::new(1, "test", 0);
    let page = |_| format!("{}{}", ["", "p"][coins.below(2)], coins.below(12));
    let pages: Vec<String> = std::iter::once("0".into()).chain((0..5000).map(page)).collect();
    for start in ["Empty", "Full", "[\"p7\", 40]"] {
        let text = |adversary: &str| {
            format!(
                "Paging(k: 2..6, start: {start}, players: OneBitLru, adversaries: Oblivious({adversary}))"
            )
        };
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("t.txt"), pages.join("\n")).unwrap();
        let read = |adversary: &str| {
            let path = folder.path().join("test.ron");
            Scenario::parse(GAMES, &text(adversary), &path, &Changes::default()).unwrap()
        };
        let play =
            |scenario: &Scenario| costs(&scenario.play(&Progress::default()).unwrap().outcomes);
        let (trace, written) =
            (read("Trace(\"t.txt\")"), read(&format!("Sequence({:?})", pages.join(" "))));
        assert_eq!(play(&trace), play(&written), "{start}");
        std::fs::remove_file(folder.path().join("t.txt")).unwrap();
        assert_eq!(play(&trace), play(&written), "{start}");
    }
}

#[test]
fn the_report_shows_the_first_requests_as_they_were_played() {
    let play = |text: &str, rounds: u64| {
        let trace = r#"Trace(path: "t.txt", page_size: 10)"#;
        let fields =
            format!("k: 2, rounds: {rounds}, players: Lru, adversaries: Oblivious({trace})");
        super::attempt(&fields, &[("t.txt", text.as_bytes())], &Changes::default()).unwrap()
    };
    assert_eq!(play("15\n27\n11\n", 9).exercise.unwrap().requests, ["1", "2", "1"]);
    let notes = &play(&"15\n27\n".repeat(900), 1800).outcomes[0].notes;
    assert!(notes.contains(&format!("the trace begins{}", " 1 2".repeat(6))), "{notes:?}");
    // A bad line that `rounds` never reaches stops nothing.
    assert_eq!(play("15\n27\nx y\n", 2).outcomes[0].total().rounds, 2);
}

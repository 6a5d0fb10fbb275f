//! An exercise or a trace in one command, with no scenario.

use super::{Desk, assert_has};
use serde_json::Value;

fn results(desk: &Desk, line: &str) -> Vec<Value> {
    let document: Value =
        serde_json::from_str(&desk.out(&format!("play {line} --format json"))).unwrap();
    document["results"].as_array().unwrap().clone()
}

#[test]
fn requests_for_a_challenge_leave_the_exit_status_alone() {
    let report = Desk::new().out("play challenge_3_force_k --requests 1,1,1");
    assert_has(&report, &["goal is not met"]);
}

#[test]
fn typed_exercises_get_their_answers() {
    let desk = Desk::new();
    desk.write("t.txt", "10\n11\n104\n170\n73\n309\n");
    desk.write("all.rhai", "fn evict(game, page) { game.cache }");
    // The requests, the first player's faults, and the optimum's.
    for (flags, expected) in [
        ("--k 3 --requests ABCA", [4, 3, 3]),
        ("--k 3 --requests '1, 2, 3, and 1'", [4, 3, 3]),
        ("--k 3 --requests '1(R) 2(W) 1(W) 3(R) 2(R)'", [5, 3, 3]),
        ("--k 3 --requests 'R1 W2 W1 R3 R2'", [5, 3, 3]),
        ("--k 4 --requests '1, 2, ..., 100, 100, 99, ..., 1' --player Fifo", [200, 196, 196]),
        ("--k 2 --requests '10 11 104 170 73 309' --page-size 100", [6, 3, 3]),
        ("--k 2 --requests '10 11 104 170 73 309' --page-size 100 --start '0 300'", [6, 2, 2]),
        ("--k 2 --trace t.txt --page-size 100", [6, 3, 3]),
        ("--k 2 --trace t.txt --page-size 100 --fields 'header: true'", [5, 3, 3]),
        ("--k 2 --requests '1 2 2 1 3 1' --player 'second-chance, Flush When Full'", [6, 4, 3]),
        ("--k 2 --requests '1 2 3 2' --player all.rhai", [4, 4, 3]),
        ("--k 2 --start 'a b' --requests 'c a b d e f b a c'", [9, 9, 7]),
        ("--k 2 --start ab --requests cabdefbac", [9, 9, 7]),
        ("--k 3 --start '0 1 2' --requests '0 1 2 0'", [4, 0, 0]),
        ("--k 3 --start Full --requests '1 4 1'", [3, 1, 1]),
        ("--k 2 --requests '(1..3)^N' --set N=2", [6, 6, 4]),
        ("--k 8 --adversary 'AdaptiveOffline(MissingPage)' --rounds 4000", [4000, 4000, 507]),
    ] {
        let first = &results(&desk, flags)[0];
        let found =
            ["rounds", "online_cost", "adversary_cost"].map(|key| first[key].as_u64().unwrap());
        assert_eq!(found, expected, "{flags}");
    }
    let players =
        results(&desk, "--k 3 --requests 1231").into_iter().map(|it| it["player"].clone());
    assert_eq!(players.collect::<Vec<_>>(), ["Lru", "Fifo", "Clock"]);
}

#[test]
fn every_format_has_the_hits_and_the_expectation() {
    let (desk, flags) =
        (Desk::new(), "--k 3 --requests '1 2 3 1 4 1 2 1 3 1' --player Lru,Marking");
    let report = desk.out(&format!("play {flags}"));
    let words = report.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_has(&words, &["Lru 6 4 40.00%", "expected 37/6 ≈ 6.167 3.833", "optimum 5 5 50.00%"]);
    let [lru, marking] = &results(&desk, flags)[..] else { panic!("two matches") };
    assert_eq!(
        ["hits", "hit_rate", "optimum_hits"].map(|key| lru[key].as_f64().unwrap()),
        [4.0, 0.4, 5.0]
    );
    assert_eq!(
        (&marking["expected_fraction"], &lru["expected_cost"]),
        (&"37/6".into(), &Value::Null)
    );
    assert_has(&desk.out(&format!("play {flags} --format csv")), &["hit_rate", ",37/6"]);
    assert_has(&desk.out(&format!("play {flags} --format markdown")), &["hit rate", "37/6"]);
    assert_has(&desk.out(&format!("play {flags} --steps")), &["hit rate", "37/6"]);
    desk.out(&format!("play {flags} --html out.html"));
    assert_has(&desk.read("out.html"), &["hit rate", "37/6"]);
}

#[test]
fn another_sequence_leaves_out_the_lesson_and_counts_but_not_the_ratios() {
    let desk = Desk::new();
    for flags in [r#"--adversary 'Oblivious(Sequence("1 2 3 1"))'"#, "--requests 1231", "--start 7"]
    {
        let report = desk.out(&format!("play textbook_trace --player Lru {flags}"));
        assert!(!report.contains("textbook") && !report.contains("by hand"), "{report}");
        assert_has(&report, &["lesson and counts"]);
    }
    assert_eq!(results(&desk, "textbook_trace --player Lru --requests 1231")[0]["online_cost"], 3);
    let same = desk.out("play belady_anomaly --requests 1,2,3,4,1,2,5,1,2,3,4,5");
    assert_has(&same, &["Belady's anomaly", "✓ faults exactly 9"]);
    let ratio = desk.run("play marking_worst_case --requests '(1..5)^20000'");
    assert_eq!(ratio.status, 1, "{}", ratio.out);
}

#[test]
fn every_ledger_holds_from_a_given_start() {
    for start in ["b", "b c b", "d a 0"] {
        for player in ["Lru", "Marking"] {
            let line = format!("play --k 3 --requests '(a b c 0 d a c)^4' --start '{start}'");
            let report = Desk::new().out(&format!("{line} --player {player} --proof"));
            assert!(report.contains('✓') && !report.contains('✗'), "{report}");
        }
    }
}

#[test]
fn flags_that_are_missing_or_do_not_fit_are_named() {
    for (line, expected) in [
        ("play", "nothing to play"),
        ("live --k 3", "nothing to play"),
        ("play --k 3 --requests 1 2 3", "in quotes"),
        ("play '7, 0, 1' --k 3", "`--requests`"),
        ("play --requests 1231", "--k 3"),
        ("play --k 2 --requests 1231 --fields 'column: 2'", "no `--trace`"),
        ("play --k 2 --trace t.txt --column lbn", "--fields 'column: \"lbn\"'"),
        ("play --k 2 --trace t.txt --format Spc", "--fields 'format:"),
        ("play --k 2 --requests 1231 --player 2Q", "not a built-in player"),
        ("play --k 2 --requests 1231 --player 'LRU FIFO'", "commas"),
        ("play --k 2 --requests 1231 --trace t.txt", "keep one"),
        ("play --k 2 --requests '1 2' --start '1 2 3'", "3 different pages"),
        ("play --k 2 --requests '10 104' --page-size 100 --start '0 1'", "addresses too"),
        ("play --k 2 --requests '1 2' --page-size 0", "page size is 0"),
        ("play --k 2 --requests 'hex: 1000 2000' --page-size 4K --start 5000", "name no base"),
        ("solve Greedy", "whose size is not given"),
        ("solve Greedy --k 2", "metric=Line"),
        ("play det_lower_bound --page-size 100", "no addresses"),
        ("play routing_greedy_killer --start a", "always starts with no load"),
    ] {
        let run = Desk::new().run(line);
        assert_eq!(run.status, 2, "{line}");
        assert_has(&run.err, &[expected]);
    }
}

#[test]
fn the_flag_that_a_refusal_advises_plays_the_trace_as_an_exercise() {
    let desk = Desk::new();
    desk.write("t.txt", &"l 0x1000 9\ns 0x1008 2\nl 0x2000 7\n".repeat(400));
    let refusal = desk.run("play --k 1 --trace t.txt").err;
    let refusal = refusal.split_whitespace().collect::<Vec<_>>().join(" ");
    let advice = refusal.split('`').find(|piece| piece.starts_with("--fields")).unwrap();
    let report = desk.out(&format!("play --k 1 --trace t.txt {advice}"));
    assert_has(&report, &["1,200 requests", "33.33%"]);
}

#[test]
fn addresses_that_seem_to_have_another_base_or_unit_need_a_field() {
    let desk = Desk::new();
    let disk = "size,lbn\n512,17\n512,25\n512,18\n";
    // The file, its fields, the field that is advised, and the faults with that.
    for (text, given, advised, faults) in [
        ("00000100\n00001000\n00000200\n", "", "hex: true", 3),
        ("0x1000\n2000\n1004\n", "", "hex: true", 3),
        ("00001010\n00010100\n00001011\n", "", "hex: false", 3),
        (disk, "column: lbn, length: size,", "unit: 512", 3),
        (disk, "column: lbn, length: size,", "unit: 1", 1),
    ] {
        desk.write("t.txt", text);
        let flags = |more| format!("--k 1 --trace t.txt --page-size 4K --fields '{given}{more}'");
        let run = desk.run(&format!("play {}", flags("skip_empty: true")));
        assert_eq!(run.status, 2, "{text}");
        assert_has(&run.err.split_whitespace().collect::<Vec<_>>().join(" "), &[advised]);
        assert_eq!(results(&desk, &flags(advised))[0]["online_cost"], faults, "{text}");
    }
}

#[test]
fn solving_names_a_stray_word_among_the_edges() {
    let desk = Desk::new();
    desk.write("g.txt", "1 2\n2 3\n3 oops\n");
    for sizes in ["2", "2,3"] {
        assert_has(&desk.out(&format!("solve Lru --k {sizes} --graph g.txt")), &["1 word among"]);
    }
}

#[test]
fn a_start_that_is_spelled_unlike_the_requests_gets_a_note() {
    let is_noted = |start: &str, requests: &str| {
        let line = format!("play --k 3 --start '{start}' --requests '{requests}'");
        Desk::new().out(&line).contains("no page of the start")
    };
    assert!(is_noted("a b", "A B C") && is_noted("123", "1 2 3") && is_noted("none", "1 2 3"));
    assert!(!is_noted("1 9", "1 2 3"));
}

#[test]
fn one_toss_is_called_so_on_a_sequence_too_long_for_an_expectation() {
    let report =
        |player| Desk::new().out(&format!("play --requests (1..4)^300 --k 3 --player {player}"));
    assert_has(&report("Marking"), &["one toss (seed 1)"]);
    assert!(!report("Lru").contains("toss"));
}

#[test]
fn a_run_with_no_claims_says_why_it_has_no_limit() {
    let report = |rounds| {
        Desk::new().out(&format!("play --adversary Oblivious(Uniform) --k 3 --rounds {rounds}"))
    };
    assert_has(&report(60), &["too little to show a limit: raise `rounds`"]);
    assert!(!report(60_000).contains("raise"));
}

#[test]
fn a_cost_of_the_whole_sequence_does_not_fail_on_the_part_that_a_flag_plays() {
    let desk = Desk::new();
    assert_has(&desk.out("play textbook_trace --rounds 10"), &["undecided", "`--rounds` cuts"]);
    let sides = "k: 1, players: Lru, adversaries: Oblivious(Sequence([1, 2, 3]))";
    desk.write("cut.ron", &format!("Paging({sides}, rounds: 2, expect: Faults(exactly: 3))"));
    desk.write("false.ron", &format!("Paging({sides}, expect: Faults(exactly: 2))"));
    assert_eq!(
        ["cut.ron", "false.ron --rounds 3"].map(|it| desk.run(&format!("play {it}")).status),
        [1, 1]
    );
}

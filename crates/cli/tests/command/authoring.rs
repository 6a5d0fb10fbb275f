//! `new`, `check`, `list` and the other commands that play nothing.

use super::{Desk, assert_has};

#[test]
fn a_new_scenario_plays_as_it_is() {
    let desk = Desk::new();
    for (arguments, file) in
        [("a.ron", "a.ron"), ("'b c' --script", "'b c'"), ("d.ron --from matrix_trace", "d.ron")]
    {
        desk.out(&format!("new {arguments}"));
        let report = desk.out(&format!("play {file}"));
        assert!(report.contains('✓') && !report.contains("undecided"), "{report}");
    }
}

#[test]
fn every_game_has_a_new_scenario_and_a_new_script_that_check_and_play() {
    for game in nemesis_games::GAMES.iter().map(|game| game.name()) {
        for flag in ["", "--script"] {
            let desk = Desk::new();
            desk.out(&format!("new a.ron --game {} {flag}", game.to_lowercase()));
            assert_has(&desk.read("a.ron"), &[&format!("\n{game}(")]);
            assert!(!desk.out("check a.ron").to_lowercase().contains("note"));
            let report = desk.out("play a.ron");
            assert!(report.contains('✓') && !report.contains("undecided"), "{report}");
            assert_eq!(report.contains("Script(\"a.rhai\")"), flag == "--script");
        }
    }
    let unknown = Desk::new().run("new a.ron --game chess");
    assert_eq!(unknown.status, 2);
    assert_has(&unknown.err, &["Ski"]);
}

#[test]
fn new_never_overwrites_and_writes_all_or_nothing() {
    let desk = Desk::new();
    desk.write("a.ron", "mine").write("b.rhai", "mine too");
    for line in [
        "new a.ron",
        "new a",
        "new b.ron --script",
        "new c.ron --from nothing",
        "new no/such.ron",
        "new .",
    ] {
        assert_eq!(desk.run(line).status, 2, "{line}");
    }
    assert_eq!([desk.read("a.ron"), desk.read("b.rhai")], ["mine", "mine too"]);
    assert_eq!(std::fs::read_dir(desk.0.path()).unwrap().count(), 2);
}

#[test]
fn check_reads_every_file_through_and_plays_nothing() {
    let desk = Desk::new();
    desk.write(
        "endless.ron",
        "Paging(k: 2, players: Lru, adversaries: Oblivious(Cyclic), rounds: 1e12)",
    );
    desk.write("bad.ron", r#"Paging(k: 0, players: Lru, adversaries: Oblivious(Trace("t.txt")))"#);
    desk.write("t.txt", &format!("{}1 2\n", "1\n".repeat(9000)));
    let run = desk.run("check bad.ron endless.ron gone.ron by_hand");
    assert_eq!(
        (run.status, run.out.as_str()),
        (2, "endless.ron: ok, 1 match\nby_hand: ok, 1 match\n")
    );
    assert_has(&run.err, &["bad.ron:1:11", "t.txt:9001:1", "gone.ron"]);
}

#[test]
fn a_message_looks_like_a_compilers() {
    let desk = Desk::new();
    desk.write(
        "mine.ron",
        "Paging(\n    k: 2,\n    adversaries: Oblivious(Cyclic),\n    players: [LRUU, Fifo],\n)",
    );
    let expected = "\
error: unknown player `LRUU`
 --> mine.ron:4:15
  |
4 |     players: [LRUU, Fifo],
  |               ^^^^ did you mean `Lru`? `nemesis list` shows every player
";
    assert_eq!(desk.run("play mine.ron").err, expected);
}

#[test]
fn a_script_prints_to_standard_error_only() {
    let desk = Desk::new();
    desk.write(
        "s.rhai",
        "fn request(game) { print(`round ${game.round}`); debug(\"\\x1b[2J\"); 1 }",
    );
    let run = desk.run(r#"play by_hand --player Lru --adversary 'Oblivious(Script("s.rhai"))' --rounds 2 --format json"#);
    assert!(serde_json::from_str::<serde_json::Value>(&run.out).is_ok());
    assert!(run.err.contains("round 2") && !run.err.contains('\x1b'));
}

#[test]
fn list_shows_the_whole_catalogue_uncut() {
    let list = Desk::new().out("list");
    for listing in nemesis_scenarios::catalogue(nemesis_games::GAMES)
        .iter()
        .flat_map(|section| &section.listings)
    {
        assert_has(&list, &[listing.name, listing.idea, listing.ratio]);
    }
    for scenario in nemesis_scenarios::bundled() {
        assert_has(&list, &[scenario.name, &scenario.title]);
    }
}

#[test]
fn help_has_examples_and_completions_know_the_flags() {
    let desk = Desk::new();
    for command in ["", "play", "live", "check", "new", "solve"] {
        assert_has(&desk.out(&format!("{command} --help")), &["Example"]);
    }
    assert_eq!(desk.out("--version"), format!("nemesis {}\n", env!("CARGO_PKG_VERSION")));
    assert_has(&desk.out("completions bash"), &["--adversary"]);
}

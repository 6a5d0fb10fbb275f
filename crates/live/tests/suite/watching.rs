//! Stepping through a paging match.

use crate::room::{Room, played};
use nemesis_live::Seat;
use nemesis_live::terminal::Exit;
use ratatui::crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

const ADVERSARIES: [&str; 4] = [
    "Oblivious(Uniform)",
    "Oblivious(MissingPage)",
    "AdaptiveOnline(MissingPage)",
    "AdaptiveOffline(MissingPage)",
];

#[test]
fn it_opens_paused_at_round_0_with_the_lesson() {
    let mut room = Room::watching("det_lower_bound", "");
    room.shows("round 0 of 100,000").shows("paused").shows("one is always missing");
    room.shows("Lru against MissingPage (adaptive-offline), k = 2, 3 pages");
    assert_eq!(room.projector.classroom.pace(), None);
}

#[test]
fn each_move_has_its_reason() {
    Room::watching("det_lower_bound", "k=4")
        .press("]")
        .shows("Lru lacks 5, so the adversary requests 5. Lru evicts 1, unused for longest.")
        .shows("sees the future, and evicts 4, not needed until round 9.")
        .shows("request 1 2 3 4 │ 5 Lru ● ● ● ● │ ● Optimum ● ● ● ● │ ●")
        .shows("2 3 4 [5*] 1 2 3 [5] least recently used first");
}

#[test]
fn a_page_is_never_needed_again_only_if_the_sequence_says_so() {
    let mut room = Room::watching("lifo_killer", "N=10");
    room.press("]").shows("evicts 1, never needed again");
    Room::watching("lifo_killer", "N=10000").press("]").shows("evicts 1, not needed up to round");
}

#[test]
fn marks_hands_and_counts_are_shown() {
    let at_round_5 = |player| {
        let mut room = Room::watching("textbook_trace", &format!("player={player}"));
        room.press("→→→→→");
        room
    };
    at_round_5("Sieve").shows("[0*◂] 1 2").shows("oldest first; * bit set; ◂ hand");
    at_round_5("Lfu").shows("1:1 2:1 [0:2]").shows("least requested first; page:count");
    at_round_5("Arc").shows("[0:2]").shows("page:list").lacks("this =");
    at_round_5("OneBitLru").shows("* marked");
}

#[test]
fn stepping_back_gives_the_earlier_screen_even_after_running_far_ahead() {
    for adversary in ADVERSARIES {
        let flags = format!("player=Marking adversary={adversary}");
        let mut room = Room::watching("three_adversaries", &flags);
        let screens: Vec<_> = (0..15).map(|_| room.press("→").screen()).collect();
        let midway = room.press("g777\n").screen();
        let far = room.press("g40000\n").shows("round 40,000 of").screen();
        assert_eq!(room.press("→→←←").screen(), far);
        assert_eq!(room.press("g778\n←").screen(), midway);
        room.press("g16\n");
        screens.iter().rev().for_each(|screen| assert_eq!(room.press("←").screen(), *screen));
    }
}

#[test]
fn the_live_game_is_the_first_trial_of_play() {
    for adversary in ADVERSARIES {
        for player in ["Fwf", "Random", "Equitable"] {
            let flags = format!("player={player} adversary={adversary} rounds=1234 seed=7");
            let mut room = Room::watching("three_adversaries", &flags);
            room.press("⇥")
                .shows("The game is over.")
                .shows_costs(&played("three_adversaries", &flags));
        }
    }
    for name in ["matrix_trace", "script_adaptive_online", "script_player", "access_cycle"] {
        Room::watching(name, "rounds=300").press("⇥").shows_costs(&played(name, "rounds=300"));
    }
}

#[test]
fn a_longer_game_ends_at_a_million_rounds() {
    let mut room = Room::watching("det_lower_bound", "k=8 rounds=1e9");
    room.press("⇥").shows("1,000,000 1,000,000 125,007").shows("`play` goes on");
}

#[test]
fn phases_are_jumped_in_both_directions() {
    let mut room = Room::watching("textbook_trace", "");
    for round in [4, 8, 11, 14, 18, 20] {
        room.press("]").shows(&format!("round {round} of 20"));
    }
    room.press("[").shows("round 18 of").shows("Phase 6 begins").press("[[[[[").shows("round 0 of");
    Room::watching("by_hand", "").press("]").shows("round 3 of").shows("request 1 2 3 4 1 3 │ 7");
}

#[test]
fn playing_goes_a_round_a_tick_and_stops_at_the_end() {
    let mut room = Room::watching("by_hand", "");
    let pace = room.press(" ").shows("round 1 of").projector.classroom.pace().unwrap();
    assert!(room.press("+").shows("playing 2/s").projector.classroom.pace().unwrap() < pace);
    for _ in 0..10 {
        room.projector.classroom.tick();
        while room.projector.classroom.work() {}
    }
    assert_eq!(room.shows("round 7 of 7").projector.classroom.pace(), None);
}

#[test]
fn a_long_run_can_be_stopped_or_left() {
    let mut room = Room::watching("det_lower_bound", "");
    let before = room.press("→").screen();
    room.projector.press(KeyCode::End.into());
    assert!(room.projector.classroom.work());
    assert_eq!(room.shows("working").press("⎋").screen(), before);
    room.projector.press(KeyEvent::new(KeyCode::Char('c'), KeyModifiers::CONTROL));
    assert_eq!(room.projector.exit(), Some(Exit::Interrupted));
    assert_eq!(Room::watching("by_hand", "").press("?q").projector.exit(), Some(Exit::Quit));
}

#[test]
fn an_oblivious_adversary_knows_only_the_chances() {
    let flags = "k=4 player=Marking adversary=Oblivious(Cyclic)";
    let mut room = Room::watching("rand_lower_bound", flags);
    room.press("]").shows("page is missing").shows("1 2 3 4 5 1/4 1/4 1/4 1/4 0");
    room.press("→").shows("1 2 3 4 5 0 1/3 1/3 1/3 0");
    // The first phase costs 4, and the second 1 + 1/4 + 1/3 + 1/2 = H_4.
    room.press("→→").shows("expected faults so far: 6.083");
    room.press("aAdaptiveOff\n]").lacks("1/4 1/4").shows("sees how the coins fell");
}

#[test]
fn of_many_pages_those_in_doubt_have_their_chances_shown() {
    let flags = "k=2 pages=90 player=Random adversary=Oblivious(Cyclic)";
    let mut room = Room::watching("rand_lower_bound", flags);
    room.press("g3\n").shows("1 2 3 4").shows("17 … 1/2 1/2 0 1");
    room.press("pMarking\ng59\n").shows("57 58 59 …").shows("1 1/2 1/2 0");
}

#[test]
fn switching_goes_beyond_the_file_but_its_limit_does_not() {
    let mut room = Room::watching("det_lower_bound", "");
    room.press("k5\npfifo\nf").shows("Fifo against MissingPage (adaptive-offline), k = 5, 6 pages");
    room.shows("limit k = 5").press("pLifo\nf").shows("Lifo against").lacks("limit");
    room.press("aOblivious(zipf(alpha: 2))\n")
        .shows("Lifo against Zipf(alpha: 2.0) (oblivious), k = 5");
    room.press("pLRUU\n").shows("did you mean `Lru`").press("⎋").shows("Lifo against Zipf");
    room.press("k0\n").shows("k is 0, which is too small");
    Room::watching("det_lower_bound", "player=Lifo").press("f").lacks("limit");
    let mut room = Room::watching("lfu_killer", "");
    room.press("v↓\n").shows("N = 100,").press("vN=7\n⇥").shows("Lfu: 17 faults");
}

#[test]
fn switching_keeps_the_files_that_a_scenario_names() {
    let text = r#"Paging(k: 2, players: [Lru], adversaries: [Oblivious(Trace(path: "t.txt"))])"#;
    let mut room = Room::written(text, &[("t.txt", "1\n2\n3\n1\n")], Seat::Audience);
    room.press("k3\npClock\n⇥").shows("Clock: 3 faults");
}

#[test]
fn the_proof_pane_follows_the_round_and_shows_where_a_line_breaks() {
    let mut room = Room::watching("det_lower_bound", "k=4");
    room.press("\t").shows("? 1. The player faults in every round.");
    room.press("f")
        .shows("✓ 1.")
        .shows("100 faults in 100 rounds")
        .press("←")
        .shows("99 faults in 99");
    room.press("\t").shows("k-competitive").press("\t").shows("Belady's rule is optimal");
    room.press("\t").shows("Lru: 99 faults").press("tyao\n").shows("No player beats H_k");
    Room::watching("textbook_trace", "player=Fifo").press("\t⇥").shows("✗ line 1 ⋮");
    let mut room = Room::watching("lifo_killer", "");
    room.press("\t⇥").shows("✗ 2. The player faults at most k times in a phase.");
}

#[test]
fn an_illegal_move_ends_the_game_where_it_happens() {
    let mut room = Room::watching("by_hand", "player=Moves([2,2])");
    room.press("⇥").shows("round 4 of").shows("does not hold page 2").press("←").lacks("error");
}

#[test]
fn the_opening_screen_says_how_the_requests_were_read() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("t.lis"), "100 4 0 0\n102 2 0 1\n").unwrap();
    for (strategy, note) in [("Trace(\"t.lis\")", "ARC's form"), ("Sequence(\"ABCA\")", "one page")]
    {
        let path = folder.path().join("mine.ron");
        let text = format!("Paging(k: 2, players: Lru, adversaries: Oblivious({strategy}))");
        std::fs::write(&path, text).unwrap();
        Room::watching(path.to_str().unwrap(), "").shows(note).press("→").lacks(note);
    }
}

#[test]
fn a_claim_on_the_whole_runs_ratio_is_not_called_a_limit() {
    let text = "Paging(k: 2, players: Lru, adversaries: Oblivious(Cyclic), rounds: 9,
        expect: Ratio(at_least: 1.5))";
    let mut room = Room::written(text, &[], Seat::Audience);
    room.press("⇥").shows("final ratio ≥ 1.5").lacks("limit");
}

//! The engine judges a challenge on the moves made by hand.

use crate::room::Room;
use nemesis_live::{Bookmark, Classroom, Input, Seat};
use nemesis_matches::results::Verdict;
use nemesis_scenarios::{Changes, Cover, Scenario, bundled};
use std::path::Path;

/// For each bundled challenge, moves that solve it, and moves that do not. A player's moves last
/// to the end of the game.
const ATTEMPTS: &[(&str, &str, &str)] = &[
    ("challenge_1_missing_page", "1 2 3 4 1 2 3 4 1 2 3 4", "1 4 1 4 1 4 1 4 1 4 1 4"),
    ("challenge_2_be_the_optimum", "3 4 2 3 1 4", "3 4 2 5 3 1 4"),
    ("challenge_3_force_k", "4 1 2 3 4 1 2 3 4", "4 5 1 2 3 4 5 1 2"),
    ("challenge_4_fifo_beats_lru", "1 4 2", "1 4 1"),
    ("challenge_5_belady_anomaly", "1 2 3 4 1 2 5 1 2 3 4 5", "1 2 3 4 1 2 5 1 2 3 4"),
    ("challenge_6_ruin_lifo", "4 3 4 3 4 3 4 3 4 3", "4 3 4 3 4 3 4 3 4 1"),
    (
        "challenge_7_ruin_lfu",
        "1 2 1 2 1 2 1 2 1 2 1 2 1 2 1 2 4 3 4 3 4 3 4 3",
        "4 3 4 3 4 3 4 3 4 3 4 3",
    ),
    ("challenge_8_marking", "4 5 3 2 1 3 5 4 3", "4 1 2 3 4 1 2 3 4 1 2 3"),
    (
        "challenge_9_ruin_greedy",
        "4 2 4 2 4 2 4 2 4 2 4 2 4 2 4 2 4 2",
        "3 2 3 2 3 2 3 2 3 2 3 2 3 2 3 2 3 2",
    ),
    ("challenge_10_ski_best_day", "rent rent rent rent rent rent buy", "rent rent buy"),
    ("challenge_11_overload", "s→y s→z s→x s→a", "s→y s→y s→x s→a"),
];

fn classroom(name: &'static str, changes: Changes) -> Classroom {
    let load = move |it: &Changes| Scenario::load(nemesis_games::GAMES, Path::new(name), it);
    Classroom::open(Box::new(load), changes, Bookmark::default()).unwrap()
}

/// Goes on to each question, and gives it the next of `moves`.
fn attempt(classroom: &mut Classroom, moves: &str) {
    let mut take = |input| {
        classroom.take(input);
        while classroom.work() {}
        assert_eq!(classroom.screen().notice, None, "{moves}");
    };
    for answer in moves.split(' ') {
        take(Input::Key("End".into()));
        take(Input::Answer(answer.into()));
    }
    take(Input::Key("End".into()));
}

#[test]
fn every_bundled_challenge_is_solved_by_a_right_answer_and_not_by_a_wrong_one() {
    let challenges = bundled().into_iter().filter(|one| Cover::of(&one.text).is_challenge);
    assert!(challenges.map(|one| one.name).eq(ATTEMPTS.iter().map(|(name, ..)| *name)));
    for &(name, right, wrong) in ATTEMPTS {
        for (moves, is_right) in [(right, true), (wrong, false)] {
            let mut classroom = classroom(name, Changes::default());
            assert!(!classroom.screen().challenge.unwrap().is_solved, "{name}");
            attempt(&mut classroom, moves);
            let pane = classroom.screen().challenge.unwrap();
            let has_failure = pane.goals.iter().any(|goal| goal.sign.text == "✗");
            assert_eq!((pane.is_solved, has_failure), (is_right, !is_right), "{name}: {pane:?}");
        }
    }
}

#[test]
fn a_saved_challenge_keeps_its_goal_with_its_other_players_and_sizes() {
    for &(name, right, wrong) in ATTEMPTS {
        for (moves, is_right) in [(right, true), (wrong, false)] {
            let mut classroom = classroom(name, Changes::default());
            attempt(&mut classroom, moves);
            let (_, text) = classroom.saved("mine").unwrap().files.remove(0);
            let first = text.lines().next().unwrap().strip_prefix("// Played by hand: ").unwrap();
            let played: serde_json::Value = serde_json::from_str(first).unwrap();
            assert_eq!(played["challenge"], name);
            assert_eq!(played["moves"], serde_json::json!(Vec::from_iter(moves.split(' '))));

            let again = Scenario::parse(
                nemesis_games::GAMES,
                &text,
                Path::new("mine.ron"),
                &Changes::default(),
            )
            .unwrap();
            assert_eq!(again.plan.labels().len(), classroom.listed_matches().len(), "{text}");
            let aims =
                again.challenge.as_ref().unwrap().judged(&*again.plan, &again.swept).unwrap();
            assert_eq!(aims.iter().all(|aim| aim.verdict == Verdict::Holds), is_right, "{text}");
        }
    }
}

#[test]
fn a_bookmark_keeps_the_proofs_line_while_the_player_is_revealed() {
    let load =
        |it: &Changes| Scenario::load(nemesis_games::GAMES, Path::new("rand_lower_bound"), it);
    let bookmark = Bookmark {
        seat: Some(Seat::Adversary),
        moves: ["1", "2", "3"].map(String::from).into(),
        round: 3,
        proof: Some("marking".into()),
        line: Some(2),
        has_looked: true,
        is_looking: true,
        ..Bookmark::default()
    };
    let mut classroom = Classroom::open(Box::new(load), Changes::default(), bookmark).unwrap();
    while classroom.work() {}
    assert_eq!(classroom.screen().proof.unwrap().chosen, Some(2));
}

#[test]
fn another_size_or_seat_solves_nothing() {
    let smaller = Changes { k: Some("2".into()), ..Changes::default() };
    let mut classroom = classroom("challenge_6_ruin_lifo", smaller);
    attempt(&mut classroom, "3 2 3 2 3 2 3 2 3 2 3 2");
    let screen = classroom.screen();
    assert_eq!(screen.convergence.rows.last().unwrap().ratio, Some(12.0));
    assert!(!screen.challenge.unwrap().is_solved);
    Room::watching("challenge_1_missing_page", "").press("⇥").shows("not judged").lacks("Solved");
}

#[test]
fn the_terminal_shows_the_goal_and_its_verdict_and_the_hint_on_request() {
    let mut room = Room::seated("challenge_4_fifo_beats_lru", "", Seat::Adversary);
    room.shows("Goal ? Fifo beats Lru.").shows("You have 12 rounds left.").lacks("Use a hit");
    room.press("h").shows("Hint: Use a hit").press("h").lacks("Use a hit");
    room.press("1 4\n").shows("Goal ✗ Fifo beats Lru").shows("Not yet. You have 10 rounds left.");
    room.press("2\n").shows("Goal ✓ Fifo beats Lru").shows("Solved!");
    room.press("←").lacks("Solved!");
    room.press("→").press(&"2\n".repeat(10)).shows("past the 12 rounds allowed").lacks("Solved!");
}

#[test]
fn a_randomized_player_is_judged_on_its_exact_expected_cost() {
    let mut room = Room::seated("challenge_8_marking", "", Seat::Adversary);
    // Two certain faults, and page 3 has gone with chance 2/3. The optimum pays 2.
    room.press("4 5 3\n").shows("the expected ratio is 1.333");
}

#[test]
fn the_players_rivals_get_the_same_requests() {
    let text = r#"Paging(k: 2, players: [Lru, Fifo], adversaries: [Oblivious(Sequence("a b c a b"))],
        challenge: Challenge(seat: Player, goal: [Beats(versus: Fifo)]))"#;
    Room::written(text, &[], Seat::Player).press("⇥\nb\n⇥\nc\n").shows("Solved!");
    Room::written(text, &[], Seat::Player).press("⇥\na\n⇥\nb\n⇥\nc\n").shows("Not this time");
}

#[test]
fn a_challenge_that_could_not_be_judged_is_refused_with_its_remedy() {
    let usual = "k: 3, adversaries: Oblivious(Uniform)";
    let cases = [
        (usual, "seat: Referee, goal: [Ratio(2)]", "`Player`"),
        (usual, "seat: Player, goal: []", "the goal is empty"),
        (
            usual,
            "seat: Player, goal: [Ratio(at_most: 2, player: Fifo)]",
            "cannot choose its `player`",
        ),
        (usual, "seat: Player, goal: [Beats(versus: Lru)]", "not about the first player"),
        (usual, "seat: Adversary, goal: [Anomaly(along: \"k\")]", "only one value"),
        (
            "k: [2, 3], adversaries: Oblivious(Uniform)",
            "seat: Player, goal: [Ratio(2)]",
            "one game",
        ),
        (
            "k: 3, adversaries: [Oblivious(Uniform), AdaptiveOffline(MissingPage)]",
            "seat: Player, goal: [Ratio(2)]",
            "has one adversary",
        ),
        (
            "k: 3, adversaries: AdaptiveOnline(MissingPage)",
            "seat: Adversary, goal: [Ratio(2)]",
            "make it `Oblivious`",
        ),
    ];
    for (fields, challenge, expected) in cases {
        let text =
            format!("Paging(players: [Lru, Fifo], {fields}, challenge: Challenge({challenge}))");
        let read =
            Scenario::parse(nemesis_games::GAMES, &text, Path::new("a"), &Changes::default());
        let message = read.err().map(|error| error.to_string()).unwrap_or_default();
        assert!(message.contains(expected), "{text}\n{message}");
    }
}

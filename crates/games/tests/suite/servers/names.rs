//! Points by their place in the list, by label and by position.

use super::{assert_refused, attempt, attempt_with, costs, load, play};
use nemesis_matches::jobs::Progress;
use nemesis_replay::{Action, Goal, Participation, Seat};
use nemesis_scenarios::{Changes, Scenario};

const TOWNS: &str =
    r#"Matrix(distances: [[0, 5, 9], [5, 0, 6], [9, 6, 0]], labels: [Ayr, "St. Ives", N])"#;
const FROM_ZERO: &str = "Matrix(distances: [[0, 1, 10, 12], [1, 0, 9, 11], [10, 9, 0, 2], [12, 11, 2, 0]], labels: 0..3)";
const SHUFFLED: &str = "Line([1, 5, 2, 3, 4])";

fn fields(metric: &str, requests: &str) -> String {
    format!(
        r#"k: 2, metric: {metric}, params: {{"N": 2}}, players: Greedy,
        adversaries: Oblivious(Sequence({requests}))"#
    )
}

#[test]
fn a_label_or_position_is_the_same_request_as_its_number() {
    for (metric, named, numbered) in [
        (TOWNS, r#""N Ayr St. Ives 3 ayr""#, r#""3 1 2 3 1""#),
        (TOWNS, r#""(N → St. Ives)^N 1..N {N}""#, r#""3 2 3 2 1 2 2""#),
        (TOWNS, r#"["St. Ives", N, 1, "label:N"]"#, "[2, 3, 1, 3]"),
        ("Line([0, -1.5, 9])", r#""(@9, @-1.5)^3 @0.""#, r#""(3 2)^3 1""#),
    ] {
        let requests = |text| {
            let rows = load(&fields(metric, text)).unwrap().steps(0, 20).unwrap().rows;
            rows.into_iter().map(|row| row[1].clone()).collect::<Vec<_>>()
        };
        assert_eq!(requests(named), requests(numbered), "{named}");
    }
}

#[test]
fn people_read_labels_in_the_steps_and_programs_get_numbers() {
    let steps = load(&fields(TOWNS, "[N]")).unwrap().steps(0, 1).unwrap();
    assert_eq!(steps.shown_rows[1][1..4], ["N", "St. Ives→N", "Ayr, N"]);
    assert_eq!(steps.rows[1][1..4], ["3", "2→3", "1 3"]);
}

#[test]
fn a_number_stays_a_place_and_the_note_says_how_to_mean_otherwise() {
    for (metric, numbers, cost, advice, followed, then) in [
        (FROM_ZERO, "2 3 2 3", 10.0, "`label:2`", "label:2 label:3 label:2 label:3", 15.0),
        (SHUFFLED, "2 3 2 3 4", 2.0, "`@2`", "@2 @3 @2 @3 @4", 5.0),
    ] {
        let outcomes = play(&fields(metric, &format!("{numbers:?}")));
        assert_eq!(costs(&outcomes)[0].0, cost);
        assert!(outcomes[0].notes[0].contains(advice), "{:?}", outcomes[0].notes);
        let outcomes = play(&fields(metric, &format!("{followed:?}")));
        assert_eq!((costs(&outcomes)[0].0, outcomes[0].notes.len()), (then, 0));
    }
    assert!(play(&fields("Line(1..3)", r#""3 2 1""#))[0].notes.is_empty());
}

#[test]
fn a_wrong_request_is_refused_in_the_games_own_words() {
    for (metric, requests, expected) in [
        (TOWNS, "Ayer", "did you mean `Ayr`?"),
        (FROM_ZERO, "0 1", "write `label:0`"),
        ("Line([0, 10, 11])", "10", "write `@10`"),
        ("Line([0, 10, 11])", "@5", "`@0`, `@10` and `@11`"),
        ("Line([0, 10, 11])", "1.5 2.5", "points are whole numbers or names"),
        ("Line([0, 10, 11])", "", "write some points"),
    ] {
        assert_refused(attempt(&fields(metric, &format!("{requests:?}"))), expected);
    }
}

#[test]
fn a_person_is_offered_labels_and_may_still_type_numbers() {
    let scenario = load(&fields(TOWNS, r#""N St. Ives""#)).unwrap();
    let participation = Participation { seat: Seat::Player, ..Participation::default() };
    let mut game = scenario.plan.live(0, participation).unwrap();
    game.reach(Goal::END);
    assert_eq!(game.shown().scene.question.as_ref().unwrap().answers, ["Ayr", "St. Ives"]);
    assert!(game.act(Action::Answer("3".into())).is_err());
    game.act(Action::Answer("2".into())).unwrap();
    game.reach(Goal::Round(1));
    let story = game.shown().scene.story.join(" ");
    assert!(story.contains("from St. Ives to N, for 6"), "{story}");
}

#[test]
fn the_flags_take_labels_and_positions() {
    let cost = |metric, requests: &str, start: &str| {
        let text = format!("Servers({})", fields(metric, "[1]"));
        let (requests, start) = (Some(requests.into()), Some(start.into()));
        let changes = Changes { requests, start, ..Changes::default() };
        let scenario = Scenario::parse(nemesis_games::GAMES, &text, "test.ron".as_ref(), &changes)?;
        scenario.play(&Progress::default()).map(|results| costs(&results.outcomes)[0].0)
    };
    assert_eq!(cost(TOWNS, "Requests: N, St. Ives and Ayr", "Ayr Ayr").unwrap(), 19.0);
    assert_eq!(cost(TOWNS, "Ayr", "[N, N]").unwrap(), 9.0);
    assert_eq!(cost(SHUFFLED, "@5 → @3", "@1, @2").unwrap(), 5.0);
    assert_eq!(cost(SHUFFLED, "242", "1 3").unwrap(), 5.0);
    assert_refused(cost(TOWNS, "1-3 2", "1 2"), "or separate two points");
    assert_refused(cost(TOWNS, "Ayer N N St. Ives", "1 2"), "`Ayer`");
}

#[test]
fn a_trace_names_points_in_the_same_ways() {
    let play = |metric: &str, text, more: &str| {
        let sides =
            format!(r#"players: Greedy, adversaries: Oblivious(Trace(path: "t.csv", {more}))"#);
        attempt_with("t.csv", text, &format!("k: 1, metric: {metric}, {sides}"))
    };
    let outcomes = play(TOWNS, "day,town\n1,St. Ives\n2,N\n3,1\n", "column: town").unwrap();
    assert_eq!(costs(&outcomes), [(20.0, 20.0)]);
    assert_eq!(outcomes[0].notes.last().unwrap(), "the trace begins St. Ives N 1");
    assert_eq!(costs(&play(SHUFFLED, "@5\n@2\n", "").unwrap()), [(7.0, 7.0)]);
    assert!(play(SHUFFLED, "5\n2\n", "").unwrap()[0].notes[0].contains("write `@2`"));
    assert_refused(play(TOWNS, "1\n2\n7\n", ""), "no point `7` --> ");
    assert_refused(play(TOWNS, "1\n2\n7\n", ""), "t.csv:3:1");
    assert_refused(play(TOWNS, "day,town\n1,N\n", ""), "which is the point?");
}

#[test]
fn any_text_names_points_or_gets_a_placed_error() {
    let mut coins = nemesis_engine::Coins::new(1, "test", 0);
    let pieces = [
        "Ayr", "St. Ives", "N", "label:", "@", "2", "-", ".", "..", " ", " ", "^", "(", ")", "{",
        "}", "é",
    ];
    for _ in 0..1500 {
        let text: String = (0..coins.below(7)).map(|_| pieces[coins.below(pieces.len())]).collect();
        let metric = [TOWNS, FROM_ZERO, SHUFFLED][coins.below(3)];
        if let Err(error) = load(&fields(metric, &format!("{text:?}"))) {
            let message = error.to_string();
            assert!(message.contains("test.ron:") && !message.contains("page"), "{message}");
        }
    }
}

//! Lessons: the bundled ones slide by slide, the keys, and what is said of a bad slide.

use crate::room::Room;
use nemesis_live::{Lesson, LessonBookmark};
use nemesis_scenarios::{Bundled, bundled_lessons};
use nemesis_syntax::{Error, Folder, Source};

fn read(text: &str) -> Result<Lesson, Error> {
    let folder = Folder::in_memory([("loop.ron".to_owned(), LOOP.as_bytes())]);
    Lesson::read(nemesis_games::GAMES, &Source::whole("week.ron", text, folder))
}

/// The scenario beside the lessons of these tests.
const LOOP: &str =
    r#"Paging(k: 2, players: [Lru], adversaries: [Oblivious(Sequence("(1 2 3)^3"))])"#;

fn at(name: &str, slide: usize) -> Room {
    let lesson = read(&Bundled::named(name).unwrap().text).unwrap();
    Room::in_lesson(lesson, LessonBookmark::at(slide))
}

#[test]
fn a_clicker_shows_all_of_every_bundled_slide_on_a_small_screen() {
    assert_eq!(bundled_lessons()[0].name, "deterministic");
    for Bundled { name, .. } in bundled_lessons() {
        let mut room = at(name, 1);
        let count = room.projector.classroom.screen().slide.unwrap().count;
        for number in 1..=count {
            let asked = room.projector.classroom.screen().slide.unwrap();
            assert!(asked.answer.is_empty(), "{name} gives its answer away on slide {number}");
            if asked.hides_answer {
                room.press("⇟");
            }
            let screen = room.projector.classroom.screen();
            let slide = screen.slide.unwrap();
            assert_eq!((slide.number, slide.problem), (number, None), "{name}");
            // A line may end at a hyphen.
            let on_screen = room.text().replace([' ', '\n'], "");
            let titles = screen.scene.panels.iter().map(|panel| &panel.title);
            for words in slide.say.iter().chain(&slide.ask).chain(&slide.answer).chain(titles) {
                assert!(on_screen.contains(&words.replace(' ', "")), "{words}\n{}", room.text());
            }
            assert!(number < count || screen.challenge.is_some(), "{name} ends with no challenge");
            room.lacks("↓ more").lacks("larger window").press("⇟");
        }
        room.shows("This is the last slide.");
    }
}

#[test]
fn an_answer_is_hidden_until_the_next_press_and_a_press_back_hides_it() {
    let mut room = at("deterministic", 3);
    room.shows("LRU has 6 faults").lacks("It can follow").press("→").shows("It can follow");
    room.press("←").shows("slide 3 of").lacks("It can follow");
    room.press("⇞").shows("slide 2 of").shows("one is always missing");
    room.press("⇥").shows("Challenge").press("⇤←").shows("slide 1 of");
}

#[test]
fn the_script_can_be_left_at_any_slide_and_is_found_again() {
    let mut room = at("deterministic", 3);
    let slide = room.screen();
    room.press("e→→").shows("round 8").shows("Lru: 8 faults").shows("e back to the slide");
    assert_eq!(room.press("e").screen(), slide);
    room.press("plifo\nf").shows("Lifo: 100 faults");
    assert_eq!(room.press("p⇟").screen(), slide);
    room.press("\t").shows("✓ 1.");
    assert_eq!(room.press("⎋⎋").screen(), slide);
}

#[test]
fn moves_made_on_a_slide_are_there_when_it_is_shown_again_or_reopened() {
    let mut room = at("deterministic", 1);
    room.press("1 2\n").shows("You: 2 faults").press("→→").shows("You: 3 faults");
    room.press("←").shows("You: 2 faults");
    let lesson = read(&Bundled::named("deterministic").unwrap().text).unwrap();
    let mut again = Room::in_lesson(lesson, room.projector.classroom.lesson_bookmark().unwrap());
    assert_eq!(again.screen(), room.screen());
    again.press("uu→←").shows("You: 0 faults");
}

#[test]
fn the_goals_that_are_written_in_lessons_can_be_met_and_missed() {
    // The hits between the three moves go by on their own.
    at("deterministic", 4).press("3 2 1\n").shows("Solved!");
    at("deterministic", 4).press("1 2 3\n").lacks("Solved!");
    let mut room = at("adversaries", 1);
    room.press("⇥4 1 2\n").lacks("Solved!").press("4 1 2 4 1 2 4 1 2\n").shows("Solved!");
}

#[test]
fn a_slide_keeps_the_game_of_the_one_before_and_takes_its_numbers_from_it() {
    let text = r#"Lesson(slides: [
        Slide(scenario: "loop", round: 4, say: "{cost} {optimum} {ratio} {request} {next} {pages} {{k}}"),
        Slide(k: 3, say: "{round} {cost} {H(k)}"),
        Slide(k: 2, seat: Player, moves: [2], say: "{round} {cost} {next}"),
    ])"#;
    let said = read(text).unwrap().notes().unwrap().slides.into_iter().flat_map(|it| it.say);
    assert_eq!(Vec::from_iter(said), ["4 3 1.333 1 2 3 {k}", "4 3 1.833", "4 3 2"]);
}

#[test]
fn a_bad_slide_is_reported_at_its_place() {
    let cases = [
        (r#"say: "{^cots}""#, "did you mean `cost`"),
        (r#"say: "a ^{cost""#, "no partner"),
        (r#"say: "{^ratio}""#, "`ratio` has no value"),
        (r#"round: End, say: "{^next}""#, "no next request"),
        (r#"say: "a", round: 4, expect: ["^cost < 4"]"#, "the left side is 4"),
        (r#"say: "a", expect: [^"cost"]"#, "two formulas"),
        (r#"say: "a", round: ^10"#, "stops at round 9"),
        (r#"say: "a", player: ^Lruu"#, "unknown player"),
        (r#"say: "a", k: ^0"#, "too small"),
        (r#"say: "a", seat: Player, moves: [1, ^9]"#, "no legal move"),
        (r#"say: "a", moves: [^1]"#, "nobody has a seat"),
        (r#"say: "a", round: 2, point: [^5]"#, "round 5 is not on this slide"),
        (r#"say: "a", proof: "^fases""#, "did you mean `phases`"),
        (r#"say: "a", round: 9, proof: "phases", line: ^5"#, "has 4 lines"),
        (r#"say: "a", round: 9, proof: "^yao", line: 1"#, "does not test"),
        (r#"say: "a", show: [^Pannels]"#, "did you mean `Panels`"),
        (r#"say: "a", ^anser: "b""#, "did you mean `answer`"),
        (r#"say: "a", scenario: "^nowhere""#, "no scenario `nowhere`"),
        (
            "say: \"a\", scenario: ^Ski(price: 2, players: [Rent], \
             adversaries: [Oblivious(Season(days: 3))], expect: [Cost(exactly: 2)])",
            "does not show its claim",
        ),
    ];
    for (fields, message) in cases {
        let slide = format!("Slide({fields})");
        let first = r#"Lesson(slides: [Slide(scenario: "loop", say: "a"),"#;
        let text = format!("{first}\n{}])", slide.replace('^', ""));
        let error = read(&text).and_then(|lesson| lesson.check()).expect_err(fields).render(false);
        let place = format!("week.ron:2:{}\n", slide.find('^').unwrap() + 1);
        assert!(error.contains(message) && error.contains(&place), "{fields}\n{error}");
    }
}

#[test]
fn a_lesson_of_a_later_format_or_with_no_game_is_refused() {
    for (text, message) in [
        ("Lesson(format: 2, chapters: [])", "newer Nemesis"),
        ("Lesson(slides: [])", "has no slide"),
        (r#"Lesson(slides: [Slide(say: "a")])"#, "needs the field `scenario`"),
    ] {
        assert!(read(text).err().unwrap().render(false).contains(message), "{text}");
    }
}

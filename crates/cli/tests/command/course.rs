//! Lessons on the command line: checking them, starting one, and their notes.

use super::{Desk, assert_has};

#[test]
fn every_bundled_lesson_is_listed_and_true_of_its_games() {
    let desk = Desk::new();
    let names = Vec::from_iter(nemesis_scenarios::bundled_lessons().iter().map(|it| it.name));
    assert_has(&desk.out("list"), &names);
    let checked = desk.out(&format!("check {}", names.join(" ")));
    assert_eq!(checked.matches(" slides\n").count(), names.len(), "{checked}");
}

#[test]
fn a_new_lesson_prints_its_notes_with_questions_and_answers() {
    let desk = Desk::new();
    assert_has(&desk.out("new week.ron --lesson"), &["nemesis live week.ron"]);
    let notes = desk.out("play week.ron --format markdown");
    assert_has(&notes, &["## 2. LRU's choice", "| 5 ▼ |", "**Answer.** In every round"]);
    desk.out("play week.ron --html week.html");
    assert_has(
        &desk.read("week.html"),
        &["Which page do you evict?", "<summary>Answer", "data-scene"],
    );

    desk.write("week.ron", &desk.read("week.ron").replace("cost = round", "cost < round"));
    for line in ["check week.ron", "play week.ron"] {
        let run = desk.run(line);
        assert_eq!((run.status, run.out.as_str()), (2, ""));
        assert_has(&run.err, &["does not show `cost < round`", "week.ron:"]);
    }
}

#[test]
fn flags_that_a_lesson_has_no_use_for_are_refused() {
    for (line, message) in [
        ("play phases --k 4", "each slide sets its own game"),
        ("play phases --format json", "no such format"),
        ("live phases --as player", "takes no --as"),
        ("live phases --slide 99", "there is no slide 99"),
        ("live by_hand --slide 2", "a scenario has no slides"),
        ("solve phases.ron", "this is a lesson"),
    ] {
        assert_has(&Desk::new().run(line).err, &[message]);
    }
}

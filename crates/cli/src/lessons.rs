//! What `live`, `play` and `check` do when their file is a lesson.

use crate::args::Chosen;
use crate::output::{self, Format};
use crate::{Status, handouts};
use nemesis_live::Lesson;
use nemesis_report as report;
use nemesis_scenarios::{Changes, find, is_lesson};
use nemesis_syntax::Error;
use std::path::Path;

/// The lesson at `path`, or the bundled one of that name. Anything else is left to be read as a
/// scenario, which says what is wrong with it.
pub fn load(path: &Path) -> Result<Option<Lesson>, Error> {
    let text = find(path).and_then(|file| file.read()).ok().filter(|text| is_lesson(text.text()));
    text.map(|text| Lesson::read(nemesis_games::GAMES, &text)).transpose()
}

/// The lesson that a command names, if it names one.
pub fn chosen(chosen: &Chosen) -> Result<Option<Lesson>, Error> {
    let lesson = load(chosen.scenario())?;
    if lesson.is_some() && chosen.changes() != Changes::default() {
        return Err(refusal("flags that change a game"));
    }
    Ok(lesson)
}

/// Says that a lesson takes no such `flags`.
pub fn refusal(flags: &str) -> Error {
    Error::new(
        format!("a lesson takes no {flags}, since each slide sets its own game"),
        "in `nemesis live`, the key e explores a slide's game; `nemesis new FILE --from NAME` \
         copies a lesson to edit",
    )
}

/// Prints its notes as Markdown, or else writes them as a hand-out.
pub fn notes(lesson: &Lesson, format: Format, handouts: &handouts::Args) -> Result<Status, Error> {
    if !matches!(format, Format::Table | Format::Markdown) {
        let remedy = "write `--format markdown`, or `--html FILE` for a hand-out";
        return Err(Error::new("a lesson's notes have no such format", remedy));
    }
    let file = handouts.of_lesson()?;
    lesson.check()?;
    let notes = lesson.notes()?;
    if let Some(file) = &file {
        file.write(report::html::notes(&notes).as_bytes())?;
    }
    if file.is_none() || format == Format::Markdown {
        output::print(&report::notes::markdown(&notes))?;
    }
    Ok(Status::Fine)
}

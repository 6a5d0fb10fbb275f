//! Lessons: files of slides, each of which sets a game to a state and says something about it.
//!
//! `file` reads a lesson, `staging` plays a slide's game and fills its numbers in, and `lecture`
//! takes a classroom from slide to slide. Nothing here knows a game.

mod file;
mod lecture;
mod notes;
mod staging;
mod words;

use crate::bookmark::Bookmark;
pub(crate) use lecture::Lecture;
pub use lecture::LessonBookmark;
use nemesis_scenarios::Games;
use nemesis_syntax::{Span, Text};
use std::rc::Rc;
use words::{Comparison, Template};

/// A lesson whose form has been checked. Its games have not been played yet.
#[derive(Clone)]
pub struct Lesson {
    /// Its title, or else its file's name.
    pub title: String,
    games: Games,
    /// There is at least one.
    slides: Rc<[Slide]>,
}

impl Lesson {
    /// What `nemesis new --lesson` writes.
    pub const TEMPLATE: &str = include_str!("template.ron");

    /// How many slides it has.
    pub fn slide_count(&self) -> usize {
        self.slides.len()
    }
}

struct Slide {
    /// The word `Slide`, where a problem of the whole slide is reported.
    span: Span,
    title: String,
    game: SlideGame,
    parts: Parts,
    /// The rounds that it points at, each with its place.
    pointed: Vec<(usize, Span)>,
    proof: Option<Text>,
    line: Option<(usize, Span)>,
    say: Template,
    ask: Template,
    answer: Template,
    expected: Vec<Comparison>,
}

/// The game of a slide. The next slide has the same, but for the fields that it names.
#[derive(Clone)]
struct SlideGame {
    /// The scenario's text, within the lesson or in a file of its own.
    scenario: Span,
    /// The name by which a scenario in a file of its own was found.
    scenario_name: Option<String>,
    /// The match and the seat.
    pick: Bookmark,
    /// Where each part of `pick` was written, by the flag as which the scenario reads it.
    places: Vec<(&'static str, Span)>,
    moves: Vec<Text>,
    round: Stop,
}

/// The round that a slide shows.
#[derive(Clone)]
enum Stop {
    Start,
    At(usize, Span),
    /// Where the game ends, or waits for a move.
    End(Span),
}

/// The parts of the game's screen that a slide shows.
#[derive(Clone, Copy, Default, PartialEq)]
struct Parts {
    requests: bool,
    future: bool,
    marks: bool,
    /// How many panels, from the first.
    panels: usize,
    story: bool,
    ratios: bool,
}

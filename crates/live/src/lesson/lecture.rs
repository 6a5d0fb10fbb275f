//! A classroom that goes through a lesson: from slide to slide, off its script, and back.

use super::Lesson;
use super::staging::SlideContent;
use crate::bookmark::Bookmark;
use crate::classroom::Classroom;
use crate::input::Input;
use crate::screen::{KeyHint, Screen, SlidePane};
use nemesis_replay::Seat;
use nemesis_replay::scene::{Cell, Tone};
use nemesis_syntax::words::counted;
use nemesis_syntax::{Error, Result};
use std::collections::BTreeMap;

/// On a slide, these keys leave the script, and then do what they do in any game.
const LEAVING_KEYS: [&str; 14] =
    ["]", "[", "f", "g", "w", "p", "a", "k", "v", "m", "t", "n", "*", "Tab"];

/// With its lesson, this reopens a classroom as it was.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LessonBookmark {
    /// Counted from 1.
    pub slide: usize,
    /// Whether the slide's answer is shown.
    pub shows_answer: bool,
    /// Whether the script has been left, so that all keys are the game's.
    pub is_exploring: bool,
    /// The game, unless it stands as the slide has set it.
    pub game: Option<Bookmark>,
}

impl LessonBookmark {
    /// The start of this slide, counted from 1.
    pub fn at(slide: usize) -> Self {
        Self { slide, shows_answer: false, is_exploring: false, game: None }
    }
}

/// Where a classroom stands in its lesson.
pub(crate) struct Lecture {
    lesson: Lesson,
    /// Of the slide on show.
    index: usize,
    /// Or why the slide cannot be shown. Then the game is still that of an earlier one.
    content: Result<SlideContent>,
    /// The game as the slide has set it.
    scripted: Bookmark,
    shows_answer: bool,
    is_exploring: bool,
    /// The games in which the class has made moves, by their slides' indices.
    played: BTreeMap<usize, Bookmark>,
}

impl Lecture {
    fn hides_answer(&self) -> bool {
        !self.shows_answer && self.content.as_ref().is_ok_and(|it| !it.answer.is_empty())
    }

    fn last(&self) -> usize {
        self.lesson.slides.len() - 1
    }
}

impl Classroom {
    /// The classroom at a slide of `lesson`. It may have work left.
    pub fn open_lesson(lesson: Lesson, bookmark: LessonBookmark) -> Result<Self> {
        let LessonBookmark { slide, shows_answer, is_exploring, game } = bookmark;
        let count = lesson.slides.len();
        let index = slide.checked_sub(1).filter(|&index| index < count).ok_or_else(|| {
            let slides = counted(count as u64, "slide");
            Error::new(
                format!("there is no slide {slide}"),
                format!("the lesson has {slides}, from 1"),
            )
        })?;
        let (mut classroom, content) = lesson.stage(index)?;
        let scripted = classroom.bookmark();
        if let Some(game) = game {
            classroom = lesson.open_game(index, game)?;
        }
        let (content, played) = (Ok(content), BTreeMap::new());
        classroom.lecture =
            Some(Lecture { lesson, index, content, scripted, shows_answer, is_exploring, played });
        Ok(classroom)
    }

    /// Where it stands, if it is in a lesson.
    pub fn lesson_bookmark(&self) -> Option<LessonBookmark> {
        let (lecture, game) = (self.lecture.as_ref()?, self.bookmark());
        let is_own = lecture.content.is_ok() && (lecture.is_exploring || game != lecture.scripted);
        Some(LessonBookmark {
            slide: lecture.index + 1,
            shows_answer: lecture.shows_answer,
            is_exploring: lecture.is_exploring,
            game: is_own.then_some(game),
        })
    }

    /// Acts on an input that is the lesson's and not the game's, and says whether this one is.
    pub(crate) fn take_in_lesson(&mut self, input: &Input) -> bool {
        let is_taken_up = self.is_busy || self.overlay.is_some() || self.typed.is_some();
        let has_proof = self.proof.is_some();
        let Some(lecture) = &mut self.lecture else { return false };
        let (index, last) = (lecture.index, lecture.last());
        let key = match input {
            Input::Slide(number) => {
                self.show_slide(number.saturating_sub(1).min(last), false);
                return true;
            }
            Input::Key(key) => key.as_str(),
            _ => return lecture.content.is_err(),
        };
        // A clicker has no other keys, so these work whatever has been opened or typed.
        let is_of_clicker = matches!(key, "PageDown" | "PageUp");
        if is_taken_up && !is_of_clicker {
            return false;
        }
        if lecture.is_exploring {
            let goes_back = is_of_clicker || key == "e" || key == "Escape" && !has_proof;
            let shows_answer = lecture.shows_answer;
            if goes_back {
                self.show_slide(index, shows_answer);
            }
            return goes_back;
        }
        match key {
            "ArrowRight" | "PageDown" | " " if lecture.hides_answer() => {
                lecture.shows_answer = true;
                (self.overlay, self.typed) = (None, None);
            }
            "ArrowRight" | "PageDown" | " " if index == last => {
                self.notice = Some(Cell::new("This is the last slide.", Tone::Accent));
            }
            "ArrowRight" | "PageDown" | " " => self.show_slide(index + 1, false),
            "ArrowLeft" | "PageUp" if lecture.shows_answer => lecture.shows_answer = false,
            "ArrowLeft" | "PageUp" if index == 0 => {}
            "ArrowLeft" | "PageUp" => self.show_slide(index - 1, true),
            "Home" => self.show_slide(0, false),
            "End" => self.show_slide(last, false),
            "q" | "?" => return false,
            _ if lecture.content.is_err() => {}
            "e" => lecture.is_exploring = true,
            _ => {
                lecture.is_exploring = LEAVING_KEYS.contains(&key);
                self.keep_moves_of_slide();
                return false;
            }
        }
        true
    }

    /// Notes the moves that have been made in the slide's own game, for when it is shown again.
    fn keep_moves_of_slide(&mut self) {
        let (now, is_at_rest) = (self.bookmark(), !self.is_busy);
        let Some(lecture) = self.lecture.as_mut().filter(|it| it.content.is_ok()) else { return };
        let (moves, round) = (now.moves.clone(), now.round);
        let with_moves = Bookmark { moves, round, ..lecture.scripted.clone() };
        let sides = |it: &Bookmark| {
            let Bookmark { player, adversary, k, set, point, seat, class, takeover, .. } =
                it.clone();
            (player, adversary, k, set, point, seat, class, takeover)
        };
        if is_at_rest && sides(&now) == sides(&lecture.scripted) {
            match now.moves == lecture.scripted.moves {
                true => lecture.played.remove(&lecture.index),
                false => lecture.played.insert(lecture.index, with_moves),
            };
        }
    }

    /// A slide that cannot be shown says why, so that the lecture can go on past it.
    fn show_slide(&mut self, index: usize, shows_answer: bool) {
        self.keep_moves_of_slide();
        let Some(mut lecture) = self.lecture.take() else { return };
        lecture.content = lecture.lesson.stage(index).and_then(|(mut classroom, content)| {
            lecture.scripted = classroom.bookmark();
            if let Some(game) = lecture.played.get(&index) {
                classroom = lecture.lesson.open_game(index, game.clone())?;
            }
            classroom.file_name = std::mem::take(&mut self.file_name);
            *self = classroom;
            Ok(content)
        });
        let has_answer = lecture.content.as_ref().is_ok_and(|it| !it.answer.is_empty());
        let shows_answer = shows_answer && has_answer;
        self.lecture = Some(Lecture { index, shows_answer, is_exploring: false, ..lecture });
    }

    /// On a slide, → turns to the next one. So rounds that need no move go by on their own.
    pub(crate) fn passes_forced_rounds(&self) -> bool {
        self.lecture.as_ref().is_some_and(|lecture| !lecture.is_exploring)
            && self.game().participation().seat == Seat::Player
    }

    /// The game's `screen` as the lesson shows it.
    pub(crate) fn with_slide(&self, mut screen: Screen) -> Screen {
        let Some(lecture) = &self.lecture else { return screen };
        let (slide, nothing) = (&lecture.lesson.slides[lecture.index], SlideContent::default());
        let content = lecture.content.as_ref().unwrap_or(&nothing);
        let mut pane = SlidePane {
            number: lecture.index + 1,
            count: lecture.lesson.slides.len(),
            hides_answer: lecture.hides_answer(),
            is_exploring: lecture.is_exploring,
            problem: lecture.content.as_ref().err().map(|error| error.render(false)),
            ..slide.pane(content)
        };
        if pane.hides_answer {
            pane.answer.clear();
        }
        screen.title.clone_from(&lecture.lesson.title);
        let is_in_game = !self.is_busy && self.overlay.is_none() && self.typed.is_none();
        let hint = |key, label| KeyHint { key, label };
        if lecture.is_exploring {
            screen.keys.splice(..0, is_in_game.then(|| hint("e", "back to the slide")));
            return Screen { slide: Some(pane), ..screen };
        }

        // What was pointed at and checked is about the rounds that the slide has set.
        let is_as_set = self.game().participation().moves == lecture.scripted.moves;
        slide.trim(&mut screen, if is_as_set { &content.lit } else { &[] });
        if !is_as_set {
            pane.proof_lines.clear();
        }
        if self.game().shown().is_last {
            screen.scene.ending =
                (screen.seat != Seat::Audience).then(|| "The game is over.".into());
        }
        if pane.problem.is_some() {
            (screen.scene, screen.convergence, screen.challenge) = Default::default();
        }
        if is_in_game {
            let is_for_moves = |it: &KeyHint| ["ArrowDown", "u", "h", "r"].contains(&it.key);
            screen.keys.retain(is_for_moves);
            let next = if pane.hides_answer { "answer" } else { "next" };
            screen.keys.splice(
                ..0,
                [hint("PageDown", next), hint("PageUp", "back"), hint("e", "explore")],
            );
            screen.keys.push(hint("?", "keys"));
        }
        Screen { slide: Some(pane), ..screen }
    }
}

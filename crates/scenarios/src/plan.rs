//! The plan of any game: its matches, and what only their game can do with them.

use crate::game::Plan;
use crate::solve::Question;
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::{Exercise, Label, Terms};
use nemesis_matches::{Match, Measured, Rules};
use nemesis_replay::{LiveGame, Participation};
use nemesis_syntax::Result;

type Opener<R> = fn(&Match<R>, Participation) -> Result<Box<dyn LiveGame>>;
type QuestionOf<R> = fn(&Match<R>) -> Result<Question>;

/// A scenario's matches. Each other field answers the method of [`Plan`] that has its name.
pub struct Matches<R: Rules> {
    pub all: Vec<Match<R>>,
    pub live: Opener<R>,
    pub question: QuestionOf<R>,
    pub exercise: fn(&[Match<R>]) -> Option<Exercise>,
    /// How the start bears on the costs, in a game where it can.
    pub start: Option<String>,
}

impl<R: Rules> Matches<R> {
    /// The plan of a game that has no exercises, and always starts alike.
    pub fn new(all: Vec<Match<R>>, live: Opener<R>, question: QuestionOf<R>) -> Self {
        Self { all, live, question, exercise: |_| None, start: None }
    }
}

impl<R: Rules> Plan for Matches<R> {
    fn labels(&self) -> Vec<&Label> {
        self.all.iter().map(|paired| &paired.label).collect()
    }

    fn terms(&self) -> Terms {
        Terms { start: self.start.clone(), ..R::TERMS }
    }

    fn rounds(&self, index: usize) -> Option<u64> {
        self.all[index].rounds_in_all()
    }

    fn items(&self, index: usize) -> Option<usize> {
        self.all[index].rules.items()
    }

    fn play(&self, progress: &Progress) -> Result<Vec<Option<Measured>>> {
        nemesis_matches::play(&self.all, progress)
    }

    fn exercise(&self) -> Option<Exercise> {
        (self.exercise)(&self.all)
    }

    fn first_requests(&self, index: usize) -> &[String] {
        &self.all[index].opponent.first_requests
    }

    fn notes(&self, index: usize) -> Vec<String> {
        let paired = &self.all[index];
        [paired.rules.notes_on_reading(), paired.opponent.notes.clone()].concat()
    }

    fn live(&self, index: usize, participation: Participation) -> Result<Box<dyn LiveGame>> {
        (self.live)(&self.all[index], participation)
    }

    fn question(&self, index: usize) -> Result<Question> {
        (self.question)(&self.all[index])
    }
}

//! The solver for any game: questions, their answers, and what plays those answers.

mod question;
mod sides;
pub mod witness;

pub(crate) use question::distinct;
pub use question::{Question, SettingValue, Setup};
pub use sides::{PlayableModel, after_request, solved_for, too_large, worst};

use nemesis_engine::Refusal;
use nemesis_solver::RatioBounds;
use nemesis_syntax::{Error, Result, Span};
use std::error::Error as _;

/// A question with its answer.
#[derive(Clone)]
pub struct Solution {
    pub question: Question,
    pub bounds: RatioBounds,
}

/// What the solver has said so far to a list of questions.
#[derive(Clone, Default)]
pub struct Solutions {
    /// The answers, in the order of the questions.
    pub solved: Vec<Solution>,
    /// The questions that have no answer, each with the reason.
    pub refused: Vec<(Question, Refusal)>,
    /// How many questions are still to be solved.
    pub unfinished: usize,
}

impl Solutions {
    /// Before any of the `questions` is solved.
    pub fn awaiting(questions: &[Question]) -> Self {
        Self { unfinished: questions.len(), ..Self::default() }
    }

    /// Takes in what [`Question::solve`] gave. A refusal is an error only if all are refused.
    pub fn add(
        &mut self,
        question: Question,
        answer: nemesis_solver::Result<RatioBounds>,
    ) -> Result<()> {
        match answer {
            Ok(bounds) => self.solved.push(Solution { question, bounds }),
            Err(nemesis_solver::Error::Refused(refusal)) => self.refused.push((question, refusal)),
            Err(error) => return Err(explain(error)),
        }
        self.unfinished -= 1;
        match self.unfinished == 0 && self.solved.is_empty() {
            true => Err(explain(self.refused[0].1.clone().into())),
            false => Ok(()),
        }
    }
}

/// The solver's error as a message. A script's keeps its place.
pub fn explain(error: nemesis_solver::Error) -> Error {
    match &error {
        nemesis_solver::Error::Refused(refusal) => Error::new(&refusal.reason, &refusal.remedy),
        nemesis_solver::Error::Foul { requests, foul } => {
            match foul.source().and_then(|cause| cause.downcast_ref::<Error>()).cloned() {
                Some(cause) if requests.is_empty() => cause,
                Some(cause) => cause.reworded(|text| format!("on the requests {requests}: {text}")),
                None => Error::new(error.to_string(), "make every move of the player legal"),
            }
        }
        nemesis_solver::Error::Stopped(_) => Error::new(error.to_string(), "make the game smaller"),
        nemesis_solver::Error::Unproved(_) => {
            Error::new(error.to_string(), "please report it, with this command")
        }
    }
}

/// The same for `Worst` or `Best`, which a scenario names at `place`.
pub fn explain_at(place: &Span, error: nemesis_solver::Error) -> Error {
    match error {
        nemesis_solver::Error::Refused(refusal) => place.refusal(refusal),
        nemesis_solver::Error::Stopped(stop) => place.refusal(too_large(Some(&stop))),
        error => explain(error),
    }
}

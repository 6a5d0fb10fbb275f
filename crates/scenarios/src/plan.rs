//! The plan of a game whose matches come from this kit.

use crate::game::Plan;
use crate::solve::Question;
use nemesis_matches::jobs::Watch;
use nemesis_matches::results::{Label, Terms};
use nemesis_matches::{Match, Measured, Rules};
use nemesis_replay::{LiveGame, Seating};
use nemesis_syntax::Result;

type Opener<G> = fn(&Match<G>, Seating) -> Result<Box<dyn LiveGame>>;

/// A scenario's matches, and what only their game can do with one.
pub struct Matches<G: Rules> {
    pub all: Vec<Match<G>>,
    pub terms: Terms,
    pub live: Opener<G>,
    pub question: fn(&Match<G>) -> Question,
}

impl<G: Rules> Plan for Matches<G> {
    fn labels(&self) -> Vec<&Label> {
        self.all.iter().map(|one| &one.label).collect()
    }

    fn terms(&self) -> Terms {
        self.terms.clone()
    }

    fn rounds(&self, index: usize) -> Option<u64> {
        self.all[index].rounds.checked_mul(self.all[index].trials)
    }

    fn play(&self, watch: &Watch) -> Result<Vec<Option<Measured>>> {
        nemesis_matches::play(&self.all, watch)
    }

    fn live(&self, index: usize, seating: Seating) -> Result<Box<dyn LiveGame>> {
        (self.live)(&self.all[index], seating)
    }

    fn question(&self, index: usize) -> Result<Question> {
        Ok((self.question)(&self.all[index]))
    }
}

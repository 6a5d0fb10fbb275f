//! What joins a game to the rest of Nemesis.
//!
//! The traits are object-safe and are called once a plan or a match, so a game's rounds stay
//! monomorphic.

use crate::draft::Draft;
use crate::solve::Question;
use crate::vocabulary::Vocabulary;
use nemesis_engine::ledger::Proof;
use nemesis_matches::Measured;
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::{Exercise, Label, Terms};
use nemesis_replay::{LiveGame, Participation};
use nemesis_syntax::Result;

/// The games that a scenario may play.
pub type Games = &'static [&'static dyn GameKind];

/// The files from which an author starts.
pub struct Templates {
    /// A scenario with built-in sides.
    pub plain: &'static str,
    /// A scenario whose adversary is `Script("script.rhai")`, and the text of that script.
    pub scripted: &'static str,
    pub script: &'static str,
}

/// One kind of scenario file.
pub trait GameKind: Sync {
    /// The word with which its files begin.
    fn name(&self) -> &'static str;

    /// What its files may name.
    fn vocabulary(&self) -> Vocabulary;

    /// The players of a run with no scenario, as a file would list them.
    fn usual_players(&self) -> &'static str {
        self.vocabulary().players[0].name
    }

    /// What `nemesis new` writes.
    fn templates(&self) -> Templates;

    /// The proofs that can be checked on its matches, in the order of a course.
    fn proofs(&self) -> &'static [Proof];

    /// Reads its own fields and builds the matches. What is wrong goes into `draft.problems`.
    fn plan(&self, draft: &mut Draft<'_>) -> Box<dyn Plan>;
}

/// The checked matches of a scenario: by adversary, then by player, then along the sweep. An
/// `index` counts in that order.
pub trait Plan: Send + Sync {
    /// Each match's label. There is at least one, unless the file has a problem.
    fn labels(&self) -> Vec<&Label>;

    /// The words for its costs and its start.
    fn terms(&self) -> Terms;

    /// How many rounds `play` will count for a match, if that is known beforehand.
    fn rounds(&self, index: usize) -> Option<u64>;

    /// How many different things can be requested in a match, if that is known beforehand.
    fn items(&self, index: usize) -> Option<usize>;

    /// Plays every match on the current thread pool. One that was stopped gives `None`.
    fn play(&self, progress: &Progress) -> Result<Vec<Option<Measured>>>;

    /// The question of a match's player against the class of its adversary, for the solver.
    fn question(&self, index: usize) -> Result<Question>;

    /// The one fixed sequence that every match plays, if there is one and its rounds can be free.
    fn exercise(&self) -> Option<Exercise>;

    /// The names of a match's first few requests, if they are read from a file.
    fn first_requests(&self, index: usize) -> &[String];

    /// What a reader should know of how a match's requests were read, before it is played.
    fn notes(&self, index: usize) -> Vec<String>;

    /// A match's first trial, to be stepped through or played by hand. Its steps, ledgers and replay
    /// come from this too. See [`live::open`](nemesis_replay::open).
    fn live(&self, index: usize, participation: Participation) -> Result<Box<dyn LiveGame>>;
}

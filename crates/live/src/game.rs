//! What the classroom needs from a game, be it paging or routing.

use crate::save::Saved;
use crate::screen::Band;
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_scenarios::Error;
use ratatui::layout::Size;

/// The side that the people at the keys take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seat {
    /// Neither: they watch.
    Audience,
    /// They pick the evictions.
    Player,
    /// They pick the requests.
    Adversary,
}

/// Where to go in a game. A goal past the end, or past an open question, stops there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Round(usize),
    NextPhase,
    PreviousPhase,
}

impl Goal {
    pub const END: Self = Self::Round(usize::MAX);
}

/// What the people at the keys must decide before the game can go on.
#[derive(Clone)]
pub(crate) struct Question {
    pub text: String,
    /// The first of the legal answers.
    pub choices: Vec<String>,
}

/// Why a key does nothing, and what to do instead.
pub(crate) type Hint = String;

pub(crate) const OVER: &str = "The game is over. Home goes back to round 0.";

const ONLY_PAGING: &str = "Sides are taken in paging. A routing game is for watching.";

/// A match that can show any of its rounds. What it shows depends on the round alone, and never on
/// how that round was reached.
pub(crate) trait Game {
    /// The round on show.
    fn round(&self) -> usize;

    /// Does a moment's work towards `goal`, and says whether that is now on show.
    fn approach(&mut self, goal: Goal) -> bool;

    /// How many rounds have been played, whether they are on show or not.
    fn played(&self) -> usize;

    /// The most rounds that the game can have, if that is known.
    fn length(&self) -> Option<u64>;

    /// Who meets whom.
    fn pairing(&self) -> String;

    /// The round on show. Round 0 shows the `lesson`.
    fn bands(&self, size: Size, lesson: &str) -> Vec<Band>;

    /// As much of the round as stands above a proof.
    fn summary(&self, width: usize) -> Vec<Band>;

    /// Why no round follows the one on show, if none does.
    fn ending(&self) -> Option<&str>;

    /// The proofs that are about this match.
    fn proofs(&self) -> Vec<Proof>;

    /// A proof, checked on the rounds up to the one on show.
    fn ledger(&self, proof: Proof) -> Result<Ledger, Hint>;

    /// Those rounds as a scenario, whose files are to be called `stem`.
    fn saved(&self, title: &str, stem: &str) -> Result<Saved, Error>;

    fn seat(&self) -> Seat {
        Seat::Audience
    }

    fn question(&self) -> Option<&Question> {
        None
    }

    /// Whether `text` is the name of a page.
    fn knows(&self, _text: &str) -> bool {
        false
    }

    /// Answers the question, and forgets any later moves.
    fn answer(&mut self, _text: &str) -> Result<Goal, Hint> {
        Err(ONLY_PAGING.into())
    }

    /// Takes back the last move before the round on show.
    fn undo(&mut self) -> Result<Goal, Hint> {
        Err(ONLY_PAGING.into())
    }

    /// The same game, with the player's last eviction left to the people at the keys.
    fn what_if(&self) -> Result<Box<dyn Game>, Hint> {
        Err(ONLY_PAGING.into())
    }

    /// Shows or hides what an oblivious adversary may not see.
    fn reveal(&mut self) -> Result<Goal, Hint> {
        Err("Nothing is hidden.".into())
    }
}

/// A player or strategy without its arguments.
pub(crate) fn name_of(side: &str) -> &str {
    side.split('(').next().unwrap_or_default()
}

/// A player or strategy with its arguments, if they are short.
pub(crate) fn brief(side: &str) -> &str {
    if side.len() <= 24 { side } else { name_of(side) }
}

/// The rounds whose ratio is shown at `round`: the powers of ten before it, and itself.
pub(crate) fn milestones(round: usize) -> impl Iterator<Item = usize> {
    let powers = std::iter::successors(Some(10), |power| Some(power * 10));
    powers.take_while(move |&power| power < round).chain((round > 0).then_some(round))
}

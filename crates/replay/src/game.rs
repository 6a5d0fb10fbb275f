//! A live game of any kind, as the classroom and the reports see it.

use super::choice::Hint;
use super::participation::Participation;
use super::written::{SavedText, Written};
use crate::Steps;
use crate::scene::{Scene, Threshold};
use nemesis_engine::Class;
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_matches::results::{Label, Point, Target};
use nemesis_syntax::Result;

/// The most rounds on which a proof is checked.
pub const MOST_PROVED: usize = 100_000;

/// What is said of a match before it begins.
pub struct About {
    pub label: Label,
    /// The most rounds in a trial, or `u64::MAX`.
    pub rounds: u64,
    /// How many trials `play` runs.
    pub trials: u64,
    /// Such as "5 pages". It may be empty.
    pub size: String,
    /// The game's strategies that read the player's board.
    pub adaptive: &'static [&'static str],
}

/// Where to go in a game. A goal past the end, or past an open question, stops there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// To this round.
    Round(usize),
    /// To the first round of the next phase.
    NextPhase,
    /// To the first round of this phase, or else of the one before.
    PreviousPhase,
}

impl Goal {
    /// As far as the game goes.
    pub const END: Self = Self::Round(usize::MAX);
}

/// What the person had done at some time, and where they were.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MovesByHand {
    /// As in a [`Participation`].
    pub takeover: usize,
    /// Their answers, in order.
    pub moves: Vec<String>,
    /// The round on show.
    pub round: usize,
}

/// What can be done to a live game.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// Steps or jumps.
    Go(Goal),
    /// Answers the scene's question, and forgets any later moves.
    Answer(String),
    /// Takes back the last move, whichever round is on show.
    Undo,
    /// Puts other moves in place of those made so far.
    Restore(MovesByHand),
    /// Hides or shows the marks, phases and brackets that only a proof needs.
    Plain(bool),
    /// Takes over the player's last decision, or goes back to the game as it was.
    WhatIf,
    /// Shows or hides what an oblivious adversary may not see.
    Reveal,
    /// Shows or hides the future of a fixed sequence.
    Foresee,
}

/// The round on show.
#[derive(Clone, Debug, Default)]
pub struct Shown {
    /// Its picture. Only a game that was opened for scenes has more than its number.
    pub scene: Scene,
    /// The costs at its [`milestones`], unless they are hidden.
    pub milestones: Vec<Point>,
    /// The ratio at up to a few hundred rounds.
    pub curve: Vec<(u64, f64)>,
    /// Whether the player is hidden. Then the costs are those that it expects, if it has coins.
    pub is_hidden: bool,
    /// Whether the match ends with it.
    pub is_last: bool,
    /// How many rounds the match has, if its end is in sight.
    pub length: Option<usize>,
}

/// A match that can show any of its rounds. While it has work left, only `shown`, `played` and
/// `participation` may be asked, and the only action is to go somewhere else.
pub trait LiveGame {
    /// Which match it is.
    fn about(&self) -> &About;

    /// Which side the person takes, and what they have done.
    fn participation(&self) -> &Participation;

    /// The adversary's class, whoever plays it.
    fn class(&self) -> Class;

    /// Who meets whom, and at which sizes.
    fn pairing(&self) -> String;

    /// The round on show.
    fn shown(&self) -> &Shown;

    /// How many rounds have been played, whether they are on show or not.
    fn played(&self) -> usize;

    /// Whether the requests are the same whatever the player does, and are not the person's own.
    fn is_fixed(&self) -> bool;

    /// Sets out to do `action`, or says why not. What takes time is left to `work`.
    fn act(&mut self, action: Action) -> std::result::Result<(), Hint>;

    /// Does a short part of the work, and says whether any is left.
    fn work(&mut self) -> bool;

    /// Whether `text` answers the scene's question.
    fn accepts(&self, text: &str) -> bool;

    /// What the ratio is measured against, given what the scenario claims for these two sides.
    fn limit(&self, claimed: Option<&Target>) -> Option<Threshold>;

    /// The proofs that are about this match.
    fn proofs(&self) -> Vec<Proof>;

    /// Some of its game's `proofs`, checked up to the round on show or [`MOST_PROVED`].
    fn ledgers(&self, proofs: &[Proof]) -> Result<Vec<Ledger>>;

    /// Its first `rounds` rounds, move by move.
    fn steps(&mut self, rounds: usize) -> Result<Steps>;

    /// The scenes of round 0 and the next `rounds` rounds.
    fn scenes(&mut self, rounds: usize) -> Vec<Scene>;

    /// The ways to save the rounds up to the one on show, the best first. A script is called `stem`.
    fn saved_texts(&self, stem: &str) -> Box<dyn Iterator<Item = SavedText> + '_>;

    /// The ways to write both sides' moves in those rounds, the best first.
    fn written(&self) -> Vec<Written>;

    /// A hash of those rounds' costs, and of their requests too if `with_names`.
    fn digest(&self, with_names: bool) -> u64;

    /// Goes to `goal`, however long that takes.
    fn reach(&mut self, goal: Goal) {
        self.act(Action::Go(goal)).expect("going is always allowed");
        while self.work() {}
    }
}

/// The rounds whose costs are shown at `round`: the powers of ten before it, and itself.
pub fn milestones(round: usize) -> impl Iterator<Item = usize> {
    let powers = std::iter::successors(Some(10), |power| Some(power * 10));
    powers.take_while(move |&power| power < round).chain((round > 0).then_some(round))
}

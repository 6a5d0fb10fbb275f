//! Which side a person takes in a live game, and what they have done.

use nemesis_engine::Class;
use nemesis_matches::results::Label;
use serde::{Deserialize, Serialize};

/// The side that the person takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Seat {
    /// Neither: they watch.
    #[default]
    Audience,
    /// They serve the requests.
    Player,
    /// They pick the requests.
    Adversary,
}

/// What a live game is opened for. A game may skip the work that a purpose does not need.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purpose {
    /// Scenes, costs and ledgers, in any order.
    #[default]
    Classroom,
    /// The scenes of the first rounds, in order.
    Replay,
    /// The facts of the first rounds, in order.
    Steps,
    /// The costs and ledgers of one round.
    Proof,
}

/// With its match, this is the whole state of a live game but for the round on show.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Participation {
    /// What the game is opened for.
    pub purpose: Purpose,
    /// The side that is taken.
    pub seat: Seat,
    /// The person's class as the adversary, if it is not the match's.
    pub class: Option<Class>,
    /// The rounds that the match's player plays before the person takes its place.
    pub takeover: usize,
    /// Their answers, in order.
    pub moves: Vec<String>,
    /// The round of the watched game at which "what if" was asked.
    pub what_if: Option<usize>,
    /// Whether a fixed sequence shows its future.
    pub shows_future: bool,
    /// Whether they have ever looked at what was hidden from their side.
    pub has_looked: bool,
}

impl Participation {
    /// A game that is only watched.
    pub fn empty(purpose: Purpose) -> Self {
        Self { purpose, ..Self::default() }
    }

    /// The adversary's class in this match, whoever plays it.
    pub fn class_in(&self, label: &Label) -> Class {
        self.class.filter(|_| self.seat == Seat::Adversary).unwrap_or(label.class)
    }

    /// Whether the person, and not the match's player, has brought its board to `round`.
    pub(super) fn plays(&self, round: usize) -> bool {
        self.seat == Seat::Player && (round > self.takeover || self.takeover == 0)
    }
}

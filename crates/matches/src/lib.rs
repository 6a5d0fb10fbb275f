//! The matches of a game that has no needs of its own in pairing, playing or measuring them.
//!
//! A game implements [`Rules`], and hands [`pair`] a way to read each side. [`Matches`] is
//! then its plan.

#![doc(hidden)]

mod evidence;
pub mod jobs;
mod measure;
pub mod named_side;
mod opponent;
pub mod results;
mod trials;

pub use evidence::{Ending, Evidence, Measured};
pub use measure::{Run, why_no_limit};
pub use opponent::Opponent;
pub use trials::play;

use crate::named_side::NamedSide;
use crate::results::Label;
use dyn_clone::DynClone;
use nemesis_engine::{Adversary, Coins, Game, IllegalMove, MoveKind, Online, Side};
use nemesis_syntax::Error;
use nemesis_syntax::words::{clipped, grouped};
use std::error::Error as _;
use std::sync::Arc;

/// What the matches need to know of a game, beyond what the referee does.
pub trait Rules:
    Game<Cost = f64, Request: Send, Move: Send, Board: Send, Rival: Send, Optimum: Send>
    + Send
    + Sync
    + 'static
{
    /// Its players: an enum, or a trait object.
    type Player: Online<Self> + DynClone + Send + Sync + ?Sized;

    /// Which ratio its claims are about.
    fn ratio(&self) -> RatioKind;

    /// A ratio that good players reach. Only growth past it counts as unbounded.
    fn ceiling(&self) -> f64;

    /// What one move may cost. A run is unsure by so much on each side.
    fn grain(&self) -> f64 {
        1.0
    }

    /// What to do about an illegal move of this kind.
    fn remedy(&self, kind: MoveKind) -> &'static str;

    /// How long an endless strategy plays, unless `rounds` says otherwise.
    fn default_rounds(&self) -> u64 {
        100_000
    }

    /// How many different things can be requested, if a report should say so.
    fn items(&self) -> Option<usize> {
        None
    }

    /// What a foul calls the thing with this number.
    fn name(&self, subject: u32) -> String {
        subject.to_string()
    }

    /// Whether a player on this board can never pay again.
    fn is_paid_up(_board: &Self::Board) -> bool {
        false
    }
}

/// The two meanings of a competitive ratio.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RatioKind {
    /// With an additive constant: the limit leaves out each trial's warm-up.
    LongRun,
    /// With none: the limit is the ratio of the mean costs over the trials.
    Strict,
}

/// One player against one adversary, at one point of the sweep.
pub struct Match<G: Rules> {
    pub label: Label,
    pub game: G,
    /// It has not moved, and is copied for each trial.
    pub player: Arc<G::Player>,
    pub opponent: Opponent<G>,
    /// The most rounds in a trial.
    pub rounds: u64,
    pub trials: u64,
    pub seed: u64,
    /// Where and how the scenario names the player.
    pub named_player: Arc<NamedSide>,
    pub named_adversary: Arc<NamedSide>,
}

impl<G: Rules> Clone for Match<G> {
    fn clone(&self) -> Self {
        Self {
            label: self.label.clone(),
            game: self.game.clone(),
            player: self.player.clone(),
            opponent: self.opponent.clone(),
            named_player: self.named_player.clone(),
            named_adversary: self.named_adversary.clone(),
            ..*self
        }
    }
}

impl<G: Rules> Match<G> {
    /// A fresh player for a trial, and its coins. Trials count from 0, and may go past `trials`.
    pub fn player(&self, trial: u64) -> (Box<G::Player>, Coins) {
        (dyn_clone::clone_box(&*self.player), self.named_player.coins(self.seed, trial))
    }

    /// A fresh adversary for a trial.
    pub fn adversary(&self, trial: u64) -> Box<dyn Adversary<G> + Send> {
        self.opponent.enter(&self.game, &self.player, self.named_adversary.coins(self.seed, trial))
    }

    /// Both sides of the first trial, for a live game.
    pub fn sides(&self) -> Sides<G, G::Player> {
        let (player, coins) = self.player(0);
        Sides { game: self.game.clone(), player, coins, adversary: self.adversary(0) }
    }

    /// What a live game says of it. `size` and `adaptive` are as in [`About`].
    pub fn about(&self, size: String, adaptive: &'static [&'static str]) -> About {
        About {
            label: self.label.clone(),
            rounds: self.rounds,
            trials: self.trials,
            size,
            adaptive,
        }
    }

    /// An illegal move in this match, at its place in the users' files.
    pub fn explain(&self, illegal: &IllegalMove) -> Error {
        let when = format!("in round {}", grouped(illegal.round));
        if let Some(cause) = illegal.foul.source().and_then(|cause| cause.downcast_ref::<Error>()) {
            return cause.clone().reworded(|text| format!("{when}: {text}"));
        }
        let culprit = match illegal.side {
            Side::Player => &self.named_player,
            Side::Adversary => &self.named_adversary,
        };
        let foul = illegal.foul.describe(|subject| self.game.name(subject));
        let message = format!("{when}: {} {foul}", clipped(&culprit.identity, 40));
        culprit.span.error(message, self.game.remedy(illegal.kind))
    }
}

/// What is said of a match before it begins.
#[derive(Clone, Debug)]
pub struct About {
    /// Who meets whom.
    pub label: Label,
    /// The most rounds in a trial, or `u64::MAX`.
    pub rounds: u64,
    /// How many trials `play` runs.
    pub trials: u64,
    /// Its size, such as "5 pages". It may be empty.
    pub size: String,
    /// The game's strategies that read the player's board. Menus offer them in every class.
    pub adaptive: &'static [&'static str],
}

/// The two sides of one trial, ready for a referee.
pub struct Sides<G: Game, P: ?Sized> {
    /// The rules, with their sizes.
    pub game: G,
    /// The player, who has not moved.
    pub player: Box<P>,
    /// The player's coins.
    pub coins: Coins,
    /// The adversary, with its own coins.
    pub adversary: Box<dyn Adversary<G> + Send>,
}

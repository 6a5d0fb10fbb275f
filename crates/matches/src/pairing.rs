//! One player against one adversary, at one point of the sweep.

use crate::named_side::NamedSide;
use crate::opponent::{Opponent, RequestOrigin};
use crate::results::Label;
use crate::rules::{Request, Rules};
use nemesis_engine::{
    Adversary, AnyAdversary, Coins, Game, IllegalMove, MoveKind, Oblivious, Side, Stretch,
    StretchSource,
};
use nemesis_syntax::words::{clipped, grouped};
use nemesis_syntax::{Error, Result};
use std::error::Error as _;
use std::sync::{Arc, OnceLock};

/// A checked match. Nothing in it has moved: each trial copies the sides.
pub struct Match<R: Rules> {
    pub label: Label,
    /// All players that meet one adversary at one point of the sweep share these.
    pub rules: Arc<R>,
    /// The game of those rules.
    pub game: R::Game,
    pub player: Arc<R::Player>,
    pub opponent: Arc<Opponent<R>>,
    /// What the solver makes of `opponent` for this player, once that is needed.
    pub solved_opponent: Arc<OnceLock<Result<Opponent<R>>>>,
    /// The most rounds in a trial. It is `u64::MAX` for a trace that is played to its end.
    pub rounds: u64,
    pub trials: u64,
    pub seed: u64,
    /// Where and how the scenario names the sides.
    pub named_player: Arc<NamedSide>,
    pub named_adversary: Arc<NamedSide>,
}

impl<R: Rules> Clone for Match<R> {
    fn clone(&self) -> Self {
        Self {
            label: self.label.clone(),
            rules: self.rules.clone(),
            game: self.game.clone(),
            player: self.player.clone(),
            opponent: self.opponent.clone(),
            solved_opponent: self.solved_opponent.clone(),
            named_player: self.named_player.clone(),
            named_adversary: self.named_adversary.clone(),
            ..*self
        }
    }
}

impl<R: Rules> Match<R> {
    /// The opponent as it plays. If that is `Worst`, the first call solves the game.
    pub fn solved_opponent(&self) -> Result<&Opponent<R>> {
        let RequestOrigin::Solved(solve) = &self.opponent.origin else { return Ok(&self.opponent) };
        self.solved_opponent.get_or_init(|| solve(self)).as_ref().map_err(Clone::clone)
    }

    /// Both sides of a trial. Trials count from 0, and may go past `trials`.
    pub fn sides(&self, trial: u64) -> Result<Sides<R::Game, R::Player>> {
        Ok(Sides {
            game: self.game.clone(),
            player: dyn_clone::clone_box(&*self.player),
            coins: self.named_player.coins(self.seed, trial),
            adversary: self.adversary(self.named_adversary.coins(self.seed, trial))?,
        })
    }

    /// A fresh adversary that has these coins.
    pub(crate) fn adversary(&self, coins: Coins) -> Result<Box<dyn AnyAdversary<R::Game>>> {
        Ok(match &self.solved_opponent()?.origin {
            RequestOrigin::Blind(start) => Box::new(Oblivious::new(&self.game, start()?, coins)),
            RequestOrigin::Watching(make) => make(&self.game, &self.player, coins),
            RequestOrigin::Solved(_) => unreachable!("the solver gives an opponent that is ready"),
        })
    }

    /// Up to `most` requests of the first trial, if they are the same whoever plays.
    pub fn first_requests(&self, most: u64) -> Result<Option<Vec<Request<R>>>> {
        let RequestOrigin::Blind(start) = &self.solved_opponent()?.origin else { return Ok(None) };
        let mut source =
            StretchSource::new(&self.game, start()?, self.named_adversary.coins(self.seed, 0));
        let mut stretch = Stretch::default();
        source
            .draw(most.min(self.rounds), &mut stretch)
            .map_err(|illegal| self.explain(&illegal))?;
        Ok(Some(stretch.requests().to_vec()))
    }

    /// Whether either side is a script.
    pub(crate) fn has_script(&self) -> bool {
        self.named_player.script.is_some() || self.named_adversary.script.is_some()
    }

    /// The rounds of all its trials, if that is known beforehand.
    pub fn rounds_in_all(&self) -> Option<u64> {
        (self.rounds != u64::MAX).then(|| self.rounds.saturating_mul(self.trials))
    }

    /// An illegal move in this match, with the users' names and its place in their files.
    pub fn explain(&self, illegal: &IllegalMove) -> Error {
        let mut when = match illegal.round {
            0 => "in the start".to_owned(),
            round => format!("in round {}", grouped(round)),
        };
        when.extend(self.label.sizes.first().map(|(name, size)| format!(" at {name} = {size}")));
        let side = match illegal.side {
            Side::Player => &self.named_player,
            Side::Adversary => &self.named_adversary,
        };
        if let Some(cause) = illegal.foul.source().and_then(|cause| cause.downcast_ref::<Error>()) {
            // A trace that cannot be read names its own line, which is no round's fault.
            let in_round = |text: &str| format!("{when}: {text}");
            return if side.script.is_some() {
                cause.clone().reworded(in_round)
            } else {
                cause.clone()
            };
        }
        let place = match (&side.script, illegal.kind) {
            (None, _) => &side.span,
            (Some(script), MoveKind::Request) => &script.request,
            (Some(script), _) => &script.serve,
        };
        let foul = illegal.foul.describe(|subject| self.rules.name(subject));
        let message = format!("{when}: {} {foul}", clipped(&side.identity, 40));
        place.error(message, self.rules.remedy(illegal.kind, side.script.is_some()))
    }
}

/// The two sides of one trial, ready for a referee.
pub struct Sides<G: Game, P: ?Sized> {
    pub game: G,
    /// The player, who has not moved.
    pub player: Box<P>,
    /// The player's coins.
    pub coins: Coins,
    /// The adversary, with its own coins.
    pub adversary: Box<dyn Adversary<G> + Send>,
}

//! What the runner needs to know of a game, beyond what the referee does.

use crate::Match;
use crate::results::{Outcome, Terms};
use crate::totals::Checkpoint;
use dyn_clone::DynClone;
use nemesis_engine::stats::{Meter, Tally};
use nemesis_engine::{AnyAdversary, Game, IllegalMove, MoveKind, Online, Referee, Stretch};
use nemesis_syntax::Result;
use std::hash::Hash;

pub(crate) type Request<R> = <<R as Rules>::Game as Game>::Request;
pub(crate) type Board<R> = <<R as Rules>::Game as Game>::Board;

/// A game at one point of the sweep. Only the items that have no default need be written.
pub trait Rules: Sized + Send + Sync + 'static {
    /// The game as the referee knows it. Its cost is `None` where that waits for [`Hindsight`].
    type Game: Game<
            Cost: Into<Option<f64>> + Send + Sync,
            Request: Send + Sync,
            Move: Clone + Send,
            Board: Clone + Send,
            Rival: Send,
            Optimum: Send,
        > + Send
        + Sync
        + 'static;

    /// Its players: an enum, or a trait object.
    type Player: Online<Self::Game> + DynClone + Send + Sync + ?Sized;

    const TERMS: Terms;

    /// Given if the optimum cannot be followed round by round.
    const HINDSIGHT: Option<HindsightMaker<Self>> = None;

    /// How many rounds are played at a time, between two reports of progress.
    const STRETCH: u64 = 1 << 10;

    fn game(&self) -> &Self::Game;

    /// A ratio that good players reach, such as k in paging. Only growth past it counts as
    /// unbounded.
    fn good_ratio(&self) -> f64 {
        2.0
    }

    /// What one move may cost at most, if the game bounds that.
    fn largest_move_cost(&self) -> Option<f64>;

    /// What to do about an illegal move of this kind.
    fn remedy(&self, kind: MoveKind, is_script: bool) -> &'static str;

    /// All that a player's later moves and costs depend on. Two players that agree in it are
    /// followed as one, when an expectation is worked out.
    fn state(player: &Self::Player, board: &Board<Self>) -> impl Hash + Eq + use<Self>;

    /// How long a strategy plays if neither it nor `rounds` has a known length.
    fn default_rounds(&self) -> u64 {
        100_000
    }

    /// How many different things can be requested, if a report should say so and that is known by now.
    fn items(&self) -> Option<usize> {
        None
    }

    /// What a foul calls the page, point or node with this number.
    fn name(&self, subject: u32) -> String {
        subject.to_string()
    }

    /// Whether a player on this board can never pay again.
    fn is_done_paying(_board: &Board<Self>) -> bool {
        false
    }

    /// What the player and the adversary pay to get going. The warm-up lasts until both have.
    fn start_up_costs(&self) -> [f64; 2] {
        [0.0; 2]
    }

    fn footprint(&self) -> Footprint {
        Footprint::SMALL
    }

    /// Lets the game say why these trials cannot show a long-run limit, or tell `tally` more.
    fn admit_limit(_played: &Match<Self>, _tally: &mut Tally) -> std::result::Result<(), String> {
        Ok(())
    }

    /// What a reader should know of a file of requests, as far as it has been read by now.
    fn notes_on_reading(&self) -> Vec<String> {
        Vec::new()
    }

    /// Adds what only this game knows to an `outcome`, such as notes.
    fn annotate(_played: &Match<Self>, _tally: &Tally, _outcome: &mut Outcome) {}

    /// Plays a stretch of shared requests. A game may have a faster way to the same result.
    fn play_stretch(
        player: &mut Self::Player,
        referee: &mut Referee<Self::Game>,
        stretch: &Stretch<Self::Game>,
        meter: &mut Meter,
    ) -> std::result::Result<(), IllegalMove> {
        referee.watch(player, &mut stretch.as_adversary(), stretch.rounds(), meter).map(drop)
    }

    /// The same for `rounds` rounds against an adversary whose requests depend on the player.
    fn play_against(
        player: &mut Self::Player,
        referee: &mut Referee<Self::Game>,
        adversary: &mut dyn AnyAdversary<Self::Game>,
        rounds: u64,
        meter: &mut Meter,
    ) -> std::result::Result<(), IllegalMove> {
        referee.watch(player, adversary, rounds, meter).map(drop)
    }
}

/// About how much memory and time a trial takes. Huge matches take turns by it, and it decides
/// alike on every machine whether an exact expectation is worth trying.
#[derive(Clone, Copy)]
pub struct Footprint {
    /// One player, with its board.
    pub player_bytes: u64,
    /// The adversary, with the optimum.
    pub adversary_bytes: u64,
    /// The time of a round, in steps of about a nanosecond.
    pub steps_a_round: u64,
}

impl Footprint {
    pub const SMALL: Self = Self { player_bytes: 64, adversary_bytes: 64, steps_a_round: 30 };
}

/// Begins the hindsight of one trial. It is given the requests if they are the same for all
/// players.
pub type HindsightMaker<R> = fn(&Match<R>, Option<&[Request<R>]>) -> Result<Box<dyn Hindsight<R>>>;

/// The optimum of one trial, in a game that finds it afterwards. Players that meet the same
/// requests share one.
pub trait Hindsight<R: Rules> {
    /// The match's game and a fresh player, which may be told something of the optimum.
    fn fresh_player(&self, of: &Match<R>) -> Result<(R::Game, Box<R::Player>)>;

    /// The costs after a few of `rounds_played`, and after the last, with notes on them.
    fn checkpoints(
        &mut self,
        of: &Match<R>,
        game: &R::Game,
        rounds_played: &[PlayedRound<R::Game>],
    ) -> Result<(Vec<Checkpoint>, Vec<String>)>;
}

/// One round, as [`Hindsight`] is told of it.
pub struct PlayedRound<G: Game> {
    pub request: G::Request,
    pub answer: G::Move,
    /// What the player has paid, this round included.
    pub online: f64,
    /// The same for the adversary.
    pub adversary: G::Cost,
}

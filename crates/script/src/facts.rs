//! What a game must say so that scripts can play it: what they may read, and what their return
//! values mean.

use super::state::shown;
use nemesis_engine::{Foul, Game, Refusal};
use rhai::{Array, Dynamic};

type Board<F> = <<F as Facts>::Game as Game>::Board;
type Request<F> = <<F as Facts>::Game as Game>::Request;
type Move<F> = <<F as Facts>::Game as Game>::Move;

/// What a script reads as `game.name` or `game.name()`.
pub type Reading<F> = (&'static str, fn(&View<F>) -> Result<Dynamic, Refusal>);

/// What it asks as `game.name(number)`.
pub type Query<F> = (&'static str, fn(&View<F>, i64) -> Result<Dynamic, Refusal>);

/// What it asks as `game.name(number, number)`.
pub type PairQuery<F> = (&'static str, fn(&View<F>, i64, i64) -> Result<Dynamic, Refusal>);

/// One game's interface to scripts. A value holds what is fixed in a match, such as its graph.
pub trait Facts: Clone + Send + 'static {
    type Game: Game<Board: Clone + Send, Request: Send>;

    /// The function with which a script serves a request, such as `evict(game, page)`.
    const SERVE: &str;
    /// The function, if there is one, that tells a player of each request once it is served.
    const ON_REQUEST: Option<&str> = None;

    const READINGS: &[Reading<Self>];
    const QUERIES: &[Query<Self>] = &[];
    const PAIR_QUERIES: &[PairQuery<Self>] = &[];
    /// The names that tell of the player's board. An oblivious script that uses one does not load.
    const OF_THE_PLAYER: &[&str];

    /// What an oblivious script is told when it asks for the player's board.
    fn oblivious_refusal() -> Refusal {
        Refusal::new(
            "an oblivious adversary cannot see the player's moves",
            "it fixes its requests in advance. AdaptiveOffline(Script(…)) sees the moves",
        )
    }

    /// What a script that is not an adaptive-online adversary is told when it asks for its own board.
    fn own_board_refusal() -> Refusal;

    /// Reads what `fn request` has returned. `None` ends the sequence.
    fn read_request(
        &mut self,
        value: &Dynamic,
        round: i64,
    ) -> Result<Option<Request<Self>>, BadValue>;

    /// A request, as the script's functions are given it.
    fn show_request(&self, request: &Request<Self>) -> Dynamic;

    /// The move, if there is no choice to make. The script is then not asked.
    fn forced_move(board: &Board<Self>, request: &Request<Self>) -> Option<Move<Self>>;

    /// Reads what the function `SERVE` has returned.
    fn read_move(
        &self,
        value: &Dynamic,
        board: &Board<Self>,
        request: &Request<Self>,
    ) -> Result<Move<Self>, BadValue>;

    /// The argument `hit` of the function `ON_REQUEST`.
    fn is_hit(_board: &Board<Self>, _request: &Request<Self>) -> bool {
        false
    }

    /// Makes `copy` equal to `board`. A game with large boards can do this faster than by cloning,
    /// since the copy is usually one move behind.
    fn update_copy(copy: &mut Board<Self>, board: &Board<Self>) {
        copy.clone_from(board);
    }
}

/// Why a script's return value is not a request or a move.
pub enum BadValue {
    /// It is not what the function must return.
    Unreadable { shown: String, remedy: String },
    /// It has the right form, but names something that the game does not have.
    Refused(Refusal),
    /// It is a move against the rules.
    Illegal(Foul),
}

impl BadValue {
    pub fn unreadable(value: &Dynamic, remedy: impl Into<String>) -> Self {
        Self::Unreadable { shown: shown(value), remedy: remedy.into() }
    }
}

impl From<Refusal> for BadValue {
    fn from(why: Refusal) -> Self {
        Self::Refused(why)
    }
}

/// What one script can see. Rhai cannot borrow the referee's boards, so the boards here are copies,
/// and a script is given none that its class may not see.
#[derive(Clone)]
pub struct View<F: Facts> {
    pub facts: F,
    /// Counted from 1.
    pub round: i64,
    /// An adversary's latest request.
    pub last: Option<Request<F>>,
    pub(super) is_player: bool,
    pub(super) player: Option<Board<F>>,
    pub(super) own: Option<Board<F>>,
}

impl<F: Facts> View<F> {
    /// The player's board.
    pub fn player(&self) -> Result<&Board<F>, Refusal> {
        self.player.as_ref().ok_or_else(F::oblivious_refusal)
    }

    /// An adaptive-online adversary's own board.
    pub fn own(&self) -> Result<&Board<F>, Refusal> {
        self.own.as_ref().ok_or_else(F::own_board_refusal)
    }

    /// Keeps `name`, a fact about earlier rounds, from a player. The solver relies on this: it
    /// takes the board and `this` for all of a player's state.
    pub fn for_adversaries(&self, name: &str) -> Result<&Self, Refusal> {
        if !self.is_player {
            return Ok(self);
        }
        let remedy = format!("keep it in `this`, from `fn {}`", F::ON_REQUEST.unwrap_or(F::SERVE));
        Err(Refusal::new(format!("a player is not told `{name}`"), remedy))
    }

    pub(super) fn begin_round(&mut self, player: Option<&Board<F>>, own: Option<&Board<F>>) {
        self.round += 1;
        for (copy, board) in [(&mut self.player, player), (&mut self.own, own)] {
            match (copy.as_mut(), board) {
                (Some(copy), Some(board)) => F::update_copy(copy, board),
                _ => *copy = board.cloned(),
            }
        }
    }
}

/// The items as a Rhai array.
pub fn array<T: Into<Dynamic>>(items: impl IntoIterator<Item = T>) -> Dynamic {
    items.into_iter().map(Into::into).collect::<Array>().into()
}

/// An integer or a float, as a float.
pub fn number(value: &Dynamic) -> Option<f64> {
    value.as_float().or_else(|_| value.as_int().map(|whole| whole as f64)).ok()
}

//! What a game writes in order to be played live.

use super::choice::Choice;
use super::seating::{Purpose, Seat};
use super::table::Fact;
use super::written::Written;
use crate::scene::{Cell, Scene, Threshold, Tone};
use dyn_clone::DynClone;
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::{Class, Game, IllegalMove, Online};
use nemesis_matches::results::{Point, Target};
pub use nemesis_matches::{About, Sides};
use nemesis_syntax::words::{clipped, counted, short};
use nemesis_syntax::{Error, Result};

pub(super) type Request<M> = <<M as LiveMatch>::Rules as Game>::Request;
pub(super) type Move<M> = <<M as LiveMatch>::Rules as Game>::Move;
pub(super) type Board<M> = <<M as LiveMatch>::Rules as Game>::Board;
pub(super) type Rival<M> = <<M as LiveMatch>::Rules as Game>::Rival;

/// One match of a game, as it is shown and played by hand. What it shows must depend on the
/// [`Moment`] alone, and never on how that was reached.
pub trait LiveMatch: Sized + 'static {
    /// The game, as the referee knows it.
    type Rules: Game<Move: Clone, Board: Clone, Rival: Clone, Cost: Into<Option<f64>>> + 'static;
    /// Its players, usually as a trait object.
    type Player: Online<Self::Rules> + DynClone + ?Sized;
    /// What `follow` and `prepare` work out, or `()`. It starts afresh whenever the game does.
    type Memo: Default;

    /// Which match it is.
    fn about(&self) -> About;

    /// The two sides of the first trial that `play` plays.
    fn sides(&self) -> Result<Sides<Self::Rules, Self::Player>>;

    /// An illegal move, with the users' names and its place in their files.
    fn explain(&self, illegal: &IllegalMove) -> Error;

    /// A request, in a word.
    fn name(&self, request: &Request<Self>) -> String;

    /// Adds the panels and the story to a `scene` that has its strip and question already. Round 0
    /// needs no story. Nothing in it may depend on the player if the moment `is_hidden`.
    fn draw(&self, moment: &Moment<'_, Self>, scene: &mut Scene);

    /// What `--steps` says of the round, besides its request. Round 0 may have nothing.
    fn facts(&self, moment: &Moment<'_, Self>) -> Vec<Fact>;

    /// What a person may request after `previous`. `None` ends the game.
    fn requests(&self, previous: Option<&Request<Self>>) -> Choice<'_, Option<Request<Self>>>;

    /// How a person may serve `request` as the player.
    fn moves<'a>(
        &'a self,
        board: &'a Board<Self>,
        request: &'a Request<Self>,
    ) -> Choice<'a, Move<Self>>;

    /// The same as an adaptive-online adversary.
    fn own_moves<'a>(
        &'a self,
        own: &'a Rival<Self>,
        request: &'a Request<Self>,
    ) -> Choice<'a, Move<Self>>;

    /// The ways to write the rounds down, the best first. An adaptive-online adversary has moves of
    /// its own, so it `is_scripted`.
    fn written(&self, moment: &Moment<'_, Self>, is_scripted: bool) -> Vec<Written>;

    /// The proofs that are about this match.
    fn proofs(&self, moment: &Moment<'_, Self>) -> Vec<Proof>;

    /// Some of the game's `proofs`, checked on the rounds so far whether they fit or not.
    fn ledgers(&self, moment: &Moment<'_, Self>, proofs: &[Proof]) -> Result<Vec<Ledger>>;

    /// The mark under a request for which a side paid this much.
    fn mark(&self, paid: f64) -> Cell {
        if paid > 0.0 { Cell::new(short(paid), Tone::Bad) } else { Cell::new("·", Tone::Plain) }
    }

    /// Sees the last of `turns` as it is played, and says whether it begins a phase. In a game
    /// with no phases, that is any round in which the player's cost rises.
    fn follow(
        &self,
        _memo: &mut Self::Memo,
        turns: &[Played<Self::Rules>],
        _player: Option<(&Self::Player, &Board<Self>)>,
    ) -> bool {
        paid(turns).0 > 0.0
    }

    /// How many rounds are played for the sake of showing `round`, if the future may be known.
    fn horizon(&self, round: usize) -> usize {
        round + 1
    }

    /// Does a moment's work for showing the last round of `history`, and says whether all is done.
    fn prepare(&self, _memo: &mut Self::Memo, _history: &History<'_, Self::Rules>) -> bool {
        true
    }

    /// Both costs after `round`, which is from 1 up to the moment's, if they may be shown.
    fn costs(&self, moment: &Moment<'_, Self>, round: usize) -> Option<Point> {
        let turn = moment.history.turns.get(round - 1).filter(|_| !moment.is_hidden)?;
        Some(Point::exact(round, turn.online, turn.adversary.into()?))
    }

    /// What the ratio is measured against, given what the scenario claims for these two sides.
    fn limit(&self, _moment: &Moment<'_, Self>, claimed: Option<&Target>) -> Option<Threshold> {
        claimed.map(|target| threshold("claimed ratio", target))
    }

    /// What stands under the table of `--steps`, which ends at the moment.
    fn summary(&self, moment: &Moment<'_, Self>) -> Vec<String> {
        let totals = |turn: &Played<Self::Rules>| {
            let (rounds, ours) = (counted(moment.round as u64, "round"), short(turn.online));
            let (other, theirs) = (moment.opponent.to_lowercase(), short(turn.adversary.into()?));
            Some(format!("After {rounds}: the player has paid {ours}, and the {other} {theirs}."))
        };
        moment.last().and_then(totals).into_iter().collect()
    }

    /// What must come out the same when a saved game plays this round again, besides the costs.
    fn signature(&self, turn: &Played<Self::Rules>) -> String {
        self.name(&turn.request)
    }
}

/// One round, as the referee saw it.
pub struct Played<G: Game> {
    /// What the adversary asked for.
    pub request: G::Request,
    /// How the player served it.
    pub answer: G::Move,
    /// How an adaptive-online adversary did.
    pub own: Option<G::Move>,
    /// What the player has paid, this round included.
    pub online: f64,
    /// What the adversary has.
    pub adversary: G::Cost,
    /// How many answers the people at the keys have given by its end.
    pub(super) answers: u32,
}

/// What each side paid in the last of `turns`.
pub(super) fn paid<G: Game<Cost: Into<Option<f64>>>>(turns: &[Played<G>]) -> (f64, Option<f64>) {
    let total = |back: usize| match turns.len().checked_sub(back) {
        Some(index) => (turns[index].online, turns[index].adversary.into()),
        None => (0.0, Some(0.0)),
    };
    let (now, before) = (total(1), total(2));
    (now.0 - before.0, now.1.zip(before.1).map(|(now, before)| now - before))
}

/// The rounds that may be known at some time.
pub struct History<'a, G: Game> {
    /// The rules.
    pub game: &'a G,
    /// The rounds up to the one on show.
    pub turns: &'a [Played<G>],
    /// The watched game from round 1 up to the horizon. With a person at the keys there is none,
    /// unless they have asked for the future of a fixed sequence.
    pub foreseen: Option<&'a [Played<G>]>,
    /// Whether the match ends where `foreseen` does.
    pub is_whole: bool,
    /// What the game was opened for.
    pub purpose: Purpose,
}

/// Everything about the round on show.
pub struct Moment<'a, M: LiveMatch> {
    /// Its number.
    pub round: usize,
    /// What led to it.
    pub history: History<'a, M::Rules>,
    /// The rounds that begin a phase. Some may be yet to come.
    pub phases: &'a [usize],
    /// The player's board after it.
    pub board: &'a Board<M>,
    /// The player after it, unless a person has its seat.
    pub player: Option<&'a M::Player>,
    /// An adaptive-online adversary's board after it.
    pub rival: Option<&'a Rival<M>>,
    /// What `follow` and `prepare` have worked out.
    pub memo: &'a M::Memo,
    /// The side that the people at the keys take.
    pub seat: Seat,
    /// The adversary's class, whoever plays it.
    pub class: Class,
    /// Whether they are an oblivious adversary, from whom the player's moves and cost are kept.
    pub is_hidden: bool,
    /// Whether to leave out the marks, phases and brackets that only a proof needs.
    pub is_plain: bool,
    /// Whether the match ends with it.
    pub is_over: bool,
    /// Whether the strip goes on into the future.
    pub shows_future: bool,
    /// "You", or the player's name without its arguments.
    pub player_name: &'a str,
    /// "Optimum", "Adversary" or "You": who pays the cost that the player's is divided by.
    pub opponent: &'static str,
}

impl<M: LiveMatch> Moment<'_, M> {
    /// The round on show, unless that is round 0.
    pub fn last(&self) -> Option<&Played<M::Rules>> {
        self.history.turns.last()
    }

    /// What the player paid in `round`, and what its opponent did if that is known.
    pub fn paid(&self, round: usize) -> (f64, Option<f64>) {
        paid(&self.history.turns[..round])
    }
}

/// "Lru lacks" or "You lack".
pub fn does(who: &str, verb: &str) -> String {
    format!("{who} {verb}{}", if who == "You" { "" } else { "s" })
}

/// The ratio that a claim names, with a label such as "limit H(k) = 2.083".
pub fn threshold(name: &str, target: &Target) -> Threshold {
    let (formula, value) = (clipped(&target.formula, 18), short(target.value));
    let relation = if target.relation.is_empty() { "=" } else { target.relation };
    let label = match formula == value {
        true => format!("{name} {relation} {value}"),
        false if relation == "=" => format!("{name} {formula} = {value}"),
        false => format!("{name} {relation} {formula} = {value}"),
    };
    Threshold { value: target.value, label }
}

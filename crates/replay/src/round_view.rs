//! Everything from which a game draws one round.

use super::live_match::{Board, GameOf, LiveMatch, Player, Rival};
use super::participation::{Purpose, Seat};
use crate::scene::Threshold;
use nemesis_engine::{Class, Game};
use nemesis_matches::Match;
use nemesis_matches::results::Target;
use nemesis_syntax::words::{clipped, short};

/// One round, as the referee saw it.
pub struct Played<G: Game> {
    pub request: G::Request,
    /// How the player served it.
    pub answer: G::Move,
    /// How an adaptive-online adversary did.
    pub own: Option<G::Move>,
    /// What the player has paid, this round included.
    pub online: f64,
    /// The same for the adversary.
    pub adversary: G::Cost,
    /// How many answers the person has given by its end.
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

/// The round on show.
pub struct RoundView<'a, M: LiveMatch> {
    pub live: &'a M,
    pub paired: &'a Match<M::Rules>,
    /// The round's number. Round 0 is before the first request.
    pub round: usize,
    /// The rounds up to and including this one.
    pub turns: &'a [Played<GameOf<M>>],
    /// The rounds from the first up to the game's `horizon`. It is `None` while a person plays,
    /// unless they have asked to see the future of a fixed sequence.
    pub with_future: Option<&'a [Played<GameOf<M>>]>,
    /// Whether the match ends where `with_future` does.
    pub is_future_complete: bool,
    pub purpose: Purpose,
    /// The rounds so far that begin a phase.
    pub phases: &'a [usize],
    /// The player's board after this round.
    pub board: &'a Board<M>,
    /// The player after this round, unless a person plays in its place.
    pub player: Option<&'a Player<M>>,
    /// An adaptive-online adversary's board after this round.
    pub rival: Option<&'a Rival<M>>,
    pub analysis: &'a M::Analysis,
    /// The side that the person takes.
    pub seat: Seat,
    /// The adversary's class, whoever plays it.
    pub class: Class,
    /// Whether the person is an oblivious adversary, who may not see the player's moves and cost.
    pub is_hidden: bool,
    /// Whether to leave out the marks, phases and brackets that only a proof needs.
    pub is_plain: bool,
    /// Whether the match ends with this round.
    pub is_over: bool,
    /// Whether the strip of requests goes on past this round.
    pub shows_future: bool,
    /// "You", or the player's name without its arguments.
    pub player_name: &'a str,
    /// "Optimum", "Adversary" or "You": who pays the cost that the player's is divided by.
    pub opponent: &'static str,
}

impl<M: LiveMatch> RoundView<'_, M> {
    /// The round on show, unless that is round 0.
    pub fn last(&self) -> Option<&Played<GameOf<M>>> {
        self.turns.last()
    }

    /// All the rounds that may be known: those so far, and any that are seen ahead.
    pub fn known(&self) -> &[Played<GameOf<M>>] {
        self.with_future.unwrap_or(self.turns)
    }

    /// What the player paid in `round`, and what its opponent did if that is known.
    pub fn paid(&self, round: usize) -> (f64, Option<f64>) {
        paid(&self.turns[..round])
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

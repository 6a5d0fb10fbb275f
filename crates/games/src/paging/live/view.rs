//! One round of a paging match, with all that its parts are drawn from.

use super::optimum::Foresight;
use crate::paging::Match;
use nemesis_engine::Class;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::{Cache, Page, Paging, Player, Rival};
use nemesis_matches::results::name_of;
use nemesis_replay::scene::{Cell, Tone};
use nemesis_replay::{Played, Purpose, Seat};
use nemesis_requests::names::Names;

/// The fields are those of a `Moment` and its `History`.
pub(super) struct RoundView<'a> {
    pub one: &'a Match,
    pub names: &'a Names,
    pub game: &'a Paging,
    pub turns: &'a [Played<Paging>],
    pub foreseen: &'a [Played<Paging>],
    pub is_whole: bool,
    pub purpose: Purpose,
    pub foresight: Option<&'a Foresight>,
    /// The round that begins each phase so far but the first.
    pub phases: &'a [usize],
    pub cache: &'a Cache,
    pub player: Option<&'a (dyn Player + 'static)>,
    pub rival: Option<&'a Rival>,
    pub seat: Seat,
    pub class: Class,
    pub is_hidden: bool,
    pub is_plain: bool,
    pub shows_future: bool,
    pub player_name: &'a str,
    pub opponent: &'static str,
}

impl RoundView<'_> {
    pub fn round(&self) -> usize {
        self.turns.len()
    }

    pub fn request(&self) -> Option<Page> {
        self.turns.last().map(|turn| turn.request)
    }

    /// What the player and its opponent have paid after `round`.
    pub fn totals(&self, round: usize) -> [f64; 2] {
        self.turns[..round].last().map_or([0.0; 2], |turn| [turn.online, turn.adversary])
    }

    /// What each paid in this round.
    pub fn paid(&self) -> [f64; 2] {
        let (now, before) =
            (self.totals(self.round()), self.totals(self.round().saturating_sub(1)));
        [now[0] - before[0], now[1] - before[1]]
    }

    /// The scenario's player, without its arguments.
    pub fn algorithm(&self) -> &str {
        name_of(&self.one.label.player)
    }

    /// Whether the player is in the catalogue, and has this `property` there.
    pub fn has(&self, property: Trait) -> bool {
        self.player.is_some()
            && crate::paging::players::entry(self.one).is_some_and(|entry| entry.has(property))
    }

    /// Whether the adversary watches a copy of the scenario's player, and not the player.
    pub fn aims_at_a_copy(&self) -> bool {
        let watches = matches!(self.one.named_adversary.name, "MissingPage" | "Diffuse");
        watches && self.class == Class::Oblivious && self.seat != Seat::Adversary
    }

    /// Of the adversary's k caches, the one that faulted in this round, if it was only one.
    pub fn lone_fault(&self) -> Option<usize> {
        let Some(Rival::Team(team)) = self.rival else { return None };
        let is_alone = (self.paid()[1] * self.game.k() as f64).round() == 1.0;
        // It has evicted the previous request, unless this is the caches' first eviction.
        let previous = self.turns[..self.round().saturating_sub(1)].last()?.request;
        let has_parted = self.phases.first().is_some_and(|&first| first < self.round());
        team.holes().iter().position(|&hole| hole == previous).filter(|_| is_alone && has_parted)
    }
}

/// A hit, a fault, or one of k caches' faults.
pub(super) fn mark(paid: f64) -> Cell {
    match paid {
        0.0 => Cell::new("·", Tone::Plain),
        ..0.75 => Cell::new("○", Tone::Bad),
        _ => Cell::new("●", Tone::Bad),
    }
}

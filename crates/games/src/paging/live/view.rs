//! One round of a paging match, with all that its parts are drawn from.

use super::LivePaging;
use super::optimum::BeladyCache;
use crate::paging::players;
use nemesis_engine::Class;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::{Page, Paging, Rival};
use nemesis_matches::results::name_of;
use nemesis_replay::Seat;
use nemesis_requests::names::Names;

/// The view of any game's round, whose fields it has, with the parts that paging uses most.
pub(super) struct PagingView<'a> {
    general: &'a nemesis_replay::RoundView<'a, LivePaging>,
    pub names: &'a Names,
    pub game: &'a Paging,
    pub belady: Option<&'a BeladyCache>,
}

impl<'a> std::ops::Deref for PagingView<'a> {
    type Target = nemesis_replay::RoundView<'a, LivePaging>;

    fn deref(&self) -> &Self::Target {
        self.general
    }
}

impl<'a> PagingView<'a> {
    pub fn new(general: &'a nemesis_replay::RoundView<'a, LivePaging>) -> Self {
        let (names, game) = (&general.live.names, &general.paired.game);
        Self { general, names, game, belady: general.analysis.belady.as_ref() }
    }

    pub fn request(&self) -> Option<Page> {
        self.last().map(|turn| turn.request)
    }

    /// What the player and its opponent have paid after `round`.
    pub fn totals(&self, round: usize) -> [f64; 2] {
        self.turns[..round].last().map_or([0.0; 2], |turn| [turn.online, turn.adversary])
    }

    /// What each paid in this round.
    pub fn paid(&self) -> [f64; 2] {
        let (ours, theirs) = self.general.paid(self.round);
        [ours, theirs.unwrap_or_default()]
    }

    /// The scenario's player, without its arguments.
    pub fn algorithm(&self) -> &str {
        name_of(&self.paired.label.player)
    }

    /// Whether the player is in the catalogue, and has this `property` there.
    pub fn has(&self, property: Trait) -> bool {
        self.player.is_some() && players::has(self.paired, property)
    }

    /// Whether the adversary watches a copy of the scenario's player, and not the player.
    pub fn aims_at_a_copy(&self) -> bool {
        let watches = matches!(self.paired.named_adversary.name, "MissingPage" | "Diffuse");
        watches && self.class == Class::Oblivious && self.seat != Seat::Adversary
    }

    /// An adaptive-online `MissingPage` keeps k caches, each lacking a different page. Of those,
    /// this is the one that faulted in this round, if it was only one.
    pub fn only_faulting_cache(&self) -> Option<usize> {
        let Some(Rival::Team(team)) = self.rival else { return None };
        let is_alone = (self.paid()[1] * self.game.k() as f64).round() == 1.0;
        // That cache has evicted the previous request. This does not hold of the first eviction, in
        // which all k caches fault and each evicts another page.
        let previous = self.turns[..self.round.saturating_sub(1)].last()?.request;
        let caches_differ = self.phases.first().is_some_and(|&first| first < self.round);
        team.holes().iter().position(|&hole| hole == previous).filter(|_| is_alone && caches_differ)
    }
}

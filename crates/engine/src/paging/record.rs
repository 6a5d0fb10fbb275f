//! What happened in a match, round by round.

use crate::paging::{Eviction, Page, Paging, Player};
use crate::{Board, Coins, Game, Observer, Round};
use std::collections::BTreeMap;

/// A match as the referee showed it. Hand it to [`Referee::watch`](crate::Referee::watch).
#[derive(Clone, Debug)]
pub struct Record {
    /// The game that was played.
    pub game: Paging,
    /// One entry for each round.
    pub turns: Vec<Turn>,
}

/// One round of a [`Record`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Turn {
    /// The page requested.
    pub request: Page,
    /// Whether the player lacked it.
    pub fault: bool,
    /// What the player evicted.
    pub eviction: Eviction,
    /// What the player has paid, this round included.
    pub online: f64,
    /// What the adversary has paid, this round included.
    pub adversary: f64,
}

impl Record {
    /// The record of `game` before round 1.
    pub fn new(game: &Paging) -> Self {
        Self { game: game.clone(), turns: Vec::new() }
    }

    /// The player's cache before round 1, slot by slot.
    pub fn start(&self) -> Vec<Page> {
        self.game.held()
    }

    /// The requests, without the opening.
    pub fn requests(&self) -> Vec<Page> {
        self.turns.iter().map(|turn| turn.request).collect()
    }

    /// The victims of each [`Eviction::Several`], by the index of its turn.
    pub fn grouped_victims(&self) -> BTreeMap<usize, Vec<Page>> {
        let is_group = |turn: &Turn| matches!(turn.eviction, Eviction::Several(_));
        let end = self.turns.iter().rposition(is_group).map_or(0, |last| last + 1);
        let (mut cache, mut groups) = (self.game.board(), BTreeMap::new());
        self.start().into_iter().for_each(|page| cache.load(page));
        for (index, turn) in self.turns[..end].iter().enumerate() {
            if cache.serve(&turn.request, &turn.eviction).is_ok() && is_group(turn) {
                groups.insert(index, cache.evicted().to_vec());
            }
        }
        groups
    }

    /// Whether `player`, which has not moved yet, draws on its coins to serve these requests.
    pub fn needs_coins(&self, player: &(dyn Player + 'static)) -> bool {
        let play = |coins: &mut Coins| {
            let (mut player, mut cache) = (dyn_clone::clone_box(player), self.game.board());
            self.game.opening().into_iter().chain(self.requests()).try_for_each(|page| {
                let answer = player.answer(&cache, &page, coins)?;
                cache.serve(&page, &answer)
            })
        };
        Coins::outcomes(1, play).is_none()
    }
}

impl Observer<Paging> for Record {
    fn observe(&mut self, round: &Round<'_, Paging>) {
        let paid = self.turns.last().map_or(0.0, |turn| turn.online);
        self.turns.push(Turn {
            request: *round.request,
            fault: round.score.online > paid,
            eviction: *round.answer,
            online: round.score.online,
            adversary: round.score.adversary,
        });
    }
}

//! An oblivious adversary knows the algorithm, so it can play against a copy of it.
//!
//! The copy has other coins. A deterministic player cannot differ from its copy, which is why
//! only randomization escapes k.

use super::*;
use crate::paging::Player;
use crate::{Board, Game};

/// Makes an adaptive strategy oblivious, by showing it a private copy of the player.
#[derive(Clone)]
pub struct Shadow<S> {
    strategy: S,
    copy: Box<dyn Player>,
    cache: Cache,
    opening: Vec<Page>,
}

impl<S: OfflineStrategy<Paging>> Shadow<S> {
    /// `strategy` against `copy`, a player that has not moved yet.
    pub fn new(game: &Paging, strategy: S, copy: Box<dyn Player>) -> Self {
        Self { strategy, copy, cache: game.board(), opening: game.opening() }
    }

    fn show(&mut self, page: Page, coins: &mut Coins) -> Result<(), Foul> {
        let answer = self.copy.answer(&self.cache, &page, coins);
        answer.and_then(|answer| self.cache.serve(&page, &answer)).map_err(Foul::by_the_player)
    }
}

impl<S: OfflineStrategy<Paging>> ObliviousStrategy<Paging> for Shadow<S> {
    fn request(&mut self, coins: &mut Coins) -> Next {
        if !self.opening.is_empty() {
            std::mem::take(&mut self.opening)
                .iter()
                .try_for_each(|&page| self.show(page, coins))?;
        }
        let request = self.strategy.request(&self.cache, coins)?;
        request.map(|page| self.show(page, coins)).transpose()?;
        Ok(request)
    }
}

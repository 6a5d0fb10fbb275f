//! The people at the keys, as a side that the referee can ask.
//!
//! A human side is the list of its moves so far. When that runs out, the game stops with the
//! question. After an answer or an undo, the game is played again from its start.

use nemesis_engine::paging::{Cache, Eviction, Page, Paging, Player, Rival};
use nemesis_engine::{Coins, Foul, ObliviousStrategy, OfflineStrategy, Online, OnlineStrategy};
use std::fmt;
use std::sync::Arc;

/// The move that a human side has yet to make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wanted {
    Request,
    /// A page of its own cache, to make room for this one.
    Victim(Page),
}

impl fmt::Display for Wanted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("it waits for a move")
    }
}

impl std::error::Error for Wanted {}

/// Requests and victims, in the order in which they were asked for.
#[derive(Clone)]
pub(super) struct Human {
    moves: Arc<[Page]>,
    made: usize,
}

impl Human {
    pub fn new(moves: &[Page]) -> Self {
        Self { moves: moves.into(), made: 0 }
    }

    fn next(&mut self, wanted: Wanted) -> Result<Page, Foul> {
        let page = self.moves.get(self.made).ok_or_else(|| Foul::caused_by(wanted))?;
        self.made += 1;
        Ok(*page)
    }

    fn evict(&mut self, cache: Option<&Cache>, request: Page) -> Result<Eviction, Foul> {
        match cache.is_some_and(|cache| cache.must_evict(request)) {
            true => self.next(Wanted::Victim(request)).map(Eviction::Page),
            false => Ok(Eviction::Nothing),
        }
    }
}

impl Online<Paging> for Human {
    fn answer(&mut self, cache: &Cache, &page: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        self.evict(Some(cache), page)
    }
}

impl Player for Human {}

impl ObliviousStrategy<Paging> for Human {
    fn request(&mut self, _: &mut Coins) -> Result<Option<Page>, Foul> {
        self.next(Wanted::Request).map(Some)
    }
}

impl OfflineStrategy<Paging> for Human {
    fn request(&mut self, _: &Cache, _: &mut Coins) -> Result<Option<Page>, Foul> {
        self.next(Wanted::Request).map(Some)
    }
}

impl OnlineStrategy<Paging> for Human {
    fn request(&mut self, _: &Cache, _: &Rival, _: &mut Coins) -> Result<Option<Page>, Foul> {
        self.next(Wanted::Request).map(Some)
    }

    fn serve(&mut self, own: &Rival, &page: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        self.evict(own.cache(), page)
    }
}

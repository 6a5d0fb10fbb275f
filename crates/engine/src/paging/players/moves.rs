//! A game played by hand: the victims are listed in advance.

use super::*;
use crate::paging::Eviction;
use crate::{Foul, Online};
use std::sync::Arc;

/// Evicts the listed pages in turn.
#[derive(Clone)]
pub struct Moves {
    victims: Arc<[Page]>,
    made: usize,
}

impl Moves {
    /// A player that has made none of its moves.
    pub fn new(victims: impl Into<Arc<[Page]>>) -> Self {
        Self { victims: victims.into(), made: 0 }
    }
}

impl Online<Paging> for Moves {
    fn answer(&mut self, cache: &Cache, &page: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        if !cache.must_evict(page) {
            return Ok(Eviction::Nothing);
        }
        let Some(&victim) = self.victims.get(self.made) else {
            return Err(Foul::about("must evict to load page {}, but has no move left", &[page.0]));
        };
        self.made += 1;
        Ok(Eviction::Page(victim))
    }
}

impl Player for Moves {}

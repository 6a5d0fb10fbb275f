//! Uniform requests: Yao's lower bound.
//!
//! On k + 1 pages any player lacks one page, so each request faults with probability 1/(k + 1).
//! A phase lasts until all k + 1 pages have come up, which takes (k + 1)·H_k rounds on average.
//! The player therefore expects H_k faults a phase, and the optimum has one. No player beats H_k.

use super::*;

/// Requests each page with the same probability.
#[derive(Clone, Debug)]
pub struct Uniform {
    pages: usize,
}

impl Uniform {
    /// The strategy for `game`.
    pub fn new(game: &Paging) -> Self {
        Self { pages: game.pages() }
    }
}

impl ObliviousStrategy<Paging> for Uniform {
    fn request(&mut self, coins: &mut Coins) -> Next {
        Ok(Some(Page(coins.below(self.pages) as u32 + 1)))
    }
}

//! Uniform requests: Yao's lower bound.
//!
//! On k + 1 pages any player faults once in k + 1 rounds. The optimum faults once a phase, and a
//! phase lasts (k + 1)·H_k rounds on average. So no player beats H_k.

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

//! An oblivious adversary knows the algorithm, so it can play against a copy of it.
//!
//! The copy has other coins. A deterministic player cannot differ from its copy, which is why
//! only randomization escapes k.

use super::*;
use crate::AgainstACopy;
use crate::paging::Player;

/// Makes an adaptive strategy oblivious, by showing it a private copy of the player.
#[derive(Clone)]
pub struct Shadow<S>(AgainstACopy<S, Paging, Box<dyn Player>>);

impl<S: OfflineStrategy<Paging>> Shadow<S> {
    /// `strategy` against `copy`, a player that has not moved yet.
    pub fn new(game: &Paging, strategy: S, copy: Box<dyn Player>) -> Self {
        Self(AgainstACopy::new(game, strategy, copy))
    }
}

impl<S: OfflineStrategy<Paging>> ObliviousStrategy<Paging> for Shadow<S> {
    fn request(&mut self, coins: &mut Coins) -> Next {
        self.0.request(coins)
    }
}

//! Markov paging: each request depends on the last one only, by a chain that the player knows.

use super::*;
use crate::paging::Chain;
use std::sync::Arc;

/// Follows a Markov chain. From an Empty start it begins at page 1.
#[derive(Clone, Debug)]
pub struct Markov {
    chain: Arc<Chain>,
    here: Option<Page>,
}

impl Markov {
    /// The strategy that follows the chain of `game`.
    pub fn new(game: &Paging) -> Result<Self, Refusal> {
        let missing = || Refusal::new("the game has no Markov chain", "give it a matrix");
        Ok(Self { chain: game.chain().ok_or_else(missing)?.clone(), here: game.last_preloaded() })
    }
}

impl ObliviousStrategy<Paging> for Markov {
    fn request(&mut self, coins: &mut Coins) -> Next {
        self.here = Some(self.here.map_or(Page(1), |here| self.chain.step(here, coins)));
        Ok(self.here)
    }
}

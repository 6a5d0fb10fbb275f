//! LPR (Lund, Phillips, Reingold): evict a page that probably comes back no sooner than any other.
//!
//! Let α(p, q) be the chance that q is requested before p. No single page need be the latest, but
//! some distribution D on the cache always is: Σ_q D(q)·α(p, q) ≤ 1/2 for every cached p. Evicting
//! a draw from D costs at most twice what the best online player pays, in polynomial time.

use super::markov::{Dominating, chain_for};
use super::*;
use crate::paging::Eviction;
use crate::{Foul, Online};
use std::sync::Arc;

pub(super) const ENTRY: Entry = Entry {
    name: "Lpr",
    idea: "evicts a page likely to return last",
    ratio: "≤ 2 × MarkovOptimal",
    because: "drawn so that it likely returns no sooner than any other",
    traits: &[Trait::Randomized, Trait::ReadsNumbers, Trait::ReadsChain],
    make: |game| Ok(Box::new(Lpr(Arc::new(Dominating::new(chain_for("Lpr", game)?, game.k())?)))),
};

#[derive(Clone)]
struct Lpr(Arc<Dominating>);

impl Online<Paging> for Lpr {
    fn answer(&mut self, cache: &Cache, &page: &Page, coins: &mut Coins) -> Result<Eviction, Foul> {
        if !cache.must_evict(page) {
            return Ok(Eviction::Nothing);
        }
        let distribution = self.0.distribution(cache.pages(), page)?;
        Ok(Eviction::Page(distribution.draw(coins)))
    }
}

impl Player for Lpr {}

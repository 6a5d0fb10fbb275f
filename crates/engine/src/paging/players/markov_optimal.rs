//! The best online player for a known Markov chain: in each state (cache, last request), make the
//! eviction that leads to the fewest faults a round in the long run.
//!
//! There are C(n, k)·k states, so it plays small games only.

use super::markov::{Process, chain_for};
use super::*;
use crate::paging::Eviction;
use crate::{Foul, Online};
use std::sync::Arc;

pub(super) const ENTRY: Entry = Entry {
    name: "MarkovOptimal",
    idea: "evicts optimally for the known chain",
    ratio: "the best online",
    because: "which leaves the fewest faults to expect",
    traits: &[Trait::ReadsNumbers, Trait::ReadsChain],
    make: |game| {
        let process = Process::new(chain_for("MarkovOptimal", game)?, game.k())?;
        Ok(Box::new(MarkovOptimal(Arc::new(process))))
    },
};

#[derive(Clone)]
struct MarkovOptimal(Arc<Process>);

impl Online<Paging> for MarkovOptimal {
    fn answer(&mut self, cache: &Cache, &page: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        if !cache.must_evict(page) {
            return Ok(Eviction::Nothing);
        }
        self.0.best_victim(cache.pages(), page).map(Eviction::Page)
    }
}

impl Player for MarkovOptimal {}

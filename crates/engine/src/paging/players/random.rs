//! Random eviction: the victim is any cached page, with equal probability.
//!
//! k-competitive against an oblivious adversary, and no better. So coins help only together
//! with memory, as in `Marking`.

use super::*;

pub(super) const ENTRY: Entry = Entry {
    name: "Random",
    idea: "evicts a uniformly random page",
    ratio: "k",
    because: "drawn by lot",
    traits: &[Trait::Randomized],
    make: fresh::<Random>,
};

#[derive(Clone, Default)]
struct Random;

impl Policy for Random {
    fn victim(&mut self, cache: &Cache, _: Page, coins: &mut Coins) -> Page {
        cache.pages()[coins.below(cache.size())]
    }
}

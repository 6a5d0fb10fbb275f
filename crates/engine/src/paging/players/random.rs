//! Random eviction: coins, and no memory.
//!
//! k-competitive against an oblivious adversary, and no better. Coins alone are not enough.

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

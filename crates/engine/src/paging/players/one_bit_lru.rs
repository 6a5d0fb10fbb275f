//! One-bit LRU: protect the pages of this phase, and evict the lowest-numbered of the others.
//!
//! k-competitive, as every marking algorithm is, whatever its tie rule.

use super::*;
use std::collections::BTreeSet;

pub(super) const ENTRY: Entry = Entry {
    name: "OneBitLru",
    idea: "evicts the lowest-numbered unmarked page",
    ratio: "k",
    because: "the lowest unmarked page",
    traits: &[Trait::Marking, Trait::ReadsNumbers],
    make: fresh::<OneBitLru>,
};

#[derive(Clone, Default)]
struct OneBitLru {
    unmarked: BTreeSet<Page>,
}

impl Policy for OneBitLru {
    fn victim(&mut self, cache: &Cache, _: Page, _: &mut Coins) -> Page {
        if self.unmarked.is_empty() {
            self.unmarked.extend(cache.pages());
        }
        self.unmarked.pop_first().expect("the cache is full")
    }

    fn on_request(&mut self, page: Page, _: bool, _: &mut Coins) {
        self.unmarked.remove(&page);
    }

    fn memory(&self, cache: &Cache) -> Memory {
        Memory::of_marks(cache, |page| self.unmarked.contains(&page))
    }
}

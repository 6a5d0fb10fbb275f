//! Least frequently used. Counts outlive eviction, and ties go to the least recently used.
//!
//! Not competitive: pages that were popular once hold their slots long after their last use.

use super::by_count::ByCount;
use super::*;

pub(super) const ENTRY: Entry = Entry {
    name: "Lfu",
    idea: "evicts the page requested least often",
    ratio: "unbounded",
    because: "requested least often",
    traits: &[Trait::Counts],
    make: fresh::<Lfu<false>>,
};

pub(super) const FIFO_TIES: Entry = Entry { make: fresh::<Lfu<true>>, ..ENTRY };

#[derive(Clone, Default)]
struct Lfu<const FIFO_TIES: bool> {
    counts: ByCount<FIFO_TIES>,
}

impl<const FIFO_TIES: bool> Policy for Lfu<FIFO_TIES> {
    fn on_request(&mut self, page: Page, hit: bool, _: &mut Coins) {
        self.counts.count(page, hit);
    }

    fn victim(&mut self, _: &Cache, _: Page, _: &mut Coins) -> Page {
        self.counts.pop_least()
    }

    fn memory(&self, _: &Cache) -> Memory {
        self.counts.memory()
    }
}

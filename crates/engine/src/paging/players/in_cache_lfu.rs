//! Least frequently used, with a page's count forgotten when it is evicted.
//!
//! Not competitive, for the same reason as `Lfu`.

use super::by_count::ByCount;
use super::*;

pub(super) const ENTRY: Entry = Entry {
    name: "InCacheLfu",
    idea: "Lfu that forgets an evicted page's count",
    ratio: "unbounded",
    because: "requested least since it was loaded",
    traits: &[Trait::Counts, Trait::KeepsFirstPages],
    make: fresh::<InCacheLfu<false>>,
};

pub(super) const FIFO_TIES: Entry = Entry { make: fresh::<InCacheLfu<true>>, ..ENTRY };

#[derive(Clone, Default)]
struct InCacheLfu<const FIFO_TIES: bool> {
    counts: ByCount<FIFO_TIES>,
}

impl<const FIFO_TIES: bool> Policy for InCacheLfu<FIFO_TIES> {
    fn victim(&mut self, _: &Cache, _: Page, _: &mut Coins) -> Page {
        let victim = self.counts.pop_least();
        self.counts.forget(victim);
        victim
    }

    fn on_request(&mut self, page: Page, hit: bool, _: &mut Coins) {
        self.counts.count(page, hit);
    }

    fn memory(&self, _: &Cache) -> Memory {
        self.counts.memory()
    }
}

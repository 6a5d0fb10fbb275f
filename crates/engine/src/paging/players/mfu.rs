//! Most frequently used: a page with a low count has only just arrived, so it is spared. Counts
//! outlive eviction, and ties go to the least recently used.
//!
//! Not competitive: a page that is never requested again keeps its low count, and so its slot.

use super::*;
use crate::collections::PageMap;
use std::cmp::Reverse;
use std::collections::BTreeMap;

pub(super) const ENTRY: Entry = Entry {
    name: "Mfu",
    idea: "evicts the page requested most often",
    ratio: "unbounded",
    because: "requested most often",
    traits: &[Trait::Counts],
    make: fresh::<Mfu<false>>,
};

pub(super) const FIFO_TIES: Entry = Entry { make: fresh::<Mfu<true>>, ..ENTRY };

/// A page's count, and the time that breaks a tie.
type Rank = (Reverse<u64>, u64);

#[derive(Clone, Default)]
struct Mfu<const FIFO_TIES: bool> {
    cached: BTreeMap<Rank, Page>,
    ranks: PageMap<Rank>,
    now: u64,
}

impl<const FIFO_TIES: bool> Policy for Mfu<FIFO_TIES> {
    fn on_request(&mut self, page: Page, hit: bool, _: &mut Coins) {
        self.now += 1;
        let old @ (Reverse(count), time) = self.ranks.get(page);
        let new = (Reverse(count + 1), if hit && FIFO_TIES { time } else { self.now });
        self.ranks.set(page, new);
        self.cached.remove(&old);
        self.cached.insert(new, page);
    }

    fn victim(&mut self, _: &Cache, _: Page, _: &mut Coins) -> Page {
        self.cached.pop_first().expect("the cache is full").1
    }

    fn memory(&self, _: &Cache) -> Memory {
        let note = |(&(Reverse(count), _), &page): (&Rank, &Page)| Note::of(page).counting(count);
        Memory::ordered("most requested first", self.cached.iter().map(note))
    }
}

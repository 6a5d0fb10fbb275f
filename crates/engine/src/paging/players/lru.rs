//! Least recently used: the past is the best guess at the future.
//!
//! k-competitive, which no deterministic player beats.

use super::*;
use crate::collections::ByRecency;

pub(super) const ENTRY: Entry = Entry {
    name: "Lru",
    idea: "evicts the page used longest ago",
    ratio: "k",
    because: "unused for longest",
    traits: &[Trait::Marking],
    make: fresh::<Lru>,
};

#[derive(Clone, Default)]
struct Lru {
    by_last_use: ByRecency,
}

impl Policy for Lru {
    #[inline(always)]
    fn on_request(&mut self, page: Page, _: bool, _: &mut Coins) {
        self.by_last_use.touch(page);
    }

    #[inline(always)]
    fn victim(&mut self, _: &Cache, _: Page, _: &mut Coins) -> Page {
        self.by_last_use.pop_oldest()
    }

    fn likely_victims(&self, rounds: usize) -> &[Page] {
        self.by_last_use.prefetch_oldest(rounds)
    }

    fn memory(&self, _: &Cache) -> Memory {
        Memory::ordered("least recently used first", self.by_last_use.iter().map(Note::of))
    }
}

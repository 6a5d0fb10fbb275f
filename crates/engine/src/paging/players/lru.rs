//! Least recently used: the past is the best guess at the future.
//!
//! k-competitive, which no deterministic player beats.

use super::*;
use crate::collections::PageList;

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
    by_last_use: PageList,
}

impl Policy for Lru {
    #[inline]
    fn on_request(&mut self, page: Page, hit: bool, _: &mut Coins) {
        if hit {
            self.by_last_use.remove(page);
        }
        self.by_last_use.push_back(page);
    }

    #[inline]
    fn victim(&mut self, _: &Cache, _: Page, _: &mut Coins) -> Page {
        self.by_last_use.pop_front()
    }

    fn memory(&self, _: &Cache) -> Memory {
        Memory::ordered("least recently used first", self.by_last_use.iter().map(Note::of))
    }
}

//! Last in, first out: the first k − 1 pages stay for ever, and all others share one slot.
//!
//! Not competitive: two pages that take turns make it fault on every request.

use super::*;

pub(super) const ENTRY: Entry = Entry {
    name: "Lifo",
    idea: "evicts the page loaded last",
    ratio: "unbounded",
    because: "loaded last",
    traits: &[Trait::KeepsFirstPages],
    make: fresh::<Lifo>,
};

#[derive(Clone, Default)]
struct Lifo {
    by_load: Vec<Page>,
}

impl Policy for Lifo {
    fn on_request(&mut self, page: Page, hit: bool, _: &mut Coins) {
        if !hit {
            self.by_load.push(page);
        }
    }

    fn victim(&mut self, _: &Cache, _: Page, _: &mut Coins) -> Page {
        self.by_load.pop().expect("the cache is full")
    }

    fn memory(&self, _: &Cache) -> Memory {
        Memory::ordered("last loaded first", self.by_load.iter().rev().copied().map(Note::of))
    }
}

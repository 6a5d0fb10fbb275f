//! First in, first out: a hit earns a page nothing.
//!
//! k-competitive, although it is not a marking algorithm.

use super::*;
use std::collections::VecDeque;

pub(super) const ENTRY: Entry = Entry {
    name: "Fifo",
    idea: "evicts the page loaded first",
    ratio: "k",
    because: "loaded first",
    traits: &[],
    make: fresh::<Fifo>,
};

#[derive(Clone, Default)]
struct Fifo {
    by_load: VecDeque<Page>,
}

impl Policy for Fifo {
    fn on_request(&mut self, page: Page, hit: bool, _: &mut Coins) {
        if !hit {
            self.by_load.push_back(page);
        }
    }

    fn victim(&mut self, _: &Cache, _: Page, _: &mut Coins) -> Page {
        self.by_load.pop_front().expect("the cache is full")
    }

    fn memory(&self, _: &Cache) -> Memory {
        Memory::ordered("first loaded first", self.by_load.iter().copied().map(Note::of))
    }
}

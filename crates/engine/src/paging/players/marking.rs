//! Random marking: a request marks its page, and the victim is an unmarked page drawn at random.
//! When a fault finds every page marked, a new phase begins and the marks are wiped.
//!
//! Against an oblivious adversary its ratio is 2H_k − 1, and H_k on k + 1 pages.

use super::*;
use crate::collections::PageSet;

pub(super) const ENTRY: Entry = Entry {
    name: "Marking",
    idea: "evicts a uniformly random unmarked page",
    ratio: "2H_k - 1",
    because: "drawn at random from the unmarked pages",
    traits: &[Trait::Randomized, Trait::Marking],
    make: fresh::<Marking>,
};

#[derive(Clone, Default)]
struct Marking {
    unmarked: PageSet,
}

impl Policy for Marking {
    fn on_request(&mut self, page: Page, _: bool, _: &mut Coins) {
        self.unmarked.remove(page);
    }

    fn victim(&mut self, cache: &Cache, _: Page, coins: &mut Coins) -> Page {
        if self.unmarked.is_empty() {
            self.unmarked.extend(cache.pages());
        }
        self.unmarked.take_random(coins)
    }

    fn memory(&self, cache: &Cache) -> Memory {
        Memory::of_marks(cache, |page| self.unmarked.contains(page))
    }
}

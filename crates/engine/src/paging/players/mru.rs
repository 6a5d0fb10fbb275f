//! Most recently used: the best rule on a loop, and a poor one elsewhere.
//!
//! Not competitive: two pages that take turns evict each other for ever.

use super::*;

pub(super) const ENTRY: Entry = Entry {
    name: "Mru",
    idea: "evicts the page used last",
    ratio: "unbounded",
    because: "used last",
    traits: &[],
    make: fresh::<Mru>,
};

#[derive(Clone, Default)]
struct Mru;

impl Policy for Mru {
    fn victim(&mut self, cache: &Cache, _: Page, _: &mut Coins) -> Page {
        cache.last_request().expect("the cache is full")
    }

    fn memory(&self, cache: &Cache) -> Memory {
        Memory::of_cache(cache, |page| Note {
            hand: cache.last_request() == Some(page),
            ..Note::of(page)
        })
    }
}

//! Equitable (Achlioptas, Chrobak, Noga), in the form of OnlineMin (Brodal, Moruz, Negoescu):
//! follow the optimum's work function, and always hold a cache that the optimum might have.
//! A random order of the pages picks one such cache.
//!
//! The work function sorts the pages into layers 1..k, and layer 0 has the rest. The caches that
//! the optimum might have are those with at most j pages from layers 1..j, for every j.
//!
//! H_k-competitive against an oblivious adversary, which no player beats.

use super::*;
use crate::collections::{PageList, RandomOrder};
use crate::paging::WorkFunction;

pub(super) const ENTRY: Entry = Entry {
    name: "Equitable",
    idea: "a random cache that the optimum may hold",
    ratio: "H_k",
    because: "first in its random order of those that may go",
    traits: &[Trait::Randomized],
    make: |game| Ok(Box::new(Equitable::new(game.k()))),
};

#[derive(Clone)]
struct Equitable {
    work: WorkFunction,
    /// The pages of layers 1..k, in a random order.
    order: RandomOrder,
    /// The same pages, and the cached ones, by their last requests. That is by layer, too.
    layered: PageList,
    cached: PageList,
}

impl Equitable {
    fn new(k: usize) -> Self {
        let (order, layered, cached) = Default::default();
        Self { work: WorkFunction::after(k, &[]), order, layered, cached }
    }
}

impl Policy for Equitable {
    fn on_request(&mut self, page: Page, hit: bool, coins: &mut Coins) {
        self.work.request(page);
        if hit {
            self.cached.remove(page);
        }
        self.cached.push_back(page);
        if self.order.contains(page) {
            self.order.remove(page);
            self.layered.remove(page);
        }
        while self.layered.front().is_some_and(|oldest| self.work.has_dropped(oldest)) {
            self.order.remove(self.layered.pop_front());
        }
        self.layered.push_back(page);
        self.order.insert(page, coins);
    }

    /// For a request in layer i ≥ 1, find the least j ≥ i such that the cache holds exactly j
    /// pages of layers 1..j. For layer 0, take j = k. Of those j pages, the first in the order
    /// goes.
    fn victim(&mut self, cache: &Cache, request: Page, _: &mut Coins) -> Page {
        let i = self.work.layer(request);
        let mut layers = self.work.layers_of(self.cached.iter()).zip(1..);
        let tight = layers.find(|&((_, layer), held)| i >= 1 && layer >= i && layer == held);
        drop(layers);
        let j = tight.map_or(cache.size(), |(_, held)| held);
        let first = self.cached.iter().take(j).min_by_key(|&page| self.order.place(page));
        let victim = first.expect("the cache is full");
        self.cached.remove(victim);
        victim
    }

    fn memory(&self, _: &Cache) -> Memory {
        let layers: std::collections::HashMap<_, _> =
            self.work.layers_of(self.layered.iter()).collect();
        let note = |page| Note::of(page).counting(layers[&page] as u64);
        Memory::ordered("in its random order, with layers", self.order.iter().map(note))
    }
}

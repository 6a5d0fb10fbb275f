//! Each rule in its plainest form. A model scans the whole history for every victim, and shares
//! no code with the player that it checks.

use nemesis_engine::paging::{Page, Paging};
use std::cmp::Reverse;
use std::collections::BTreeSet;

pub struct Model {
    name: &'static str,
    game: Paging,
    history: Vec<Page>,
    /// The cached pages, oldest first. For the clocks, the order around the dial.
    pub cache: Vec<Page>,
    /// The times of all loads.
    loads: Vec<usize>,
    bits: BTreeSet<Page>,
    hand: usize,
}

impl Model {
    pub fn new(name: &'static str, game: &Paging) -> Self {
        let (history, cache, loads, bits) = Default::default();
        Self { name, game: game.clone(), history, cache, loads, bits, hand: 0 }
    }

    /// The pages of the phase to which a request for `next` would belong, before that request.
    pub fn marked(&self, next: Page) -> BTreeSet<Page> {
        let mut phase = BTreeSet::new();
        for (time, &page) in self.history.iter().chain([&next]).enumerate() {
            if !phase.contains(&page) && phase.len() == self.game.k() {
                phase.clear();
            }
            if time < self.history.len() {
                phase.insert(page);
            }
        }
        phase
    }

    /// The evictions that the rule allows on a fault for `request`, all equally likely.
    pub fn choices(&mut self, request: Page) -> Vec<Vec<Page>> {
        let marked = self.marked(request);
        let cached = self.cache.clone().into_iter();
        let unmarked = cached.clone().filter(|page| !marked.contains(page));
        let victim = match self.name {
            "Fwf" => return vec![cached.collect()],
            "Random" | "Equitable" => return cached.map(|page| vec![page]).collect(),
            "Marking" => return unmarked.map(|page| vec![page]).collect(),
            "Lru" => cached.min_by_key(|&page| self.last_use(page)),
            "Mru" => cached.max_by_key(|&page| self.last_use(page)),
            "Fifo" => cached.min_by_key(|&page| self.last_load(page)),
            "Lifo" => cached.max_by_key(|&page| self.last_load(page)),
            "Lfu" => cached.min_by_key(|&page| (self.uses(page, 0), self.last_use(page))),
            "InCacheLfu" => cached
                .min_by_key(|&page| (self.uses(page, self.last_load(page)), self.last_use(page))),
            "OneBitLru" => unmarked.min(),
            "Far" => unmarked.min_by_key(|&page| {
                let sources = marked.iter().chain([&request]);
                let from_marked = sources.map(|&source| self.distance(source, page)).min();
                (Reverse(from_marked), self.distance(request, page), page)
            }),
            "Clock" | "ColdClock" | "Sieve" => {
                while self.bits.remove(&self.cache[self.hand]) {
                    self.hand = (self.hand + 1) % self.cache.len();
                }
                Some(self.cache[self.hand])
            }
            other => panic!("{other} is in the catalogue, so it needs a model"),
        };
        vec![vec![victim.unwrap()]]
    }

    pub fn serve(&mut self, request: Page, evicted: &[Page]) {
        let hit = self.cache.contains(&request);
        if hit || self.name == "Clock" {
            self.bits.insert(request);
        }
        if !evicted.is_empty() && self.name.ends_with("Clock") {
            self.cache[self.hand] = request;
            self.hand = (self.hand + 1) % self.cache.len();
        } else if !hit {
            self.cache.retain(|page| !evicted.contains(page));
            if self.hand == self.cache.len() {
                self.hand = 0;
            }
            self.cache.push(request);
        }
        if !hit {
            self.loads.push(self.history.len());
        }
        self.history.push(request);
    }

    fn last_use(&self, page: Page) -> usize {
        self.history.iter().rposition(|&used| used == page).unwrap()
    }

    fn last_load(&self, page: Page) -> usize {
        *self.loads.iter().rfind(|&&time| self.history[time] == page).unwrap()
    }

    fn uses(&self, page: Page, since: usize) -> usize {
        self.history[since..].iter().filter(|&&used| used == page).count()
    }

    fn distance(&self, from: Page, to: Page) -> usize {
        distance(&self.game, from, to)
    }
}

/// The fewest steps between two pages of a connected access graph.
pub fn distance(game: &Paging, from: Page, to: Page) -> usize {
    let Some(graph) = game.graph() else { return usize::from(from != to) };
    let mut reached = BTreeSet::from([from]);
    let mut steps = 0;
    while !reached.contains(&to) {
        reached = reached.iter().flat_map(|&page| graph.neighbours(page)).copied().collect();
        steps += 1;
    }
    steps
}

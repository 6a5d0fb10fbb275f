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
    /// The cached pages, each in the place of the page that it evicted.
    slots: Vec<Page>,
    /// The times of all loads.
    loads: Vec<usize>,
    bits: BTreeSet<Page>,
    hand: usize,
}

impl Model {
    pub fn new(name: &'static str, game: &Paging) -> Self {
        let (history, cache, slots, loads, bits) = Default::default();
        Self { name, game: game.clone(), history, cache, slots, loads, bits, hand: 0 }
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
            "Mfu" => cached.min_by_key(|&page| (Reverse(self.uses(page, 0)), self.last_use(page))),
            "Lfu, Fifo" => cached.min_by_key(|&page| (self.uses(page, 0), self.last_load(page))),
            "InCacheLfu, Fifo" => cached
                .min_by_key(|&page| (self.uses(page, self.last_load(page)), self.last_load(page))),
            "Mfu, Fifo" => {
                cached.min_by_key(|&page| (Reverse(self.uses(page, 0)), self.last_load(page)))
            }
            "Plru" => Some(self.tree_victim(&self.slots)),
            "Arc" => arc_victim(self.game.k(), &self.history, request),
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
            match self.slots.iter_mut().find(|page| evicted.contains(page)) {
                Some(slot) => *slot = request,
                None => self.slots.push(request),
            }
        }
        self.history.push(request);
    }

    /// Each bit of the tree points away from the half that was used last.
    fn tree_victim(&self, slots: &[Page]) -> Page {
        let latest = |half: &&[Page]| half.iter().map(|&page| self.last_use(page)).max();
        match slots {
            [only] => *only,
            _ => self.tree_victim(slots.chunks(slots.len() / 2).min_by_key(latest).unwrap()),
        }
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

/// What ARC evicts for `request`, by playing its four cases through the whole history.
fn arc_victim(k: usize, history: &[Page], request: Page) -> Option<Page> {
    let [mut t1, mut t2, mut b1, mut b2]: [Vec<Page>; 4] = Default::default();
    let (mut target, mut victim) = (0.0f64, None);
    for &page in history.iter().chain([&request]) {
        let [in_t1, in_t2, in_b1, in_b2] = [&t1, &t2, &b1, &b2].map(|list| list.contains(&page));
        let (ones, twos) = (b1.len() as f64, b2.len() as f64);
        let mut replace = !in_t1 && !in_t2 && t1.len() + t2.len() == k;
        if in_b1 {
            target = (target + (twos / ones).max(1.0)).min(k as f64);
        } else if in_b2 {
            target = (target - (ones / twos).max(1.0)).max(0.0);
        } else if replace && t1.len() == k {
            (victim, replace) = (Some(t1.remove(0)), false);
        } else if replace && t1.len() + b1.len() == k {
            b1.remove(0);
        } else if replace && t1.len() + t2.len() + b1.len() + b2.len() == 2 * k {
            b2.remove(0);
        }
        if replace {
            let size = t1.len() as f64;
            let first = size >= 1.0 && (size > target || in_b2 && size == target);
            let (from, to) = if first { (&mut t1, &mut b1) } else { (&mut t2, &mut b2) };
            victim = Some(from.remove(0));
            to.extend(victim);
        }
        for list in [&mut t1, &mut t2, &mut b1, &mut b2] {
            list.retain(|&other| other != page);
        }
        if in_t1 || in_t2 || in_b1 || in_b2 { t2.push(page) } else { t1.push(page) }
    }
    victim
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

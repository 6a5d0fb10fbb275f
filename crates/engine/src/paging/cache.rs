//! The cache, and the rules for changing it.

use super::{Page, Paging};
use crate::collections::PageSet;
use crate::{Board, Foul};

/// A side's move. A fault on a full cache must evict, and no other request may.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Eviction {
    /// The page is cached already, or there is room for it.
    Nothing,
    /// This cached page makes room.
    Page(Page),
    /// The whole cache is flushed.
    Everything,
    /// Several pages go, but not all. [`Cache::eviction_of`] makes this move.
    #[doc(hidden)]
    Several(Slots),
}

/// Some of a cache's slots, a bit for each. Two halves keep an [`Eviction`] small.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slots([u32; 2]);

impl Slots {
    const MOST: usize = 64;

    fn contains(self, slot: usize) -> bool {
        self.0.get(slot / 32).is_some_and(|half| half >> (slot % 32) & 1 == 1)
    }
}

/// The pages that one side holds, and what it has paid for them.
#[derive(Clone, Debug)]
pub struct Cache {
    size: usize,
    held: PageSet,
    last_request: Option<Page>,
    last_move: Eviction,
    /// What the last eviction of more than one page took.
    flushed: Vec<Page>,
    /// The loads, less the free ones. Adding to a float would hold up every round.
    cost: i64,
}

impl Cache {
    /// An empty cache whose first `free` loads cost nothing.
    pub(super) fn new(size: usize, free: usize) -> Self {
        let (held, flushed) = Default::default();
        let (last_move, cost) = (Eviction::Nothing, -(free as i64));
        Self { size, held, last_request: None, last_move, flushed, cost }
    }

    /// How many pages fit.
    #[inline]
    pub fn size(&self) -> usize {
        self.size
    }

    /// The cached pages, slot by slot. A new page takes the slot of the page that it evicts.
    #[inline]
    pub fn pages(&self) -> &[Page] {
        self.held.pages()
    }

    /// Whether `page` is cached.
    #[inline]
    pub fn holds(&self, page: Page) -> bool {
        self.held.contains(page)
    }

    /// Whether every slot is taken.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.held.len() == self.size
    }

    /// Whether serving `request` takes an eviction.
    #[inline]
    pub fn must_evict(&self, request: Page) -> bool {
        !self.holds(request) && self.is_full()
    }

    /// The pages that the last request pushed out.
    #[inline]
    pub fn evicted(&self) -> &[Page] {
        match &self.last_move {
            Eviction::Nothing => &[],
            Eviction::Page(victim) => std::slice::from_ref(victim),
            Eviction::Everything | Eviction::Several(_) => &self.flushed,
        }
    }

    /// The last request served.
    #[inline]
    pub fn last_request(&self) -> Option<Page> {
        self.last_request
    }

    /// The move that evicts just `victims` to make room for `request`.
    #[doc(hidden)]
    pub fn eviction_of(&self, victims: &[Page], request: Page) -> Result<Eviction, Foul> {
        match *victims {
            [] => return Ok(Eviction::Nothing),
            [victim] => return Ok(Eviction::Page(victim)),
            _ => {}
        }
        if let Some(&stranger) = victims.iter().find(|&&victim| !self.holds(victim)) {
            return Err(self.foul(request, Eviction::Page(stranger)));
        }
        let mut sorted = victims.to_vec();
        sorted.sort_unstable();
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Foul::about("evicts page {} twice in one move", &[pair[0].0]));
        }
        if victims.len() == self.held.len() {
            return Ok(Eviction::Everything);
        }
        if self.size > Slots::MOST {
            let (count, most) = (victims.len(), Slots::MOST);
            return Err(Foul::new(format!(
                "evicts {count} pages at once, but a cache of over {most} evicts one page or all"
            )));
        }
        let mut halves = [0; 2];
        for (slot, page) in self.pages().iter().enumerate() {
            halves[slot / 32] |= u32::from(victims.contains(page)) << (slot % 32);
        }
        Ok(Eviction::Several(Slots(halves)))
    }

    /// Serves a request that it is known to hold.
    #[inline(always)]
    pub(super) fn hit(&mut self, request: Page) {
        (self.last_move, self.last_request) = (Eviction::Nothing, Some(request));
    }

    /// Serves a request that is known to need room, unless it does not hold `victim`.
    #[inline(always)]
    pub(super) fn replace(&mut self, victim: Page, request: Page) -> Result<(), Foul> {
        if !self.held.exchange(victim, request) {
            return Err(not_held(victim, request));
        }
        (self.last_move, self.last_request) = (Eviction::Page(victim), Some(request));
        self.cost += 1;
        Ok(())
    }

    pub(super) fn prefetch(&self, pages: &[Page]) {
        self.held.prefetch(pages);
    }

    /// Loads a page that is not cached into a free slot.
    #[inline(never)]
    pub(super) fn load(&mut self, page: Page) {
        self.held.insert(page);
        self.last_request = Some(page);
        self.cost += 1;
    }

    /// Serves a request of the opening, for which there is room.
    pub(super) fn preload(&mut self, page: Page) {
        if !self.holds(page) {
            self.load(page);
        }
        self.last_request = Some(page);
    }

    #[inline(never)]
    fn flush_for(&mut self, request: Page) {
        self.flushed.clear();
        self.flushed.extend(self.held.pages());
        self.held.clear();
        self.load(request);
    }

    /// The pages that stay move up, in their order.
    #[inline(never)]
    fn empty_for(&mut self, slots: Slots, request: Page) {
        let before = self.pages().to_vec();
        self.flushed.clear();
        self.held.clear();
        for (slot, page) in before.into_iter().enumerate() {
            if slots.contains(slot) { self.flushed.push(page) } else { self.held.insert(page) }
        }
        self.load(request);
    }

    #[cold]
    fn foul(&self, request: Page, answer: Eviction) -> Foul {
        match answer {
            Eviction::Nothing => {
                Foul::about("evicts nothing, but its cache is full and lacks page {}", &[request.0])
            }
            Eviction::Page(victim) if self.must_evict(request) => not_held(victim, request),
            _ => Foul::about("evicts on a request for page {}, which needs no room", &[request.0]),
        }
    }
}

#[cold]
fn not_held(victim: Page, request: Page) -> Foul {
    let text = "evicts page {} to load page {}, but does not hold page {}";
    Foul::about(text, &[victim.0, request.0, victim.0])
}

impl Board<Paging> for Cache {
    #[inline(always)]
    fn serve(&mut self, &request: &Page, &answer: &Eviction) -> Result<(), Foul> {
        let hit = self.holds(request);
        match answer {
            Eviction::Nothing if hit => {}
            Eviction::Page(victim)
                if !hit && self.is_full() && self.held.exchange(victim, request) =>
            {
                self.cost += 1;
            }
            Eviction::Nothing if !self.is_full() => self.load(request),
            Eviction::Everything if !hit && self.is_full() => self.flush_for(request),
            // A move made for a larger cache might free no slot of this one.
            Eviction::Several(slots)
                if !hit && self.is_full() && (0..self.size).any(|slot| slots.contains(slot)) =>
            {
                self.empty_for(slots, request);
            }
            _ => return Err(self.foul(request, answer)),
        }
        self.last_move = answer;
        self.last_request = Some(request);
        Ok(())
    }

    #[inline]
    fn cost(&self) -> f64 {
        self.cost as f64
    }
}

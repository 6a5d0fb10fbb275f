//! The cache, and the rules for changing it.

use super::Paging;
use crate::collections::PageSet;
use crate::{Board, Foul};
use std::fmt;

/// A page. A game of n pages numbers them 1..=n.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Page(pub u32);

impl Page {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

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
}

/// The pages that one side holds, and what it has paid for them.
#[derive(Clone, Debug)]
pub struct Cache {
    size: usize,
    held: PageSet,
    evicted: Vec<Page>,
    last_request: Option<Page>,
    cost: f64,
}

impl Cache {
    /// An empty cache whose first `free` loads cost nothing.
    pub(super) fn new(size: usize, free: usize) -> Self {
        let (held, evicted) = Default::default();
        Self { size, held, evicted, last_request: None, cost: 0.0 - free as f64 }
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
        &self.evicted
    }

    /// The last request served.
    #[inline]
    pub fn last_request(&self) -> Option<Page> {
        self.last_request
    }

    /// Loads a page that is not cached into a free slot.
    #[inline]
    pub(super) fn load(&mut self, page: Page) {
        self.held.insert(page);
        self.last_request = Some(page);
        self.cost += 1.0;
    }

    #[inline(never)]
    fn flush_for(&mut self, request: Page) {
        self.evicted.clear();
        self.evicted.extend(self.held.pages());
        self.held.clear();
        self.load(request);
    }

    #[cold]
    fn foul(&self, request: Page, answer: Eviction) -> Foul {
        match answer {
            Eviction::Nothing => {
                Foul::about("evicts nothing, but its cache is full and lacks page {}", &[request.0])
            }
            Eviction::Page(victim) if self.must_evict(request) => Foul::about(
                "evicts page {} to load page {}, but does not hold page {}",
                &[victim.0, request.0, victim.0],
            ),
            _ => Foul::about("evicts on a request for page {}, which needs no room", &[request.0]),
        }
    }
}

impl Board<Paging> for Cache {
    #[inline(always)]
    fn serve(&mut self, &request: &Page, &answer: &Eviction) -> Result<(), Foul> {
        let hit = self.holds(request);
        match answer {
            Eviction::Nothing if hit => self.evicted.clear(),
            Eviction::Page(victim) if !hit && self.is_full() && self.holds(victim) => {
                self.held.exchange(victim, request);
                self.evicted.clear();
                self.evicted.push(victim);
                self.cost += 1.0;
            }
            Eviction::Nothing if !self.is_full() => {
                self.evicted.clear();
                self.load(request);
            }
            Eviction::Everything if !hit && self.is_full() => self.flush_for(request),
            _ => return Err(self.foul(request, answer)),
        }
        self.last_request = Some(request);
        Ok(())
    }

    #[inline]
    fn cost(&self) -> f64 {
        self.cost
    }
}

//! The optimum's cost, exact after every request, with no look-ahead and no stored sequence.
//!
//! Keep h timestamps t_1 < … < t_h. A request for a page that was last requested at or after t_1
//! is free, and deletes the largest timestamp that is not after that last request. Any other
//! request costs 1, and deletes t_h. Then the present time is appended.
//!
//! The pages last requested from t_i up to t_{i+1} are layer i of the work function, and older
//! pages are layer 0.

use super::{Page, Paging};
use crate::Optimum;
use crate::collections::{BitTree, PageMap};
use std::hint::select_unpredictable;

/// How many requests of a stretch are looked up together. A wound clock has room for more.
const AHEAD: usize = 512;

/// The paging optimum. Its memory follows the number of pages, and not the number of rounds.
#[derive(Clone, Debug)]
pub struct WorkFunction {
    h: u32,
    /// t_1 to t_{h-1}. The last timestamp, t_h, is always `now`.
    stamps: BitTree,
    now: u32,
    /// t_1 is no earlier than this, which spares most faults the search.
    floor: u32,
    /// The time at which the clock is wound back.
    horizon: u32,
    last_request: PageMap<u32>,
    cost: i64,
}

impl WorkFunction {
    /// An optimum with `h` slots that has served `opening` free.
    pub(super) fn after(h: usize, opening: &[Page]) -> Self {
        let mut work = Self::wound(h as u32, PageMap::default(), 0);
        opening.iter().for_each(|&page| work.request(page));
        Self { cost: 0, ..work }
    }

    /// The state in which timestamp t_i is i, so that each page's time is its layer.
    fn wound(h: u32, mut last_request: PageMap<u32>, cost: i64) -> Self {
        // Winding back takes a pass over the pages, so it must be that much rarer than a request.
        let horizon = 7 * (h + last_request.values_mut().len() as u32) + 4000;
        let mut stamps = BitTree::new(horizon as usize + 1);
        stamps.fill(1..h as usize);
        Self { h, stamps, now: h, floor: 1, horizon, last_request, cost }
    }

    #[inline(always)]
    pub(super) fn request(&mut self, page: Page) {
        if self.now == self.horizon {
            self.wind_back();
        }
        let now = self.now;
        let before = self.last_request.replace(page, now + 1);
        if before < self.floor {
            self.cost += 1;
        } else if before != now {
            self.stamps.insert(now as usize);
            if !self.stamps.remove_at_or_before(before as usize) {
                self.floor = self.raised_floor(now);
                self.cost += 1;
            }
        }
        self.now = now + 1;
    }

    /// The same for up to `AHEAD` requests, with no branch that a processor would guess wrong.
    ///
    /// First every page gets its time, so that those cache misses overlap. All the new timestamps
    /// go in beforehand, since no search looks forward. Then each request deletes one.
    fn request_all(&mut self, pages: &[Page], costs: &mut [f64]) {
        if self.now + pages.len() as u32 > self.horizon {
            self.wind_back();
        }
        let mut times = [0; AHEAD];
        self.last_request.number(pages, self.now + 1, &mut times);
        self.stamps.fill(self.now as usize..self.now as usize + pages.len());
        let (mut floor, mut cost, mut now) = (self.floor, self.cost, self.now);
        // Each time is read a round early, so that it does not queue behind that round's writes.
        let mut ahead = times[0];
        for (total, at) in costs.iter_mut().zip(1..) {
            let before = std::mem::replace(&mut ahead, times[at % AHEAD]);
            cost += i64::from(before < floor);
            let deleted = select_unpredictable(before < floor, now, before);
            if !self.stamps.remove_at_or_before(deleted as usize) {
                (floor, cost) = (self.raised_floor(now), cost + 1);
            }
            (*total, now) = (cost as f64, now + 1);
        }
        (self.floor, self.cost, self.now) = (floor, cost, now);
    }

    /// Deletes the timestamp `now`, for a fault that the floor was too low to show. Returns t_1.
    #[inline(never)]
    fn raised_floor(&mut self, now: u32) -> u32 {
        let first = self.stamps.at_or_after(0).map_or(now, |first| first as u32);
        self.stamps.remove(now as usize);
        first
    }

    #[cold]
    fn wind_back(&mut self) {
        let mut times = std::mem::take(&mut self.last_request);
        let layer = self.layers();
        times.values_mut().iter_mut().for_each(|time| *time = layer(*time));
        drop(layer);
        *self = Self::wound(self.h, times, self.cost);
    }

    /// A function from the time of a page's last request to its layer.
    fn layers(&self) -> impl Fn(u32) -> u32 {
        let rank = self.stamps.ranks();
        move |time| rank(time as usize) + u32::from(time == self.now)
    }

    /// The layer of each of `pages`, which are in the order of their last requests. O(h) in all.
    pub(super) fn layers_of(
        &self,
        pages: impl Iterator<Item = Page>,
    ) -> impl Iterator<Item = (Page, usize)> {
        let mut stamps = self.stamps.iter().chain([self.now as usize]).peekable();
        let mut layer = 0;
        pages.map(move |page| {
            while stamps.next_if(|&stamp| stamp <= self.time_of(page)).is_some() {
                layer += 1;
            }
            (page, layer)
        })
    }

    /// The layer of one page. O(h).
    pub(super) fn layer(&self, page: Page) -> usize {
        self.layers_of([page].into_iter()).map(|(_, layer)| layer).sum()
    }

    /// Whether a request for `page` would cost the optimum 1: whether it is in layer 0.
    pub(super) fn has_dropped(&self, page: Page) -> bool {
        let time = self.time_of(page);
        time != self.now as usize && self.stamps.at_or_before(time).is_none()
    }

    fn time_of(&self, page: Page) -> usize {
        self.last_request.get(page) as usize
    }
}

impl Optimum<Paging> for WorkFunction {
    #[inline(always)]
    fn charge(&mut self, &request: &Page) -> f64 {
        self.request(request);
        self.cost as f64
    }

    fn charge_all(&mut self, requests: &[Page], costs: &mut [f64]) {
        let parts = requests.chunks(AHEAD).zip(costs.chunks_mut(AHEAD));
        parts.for_each(|(pages, costs)| self.request_all(pages, costs));
    }
}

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
        (1..h as usize).for_each(|stamp| stamps.insert(stamp));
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
        } else if before != now && !self.stamps.move_at_or_before(before as usize, now as usize) {
            self.floor = self.stamps.at_or_after(0).map_or(now, |first| first as u32);
            self.cost += 1;
        }
        self.now = now + 1;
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

    fn prefetch(&self, requests: &[Page]) {
        self.last_request.prefetch(requests);
    }
}

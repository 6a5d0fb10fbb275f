//! Cached pages ordered by their last requests.

use super::PageMap;
use crate::page::Page;
use std::mem::take;

/// A queue of requests. Every request joins at the back, and its page's earlier entries become
/// stale: they are skipped when they reach the front. So a hit costs two writes, O(1) amortized.
#[derive(Clone, Debug)]
pub(crate) struct ByRecency {
    /// The entries at the times `front..back`, which wrap around. The length is a power of two.
    ring: Vec<Page>,
    front: u32,
    back: u32,
    latest: PageMap<u32>,
}

impl Default for ByRecency {
    fn default() -> Self {
        Self { ring: vec![Page::default(); 4], front: 0, back: 0, latest: PageMap::default() }
    }
}

impl ByRecency {
    /// Makes `page` the most recent, whether it is listed or not.
    #[inline(always)]
    pub fn touch(&mut self, page: Page) {
        if self.back.wrapping_sub(self.front) as usize == self.ring.len() {
            // Passed by value, so that the caller can keep the fields in registers.
            let Self { ring, latest, .. } = self;
            *self = Self { ring: take(ring), latest: take(latest), ..*self }.with_room();
        }
        let (now, slot) = (self.back, self.slot(self.back));
        self.ring[slot] = page;
        self.back = now.wrapping_add(1);
        self.latest.set(page, now);
    }

    /// Removes the least recent page, of which there must be one.
    #[inline(always)]
    pub fn pop_oldest(&mut self) -> Page {
        loop {
            let (time, page) = (self.front, self.ring[self.slot(self.front)]);
            self.front = time.wrapping_add(1);
            if self.latest.get(page) == time {
                return page;
            }
        }
    }

    /// The first `count` entries or fewer, among which the next few pages to be popped are.
    pub fn prefetch_oldest(&self, count: usize) -> &[Page] {
        let entries = &self.ring[self.slot(self.front)..];
        let entries = &entries[..count.min(entries.len())];
        self.latest.prefetch(entries);
        entries
    }

    /// The pages, least recent first.
    pub fn iter(&self) -> impl Iterator<Item = Page> {
        let entries = self.times().map(|time| (time, self.ring[self.slot(time)]));
        entries.filter(|&(time, page)| self.latest.get(page) == time).map(|(_, page)| page)
    }

    #[inline(always)]
    fn slot(&self, time: u32) -> usize {
        time as usize & (self.ring.len() - 1)
    }

    fn times(&self) -> impl Iterator<Item = u32> + use<> {
        let front = self.front;
        (0..self.back.wrapping_sub(front)).map(move |later| front.wrapping_add(later))
    }

    /// Drops the stale entries, and leaves the ring at most a third full.
    #[cold]
    #[inline(never)]
    fn with_room(mut self) -> Self {
        // This loop has no branch, so the processor can read many of `latest` from memory at once.
        let (mut kept, mut count) = (vec![Page::default(); self.ring.len()], 0);
        for time in self.times() {
            let page = self.ring[self.slot(time)];
            kept[count] = page;
            count += usize::from(self.latest.get(page) == time);
        }
        (0..).zip(&kept[..count]).for_each(|(time, &page)| self.latest.set(page, time));
        kept.resize((3 * count).next_power_of_two().max(64), Page::default());
        Self { ring: kept, front: 0, back: count as u32, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Coins;

    #[test]
    fn it_agrees_with_a_list_while_its_clock_wraps_around() {
        let mut coins = Coins::new(1, "test", 0);
        for (start, evictions) in [(0, 0.01), (u32::MAX - 2, 0.3), (u32::MAX - 20, 1.0)] {
            let mut queue = ByRecency { front: start, back: start, ..ByRecency::default() };
            let mut list = Vec::new();
            for _ in 0..3000 {
                let page = Page(coins.below(50) as u32);
                queue.touch(page);
                list.retain(|&other| other != page);
                list.push(page);
                if coins.chance(evictions) {
                    assert_eq!(queue.pop_oldest(), list.remove(0));
                }
                assert!(queue.iter().eq(list.iter().copied()));
            }
            assert!(queue.ring.len() <= 256);
        }
    }
}

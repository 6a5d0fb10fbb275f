//! Cached pages ordered by how often, and then how lately, they were requested.
//! With `FIFO_TIES`, the second is how lately they were loaded.

use crate::collections::PageMap;
use crate::paging::{Memory, Note, Page};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

/// A min-heap whose entries may be out of date: a hit raises the page's key only in `keys`. Keys
/// never fall, so an entry need not be corrected until it reaches the top. O(log k) amortized.
#[derive(Clone, Debug, Default)]
pub(super) struct ByCount<const FIFO_TIES: bool> {
    heap: BinaryHeap<Reverse<(Key, Page)>>,
    keys: PageMap<Key>,
    now: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    count: u64,
    time: u64,
}

impl<const FIFO_TIES: bool> ByCount<FIFO_TIES> {
    /// Counts a request. Unless it is a `hit`, the page joins the cached ones.
    #[inline]
    pub fn count(&mut self, page: Page, hit: bool) {
        self.now += 1;
        let key = self.keys.at(page);
        let time = if hit && FIFO_TIES { key.time } else { self.now };
        *key = Key { count: key.count + 1, time };
        if !hit {
            self.heap.push(Reverse((*key, page)));
        }
    }

    /// Removes the least requested of the cached pages, and keeps its count.
    pub fn pop_least(&mut self) -> Page {
        loop {
            let mut top = self.heap.peek_mut().expect("a page is cached");
            let Reverse((key, page)) = *top;
            let current = self.keys.get(page);
            if key == current {
                PeekMut::pop(top);
                return page;
            }
            *top = Reverse((current, page));
        }
    }

    /// Forgets the count of a page that is not cached.
    pub fn forget(&mut self, page: Page) {
        self.keys.set(page, Key::default());
    }

    pub fn memory(&self) -> Memory {
        let mut pages: Vec<Page> = self.heap.iter().map(|entry| entry.0.1).collect();
        pages.sort_by_key(|&page| self.keys.get(page));
        let note = |page| Note::of(page).counting(self.keys.get(page).count);
        Memory::ordered("least requested first", pages.into_iter().map(note))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_count_goes_first_and_ties_go_to_the_least_recent() {
        let mut counts = ByCount::<false>::default();
        for (page, hit) in [(1, false), (2, false), (3, false), (2, true), (1, true)] {
            counts.count(Page(page), hit);
        }
        assert_eq!([(); 3].map(|()| counts.pop_least().0), [3, 2, 1]);
    }
}

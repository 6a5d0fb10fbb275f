//! Paging as the referee sees it: its boards, its optimum and its legal requests.

use super::{Cache, Eviction, Page, Paging, Rival, Start, WorkFunction};
use crate::collections::PageSet;
use crate::{Foul, Game};

impl Game for Paging {
    type Request = Page;
    type Move = Eviction;
    type Cost = f64;
    type Board = Cache;
    type Rival = Rival;
    type Optimum = WorkFunction;

    fn board(&self) -> Cache {
        Cache::new(self.k(), self.held().len())
    }

    /// A smaller cache holds the h pages that the opening requested last.
    fn rival(&self) -> Rival {
        let latest: PageSet = self.opening().into_iter().rev().collect();
        let kept: PageSet = latest.pages().iter().copied().take(self.h()).collect();
        let mut cache = Cache::new(self.h(), kept.len());
        let requests = self.opening().into_iter().filter(|&page| kept.contains(page));
        requests.for_each(|page| cache.preload(page));
        Rival::Cache(cache)
    }

    fn own_board(rival: &Rival) -> Option<&Cache> {
        rival.cache()
    }

    fn optimum(&self) -> WorkFunction {
        WorkFunction::after(self.h(), &self.opening_of_optimum())
    }

    fn opening(&self) -> Vec<Page> {
        match self.start() {
            Start::Empty => Vec::new(),
            Start::Full => (1..=self.k() as u32).map(Page).collect(),
            Start::Given => self.given.to_vec(),
        }
    }

    #[inline(always)]
    fn admit(&self, previous: Option<&Page>, &request: &Page) -> Result<(), Foul> {
        if self.is_free(request) { Ok(()) } else { self.check(previous.copied(), request) }
    }

    /// With no early way out, so that it tests several at a time.
    fn are_always_legal(&self, requests: &[Page]) -> bool {
        requests.iter().fold(true, |so_far, &page| so_far & self.is_free(page))
    }
}

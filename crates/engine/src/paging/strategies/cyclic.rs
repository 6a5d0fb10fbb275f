//! A loop over all the pages.
//!
//! On k + 1 pages, LRU and FIFO always evict the very page that comes next: ratio k.

use super::*;

/// Requests 1, 2, …, n again and again. It goes on from the start's last page, so from a Full
/// start it begins at k + 1.
#[derive(Clone, Debug)]
pub struct Cyclic {
    last: u32,
    pages: u32,
}

impl Cyclic {
    /// The strategy for `game`.
    pub fn new(game: &Paging) -> Self {
        Self { last: game.last_preloaded().map_or(0, |page| page.0), pages: game.pages() as u32 }
    }
}

impl ObliviousStrategy<Paging> for Cyclic {
    #[inline]
    fn request(&mut self, _: &mut Coins) -> Next {
        self.last = if self.last == self.pages { 1 } else { self.last + 1 };
        Ok(Some(Page(self.last)))
    }

    /// Appends a whole pass over the pages at a time.
    fn requests(
        &mut self,
        mut count: u64,
        _: &mut Coins,
        into: &mut Vec<Page>,
    ) -> Result<(), Foul> {
        while count > 0 {
            let first = if self.last == self.pages { 1 } else { self.last + 1 };
            let length = count.min((self.pages + 1 - first).into()) as u32;
            into.extend((first..first + length).map(Page));
            (self.last, count) = (first + length - 1, count - u64::from(length));
        }
        Ok(())
    }
}

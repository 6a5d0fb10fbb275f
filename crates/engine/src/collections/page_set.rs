//! A set of pages from which one can be drawn at random in constant time.

use super::PageMap;
use crate::Coins;
use crate::page::Page;

#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct PageSet {
    members: Vec<Page>,
    /// A member's position counted from 1, and 0 for any other page.
    position: PageMap<u32>,
}

#[doc(hidden)]
impl PageSet {
    #[inline]
    pub fn contains(&self, page: Page) -> bool {
        self.position.get(page) != 0
    }

    #[inline]
    pub fn pages(&self) -> &[Page] {
        &self.members
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    #[inline]
    pub fn insert(&mut self, page: Page) {
        if !self.contains(page) {
            self.members.push(page);
            self.position.set(page, self.members.len() as u32);
        }
    }

    pub fn extend(&mut self, pages: &[Page]) {
        pages.iter().for_each(|&page| self.insert(page));
    }

    #[inline]
    pub fn remove(&mut self, page: Page) {
        let position = self.position.get(page);
        if position != 0 {
            self.position.set(self.members[self.members.len() - 1], position);
            self.position.set(page, 0);
            self.members.swap_remove(position as usize - 1);
        }
    }

    /// Puts `new`, which is no member, in the position of `old`. False if `old` is no member
    /// either.
    #[inline(always)]
    pub fn exchange(&mut self, old: Page, new: Page) -> bool {
        let position = self.position.get(old);
        let Some(slot) = self.members.get_mut((position as usize).wrapping_sub(1)) else {
            return false;
        };
        self.position.set(new, position);
        self.position.values_mut()[old.index()] = 0;
        *slot = new;
        true
    }

    pub fn prefetch(&self, pages: &[Page]) {
        self.position.prefetch(pages);
    }

    pub fn clear(&mut self) {
        for page in self.members.drain(..) {
            self.position.set(page, 0);
        }
    }

    /// A uniformly random member of a set that is not empty.
    #[inline]
    pub fn random(&self, coins: &mut Coins) -> Page {
        self.members[coins.below(self.members.len())]
    }

    /// Removes and returns a uniformly random member of a set that is not empty.
    #[inline]
    pub fn take_random(&mut self, coins: &mut Coins) -> Page {
        let page = self.random(coins);
        self.remove(page);
        page
    }
}

impl FromIterator<Page> for PageSet {
    fn from_iter<I: IntoIterator<Item = Page>>(pages: I) -> Self {
        let mut set = Self::default();
        pages.into_iter().for_each(|page| set.insert(page));
        set
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn removal_keeps_the_other_members_findable() {
        let mut set: PageSet = [3, 0, 7, 3].map(Page).into_iter().collect();
        set.remove(Page(3));
        set.remove(Page(99));
        assert!(set.exchange(Page(7), Page(5)) && !set.exchange(Page(7), Page(6)));
        assert_eq!(set.pages(), [Page(5), Page(0)]);
        set.remove(Page(0));
        let members: Vec<_> = (0..9).filter(|&page| set.contains(Page(page))).collect();
        assert_eq!(members, [5]);
    }
}

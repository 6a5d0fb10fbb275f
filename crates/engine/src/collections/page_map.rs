//! A value for every page.

use crate::page::Page;

/// An array over pages that grows on demand, since a trace does not say how many it has.
#[derive(Clone, Debug, Default)]
pub(crate) struct PageMap<T>(Vec<T>);

impl<T: Copy + Default> PageMap<T> {
    #[inline]
    pub fn get(&self, page: Page) -> T {
        self.0.get(page.index()).copied().unwrap_or_default()
    }

    #[inline]
    pub fn at(&mut self, page: Page) -> &mut T {
        if page.index() >= self.0.len() {
            self.grow(page);
        }
        &mut self.0[page.index()]
    }

    #[inline]
    pub fn set(&mut self, page: Page, value: T) {
        *self.at(page) = value;
    }

    /// Sets a value, and returns the one that it replaces.
    #[inline]
    pub fn replace(&mut self, page: Page, value: T) -> T {
        std::mem::replace(self.at(page), value)
    }

    /// The values of the pages 0, 1, … up to at least the highest that was ever set.
    pub fn values_mut(&mut self) -> &mut [T] {
        &mut self.0
    }

    /// The vector is passed by value. If a reference to it were passed, the compiler would have to
    /// reload its address in every round of the caller's loop.
    #[inline(always)]
    fn grow(&mut self, page: Page) {
        self.0 = grown(std::mem::take(&mut self.0), page.index());
    }
}

impl PageMap<u32> {
    /// Gives `pages` the values `first`, `first` + 1, …, and notes those that they `replaced`.
    ///
    /// It takes four pages at a time, so that the processor knows all four addresses before it
    /// writes.
    pub fn number(&mut self, pages: &[Page], first: u32, replaced: &mut [u32]) {
        self.at(Page(pages.iter().fold(0, |highest, page| page.0.max(highest))));
        let (values, mut next) = (self.0.as_mut_slice(), first);
        let mut number = |page: Page| {
            next += 1;
            std::mem::replace(&mut values[page.index()], next - 1)
        };
        let (fours, rest) = pages.as_chunks::<4>();
        for (replaced, four) in replaced.as_chunks_mut().0.iter_mut().zip(fours) {
            *replaced = four.map(&mut number);
        }
        for (replaced, &page) in replaced[4 * fours.len()..].iter_mut().zip(rest) {
            *replaced = number(page);
        }
    }

    /// Brings these pages' values into the processor's cache, if the map is too large to stay
    /// there.
    ///
    /// A round branches on the value that it reads, so a game fetches them from memory one at a
    /// time. This loop has no such branch, so the processor fetches many at once.
    #[inline]
    pub fn prefetch(&self, pages: &[Page]) {
        if size_of_val(self.0.as_slice()) > 1 << 18 {
            let values = pages.iter().filter_map(|page| self.0.get(page.index()));
            std::hint::black_box(values.fold(0, |sum, value| sum ^ value));
        }
    }
}

/// A trace's new pages come one by one, so it leaves room for some more.
#[cold]
#[inline(never)]
fn grown<T: Copy + Default>(mut values: Vec<T>, index: usize) -> Vec<T> {
    values.resize(index + 1 + (index / 64).min(4096), T::default());
    values
}

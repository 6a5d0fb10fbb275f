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
            return self.grow(page);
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

    /// Brings these pages' values into the processor's cache, if the map is too large to stay there.
    ///
    /// In a game, a branch waits for each value, so the misses come one at a time. In this loop
    /// nothing waits, and they overlap.
    pub fn prefetch(&self, pages: &[Page]) {
        if size_of_val(self.0.as_slice()) > 1 << 18 {
            pages.iter().for_each(|&page| _ = std::hint::black_box(self.get(page)));
        }
    }

    /// The values of the pages 0, 1, … up to the highest that was ever set.
    pub fn values_mut(&mut self) -> &mut [T] {
        &mut self.0
    }

    #[cold]
    fn grow(&mut self, page: Page) -> &mut T {
        self.0.resize(page.index() + 1, T::default());
        &mut self.0[page.index()]
    }
}

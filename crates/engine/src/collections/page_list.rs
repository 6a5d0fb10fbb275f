//! A doubly linked list of pages, with constant-time removal from anywhere.

use crate::page::Page;

/// Page p is node p + 1. Node 0 comes before the first page and after the last.
#[derive(Clone, Debug)]
pub(crate) struct PageList(Vec<Links>);

#[derive(Clone, Copy, Debug, Default)]
struct Links {
    previous: u32,
    next: u32,
}

impl Default for PageList {
    fn default() -> Self {
        Self(vec![Links::default()])
    }
}

fn page_of(node: u32) -> Option<Page> {
    node.checked_sub(1).map(Page)
}

impl PageList {
    #[inline]
    pub fn front(&self) -> Option<Page> {
        page_of(self.0[0].next)
    }

    /// The page after a listed page.
    #[inline]
    pub fn after(&self, page: Page) -> Option<Page> {
        page_of(self.0[page.index() + 1].next)
    }

    pub fn iter(&self) -> impl Iterator<Item = Page> {
        std::iter::successors(self.front(), |&page| self.after(page))
    }

    /// Appends a page that is not listed.
    #[inline]
    pub fn push_back(&mut self, page: Page) {
        self.link(self.0[0].previous, page, 0);
    }

    /// Inserts a page that is not listed after `anchor`, or at the front.
    pub fn insert_after(&mut self, anchor: Option<Page>, page: Page) {
        let previous = anchor.map_or(0, |anchor| anchor.0 + 1);
        self.link(previous, page, self.0[previous as usize].next);
    }

    /// Removes a listed page.
    #[inline]
    pub fn remove(&mut self, page: Page) {
        let nodes = self.0.as_mut_slice();
        let Links { previous, next } = nodes[page.index() + 1];
        nodes[previous as usize].next = next;
        nodes[next as usize].previous = previous;
    }

    /// Removes the front of a list that is not empty.
    #[inline]
    pub fn pop_front(&mut self) -> Page {
        let page = self.front().expect("the list has a page");
        self.remove(page);
        page
    }

    #[inline]
    fn link(&mut self, previous: u32, page: Page, next: u32) {
        let node = page.0 + 1;
        if node as usize >= self.0.len() {
            self.grow(node);
        }
        let nodes = self.0.as_mut_slice();
        nodes[node as usize] = Links { previous, next };
        nodes[previous as usize].next = node;
        nodes[next as usize].previous = node;
    }

    #[cold]
    fn grow(&mut self, node: u32) {
        self.0.resize(node as usize + 1, Links::default());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pages_keep_their_order_through_insertions_and_removals() {
        let mut list = PageList::default();
        [4, 0, 2].into_iter().for_each(|page| list.push_back(Page(page)));
        list.insert_after(None, Page(9));
        list.insert_after(Some(Page(0)), Page(1));
        list.remove(Page(2));
        list.push_back(Page(3));
        assert_eq!(list.pop_front(), Page(9));
        assert_eq!(list.iter().collect::<Vec<_>>(), [4, 0, 1, 3].map(Page));
    }
}

//! Pages in a random order, with constant-time insertion at a random place and comparison.

use super::{PageList, PageMap, PageSet};
use crate::Coins;
use crate::page::Page;

/// A list whose pages carry increasing labels. A new page takes the midpoint of its neighbours'
/// labels. If no integer lies between those, which is very rare, all labels are spaced evenly
/// again.
#[derive(Clone, Debug, Default)]
pub(crate) struct RandomOrder {
    list: PageList,
    members: PageSet,
    labels: PageMap<u64>,
}

impl RandomOrder {
    pub fn contains(&self, page: Page) -> bool {
        self.members.contains(page)
    }

    /// A number that is smaller for pages earlier in the order.
    pub fn place(&self, page: Page) -> u64 {
        self.labels.get(page)
    }

    pub fn iter(&self) -> impl Iterator<Item = Page> {
        self.list.iter()
    }

    /// Removes a member.
    pub fn remove(&mut self, page: Page) {
        self.members.remove(page);
        self.list.remove(page);
    }

    /// Puts a page that is no member at a uniformly random place.
    pub fn insert(&mut self, page: Page, coins: &mut Coins) {
        let anchor = self.members.pages().get(coins.below(self.members.len() + 1)).copied();
        self.members.insert(page);
        self.list.insert_after(anchor, page);
        let low = anchor.map_or(0, |anchor| self.place(anchor));
        let high = self.list.after(page).map_or(u64::MAX, |next| self.place(next));
        self.labels.set(page, low.midpoint(high));
        if high - low < 2 {
            let gap = u64::MAX / (self.members.len() as u64 + 1);
            for (rank, page) in (1..).zip(self.list.iter()) {
                self.labels.set(page, rank * gap);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_order_of_three_pages_is_equally_likely() {
        let mut orders = Coins::outcomes(100, |coins| {
            let mut order = RandomOrder::default();
            (1..=3).for_each(|page| order.insert(Page(page), coins));
            order.iter().collect::<Vec<_>>()
        })
        .unwrap();
        orders.sort();
        orders.dedup();
        assert_eq!(orders.iter().map(|(_, chance)| chance.denominator).collect::<Vec<_>>(), [6; 6]);
    }

    #[test]
    fn places_follow_the_order_when_a_gap_is_used_up() {
        let mut order = RandomOrder::default();
        for page in 0..200 {
            // The first outcome always inserts after the same page, which halves one gap each time.
            let outcomes = Coins::outcomes(999, |coins| {
                let mut next = order.clone();
                next.insert(Page(page), coins);
                next
            });
            order = outcomes.unwrap().swap_remove(0).0;
            assert!(order.iter().map(|page| order.place(page)).is_sorted_by(|a, b| a < b));
        }
    }
}

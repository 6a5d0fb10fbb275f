//! Tree pseudo-LRU, as in processors' caches. The slots are the leaves of a binary tree with a bit
//! in each inner node. A request turns the bits on its slot's path away from it, and the bits lead
//! to the victim. Empty slots fill from the left.
//!
//! It is LRU at k = 2, and not competitive from k = 4 on: requests for the page in a
//! neighbouring slot can keep a page cached that is never requested again.

use super::*;
use crate::collections::PageMap;

pub(super) const ENTRY: Entry = Entry {
    name: "Plru",
    idea: "tree pseudo-LRU; k is a power of two",
    ratio: "unbounded for k > 2",
    because: "to which the tree's bits lead",
    traits: &[Trait::NeedsPowerOfTwo],
    make,
};

/// The root is node 1, node n has the children 2n and 2n + 1, and slot s is node k + s.
#[derive(Clone)]
struct Plru {
    points_right: Vec<bool>,
    slot_of: PageMap<usize>,
    /// Where the next page is loaded.
    free_slot: usize,
}

fn make(game: &Paging) -> Result<Box<dyn Player>, Refusal> {
    let k = game.k();
    if !k.is_power_of_two() {
        let above = k.next_power_of_two();
        let reason = format!("`Plru` needs k to be a power of two, and k is {k}");
        let remedy = format!("its slots are a tree's leaves: choose {} or {above}", above / 2);
        return Err(Refusal::new(reason, remedy));
    }
    Ok(Box::new(Plru { points_right: vec![false; k], slot_of: PageMap::default(), free_slot: 0 }))
}

impl Plru {
    /// The slot that is reached by following the bits, except at the levels that `turns` has set.
    fn slot_after(&self, turns: usize) -> usize {
        let k = self.points_right.len();
        let descend = |node: usize, level: u32| {
            2 * node + (usize::from(self.points_right[node]) ^ (turns >> level & 1))
        };
        (0..k.ilog2()).rev().fold(1, descend) - k
    }
}

impl Policy for Plru {
    fn on_request(&mut self, page: Page, hit: bool, _: &mut Coins) {
        if !hit {
            self.slot_of.set(page, self.free_slot);
            self.free_slot += 1;
        }
        let mut node = self.points_right.len() + self.slot_of.get(page);
        while node > 1 {
            self.points_right[node / 2] = node.is_multiple_of(2);
            node /= 2;
        }
    }

    fn victim(&mut self, cache: &Cache, _: Page, _: &mut Coins) -> Page {
        self.free_slot = self.slot_after(0);
        cache.pages()[self.free_slot]
    }

    /// A full cache is listed with each node's pointed-to child first. Two trees with the same list
    /// are mirror images, and play alike, so the bits need not be given.
    fn memory(&self, cache: &Cache) -> Memory {
        let pages = cache.pages();
        if cache.is_full() {
            let note = |turns| Note::of(pages[self.slot_after(turns)]);
            return Memory::ordered("as the tree's bits lead", (0..pages.len()).map(note));
        }
        let arrows = self.points_right[1..].iter().map(|&right| if right { '→' } else { '←' });
        let rest = format!("bits {}", arrows.collect::<String>());
        Memory { rest, ..Memory::ordered("slot by slot", pages.iter().copied().map(Note::of)) }
    }
}

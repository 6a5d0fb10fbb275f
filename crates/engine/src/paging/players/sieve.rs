//! Sieve: a hand moves from the oldest page to the newest, clears set bits, and evicts the first
//! page whose bit is clear. Unlike in Clock, survivors keep their places and new pages join as
//! the newest.
//!
//! Not competitive for k > 2. On `1 1 2 2 … (x y z)^N` the hand passes k − 2 pages and never comes
//! back to them, so three pages share two slots. At k = 2, `nemesis solve` finds the ratio 3.

use super::*;
use crate::collections::{PageList, PageMap};

pub(super) const ENTRY: Entry = Entry {
    name: "Sieve",
    idea: "ColdClock, but pages keep their places",
    ratio: "unbounded for k > 2",
    because: clock::ENTRY.because,
    traits: &[],
    make: fresh::<Sieve>,
};

#[derive(Clone, Default)]
struct Sieve {
    by_load: PageList,
    bit: PageMap<bool>,
    /// `None` when the hand has passed the newest page, and so rests on the oldest.
    hand: Option<Page>,
}

impl Sieve {
    fn under_hand(&self) -> Option<Page> {
        self.hand.or(self.by_load.front())
    }
}

impl Policy for Sieve {
    fn on_request(&mut self, page: Page, hit: bool, _: &mut Coins) {
        self.bit.set(page, hit);
        if !hit {
            self.by_load.push_back(page);
        }
    }

    fn victim(&mut self, _: &Cache, _: Page, _: &mut Coins) -> Page {
        loop {
            let page = self.under_hand().expect("the cache is full");
            self.hand = self.by_load.after(page);
            if !self.bit.replace(page, false) {
                self.by_load.remove(page);
                return page;
            }
        }
    }

    fn memory(&self, _: &Cache) -> Memory {
        let note = |page| Note {
            hand: self.under_hand() == Some(page),
            ..Note::of(page).marking(self.bit.get(page))
        };
        Memory::ordered("oldest first", self.by_load.iter().map(note))
    }
}

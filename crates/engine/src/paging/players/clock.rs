//! Clock, or second chance: FIFO, except that a page whose bit is set has it cleared and goes
//! round again. A hit sets the bit, and so does a load.
//!
//! k-competitive.

use super::*;
use crate::collections::PageMap;
use std::collections::VecDeque;

pub(super) const ENTRY: Entry = Entry {
    name: "Clock",
    idea: "second chance; load or hit sets the bit",
    ratio: "k",
    because: "the first that its hand finds with a clear bit",
    traits: &[],
    make: fresh::<Clock<true>>,
};

#[derive(Clone, Default)]
pub(super) struct Clock<const SET_ON_LOAD: bool> {
    from_hand: VecDeque<Page>,
    bit: PageMap<bool>,
}

impl<const SET_ON_LOAD: bool> Policy for Clock<SET_ON_LOAD> {
    fn on_request(&mut self, page: Page, hit: bool, _: &mut Coins) {
        self.bit.set(page, hit || SET_ON_LOAD);
        if !hit {
            self.from_hand.push_back(page);
        }
    }

    fn victim(&mut self, _: &Cache, _: Page, _: &mut Coins) -> Page {
        loop {
            let page = self.from_hand.pop_front().expect("the cache is full");
            if !self.bit.replace(page, false) {
                return page;
            }
            self.from_hand.push_back(page);
        }
    }

    fn memory(&self, _: &Cache) -> Memory {
        let note = |&page| Note::of(page).marking(self.bit.get(page));
        Memory::ordered("from the hand on", self.from_hand.iter().map(note))
    }
}

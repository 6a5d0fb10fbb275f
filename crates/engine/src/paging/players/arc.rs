//! The adaptive replacement cache of Megiddo and Modha. Pages requested once lately are in the list
//! T1, and those requested again in T2. Pages evicted from them are remembered in B1 and B2, as
//! "ghosts". A request for a ghost moves the target size of T1 towards the list that should have
//! kept it.
//!
//! Its published ratio lies between k + 1 and 4k.

use super::*;
use crate::collections::{PageList, PageMap};
use std::fmt::Display;
use std::ops::{Add, Div, Sub};

pub(super) const ENTRY: Entry = Entry {
    name: "Arc",
    idea: "balances recency against frequency",
    ratio: "k + 1 to 4k",
    because: "the oldest in the list that is over its target",
    traits: &[],
    make: |game| Ok(Box::new(AdaptiveReplacement::new(game.k(), |whole| whole as f64))),
};

/// ARC, with a target of the number type `N`.
#[derive(Clone)]
pub struct AdaptiveReplacement<N> {
    k: usize,
    target: N,
    number: fn(usize) -> N,
    /// The four lists, each with its oldest page first.
    lists: [PageList; 4],
    lengths: [usize; 4],
    list_of: PageMap<Option<List>>,
}

#[derive(Clone, Copy, PartialEq)]
enum List {
    T1,
    T2,
    B1,
    B2,
}

use List::{B1, B2, T1, T2};

impl<N: Clone + PartialOrd + Add<Output = N> + Sub<Output = N> + Div<Output = N>>
    AdaptiveReplacement<N>
{
    /// A fresh player with `k` slots. `number` makes an `N` of a whole number.
    pub fn new(k: usize, number: fn(usize) -> N) -> Self {
        let (lists, lengths, list_of) = Default::default();
        Self { k, target: number(0), number, lists, lengths, list_of }
    }

    fn length(&self, list: List) -> usize {
        self.lengths[list as usize]
    }

    /// Takes `page` from its list, and makes it the newest of another, or forgets it.
    fn put(&mut self, page: Page, to: Option<List>) {
        if let Some(from) = self.list_of.replace(page, to) {
            self.lists[from as usize].remove(page);
            self.lengths[from as usize] -= 1;
        }
        if let Some(to) = to {
            self.lists[to as usize].push_back(page);
            self.lengths[to as usize] += 1;
        }
    }

    fn put_oldest(&mut self, from: List, to: Option<List>) -> Page {
        let page = self.lists[from as usize].front().expect("the list has a page");
        self.put(page, to);
        page
    }

    /// Moves the target, within 0 and k, after a request for a ghost of this list.
    fn adapt(&mut self, ghosts: List) {
        let (number, target) = (self.number, self.target.clone());
        let longer = self.length(B1).max(self.length(B2));
        let step = number(longer) / number(self.length(ghosts));
        self.target = match ghosts {
            B1 if target.clone() + step.clone() > number(self.k) => number(self.k),
            B1 => target + step,
            _ if step > target => number(0),
            _ => target - step,
        };
    }
}

impl<N> Policy for AdaptiveReplacement<N>
where
    N: Clone + PartialOrd + Add<Output = N> + Sub<Output = N> + Div<Output = N>,
    N: Display + Send + Sync,
{
    fn on_request(&mut self, page: Page, _: bool, _: &mut Coins) {
        let is_known = self.list_of.get(page).is_some();
        self.put(page, Some(if is_known { T2 } else { T1 }));
    }

    fn victim(&mut self, _: &Cache, request: Page, _: &mut Coins) -> Page {
        let ghosts = self.list_of.get(request);
        match ghosts {
            Some(ghosts) => self.adapt(ghosts),
            None if self.length(T1) == self.k => return self.put_oldest(T1, None),
            None if self.length(T1) + self.length(B1) == self.k => _ = self.put_oldest(B1, None),
            None if self.length(B1) + self.length(B2) == self.k => _ = self.put_oldest(B2, None),
            None => {}
        }
        let recent = (self.number)(self.length(T1));
        let is_over = recent > self.target || recent == self.target && ghosts == Some(B2);
        match is_over && self.length(T1) > 0 {
            true => self.put_oldest(T1, Some(B1)),
            false => self.put_oldest(T2, Some(B2)),
        }
    }

    /// A page's count is 1 in T1 or B1, and 2 in T2 or B2. The pages that are not cached are
    /// ghosts.
    fn memory(&self, _: &Cache) -> Memory {
        let notes = [(T1, 1), (T2, 2), (B1, 1), (B2, 2)].into_iter().flat_map(|(list, number)| {
            self.lists[list as usize].iter().map(move |page| Note::of(page).counting(number))
        });
        let rest = format!("target {}", self.target);
        Memory { rest, ..Memory::ordered("lists 1 and 2, oldest first", notes) }
    }
}

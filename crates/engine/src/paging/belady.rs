//! Belady's rule: evict the page that is needed furthest ahead.
//!
//! It needs the whole sequence, so it is used only where the optimum's moves are shown. Costs
//! come from the work function.

use super::{Page, Paging};
use crate::collections::{PageMap, PageSet};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// An optimal way to serve a sequence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    /// The cache after the opening, slot by slot.
    pub start: Vec<Page>,
    /// One entry for each request.
    pub rounds: Vec<Served>,
}

/// How the optimum served one request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Served {
    /// Whether it lacked the page.
    pub fault: bool,
    /// The page that made room.
    pub evicted: Option<Page>,
    /// The index of the evicted page's next request, if the sequence has one.
    pub needed_again: Option<usize>,
}

/// The optimum's schedule with h slots. Among pages never needed again, the lowest goes first.
pub fn belady(game: &Paging, requests: &[Page]) -> Schedule {
    let opening = game.opening_of_optimum();
    let all = [&opening, requests].concat();
    let mut next_use = vec![usize::MAX; all.len()];
    let mut upcoming = PageMap::default();
    for (index, &page) in all.iter().enumerate().rev() {
        next_use[index] = upcoming.replace(page, Some(index)).unwrap_or(usize::MAX);
    }

    let mut schedule = Schedule { start: Vec::new(), rounds: Vec::new() };
    let mut cache = PageSet::default();
    let mut by_next_use = BTreeSet::<(usize, Reverse<Page>)>::new();
    for (index, &page) in all.iter().enumerate() {
        let fault = !by_next_use.remove(&(index, Reverse(page)));
        let furthest = if fault && cache.len() == game.h() { by_next_use.pop_last() } else { None };
        let evicted = furthest.map(|(_, Reverse(victim))| victim);
        match evicted {
            Some(victim) => _ = cache.exchange(victim, page),
            None => cache.insert(page),
        }
        by_next_use.insert((next_use[index], Reverse(page)));
        if index >= opening.len() {
            let next = furthest.map(|(next, _)| next).filter(|&next| next != usize::MAX);
            let needed_again = next.map(|next| next - opening.len());
            schedule.rounds.push(Served { fault, evicted, needed_again });
        } else if index + 1 == opening.len() {
            schedule.start = cache.pages().to_vec();
        }
    }
    schedule
}

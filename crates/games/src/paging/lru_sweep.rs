//! LRU at every k of a sweep, from one pass over a trace (Mattson, Gecsei, Slutz and Traiger).
//!
//! A request's *stack distance* is the number of different pages that have been requested since the
//! last request for its page, that page included. From an empty cache, LRU holds the k pages that
//! were requested last, so it faults exactly on the requests whose distance is above k.

use nemesis_engine::paging::{Cache, Eviction, Memory, Page, Paging, Player};
use nemesis_engine::stats::Meter;
use nemesis_engine::{Coins, Foul, IllegalMove, Online, Referee, Score, Stretch};
use nemesis_requests::trace::Stream;
use nemesis_syntax::Spool;
use std::io::Read;
use std::sync::Mutex;

/// The distance of a page's first request, on which every cache faults.
const FIRST_REQUEST: u32 = u32::MAX;

/// The stack distance of each request of a trace. They are worked out when they are first needed.
#[derive(Clone)]
pub(super) struct StackDistances(Spool);

impl StackDistances {
    pub fn of(mut requests: Stream) -> Self {
        let mut stack = Stack::default();
        Self(Spool::of_numbers(move |count| {
            // The game's own stream meets an error in the trace first, and reports it.
            let mut pages = Vec::new();
            _ = requests.read(count as u64, &mut pages);
            pages.into_iter().map(|page| stack.distance(page)).collect()
        }))
    }

    /// The player that is `lru`, but counts its faults on the whole trace from these distances.
    pub fn lru(&self, lru: Box<dyn Player>) -> impl Player + use<> {
        LruByDistances {
            lru,
            distances: self.clone(),
            unread: Mutex::new(Box::new(self.0.reader())),
        }
    }
}

struct LruByDistances {
    /// It plays wherever the moves themselves are wanted, as in the live view.
    lru: Box<dyn Player>,
    distances: StackDistances,
    /// Those of the rounds to come. The lock is there only because a player must be `Sync`.
    unread: Mutex<Box<dyn Read + Send>>,
}

/// A copy counts from round 1. Each trial copies a player that has not moved.
impl Clone for LruByDistances {
    fn clone(&self) -> Self {
        let unread = Mutex::new(Box::new(self.distances.0.reader()) as _);
        Self { lru: self.lru.clone(), distances: self.distances.clone(), unread }
    }
}

impl Online<Paging> for LruByDistances {
    fn answer(&mut self, cache: &Cache, page: &Page, coins: &mut Coins) -> Result<Eviction, Foul> {
        self.lru.answer(cache, page, coins)
    }
}

impl Player for LruByDistances {
    fn remembers(&self, cache: &Cache) -> Memory {
        self.lru.remembers(cache)
    }

    /// Only `meter` learns of the rounds, and the referee's cache stays empty.
    fn play_stretch(
        &mut self,
        referee: &mut Referee<Paging>,
        stretch: &Stretch<Paging>,
        meter: &mut Meter,
    ) -> Result<Score, IllegalMove> {
        let (k, mut score) = (referee.board().size() as u32, meter.end());
        let mut costs = stretch.charged().1;
        let distances =
            Spool::read_numbers(self.unread.get_mut().expect("no holder panics"), costs.len());
        let Some(distances) = distances.ok().filter(|read| read.len() == costs.len()) else {
            let foul = Foul::new("cannot keep its stack distances in the temporary folder");
            return Err(IllegalMove::at(nemesis_engine::MoveKind::Answer, score.rounds + 1)(foul));
        };
        let mut distances = &distances[..];
        while !costs.is_empty() {
            let (part, rest) = distances.split_at(meter.may_skip(costs));
            let last_fault = part.iter().rposition(|&distance| distance > k);
            let last_fault = last_fault.map(|index| score.rounds + index as u64 + 1);
            score.online += part.iter().filter(|&&distance| distance > k).count() as f64;
            (score.rounds, score.adversary) =
                (score.rounds + part.len() as u64, costs[part.len() - 1]);
            meter.skip_to(score, last_fault);
            (distances, costs) = (rest, &costs[part.len()..]);
        }
        Ok(score)
    }
}

/// The order in which the pages were last requested.
///
/// Each time has a bit, which is set while it is some page's last request. So a distance is the
/// number of bits that are set from the page's own on. A Fenwick tree holds the sums of the words.
#[derive(Default)]
struct Stack {
    /// Each page's last request, as a time from 1 on, or 0.
    last_request: Vec<u32>,
    bits: Vec<u64>,
    sums: Vec<u32>,
    pages: u32,
    now: usize,
}

impl Stack {
    fn distance(&mut self, page: Page) -> u32 {
        if self.now + 1 >= 64 * self.bits.len() {
            self.renumber();
        }
        if page.0 as usize >= self.last_request.len() {
            self.last_request.resize(page.0 as usize + 1, 0);
        }
        self.now += 1;
        let before =
            std::mem::replace(&mut self.last_request[page.0 as usize], self.now as u32) as usize;
        let distance =
            if before == 0 { FIRST_REQUEST } else { self.pages - self.set_before(before) };
        match before {
            0 => self.pages += 1,
            _ => self.flip(before, -1),
        }
        self.flip(self.now, 1);
        distance
    }

    /// How many bits are set before `time`.
    fn set_before(&self, time: usize) -> u32 {
        let (mut word, mut count) =
            (time / 64, (self.bits[time / 64] & ((1 << (time % 64)) - 1)).count_ones());
        while word > 0 {
            count += self.sums[word - 1];
            word &= word - 1;
        }
        count
    }

    /// Flips the bit of `time`, which changes the number of set bits by `change`.
    fn flip(&mut self, time: usize, change: i32) {
        let mut word = time / 64;
        self.bits[word] ^= 1 << (time % 64);
        while let Some(sum) = self.sums.get_mut(word) {
            *sum = sum.wrapping_add_signed(change);
            word |= word + 1;
        }
    }

    /// Closes the gaps between the times, so that memory follows the pages and not the rounds.
    #[cold]
    fn renumber(&mut self) {
        let mut times = std::mem::take(&mut self.last_request);
        for time in times.iter_mut().filter(|time| **time > 0) {
            *time = self.set_before(*time as usize) + 1;
        }
        let (pages, words) = (self.pages, self.pages as usize / 8 + 64);
        *self = Self {
            last_request: times,
            bits: vec![0; words],
            sums: vec![0; words],
            pages,
            now: pages as usize,
        };
        (1..=pages as usize).for_each(|time| self.flip(time, 1));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_distance_is_the_place_in_a_list_by_recency() {
        let (mut stack, mut by_recency, mut coins) =
            (Stack::default(), Vec::new(), Coins::new(1, "test", 0));
        for _ in 0..20_000 {
            let page = Page(coins.below(150) as u32);
            let place = by_recency.iter().position(|&known| known == page);
            assert_eq!(stack.distance(page), place.map_or(FIRST_REQUEST, |place| place as u32 + 1));
            by_recency.retain(|&known| known != page);
            by_recency.insert(0, page);
        }
    }
}

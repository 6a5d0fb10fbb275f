//! What can be shown of the optimum's cache. Its cost needs no future, but its evictions do.

use nemesis_engine::paging::{Page, Paging, Schedule, Served, belady};
use nemesis_replay::Played;
use std::collections::{BTreeSet, HashMap};

/// Belady's rule is worked out to at least this many rounds past the one on screen.
const LOOK_AHEAD: usize = 2000;

/// How many rounds must be played in order to show `round`.
pub(super) fn horizon(game: &Paging, round: usize) -> usize {
    // Round 0 has no eviction to explain, and a script must not run on before the view is open.
    if round == 0 { 1 } else { (round + LOOK_AHEAD.max(4 * game.k())).next_power_of_two() }
}

/// Belady's schedule for the rounds up to a horizon, and its cache after one of them.
pub(super) struct BeladyCache {
    pub schedule: Schedule,
    round: usize,
    /// Slot by slot.
    pub cache: Vec<Page>,
    slots: HashMap<Page, usize>,
}

impl BeladyCache {
    /// After `round` of the `with_future` rounds. What is `known` of them is not worked out again.
    pub fn after(
        game: &Paging,
        with_future: &[Played<Paging>],
        round: usize,
        known: Option<Self>,
    ) -> Self {
        let mut this = match known.filter(|known| known.schedule.rounds.len() == with_future.len())
        {
            Some(known) if known.round <= round => known,
            Some(known) => Self::at_start(known.schedule),
            None => {
                let requests: Vec<Page> = with_future.iter().map(|turn| turn.request).collect();
                Self::at_start(belady(game, &requests))
            }
        };
        let rounds = this.schedule.rounds[this.round..round].iter().zip(&with_future[this.round..]);
        for (served, turn) in rounds.filter(|(served, _)| served.fault) {
            let freed = served.evicted.and_then(|victim| this.slots.remove(&victim));
            this.slots.insert(turn.request, freed.unwrap_or(this.cache.len()));
            match freed {
                Some(slot) => this.cache[slot] = turn.request,
                None => this.cache.push(turn.request),
            }
        }
        Self { round, ..this }
    }

    fn at_start(schedule: Schedule) -> Self {
        let (cache, slots) =
            (schedule.start.clone(), schedule.start.iter().copied().zip(0..).collect());
        Self { schedule, round: 0, cache, slots }
    }

    /// How it served the round, unless that is round 0.
    pub fn served(&self) -> Option<Served> {
        self.schedule.rounds[..self.round].last().copied()
    }
}

/// What the optimum holds after a round, whatever is requested next.
pub(super) struct CertainPages {
    /// The pages requested since its last eviction.
    pub pages: BTreeSet<Page>,
    /// Whether it has evicted at all. Then its other slots depend on the future.
    pub has_evicted: bool,
}

impl CertainPages {
    pub fn after(game: &Paging, turns: &[Played<Paging>]) -> Self {
        let cold = Paging::open(game.h()).expect("a game's h is a size of cache");
        let requests: Vec<Page> = game
            .opening_of_optimum()
            .into_iter()
            .chain(turns.iter().map(|turn| turn.request))
            .collect();
        let served = belady(&cold, &requests).rounds;
        let last = served.iter().rposition(|served| served.evicted.is_some());
        let pages = requests[last.unwrap_or(0)..].iter().copied().collect();
        Self { pages, has_evicted: last.is_some() }
    }
}

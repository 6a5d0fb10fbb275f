//! What can be shown of the optimum's cache. Its cost needs no future, but its evictions do.

use super::tape::Tape;
use nemesis_engine::paging::{Page, Paging, Schedule, belady};
use std::collections::{BTreeSet, HashMap};

/// Belady's rule is shown at least this many rounds past the one on screen.
const LOOK_AHEAD: usize = 2000;

/// How many rounds are played for the sake of showing `round`. It depends on the round alone, so
/// that a round looks the same after the game has run far ahead.
pub(super) fn horizon(game: &Paging, round: usize) -> usize {
    (round + LOOK_AHEAD.max(4 * game.k())).next_power_of_two()
}

/// Belady's schedule for the rounds up to a horizon.
pub(super) struct Foresight {
    pub horizon: usize,
    pub schedule: Schedule,
}

impl Foresight {
    pub fn new(tape: &Tape, horizon: usize) -> Self {
        let requests: Vec<Page> = tape.turns().iter().take(horizon).map(|t| t.request).collect();
        Self { horizon, schedule: belady(&tape.record.game, &requests) }
    }

    /// The cache after `round`, slot by slot.
    pub fn cache(&self, tape: &Tape, round: usize) -> Vec<Page> {
        let mut cache = self.schedule.start.clone();
        let mut slots: HashMap<Page, usize> = cache.iter().copied().zip(0..).collect();
        let rounds = self.schedule.rounds[..round].iter().zip(tape.turns());
        for (served, turn) in rounds.filter(|(served, _)| served.fault) {
            let freed = served.evicted.and_then(|victim| slots.remove(&victim));
            slots.insert(turn.request, freed.unwrap_or(cache.len()));
            match freed {
                Some(slot) => cache[slot] = turn.request,
                None => cache.push(turn.request),
            }
        }
        cache
    }
}

/// What the optimum holds after a round, whatever is requested next.
pub(super) struct Settled {
    /// The pages requested since its last eviction.
    pub pages: BTreeSet<Page>,
    /// Whether it has evicted at all. Then its other slots depend on the future.
    pub has_evicted: bool,
}

impl Settled {
    pub fn after(tape: &Tape, round: usize) -> Self {
        let game = &tape.record.game;
        let opening = game.opening_of_optimum().into_iter().map(|page| (page, true));
        let played =
            (1..=round).map(|round| (tape.turns()[round - 1].request, tape.paid(round) > 0.0));
        let (mut pages, mut loads) = (BTreeSet::new(), 0);
        for (page, fault) in opening.chain(played) {
            loads += usize::from(fault);
            if fault && loads > game.h() {
                pages.clear();
            }
            pages.insert(page);
        }
        Self { pages, has_evicted: loads > game.h() }
    }
}

//! Snapshots of one trial.

use crate::{Game, Observer, Round, Score};
use std::hint::select_unpredictable;

/// A run is cut into at most this many equal slices, and at least half as many.
const MOST_SLICES: usize = 160;

/// The most batches in one trial. Longer batches are less correlated; more of them pin the
/// variance better.
const MOST_BATCHES: usize = 30;
const FEWEST_BATCHES: usize = 8;

/// A run shows the long run only if the adversary pays for this many of the dearest moves after
/// the warm-up.
pub(super) const LEAST_PAID: f64 = 16.0;

/// What a game knows of one trial, and a meter cannot see.
#[derive(Clone, Copy, Debug)]
pub struct TrialFacts {
    /// A ratio that good players reach, such as k in paging. Only growth past it counts.
    pub good_ratio: f64,
    /// What the player pays to get going, such as its cold faults.
    pub player_start_up: f64,
    /// The same for the adversary.
    pub adversary_start_up: f64,
    /// The requests ran to their own end.
    pub has_ended: bool,
}

/// Watches one trial.
#[derive(Clone, Debug)]
pub struct Meter {
    now: Mark,
    /// The start, and the end of each slice.
    marks: Vec<Mark>,
    slice: u64,
    /// The scores after 1, 2, 5, 10, 20, 50, … rounds.
    series: Vec<Score>,
    next_stop: u64,
    /// What the player has paid, and the round in which that last rose.
    player_paid: (f64, u64),
    pub(super) largest_move_cost: f64,
}

#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    score: Score,
    /// The score when the adversary last paid.
    paid: Score,
}

impl Default for Meter {
    fn default() -> Self {
        Self::new(1.0)
    }
}

/// An adversary's cost that is not known yet counts as 0 here.
fn as_far_as_known(score: Score<impl Into<Option<f64>>>) -> Score {
    let adversary = score.adversary.into().unwrap_or(0.0);
    Score { rounds: score.rounds, online: score.online, adversary }
}

impl<G: Game<Cost: Into<Option<f64>>>> Observer<G> for Meter {
    #[inline(always)]
    fn observe(&mut self, round: &Round<'_, G>) {
        let score = as_far_as_known(round.score);
        let has_paid = score.online > self.player_paid.0;
        let paid_in = select_unpredictable(has_paid, score.rounds, self.player_paid.1);
        self.player_paid = (score.online, paid_in);
        if score.adversary > self.now.paid.adversary {
            self.now.paid = score;
        }
        if score.rounds == self.next_stop {
            self.now.score = score;
            self.snapshot();
        }
    }

    fn pause(&mut self, score: Score<G::Cost>) {
        self.now.score = as_far_as_known(score);
    }
}

impl Meter {
    /// Every amount that the statistics call too small to tell is a multiple of the game's
    /// `largest_move_cost`, which is 1 in paging. So the unit of cost changes no verdict.
    pub fn new(largest_move_cost: f64) -> Self {
        let (now, series, player_paid) = (Mark::default(), Vec::new(), (0.0, 0));
        Self {
            now,
            marks: vec![now],
            slice: 1,
            series,
            next_stop: 1,
            player_paid,
            largest_move_cost,
        }
    }

    /// Given the adversary's totals in the coming rounds, how many may be played unobserved: up to
    /// the next snapshot, or to the adversary's last payment before it.
    pub fn may_skip(&self, totals: &[f64]) -> usize {
        let to_stop = (self.next_stop - self.now.score.rounds).min(totals.len() as u64) as usize;
        match totals[to_stop - 1] {
            last if last == self.now.paid.adversary => to_stop,
            last => totals[..to_stop].partition_point(|&total| total < last) + 1,
        }
    }

    /// Takes in the score after those rounds, and the last of them in which the player paid.
    pub fn skip_to(&mut self, score: Score, player_paid_in: Option<u64>) {
        self.player_paid = (score.online, player_paid_in.unwrap_or(self.player_paid.1));
        self.now.score = score;
        if score.adversary > self.now.paid.adversary {
            self.now.paid = score;
        }
        if score.rounds == self.next_stop {
            self.snapshot();
        }
    }

    #[cold]
    fn snapshot(&mut self) {
        let rounds = self.now.score.rounds;
        if rounds == self.next_in_series() {
            self.series.push(self.now.score);
        }
        if rounds.is_multiple_of(self.slice) {
            self.marks.push(self.now);
        }
        if self.marks.len() > MOST_SLICES {
            self.marks = self.marks.iter().step_by(2).copied().collect();
            self.slice *= 2;
        }
        self.next_stop = self.next_in_series().min((rounds + 1).next_multiple_of(self.slice));
    }

    fn next_in_series(&self) -> u64 {
        let point = self.series.len();
        [1, 2, 5][point % 3] * 10u64.pow(point as u32 / 3)
    }

    /// The scores after 1, 2, 5, 10, 20, 50, … rounds.
    pub fn series(&self) -> &[Score] {
        &self.series
    }

    /// The score so far.
    pub fn end(&self) -> Score {
        self.now.score
    }

    pub(super) fn last_paid(&self) -> Score {
        self.now.paid
    }

    pub(super) fn player_last_paid_in(&self) -> u64 {
        self.player_paid.1
    }

    /// The score at the start, at the end of each slice, and at the end.
    pub(super) fn scores(&self) -> Vec<Score> {
        self.all_marks().map(|mark| mark.score).collect()
    }

    fn all_marks(&self) -> impl Iterator<Item = Mark> {
        let earlier = self.marks.iter().filter(|mark| mark.score.rounds < self.end().rounds);
        earlier.copied().chain([self.now])
    }

    /// What the player and the adversary paid in each batch after the warm-up, or nothing if the
    /// adversary paid too little there.
    ///
    /// The warm-up is the first tenth of the run, and lasts at least until `is_warm`. A batch ends
    /// where the adversary last paid in it, so that batches hold whole phases.
    pub(super) fn batches(&self, is_warm: impl Fn(&Score) -> bool) -> Vec<(f64, f64)> {
        let end = self.end();
        let in_warm_up = |mark: &Mark| mark.score.rounds * 10 < end.rounds || !is_warm(&mark.paid);
        let marks: Vec<Mark> = self.all_marks().skip_while(in_warm_up).collect();
        let paid = marks.first().map_or(0.0, |first| end.adversary - first.score.adversary);
        let paid = paid / self.largest_move_cost;
        let count = (paid as usize / 8).clamp(FEWEST_BATCHES, MOST_BATCHES);
        if paid < LEAST_PAID || marks.len() <= count {
            return Vec::new();
        }
        let mut from = marks[0].paid;
        let batch = |batch: usize| {
            let mark = marks[batch * (marks.len() - 1) / count];
            let to = if mark.paid.rounds > from.rounds { mark.paid } else { mark.score };
            let from = std::mem::replace(&mut from, to);
            (to.online - from.online, to.adversary - from.adversary)
        };
        (1..=count).map(batch).collect()
    }
}

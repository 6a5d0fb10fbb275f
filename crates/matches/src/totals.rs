//! What any number of a match's trials add up to, in constant space.

use crate::results::Point;
use nemesis_engine::Score;
use nemesis_engine::stats::{Interval, RatioSums, Spread, Tally};

/// The costs after some rounds of one trial.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint {
    pub rounds: u64,
    pub online: f64,
    /// Where the adversary's cost lies. Its ends are equal unless the optimum is only bounded.
    pub adversary: Interval,
}

impl Checkpoint {
    pub(crate) fn exact(score: &Score) -> Self {
        Self {
            rounds: score.rounds,
            online: score.online,
            adversary: Interval::point(score.adversary),
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Totals {
    pub trials: u64,
    /// The player's cost, the trials' lengths, and what they show of the long run.
    pub tally: Tally,
    /// The lower and the upper bound on the adversary's cost.
    pub adversary: [Spread; 2],
    /// The player's cost paired with each of those bounds, for the ratio of the mean costs.
    pub ratios: [RatioSums; 2],
    /// The checkpoints before the end that every trial has passed, with their costs summed.
    pub early: Vec<Checkpoint>,
    /// Whether some trial's optimum is only bounded.
    pub is_bounded: bool,
    pub player_drew_coins: bool,
    pub adversary_drew_coins: bool,
    /// How many trials were ended by `rounds`, and not by the adversary.
    pub stopped_by_rounds: u64,
    /// Whether in one of those the adversary was seen to end the game some rounds later.
    pub would_end_later: bool,
    /// How many trials ended with a player that can never pay again.
    pub done_paying: u64,
    /// What hindsight says of the first trial of which it says anything.
    pub notes: Vec<String>,
}

impl Totals {
    /// The costs of one trial, whose last checkpoint is its end.
    pub fn of_one_trial(mut checkpoints: Vec<Checkpoint>) -> Self {
        let end = checkpoints.pop().expect("a trial has an end");
        let Interval { low, high } = end.adversary;
        let mut totals =
            Self { trials: 1, early: checkpoints, is_bounded: low < high, ..Self::default() };
        for (index, bound) in [low, high].into_iter().enumerate() {
            totals.adversary[index].add(bound);
            totals.ratios[index].add(end.online, bound);
        }
        totals
    }

    /// Takes in the trials of `other`.
    pub fn merge(&mut self, other: &Self) {
        if self.trials == 0 {
            return self.clone_from(other);
        }
        self.trials += other.trials;
        self.tally.merge(&other.tally);
        for index in 0..2 {
            self.adversary[index].merge(&other.adversary[index]);
            self.ratios[index].merge(&other.ratios[index]);
        }
        self.early.truncate(other.early.len());
        for (sum, more) in self.early.iter_mut().zip(&other.early) {
            sum.online += more.online;
            sum.adversary.low += more.adversary.low;
            sum.adversary.high += more.adversary.high;
        }
        self.is_bounded |= other.is_bounded;
        self.player_drew_coins |= other.player_drew_coins;
        self.adversary_drew_coins |= other.adversary_drew_coins;
        self.stopped_by_rounds += other.stopped_by_rounds;
        self.would_end_later |= other.would_end_later;
        self.done_paying += other.done_paying;
        if self.notes.is_empty() {
            self.notes.clone_from(&other.notes);
        }
    }

    /// A run is random if either side drew a coin.
    pub fn is_random(&self) -> bool {
        self.player_drew_coins || self.adversary_drew_coins
    }

    /// Where the adversary's mean cost lies.
    pub fn mean_adversary_cost(&self) -> Interval {
        Interval { low: self.adversary[0].mean(), high: self.adversary[1].mean() }
    }

    /// The mean costs at each checkpoint, and at the end.
    pub fn series(&self) -> Vec<Point> {
        let (rounds, trials) = (self.tally.rounds.mean().round() as u64, self.trials as f64);
        let mean = |sum: &Checkpoint| {
            let adversary =
                Interval { low: sum.adversary.low / trials, high: sum.adversary.high / trials };
            Point::within(sum.rounds, sum.online / trials, adversary)
        };
        let end = Point::within(rounds, self.tally.online.mean(), self.mean_adversary_cost());
        self.early.iter().filter(|sum| sum.rounds < rounds).map(mean).chain([end]).collect()
    }
}

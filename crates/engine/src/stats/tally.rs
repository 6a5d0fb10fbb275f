//! The sum of a match's trials.

use super::growth::{self, Growth};
use super::{Estimate, Meter, RatioSums, TrialFacts};

/// From this many trials on, each trial is one sample, and batches are not needed.
pub const MANY_TRIALS: u64 = 30;

/// Why a run gives no estimate of its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoLimit {
    /// After the warm-up, the adversary paid too little.
    TooShort,
    /// The first and second halves of the run clearly have different ratios.
    Drifting,
    /// The interval would reach over half as far again as the estimate.
    Erratic,
}

/// One side's cost over the trials.
#[derive(Clone, Copy, Debug)]
pub struct Spread {
    /// The lowest in any trial.
    pub least: f64,
    /// The highest in any trial.
    pub most: f64,
    sums: RatioSums,
}

impl Default for Spread {
    fn default() -> Self {
        Self { least: f64::INFINITY, most: 0.0, sums: RatioSums::default() }
    }
}

impl Spread {
    /// Takes in one trial's cost.
    pub fn add(&mut self, cost: f64) {
        (self.least, self.most) = (self.least.min(cost), self.most.max(cost));
        self.sums.add(cost, 1.0);
    }

    /// Takes in the trials of `other`.
    pub fn merge(&mut self, other: &Self) {
        (self.least, self.most) = (self.least.min(other.least), self.most.max(other.most));
        self.sums.merge(&other.sums);
    }

    /// The mean over the trials.
    pub fn mean(&self) -> f64 {
        if self.least == self.most { self.least } else { self.sums.x / self.sums.count.max(1.0) }
    }

    /// The expected cost, as far as the trials show it. It takes two.
    pub fn estimate(&self) -> Option<Estimate> {
        self.sums.estimate()
    }
}

/// What any number of trials show, in constant space.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    /// The player's cost.
    pub online: Spread,

    /// The length of a trial.
    pub rounds: Spread,
    /// The batches of the first and second halves of each trial.
    halves: [RatioSums; 2],
    /// The change from each batch to the next.
    changes: RatioSums,
    /// Each trial's batches as one pair.
    trials: RatioSums,
    growth: Option<Growth>,
    largest_move_cost: f64,
    is_steady: bool,
}

impl Tally {
    /// The tally of one trial.
    pub fn of(meter: &Meter, trial: &TrialFacts) -> Self {
        let mut tally = Self { largest_move_cost: meter.largest_move_cost, ..Self::default() };
        let end = meter.end();

        tally.online.add(end.online);

        tally.rounds.add(end.rounds as f64);

        tally.growth = Some(growth::judge(meter, trial));

        // Both sides must have got going, unless the player never pays more than that.
        let player = trial.player_start_up.min(end.online - meter.largest_move_cost);
        let adversary = trial.adversary_start_up;
        let batches = meter.batches(|score| score.online > player && score.adversary > adversary);
        for (index, &(online, adversary)) in batches.iter().enumerate() {
            tally.halves[index * 2 / batches.len()].add(online, adversary);
        }
        for pair in batches.windows(2) {
            tally.changes.add(pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
        }
        if !batches.is_empty() {
            let all = tally.batches();
            tally.trials.add(all.x, all.y);
        }
        tally
    }

    /// Takes in the trials of `other`.
    pub fn merge(&mut self, other: &Self) {
        self.online.merge(&other.online);

        self.rounds.merge(&other.rounds);
        self.halves.iter_mut().zip(&other.halves).for_each(|(half, more)| half.merge(more));
        self.changes.merge(&other.changes);
        self.trials.merge(&other.trials);
        self.largest_move_cost = other.largest_move_cost;
        self.growth = match (self.growth, other.growth) {
            (Some(own), Some(other)) if own != other => Some(Growth::Unclear),
            (own, other) => own.or(other),
        };
    }

    /// Takes it as known that the game has long forgotten its start. A slight difference between
    /// the run's halves is then chance, which gives one on about one seed in 200.
    pub fn assume_steady(&mut self) {
        self.is_steady = true;
    }

    /// The ratio in the long run, by batch means.
    pub fn limit(&self) -> Result<Estimate, NoLimit> {
        // Leaving out the trials that were too short would bias the others.
        if self.trials.count < self.online.sums.count {
            return Err(NoLimit::TooShort);
        }
        let by_batch = self.batches().estimate().ok_or(NoLimit::TooShort)?;
        let drift = self.drift(by_batch.value)?;
        // Trials differ by far more than their batches explain when an early coin has a lasting
        // effect. Then only whole trials are independent.
        let independent = |by_trial: &Estimate| {
            let excess = 1.0 + 2.5 / (self.trials.count - 1.0).sqrt();
            self.trials.count >= MANY_TRIALS as f64 || by_trial.error > excess * by_batch.error
        };
        let estimate = self.trials.estimate().filter(independent).unwrap_or(by_batch);
        // A ratio that settles like 1/√rounds has twice its drift still to go.
        let estimate = estimate.no_finer_than(3.0 * drift);
        if estimate.interval(0.95).high > 1.5 * estimate.value {
            return Err(NoLimit::Erratic);
        }
        Ok(estimate.no_finer_than(self.effect_of_one_move(estimate.value, self.trials.y)))
    }

    /// Even a run without coins is unsure by one move on each side. This is what that does to a
    /// `ratio` for which the adversary has `paid` so much over all trials.
    fn effect_of_one_move(&self, ratio: f64, paid: f64) -> f64 {
        (1.0 + ratio) * self.largest_move_cost * self.trials.count / paid
    }

    /// Whether the limit's interval is widened, because the ratio seems to drift.
    pub fn is_widened(&self) -> bool {
        self.limit().is_ok_and(|limit| self.drift(limit.value).is_ok_and(|drift| drift > 0.0))
    }

    /// What all the trials show of the ratio along the rounds.
    pub fn growth(&self) -> Growth {
        let settled = |limit: Estimate| limit.interval(0.999).high < 1.25 * limit.value;
        match self.growth.unwrap_or(Growth::Unclear) {
            Growth::Unclear if self.limit().is_ok_and(settled) && !self.is_widened() => {
                Growth::Settled
            }
            growth => growth,
        }
    }

    fn batches(&self) -> RatioSums {
        let mut all = self.halves[0];
        all.merge(&self.halves[1]);
        all
    }

    /// How far the two halves differ, if that is over 2% and over three times their noise. At six
    /// times there is no limit. The noise is taken from neighbouring batches, where a drift hardly
    /// shows.
    fn drift(&self, ratio: f64) -> Result<f64, NoLimit> {
        let [first, second] = self.halves;
        if first.y == 0.0 || second.y == 0.0 {
            return Err(NoLimit::Drifting);
        }
        let variance = self.changes.residuals(ratio) / (2.0 * self.changes.count);
        let error = |half: RatioSums| (variance * half.count).sqrt() / half.y;
        let drift = (first.x / first.y - second.x / second.y).abs();
        let beyond_one_move = drift
            - self.effect_of_one_move(ratio, first.y)
            - self.effect_of_one_move(ratio, second.y);
        let noise = libm::hypot(error(first), error(second));
        if drift <= 0.02 * ratio || beyond_one_move <= 3.0 * noise {
            return Ok(0.0);
        }
        if beyond_one_move > 6.0 * noise {
            return Err(NoLimit::Drifting);
        }
        Ok(if self.is_steady { 0.0 } else { drift })
    }
}

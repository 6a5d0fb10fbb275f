//! Paging on a known chain as an average-cost decision process, solved by value iteration.
//!
//! A position is a full cache and the last request. Its value is how many more faults are to be
//! expected from it than from the best cache with the same last request. That lies from 0 to k on
//! every chain, even one whose parts have different fault rates.
//!
//! Each pass looks one request further ahead, which raises the values. Suppose that it raises all
//! positions with the same last request by the same amount, to within δ. No player controls the
//! requests, so then none beats the evictions of least value by more than δ faults a round. The
//! iteration stops once δ is small.

use super::caches::Caches;
use super::iteration::{RateBounds, ValueIteration};
use super::{page_of, state_of, states_of};
use crate::paging::{Chain, Page};
use crate::{Foul, Refusal};
use std::sync::{Arc, OnceLock};

/// The largest C(n, k)·k·n, which is the number of steps in one pass over the positions.
const MOST_STEPS_A_PASS: f64 = 4e6;

/// How many steps and passes the iteration may take.
const MOST_STEPS: usize = 4_000_000_000;
const MOST_PASSES: usize = 2_000_000;

/// How many ordinary passes follow a long step, before δ is looked at.
const BATCH: usize = 32;

/// A longer step would only magnify rounding errors.
const LONGEST_STEP: f64 = 1e11;

/// The δ that it aims at, and the δ that will do if the steps run out.
const TARGET_DELTA: f64 = 1e-11;
const ACCEPTABLE_DELTA: f64 = 1e-7;

/// How much of each change is applied. Holding some back lets periodic chains settle.
const DAMPING: f64 = 0.75;

/// The process for one chain and one k. It is solved at the first eviction.
pub struct Process {
    chain: Arc<Chain>,
    k: usize,
    solved: OnceLock<Option<(Caches, Vec<f64>)>>,
}

impl Process {
    pub fn new(chain: Arc<Chain>, k: usize) -> Result<Self, Refusal> {
        let n = chain.pages();
        let factors = (0..k.min(n.saturating_sub(k))).map(|i| (n - i) as f64 / (i + 1) as f64);
        if n > k && factors.product::<f64>() * k as f64 * n as f64 > MOST_STEPS_A_PASS {
            return Err(Refusal::new(
                format!("{n} pages at k = {k} are too many for MarkovOptimal"),
                "play `Lpr`, which pays at most twice as much, or keep C(pages, k)·k·pages \
                 within 4,000,000",
            ));
        }
        Ok(Self { chain, k, solved: OnceLock::new() })
    }

    /// The best page to evict for `request`. Ties go to the lowest-numbered.
    pub fn best_victim(&self, cache: &[Page], request: Page) -> Result<Page, Foul> {
        let (caches, values) =
            self.solved.get_or_init(|| self.solve()).as_ref().ok_or_else(|| {
                Foul::new(
                    "cannot find its best evictions, as the chain mixes too slowly: play `Lpr`",
                )
            })?;
        let cache = states_of(cache);
        let value = |victim| values[caches.after(&cache, victim, state_of(request))];
        let best = cache.iter().map(|&victim| value(victim)).fold(f64::INFINITY, f64::min);
        let victim = cache.iter().find(|&&victim| value(victim) <= best + TARGET_DELTA);
        Ok(page_of(*victim.expect("the cache is full")))
    }

    /// If the chain seldom leaves a cluster of pages, each pass changes the values by nearly the
    /// same small amounts. So when δ falls slowly, this applies a multiple of the change in one
    /// long step, and keeps the result if δ has fallen.
    fn solve(&self) -> Option<(Caches, Vec<f64>)> {
        let caches = Caches::new(self.chain.pages(), self.k);
        let iteration = ValueIteration::new(&self.chain, &caches, self.k);
        let advance = |from: &RateBounds, length: f64| {
            let mut estimate = iteration.step(from, length);
            for _ in 1..BATCH {
                if estimate.delta > TARGET_DELTA {
                    estimate = iteration.step(&estimate, DAMPING);
                }
            }
            estimate
        };
        let (mut best, mut length) = (iteration.start(), DAMPING);
        for _ in 0..(MOST_STEPS / iteration.steps()).min(MOST_PASSES) / BATCH {
            let next = advance(&best, length);
            if next.delta <= TARGET_DELTA {
                return Some((caches, next.values));
            } else if next.delta >= best.delta && length > DAMPING {
                length = DAMPING.max(length / 8.0);
                continue;
            } else if next.delta > best.delta / 2.0 {
                length = LONGEST_STEP.min(length * 2.0);
            }
            best = next;
        }
        (best.delta <= ACCEPTABLE_DELTA).then_some((caches, best.values))
    }
}

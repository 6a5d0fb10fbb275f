//! Paging on a known chain as an average-cost decision process, solved by value iteration.
//!
//! A position is a full cache and the last request. Its value is how many more faults are to be
//! expected from it than from the best cache with the same last request. That lies from 0 to k on
//! every chain, even one whose parts have different fault rates.
//!
//! Suppose that one more step of look-ahead raises the values of each last request alike, to
//! within δ. No player controls the requests, so none beats the resulting evictions by more than
//! δ faults a round. The iteration stops on that proof.

use super::caches::Caches;
use super::sweep::{Guess, Sweep};
use super::{page_of, state_of, states_of};
use crate::paging::{Chain, Page};
use crate::{Foul, Refusal};
use std::sync::{Arc, OnceLock};

/// The largest C(n, k)·k·n, which is the number of steps in one sweep over the positions.
const MOST_STEPS_A_SWEEP: f64 = 4e6;

/// How many steps and sweeps the iteration may take.
const MOST_STEPS: usize = 4_000_000_000;
const MOST_SWEEPS: usize = 2_000_000;

/// How many sweeps the values get to settle after a leap.
const BATCH: usize = 32;

/// A longer leap would only magnify rounding errors.
const LONGEST_LEAP: f64 = 1e11;

/// The δ that it aims at, and the δ that will do if the steps run out.
const AIM: f64 = 1e-11;
const ENOUGH: f64 = 1e-7;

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
        if n > k && factors.product::<f64>() * k as f64 * n as f64 > MOST_STEPS_A_SWEEP {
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
        let victim = cache.iter().find(|&&victim| value(victim) <= best + AIM);
        Ok(page_of(*victim.expect("the cache is full")))
    }

    /// A chain that seldom leaves a cluster of pages makes the values creep in a straight line.
    /// So when progress is slow, this leaps along that line, and keeps the leap if δ falls.
    fn solve(&self) -> Option<(Caches, Vec<f64>)> {
        let caches = Caches::new(self.chain.pages(), self.k);
        let sweep = Sweep::new(&self.chain, &caches, self.k);
        let advance = |from: &Guess, leap: f64| {
            let mut guess = sweep.step(from, leap);
            for _ in 1..BATCH {
                if guess.delta > AIM {
                    guess = sweep.step(&guess, DAMPING);
                }
            }
            guess
        };
        let (mut best, mut leap) = (sweep.start(), DAMPING);
        for _ in 0..(MOST_STEPS / sweep.steps()).min(MOST_SWEEPS) / BATCH {
            let next = advance(&best, leap);
            if next.delta <= AIM {
                return Some((caches, next.values));
            } else if next.delta >= best.delta && leap > DAMPING {
                leap = DAMPING.max(leap / 8.0);
                continue;
            } else if next.delta > best.delta / 2.0 {
                leap = LONGEST_LEAP.min(leap * 2.0);
            }
            best = next;
        }
        (best.delta <= ENOUGH).then_some((caches, best.values))
    }
}

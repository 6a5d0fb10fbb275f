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
use super::{page_of, state_of, states_of};
use crate::paging::{Chain, Page};
use crate::{Foul, Refusal};
use std::sync::{Arc, OnceLock};

/// The largest C(n, k)·k·n, which is the number of steps in one sweep over the positions.
const MOST_STEPS_A_SWEEP: f64 = 4e6;

/// How many steps and sweeps the iteration may take.
const MOST_STEPS: usize = 4_000_000_000;
const MOST_SWEEPS: usize = 2_000_000;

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
                "play `Lpr`, which pays at most 4 times as much, or keep C(pages, k)·k·pages \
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

    fn solve(&self) -> Option<(Caches, Vec<f64>)> {
        let (n, k) = (self.chain.pages(), self.k);
        let caches = Caches::new(n, k);
        let rows: Vec<_> = (0..n).map(|state| self.next_other(state)).collect();
        let last_requests: Vec<usize> = caches.all().flatten().collect();
        // For each cache and each state that it lacks, the k positions that evictions lead to.
        let mut options = Vec::new();
        for cache in last_requests.chunks(k) {
            for request in (0..n).filter(|state| !cache.contains(state)) {
                options.extend(cache.iter().map(|&out| caches.after(cache, out, request) as u32));
            }
        }

        let mut values = vec![0.0; last_requests.len()];
        let mut spread = f64::INFINITY;
        for _ in 0..(MOST_STEPS / (values.len() * n)).min(MOST_SWEEPS) {
            let rises = self.look_ahead(&rows, &last_requests, &options, &values);
            let ranges = range_by_request(n, &last_requests, &rises);
            spread = ranges.iter().map(|(least, most)| most - least).fold(0.0, f64::max);
            if spread <= AIM {
                break;
            }
            values.iter_mut().zip(rises).for_each(|(value, rise)| *value += DAMPING * rise);
            let ranges = range_by_request(n, &last_requests, &values);
            values.iter_mut().zip(&last_requests).for_each(|(value, &r)| *value -= ranges[r].0);
        }
        (spread <= ENOUGH).then_some((caches, values))
    }

    /// The chances of the next request that differs from `state`. A repeat changes nothing for
    /// any player, and leaving repeats out speeds up chains that linger.
    fn next_other(&self, state: usize) -> Vec<f64> {
        let mut row = self.chain.row(page_of(state)).to_vec();
        row[state] = 0.0;
        let leaves: f64 = row.iter().sum();
        if leaves == 0.0 {
            row[state] = 1.0;
            return row;
        }
        row.iter().map(|chance| chance / leaves).collect()
    }

    /// How much each position's value rises with one more request, served as well as it can be.
    fn look_ahead(
        &self,
        rows: &[Vec<f64>],
        last_requests: &[usize],
        options: &[u32],
        values: &[f64],
    ) -> Vec<f64> {
        let mut options = options.chunks(self.k);
        let mut outcomes = vec![0.0; rows.len()];
        let mut rises = Vec::with_capacity(values.len());
        for (cache, own) in last_requests.chunks(self.k).zip(values.chunks(self.k)) {
            let mut held = cache.iter().zip(own).peekable();
            for (request, outcome) in outcomes.iter_mut().enumerate() {
                *outcome = if let Some((_, &value)) = held.next_if(|held| *held.0 == request) {
                    value
                } else {
                    let options = options.next().expect("each fault has its options").iter();
                    1.0 + options.map(|&to| values[to as usize]).fold(f64::INFINITY, f64::min)
                };
            }
            rises.extend(cache.iter().zip(own).map(|(&last, value)| {
                rows[last].iter().zip(&outcomes).map(|(p, cost)| p * cost).sum::<f64>() - value
            }));
        }
        rises
    }
}

/// The least and the greatest of `numbers` among the positions of each last request.
fn range_by_request(n: usize, last_requests: &[usize], numbers: &[f64]) -> Vec<(f64, f64)> {
    let mut ranges = vec![(f64::INFINITY, f64::NEG_INFINITY); n];
    for (&request, &number) in last_requests.iter().zip(numbers) {
        let (least, most) = &mut ranges[request];
        (*least, *most) = (least.min(number), most.max(number));
    }
    ranges
}

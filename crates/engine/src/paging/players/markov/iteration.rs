//! One step of value iteration, over all the positions of the decision process.

use super::caches::Caches;
use super::page_of;
use crate::paging::Chain;

/// The decision process as tables, in the order in which a pass reads them.
pub(super) struct ValueIteration {
    k: usize,
    /// The chances of the next request that differs from the last. A repeat changes nothing for
    /// any player, and leaving repeats out speeds up chains that often repeat a request.
    rows: Vec<Vec<f64>>,
    /// Each position's last request. Every k of them in a row are a cache.
    last_requests: Vec<usize>,
    /// For each cache and each state that it lacks, the k positions that evictions lead to.
    options: Vec<u32>,
}

/// Values for all the positions, and how far they are from settled.
pub(super) struct RateBounds {
    pub values: Vec<f64>,
    /// What one more request adds to each value, beyond the least for the same last request.
    rises: Vec<f64>,
    /// The greatest of those.
    pub delta: f64,
}

impl ValueIteration {
    pub fn new(chain: &Chain, caches: &Caches, k: usize) -> Self {
        let rows = (0..chain.pages()).map(|state| without_repeats(chain, state)).collect();
        let last_requests: Vec<usize> = caches.all().flatten().collect();
        let mut options = Vec::new();
        for cache in last_requests.chunks(k) {
            for request in (0..chain.pages()).filter(|state| !cache.contains(state)) {
                options.extend(cache.iter().map(|&out| caches.after(cache, out, request) as u32));
            }
        }
        Self { k, rows, last_requests, options }
    }

    /// How many steps one pass takes.
    pub fn steps(&self) -> usize {
        self.last_requests.len() * self.rows.len()
    }

    /// The estimate that all caches are equally good.
    pub fn start(&self) -> RateBounds {
        self.look_ahead(vec![0.0; self.last_requests.len()])
    }

    /// Adds `length` times its rise to each value.
    pub fn step(&self, estimate: &RateBounds, length: f64) -> RateBounds {
        let moved =
            estimate.values.iter().zip(&estimate.rises).map(|(value, rise)| value + length * rise);
        self.look_ahead(self.above_least(moved.collect()))
    }

    /// Takes each position through one more request, served as well as it can be.
    fn look_ahead(&self, values: Vec<f64>) -> RateBounds {
        let mut options = self.options.chunks(self.k);
        let mut outcomes = vec![0.0; self.rows.len()];
        let mut rises = Vec::with_capacity(values.len());
        for (cache, own) in self.last_requests.chunks(self.k).zip(values.chunks(self.k)) {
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
                self.rows[last].iter().zip(&outcomes).map(|(p, cost)| p * cost).sum::<f64>() - value
            }));
        }
        let rises = self.above_least(rises);
        RateBounds { values, delta: rises.iter().copied().fold(0.0, f64::max), rises }
    }

    /// Takes from each position's number the least among the positions with its last request.
    fn above_least(&self, mut numbers: Vec<f64>) -> Vec<f64> {
        let mut least = vec![f64::INFINITY; self.rows.len()];
        for (&last, &number) in self.last_requests.iter().zip(&numbers) {
            least[last] = least[last].min(number);
        }
        numbers.iter_mut().zip(&self.last_requests).for_each(|(n, &last)| *n -= least[last]);
        numbers
    }
}

fn without_repeats(chain: &Chain, state: usize) -> Vec<f64> {
    let mut row = chain.row(page_of(state)).to_vec();
    row[state] = 0.0;
    let leaves: f64 = row.iter().sum();
    if leaves == 0.0 {
        row[state] = 1.0;
        return row;
    }
    row.iter().map(|chance| chance / leaves).collect()
}

//! Numbers for all the caches of k states out of n.

/// The combinatorial number system: the sorted cache c_1 < … < c_k has the number Σ C(c_i, i).
pub(super) struct Caches {
    /// `choose[c][i]` is C(c, i). Entries that are too large to be used saturate.
    choose: Vec<Vec<usize>>,
    k: usize,
}

impl Caches {
    pub fn new(n: usize, k: usize) -> Self {
        let mut choose = vec![vec![0usize; k + 1]; n + 1];
        for c in 0..=n {
            choose[c][0] = 1;
            for i in 1..=k.min(c) {
                choose[c][i] = choose[c - 1][i - 1].saturating_add(choose[c - 1][i]);
            }
        }
        Self { choose, k }
    }

    /// Every cache, sorted, in the order of their numbers.
    pub fn all(&self) -> impl Iterator<Item = Vec<usize>> {
        let n = self.choose.len() - 1;
        std::iter::successors(Some((0..self.k).collect()), move |cache: &Vec<usize>| {
            let ceiling = |slot: usize| cache.get(slot + 1).copied().unwrap_or(n);
            let slot = (0..self.k).find(|&slot| cache[slot] + 1 < ceiling(slot))?;
            Some((0..slot).chain([cache[slot] + 1]).chain(cache[slot + 1..].to_vec()).collect())
        })
    }

    /// The number of the position after `request` has replaced `victim`. A position is a cache
    /// and the slot of the last request, and is numbered cache · k + slot.
    pub fn after(&self, cache: &[usize], victim: usize, request: usize) -> usize {
        let kept = cache.iter().copied().filter(|&state| state != victim);
        let below = kept.clone().filter(|&state| state < request);
        let slot = below.clone().count();
        let sorted = below.chain([request]).chain(kept.skip(slot));
        sorted.zip(1..).map(|(state, i)| self.choose[state][i]).sum::<usize>() * self.k + slot
    }
}

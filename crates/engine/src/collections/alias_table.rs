//! Weighted draws in constant time, by Walker's alias method.

use crate::Coins;

/// An entry for each index: a probability, and another index, which is called its alias. A draw
/// picks an entry uniformly. With that probability it gives the entry's index, and else the alias.
#[derive(Clone, Debug)]
pub(crate) struct AliasTable(Vec<(f64, u32)>);

impl AliasTable {
    /// The weights are finite and not negative, and one at least is positive.
    pub fn new(weights: &[f64]) -> Self {
        let scale = weights.len() as f64 / weights.iter().sum::<f64>();
        let mut entries: Vec<_> = weights.iter().map(|weight| weight * scale).zip(0..).collect();
        let (mut under, mut over): (Vec<_>, Vec<_>) =
            (0..weights.len()).partition(|&index| entries[index].0 < 1.0);
        // An entry under 1 is filled up to 1 from an entry over 1, which becomes its alias.
        while let (Some(&small), Some(&large)) = (under.last(), over.last()) {
            under.pop();
            entries[small].1 = large as u32;
            entries[large].0 -= 1.0 - entries[small].0;
            if entries[large].0 < 1.0 {
                under.extend(over.pop());
            }
        }
        // Whatever is left is 1, up to rounding, and is its own alias.
        Self(entries)
    }

    #[inline]
    pub fn draw(&self, coins: &mut Coins) -> usize {
        let index = coins.below(self.0.len());
        let (own, alias) = self.0[index];
        if coins.chance(own) { index } else { alias as usize }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_index_gets_its_share_of_the_draws() {
        let weights = [5.0, 0.0, 1.0, 3.5, 0.5];
        let mut shares = [0.0; 5];
        for (index, &(own, alias)) in AliasTable::new(&weights).0.iter().enumerate() {
            shares[index] += own * 2.0;
            shares[alias as usize] += (1.0 - own) * 2.0;
        }
        assert!(shares.iter().zip(weights).all(|(share, weight)| (share - weight).abs() < 1e-12));
    }
}

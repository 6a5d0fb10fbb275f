//! Weighted draws in constant time, by Walker's alias method.

use crate::Coins;

/// One equally likely ticket for each index. A ticket pays out its own index with some
/// probability, and otherwise its alias.
#[derive(Clone, Debug)]
pub(crate) struct Lottery(Vec<(f64, u32)>);

impl Lottery {
    /// The weights are finite and not negative, and one at least is positive.
    pub fn new(weights: &[f64]) -> Self {
        let scale = weights.len() as f64 / weights.iter().sum::<f64>();
        let mut tickets: Vec<_> = weights.iter().map(|weight| weight * scale).zip(0..).collect();
        let (mut light, mut heavy): (Vec<_>, Vec<_>) =
            (0..weights.len()).partition(|&index| tickets[index].0 < 1.0);
        while let (Some(&taker), Some(&giver)) = (light.last(), heavy.last()) {
            light.pop();
            tickets[taker].1 = giver as u32;
            tickets[giver].0 -= 1.0 - tickets[taker].0;
            if tickets[giver].0 < 1.0 {
                light.extend(heavy.pop());
            }
        }
        // Whatever is left is full, up to rounding, and is its own alias.
        Self(tickets)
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
    fn each_index_gets_its_share_of_the_tickets() {
        let weights = [5.0, 0.0, 1.0, 3.5, 0.5];
        let mut shares = [0.0; 5];
        for (index, &(own, alias)) in Lottery::new(&weights).0.iter().enumerate() {
            shares[index] += own * 2.0;
            shares[alias as usize] += (1.0 - own) * 2.0;
        }
        assert!(shares.iter().zip(weights).all(|(share, weight)| (share - weight).abs() < 1e-12));
    }
}

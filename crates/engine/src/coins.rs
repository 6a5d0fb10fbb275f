//! Seeded coins.
//!
//! A seed must give the same game in every release and on every platform. PCG's output is fixed
//! by its definition, but `rand` is free to change how it turns that output into a range. So the
//! few draws that the games need are spelled out here.

use rand::{Rng, TryRng};
use rand_pcg::Pcg64;
use std::convert::Infallible;

/// One side's source of chance.
///
/// It is a [`rand`] generator too, so a side can draw from any distribution. Such draws are the
/// same for a seed only as long as `rand` keeps them so.
///
/// ```
/// use nemesis_engine::Coins;
/// use nemesis_engine::rand::RngExt;
/// use nemesis_engine::rand::distr::weighted::WeightedIndex;
///
/// let popularity = WeightedIndex::new([8, 1, 1])?;
/// let mut coins = Coins::new(1, "adversary", 0);
/// let favourites = (0..1000).filter(|_| coins.sample(&popularity) == 0).count();
/// assert!((750..850).contains(&favourites));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Coins {
    stream: Pcg64,
    rig: Option<Box<Rig>>,
}

/// Dictated draws, for going through every way in which the coins can fall.
#[derive(Clone, Debug, Default)]
struct Rig {
    /// Each draw's result, and how many results it could have had.
    draws: Vec<(u64, u64)>,
    used: usize,
    continuous: bool,
}

impl Coins {
    /// The stream of `side` in one trial. Other sides and other trials get unrelated streams.
    pub fn new(seed: u64, side: &str, trial: u64) -> Self {
        let who = side.bytes().fold(0, |hash, byte| scramble(hash ^ u64::from(byte)));
        let high = scramble(scramble(seed) ^ who);
        let low = scramble(high ^ scramble(trial));
        let state = u128::from(high) << 64 | u128::from(low);
        let stream = u128::from(who) << 64 | u128::from(scramble(low));
        Self { stream: Pcg64::new(state, stream), rig: None }
    }

    /// Whether any coin has been drawn since these were `fresh`.
    #[doc(hidden)]
    pub fn were_drawn_since(&self, fresh: &Self) -> bool {
        self.stream != fresh.stream
    }

    /// A uniformly random number in `0..n`. It is 0 when `n` is 0 or 1, and then uses no coin.
    #[inline]
    pub fn below(&mut self, n: usize) -> usize {
        let n = n as u64;
        if n <= 1 {
            return 0;
        }
        if let Some(rig) = &mut self.rig {
            return rig.draw(n) as usize;
        }
        // Lemire's method: scale a word up, and retry on the few words that would skew the result.
        loop {
            let scaled = u128::from(self.stream.next_u64()) * u128::from(n);
            let fraction = scaled as u64;
            if fraction >= n || fraction >= n.wrapping_neg() % n {
                return (scaled >> 64) as usize;
            }
        }
    }

    /// A uniformly random number from 0 up to, but not including, 1.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.raw_stream().next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// The stream, for a draw with too many outcomes to go through.
    #[inline]
    fn raw_stream(&mut self) -> &mut Pcg64 {
        if let Some(rig) = &mut self.rig {
            rig.continuous = true;
        }
        &mut self.stream
    }

    /// True with probability `p`.
    #[inline]
    pub fn chance(&mut self, p: f64) -> bool {
        self.unit() < p
    }

    /// Runs `act` once for every way in which its coins can fall. Each result comes with `d`, where
    /// its probability is exactly 1/d.
    ///
    /// Returns `None` if `act` draws a real number, or has more than `most` outcomes.
    #[doc(hidden)]
    pub fn outcomes<T>(most: usize, mut act: impl FnMut(&mut Coins) -> T) -> Option<Vec<(T, u64)>> {
        let mut coins = Self { stream: Pcg64::new(0, 0), rig: Some(Box::default()) };
        let mut outcomes = Vec::new();
        while outcomes.len() < most {
            let result = act(&mut coins);
            let rig = coins.rig.as_mut().filter(|rig| !rig.continuous)?;
            let odds = rig.draws.iter().try_fold(1u64, |odds, &(_, n)| odds.checked_mul(n))?;
            outcomes.push((result, odds));
            if !rig.advance() {
                return Some(outcomes);
            }
        }
        None
    }
}

impl TryRng for Coins {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.raw_stream().try_next_u32()
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.raw_stream().try_next_u64()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.raw_stream().try_fill_bytes(bytes)
    }
}

impl Rig {
    fn draw(&mut self, n: u64) -> u64 {
        if self.used == self.draws.len() {
            self.draws.push((0, n));
        }
        self.used += 1;
        self.draws[self.used - 1].0
    }

    /// Moves on like an odometer. False once every outcome has been seen.
    fn advance(&mut self) -> bool {
        self.used = 0;
        while let Some((result, n)) = self.draws.pop() {
            if result + 1 < n {
                self.draws.push((result + 1, n));
                return true;
            }
        }
        false
    }
}

/// One step of SplitMix64, which spreads similar seeds far apart.
fn scramble(word: u64) -> u64 {
    let mut z = word.wrapping_add(0x9e37_79b9_7f4a_7c15);
    z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn seed_side_and_trial_each_change_the_stream() {
        let first = |seed, side, trial| Coins::new(seed, side, trial).below(1 << 30);
        assert_eq!(first(1, "a", 0), first(1, "a", 0));
        for other in [first(2, "a", 0), first(1, "b", 0), first(1, "a", 1)] {
            assert_ne!(other, first(1, "a", 0));
        }
    }

    #[test]
    fn outcomes_cover_draws_that_depend_on_earlier_draws() {
        let act = |coins: &mut Coins| if coins.below(2) == 0 { 9 } else { coins.below(3) };
        assert_eq!(Coins::outcomes(10, act), Some(vec![(9, 2), (0, 6), (1, 6), (2, 6)]));
        assert_eq!(Coins::outcomes(3, act), None);
        assert_eq!(Coins::outcomes(10, Coins::unit), None);
        assert_eq!(Coins::outcomes(10, Coins::next_u32), None);
    }
}

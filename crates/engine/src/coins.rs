//! Seeded coins.
//!
//! A seed must give the same game in every release and on every platform. PCG's output is fixed
//! by its definition, but `rand` is free to change how it turns that output into a range. So the
//! few draws that the games need are spelled out here.

use crate::Chance;
use rand::{Rng, TryRng};
use rand_pcg::Pcg64;
use std::convert::Infallible;
use std::sync::{Arc, Mutex, MutexGuard};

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
    /// Given while every outcome is being listed. Copies of these coins then share it.
    odometer: Option<Arc<Mutex<Odometer>>>,
}

/// Dictates the result of each draw, so that repeated runs go through every way in which the coins
/// can fall. The last draw changes fastest, like the last digit of an odometer.
#[derive(Debug)]
struct Odometer {
    /// Each draw's result, and how many results it could have had.
    draws: Vec<(u64, u64)>,
    /// How many draws the present run has made, and the probability of their results.
    used: usize,
    chance: Chance,
    has_drawn_a_real_number: bool,
}

impl Coins {
    /// The stream of `side` in one trial. Other sides and other trials get unrelated streams.
    pub fn new(seed: u64, side: &str, trial: u64) -> Self {
        let who = side.bytes().fold(0, |hash, byte| scramble(hash ^ u64::from(byte)));
        let high = scramble(scramble(seed) ^ who);
        let low = scramble(high ^ scramble(trial));
        let state = u128::from(high) << 64 | u128::from(low);
        let stream = u128::from(who) << 64 | u128::from(scramble(low));
        Self { stream: Pcg64::new(state, stream), odometer: None }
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
        if self.odometer.is_some() {
            return self.dictated(n, &|_| Chance::one_in(n));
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
        if let Some(mut odometer) = self.odometer() {
            odometer.has_drawn_a_real_number = true;
        }
        &mut self.stream
    }

    /// True with probability `p`.
    #[inline]
    pub fn chance(&mut self, p: f64) -> bool {
        if self.odometer.is_none() {
            return self.unit() < p;
        }
        if !(p > 0.0 && p < 1.0) {
            return p >= 1.0;
        }
        let chance = Chance::of(p);
        self.dictated(2, &|result| if result == 0 { chance } else { chance.complement() }) == 0
    }

    /// An index into `chances`, which are positive and add up to 1, drawn with those chances.
    #[doc(hidden)]
    pub fn weighted(&mut self, chances: impl Iterator<Item = f64>) -> usize {
        if self.odometer.is_some() {
            let chances: Vec<f64> = chances.collect();
            return self.dictated(chances.len() as u64, &|index| Chance::of(chances[index]));
        }
        let mut rest = self.unit();
        let mut passed = chances.map(|chance| {
            rest -= chance;
            rest < 0.0
        });
        // Rounding may leave the chances a little short of 1.
        passed.position(|is_passed| is_passed).unwrap_or(0)
    }

    /// Runs `act` once for every way in which its coins can fall, and gives each result its chance.
    ///
    /// Returns `None` if `act` draws a real number, or has more than `most` outcomes.
    #[doc(hidden)]
    pub fn outcomes<T>(
        most: usize,
        mut act: impl FnMut(&mut Coins) -> T,
    ) -> Option<Vec<(T, Chance)>> {
        Self::outcomes_unless(most, |coins| Some(act(coins)))
    }

    /// The same, and `act` may give up on all of them by returning `None`.
    pub(crate) fn outcomes_unless<T>(
        most: usize,
        mut act: impl FnMut(&mut Coins) -> Option<T>,
    ) -> Option<Vec<(T, Chance)>> {
        let chance = Chance::one_in(1);
        let odometer =
            Odometer { draws: Vec::new(), used: 0, chance, has_drawn_a_real_number: false };
        let mut coins =
            Self { stream: Pcg64::new(0, 0), odometer: Some(Arc::new(odometer.into())) };
        let mut outcomes = Vec::new();
        while outcomes.len() < most {
            let result = act(&mut coins)?;
            let mut odometer = coins.odometer().filter(|it| !it.has_drawn_a_real_number)?;
            outcomes.push((result, odometer.chance));
            if !odometer.advance() {
                return Some(outcomes);
            }
        }
        None
    }

    /// While outcomes are being listed, the probability of the results drawn so far. Otherwise 1.
    #[doc(hidden)]
    pub fn chance_so_far(&self) -> f64 {
        self.odometer().map_or(1.0, |odometer| odometer.chance.value())
    }

    fn odometer(&self) -> Option<MutexGuard<'_, Odometer>> {
        Some(self.odometer.as_ref()?.lock().expect("no holder panics"))
    }

    /// The odometer's result for a draw that has `count` of them.
    #[cold]
    fn dictated(&self, count: u64, chance_of: &dyn Fn(usize) -> Chance) -> usize {
        let odometer = &mut *self.odometer().expect("outcomes are being listed");
        if odometer.used == odometer.draws.len() {
            odometer.draws.push((0, count));
        }
        let result = odometer.draws[odometer.used].0 as usize;
        odometer.used += 1;
        odometer.chance = odometer.chance.and(chance_of(result));
        result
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

impl Odometer {
    /// Moves on to the next outcome. False once every outcome has been seen.
    fn advance(&mut self) -> bool {
        (self.used, self.chance) = (0, Chance::one_in(1));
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
        let expected =
            [(9, 2), (0, 6), (1, 6), (2, 6)].map(|(result, n)| (result, Chance::one_in(n)));
        assert_eq!(Coins::outcomes(10, act), Some(expected.into()));
        assert_eq!(Coins::outcomes(3, act), None);
        assert_eq!(Coins::outcomes(10, Coins::unit), None);
        assert_eq!(Coins::outcomes(10, Coins::next_u32), None);
    }

    #[test]
    fn outcomes_follow_biased_coins_and_the_draws_of_a_copy() {
        let act = |coins: &mut Coins| {
            (coins.chance(0.25), coins.clone().weighted([0.4, 0.6].into_iter()))
        };
        let outcomes = Coins::outcomes(10, act).unwrap().into_iter();
        let fractions = outcomes.map(|(_, chance)| (chance.numerator, chance.denominator));
        assert_eq!(Vec::from_iter(fractions), [(1, 10), (3, 20), (3, 10), (9, 20)]);
    }
}

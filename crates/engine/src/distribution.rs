//! The states that a game may be in, each with its probability over the coins drawn so far.
//!
//! Exact expectations and odds, in any game, come from taking a [`Distribution`] through the
//! rounds: `branch` plays a round on every fall of the coins, and `merged` joins the states that
//! will play alike from there on.

use crate::Coins;
use crate::chance::plain_fraction;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

/// Probabilities are rounded once their denominator has more bits than the first number. From then
/// on they keep as many bits as the second.
const MOST_EXACT_BITS: u64 = 8192;
const ROUNDED_BITS: u64 = 120;

/// States with their probabilities, which are whole numbers over one common denominator.
#[derive(Clone)]
pub struct Distribution<S> {
    states: Vec<(S, BigUint)>,
    denominator: BigUint,
    is_rounded: bool,
}

impl<S> Distribution<S> {
    /// The one `state`, with probability 1.
    pub fn certain(state: S) -> Self {
        Self { states: vec![(state, 1u8.into())], denominator: 1u8.into(), is_rounded: false }
    }

    /// The same, for a caller that needs floats and no fractions, and so can save their digits.
    pub fn rounded(self) -> Self {
        Self { is_rounded: true, ..self }
    }

    /// What `step` makes of each state, on every fall of its coins. It is `None` if there are more
    /// than `most` outcomes in all, if a real number is drawn, or if `step` gives up.
    pub fn branch<T>(
        &self,
        most: usize,
        mut step: impl FnMut(&S, &mut Coins) -> Option<T>,
    ) -> Option<Distribution<T>> {
        let mut branches = Vec::new();
        for (state, weight) in &self.states {
            let outcomes =
                Coins::outcomes_unless(most - branches.len(), |coins| step(state, coins))?;
            branches.extend(outcomes.into_iter().map(|(next, chance)| (next, weight, chance)));
        }
        let is_rounded = self.is_rounded || branches.iter().any(|(.., chance)| chance.is_rounded);
        let mut denominators: Vec<u64> = branches.iter().map(|(.., it)| it.denominator).collect();
        denominators.dedup();
        let scale = denominators.iter().fold(BigUint::from(1u8), |lcm, &it| lcm.lcm(&it.into()));
        let states = branches.into_iter().map(|(next, weight, chance)| {
            (next, weight * (&scale / chance.denominator * chance.numerator))
        });
        let (states, denominator) = (states.collect(), &self.denominator * &scale);
        Some(Distribution { states, denominator, is_rounded })
    }

    /// Joins the states that have the same `key`.
    pub fn merged<K: Hash + Eq>(self, key: impl Fn(&S) -> K) -> Self {
        let (mut states, mut places) = (Vec::<(S, BigUint)>::new(), HashMap::new());
        let is_alone = self.states.len() == 1;
        for (state, weight) in self.states {
            let place =
                if is_alone { 0 } else { *places.entry(key(&state)).or_insert(states.len()) };
            match states.get_mut(place) {
                Some((_, known)) => *known += weight,
                None => states.push((state, weight)),
            }
        }
        let is_rounded = self.is_rounded || self.denominator.bits() > MOST_EXACT_BITS;
        let excess =
            if is_rounded { self.denominator.bits().saturating_sub(ROUNDED_BITS) } else { 0 };
        states.iter_mut().for_each(|(_, weight)| *weight >>= excess);
        Self { states, denominator: self.denominator >> excess, is_rounded }
    }

    /// The states, in the order in which they were first met.
    pub fn states(&self) -> impl ExactSizeIterator<Item = &S> {
        self.states.iter().map(|(state, _)| state)
    }

    /// The nearest float to the probability of each state.
    pub fn chances(&self) -> impl Iterator<Item = f64> {
        let excess = self.denominator.bits().saturating_sub(ROUNDED_BITS);
        let float = move |number: &BigUint| (number >> excess).to_f64().unwrap_or(f64::NAN);
        let denominator = float(&self.denominator);
        self.states.iter().map(move |(_, weight)| float(weight) / denominator)
    }

    /// The expectation of a `cost`, which is 0 or more.
    pub fn expected(&self, cost: impl Fn(&S) -> f64) -> Expectation {
        let exact = || {
            let mut by_cost = BTreeMap::<_, BigUint>::new();
            for (state, weight) in &self.states {
                *by_cost.entry(plain_fraction(cost(state))?).or_default() += weight;
            }
            let term = |((numerator, denominator), weight): ((u64, u64), BigUint)| {
                BigRational::new(
                    (weight * numerator).into(),
                    BigInt::from(&self.denominator * denominator),
                )
            };
            Some(by_cost.into_iter().map(term).sum())
        };
        match if self.is_rounded { None } else { exact() } {
            Some(fraction) => Expectation::Exact(fraction),
            None => Expectation::Rounded(
                self.states().zip(self.chances()).map(|(state, p)| p * cost(state)).sum(),
            ),
        }
    }
}

/// An expected cost, over every way in which the coins can fall.
#[derive(Clone, Debug, PartialEq)]
pub enum Expectation {
    /// Every probability and cost in it is a plain fraction.
    Exact(BigRational),
    /// It is as precise as floats allow.
    Rounded(f64),
}

impl Expectation {
    /// The nearest float.
    pub fn value(&self) -> f64 {
        match self {
            Self::Exact(fraction) => fraction.to_f64().unwrap_or(f64::NAN),
            Self::Rounded(value) => *value,
        }
    }

    /// In lowest terms, as "37/6" or "5", unless it is rounded.
    pub fn fraction(&self) -> Option<String> {
        if let Self::Exact(fraction) = self { Some(fraction.to_string()) } else { None }
    }

    /// The expectation of the sum of two costs.
    pub fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Exact(own), Self::Exact(other)) => Self::Exact(own + other),
            _ => Self::Rounded(self.value() + other.value()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The number of heads in so many `tosses` of a coin that shows them with probability `p`.
    fn heads(tosses: usize, p: f64) -> Distribution<u32> {
        (0..tosses).fold(Distribution::certain(0), |so_far, _| {
            let toss = |&heads: &u32, coins: &mut Coins| Some(heads + u32::from(coins.chance(p)));
            so_far.branch(1000, toss).unwrap().merged(|&heads| heads)
        })
    }

    #[test]
    fn plain_chances_give_a_fraction_and_others_a_float() {
        let (plain, other) = (heads(100, 1.0 / 3.0), heads(100, 0.5f64.sqrt()));
        assert_eq!(plain.states().len(), 101);
        assert_eq!(plain.expected(|&heads| heads.into()).fraction().unwrap(), "100/3");
        let rounded = other.expected(|&heads| heads.into());
        assert_eq!(rounded.fraction(), None);
        assert!((rounded.value() - 5000f64.sqrt()).abs() < 1e-11, "{rounded:?}");
    }
}

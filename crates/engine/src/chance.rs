//! The probability of one way in which some coins can fall.

use num_integer::Integer;

/// A number counts as a plain fraction if its denominator is at most this.
const LARGEST_PLAIN_DENOMINATOR: u64 = 100_000;

/// The denominator of a probability that had to be rounded.
const ROUNDED_DENOMINATOR: u64 = 1 << 63;

/// A probability, as a fraction in lowest terms unless it is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Chance {
    /// The fraction's numerator.
    pub numerator: u64,
    /// Its denominator.
    pub denominator: u64,
    /// Whether the fraction is only as close to the probability as a float is.
    pub is_rounded: bool,
}

impl Chance {
    /// One out of `count` equally likely results.
    pub fn one_in(count: u64) -> Self {
        Self { numerator: 1, denominator: count, is_rounded: false }
    }

    /// The probability `p`. It is exact if `p` is a plain fraction, as 0.1 and 1.0 / 3.0 are.
    pub(crate) fn of(p: f64) -> Self {
        match plain_fraction(p) {
            Some((numerator, denominator)) => Self { numerator, denominator, is_rounded: false },
            None => Self::rounded(p),
        }
    }

    fn rounded(p: f64) -> Self {
        let numerator = (p * ROUNDED_DENOMINATOR as f64) as u64;
        Self { numerator, denominator: ROUNDED_DENOMINATOR, is_rounded: true }
    }

    /// The nearest float.
    pub fn value(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    /// The probability that this does not happen.
    pub(crate) fn complement(self) -> Self {
        Self { numerator: self.denominator - self.numerator, ..self }
    }

    /// The probability that this and an independent `other` both happen.
    pub(crate) fn and(self, other: Self) -> Self {
        match self.denominator.checked_mul(other.denominator) {
            Some(denominator) if !self.is_rounded && !other.is_rounded => {
                let numerator = self.numerator * other.numerator;
                let common = numerator.gcd(&denominator);
                Self { numerator: numerator / common, denominator: denominator / common, ..self }
            }
            _ => Self::rounded(self.value() * other.value()),
        }
    }
}

/// The fraction with a small denominator that differs from `value` only by rounding, if there is
/// one. The candidates are the convergents of the continued fraction of `value`.
pub(crate) fn plain_fraction(value: f64) -> Option<(u64, u64)> {
    let (mut earlier, mut latest, mut rest) = ((0.0, 1.0), (1.0, 0.0), value);
    loop {
        let term = rest.floor();
        (earlier, latest) = (latest, (term * latest.0 + earlier.0, term * latest.1 + earlier.1));
        let (numerator, denominator) = latest;
        if !(0.0..9e15).contains(&numerator) || denominator > LARGEST_PLAIN_DENOMINATOR as f64 {
            return None;
        }
        if (numerator / denominator - value).abs() <= 8.0 * f64::EPSILON * value {
            return Some((numerator as u64, denominator as u64));
        }
        rest = 1.0 / (rest - term);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_float_is_a_plain_fraction_only_if_it_is_one_but_for_rounding() {
        let plain = [0.0, 1.0, 0.1 + 0.2, 1.0 / 3.0, 27.0 / 175.0, 12.5].map(plain_fraction);
        assert_eq!(plain, [(0, 1), (1, 1), (3, 10), (1, 3), (27, 175), (25, 2)].map(Some));
        assert_eq!([0.5f64.sqrt(), 1e-7, f64::NAN].map(plain_fraction), [None; 3]);
    }
}

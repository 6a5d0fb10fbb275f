//! Exact numbers, of any size.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use std::fmt;

/// An exact number, in lowest terms.
pub type Fraction = num_rational::BigRational;

/// `numerator / denominator`.
pub fn fraction(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Fraction {
    Fraction::new(numerator.into(), denominator.into())
}

/// A whole number as a fraction.
pub fn whole(number: impl Into<BigInt>) -> Fraction {
    Fraction::from_integer(number.into())
}

/// The nearest double, for display.
pub fn to_f64(exact: &Fraction) -> f64 {
    exact.to_f64().unwrap_or(f64::NAN)
}

/// The first convergent of a positive `value` that differs from it only by rounding, so that 0.1
/// is 1/10 and a formula's 1/3 is 1/3.
pub fn simplest_near(value: f64) -> Option<Fraction> {
    let exact = Fraction::from_float(value).filter(|_| value > 0.0)?;
    let slack = &exact / whole(1u64 << 48);
    let (mut rest, mut terms) = (exact.clone(), Vec::new());
    loop {
        terms.push(rest.floor());
        let near = terms.iter().rev().cloned().reduce(|tail, term| term + tail.recip())?;
        if &near - &exact <= slack && &exact - &near <= slack {
            return Some(near);
        }
        rest = rest.fract().recip();
    }
}

/// A competitive ratio. It is displayed as `8/3`, `4` or `unbounded`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ratio {
    /// In the long run, the player pays this many times what the adversary pays.
    Finite(Fraction),
    /// The player can be made to pay for ever while the adversary pays nothing.
    Unbounded,
}

impl Ratio {
    /// The ratio of two costs, of which the first, the player's, is above 0.
    pub fn of(online: &Fraction, adversary: &Fraction) -> Self {
        if adversary.is_zero() { Self::Unbounded } else { Self::Finite(online / adversary) }
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(fraction) => fraction.fmt(f),
            Self::Unbounded => f.pad("unbounded"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_double_is_read_as_the_fraction_that_was_meant() {
        for (value, meant) in [(0.1, "1/10"), (1.0 / 3.0, "1/3"), (0.333, "333/1000"), (1.0, "1")] {
            assert_eq!(simplest_near(value).unwrap().to_string(), meant);
        }
        assert_eq!([0.0, -1.0, f64::NAN].map(simplest_near), [None, None, None]);
    }
}

//! Distances as whole multiples of one unit, so that 0.1 + 0.2 ties with 0.3 and sums never drift.

/// A distance, or a position on a line, in its metric's units.
pub type Length = i64;

/// A sum of any number of lengths.
pub type Total = i128;

/// No number that a user gives has more units than this, and neither has the number 1.
const MOST_UNITS: f64 = 1e12;

/// The greatest denominator that is tried, to write one number as a fraction.
const MOST_PARTS: u32 = 10_000;

/// The unit in which a metric's lengths are held.
#[derive(Clone, Copy, Debug)]
pub struct LengthUnit {
    /// How many units make 1.
    units: f64,
    is_exact: bool,
}

impl LengthUnit {
    /// The largest number that a metric may be given.
    pub const LARGEST: f64 = MOST_UNITS;

    /// The largest unit in which all of `numbers` are whole, or else one that keeps 12 digits of
    /// the largest.
    pub fn of(numbers: &[f64]) -> Self {
        let finest = MOST_UNITS / numbers.iter().fold(1.0, |most, it| it.abs().max(most));
        let refined = |units: f64, number: &f64| {
            let finer = (1..=MOST_PARTS).map(|parts| units * f64::from(parts));
            finer.take_while(|&units| units <= finest).find(|units| is_whole(number * units))
        };
        let decimal = || {
            let powers = std::iter::successors(Some(1.0), |units| Some(units * 10.0));
            powers.take_while(|&units| units <= finest).last().unwrap_or(1.0)
        };
        let units = numbers.iter().try_fold(1.0, refined).unwrap_or_else(decimal);
        Self { units, is_exact: numbers.iter().all(|number| is_whole(number * units)) }
    }

    /// Whether no number had to be rounded.
    pub fn is_exact(self) -> bool {
        self.is_exact
    }

    /// How many units make 1.
    pub fn per_one(self) -> Length {
        self.units as Length
    }

    /// The length nearest to `number`.
    pub fn nearest(self, number: f64) -> Length {
        (number * self.units).round() as Length
    }

    /// The length of `number`, unless lengths are exact and this is no whole number of units.
    pub fn length(self, number: f64) -> Option<Length> {
        let units = number * self.units;
        let fits = !self.is_exact || (units - units.round()).abs() < 1e-3;
        (number.is_finite() && fits).then(|| self.nearest(number))
    }

    /// A length as the number that the user knows.
    #[inline]
    pub fn number(self, length: impl Into<Total>) -> f64 {
        length.into() as f64 / self.units
    }
}

fn is_whole(number: f64) -> bool {
    (number - number.round()).abs() <= number.abs() * 4.0 * f64::EPSILON
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_unit_is_the_common_denominator() {
        for (numbers, units) in
            [(&[0.0, 10.0][..], 1), (&[0.1, -0.25], 20), (&[1.0 / 3.0, 0.1 + 0.2], 30)]
        {
            let unit = LengthUnit::of(numbers);
            assert_eq!((unit.per_one(), unit.is_exact()), (units, true));
        }
        assert!(LengthUnit::of(&[1.234_567]).is_exact());
    }

    #[test]
    fn a_root_keeps_twelve_digits() {
        let unit = LengthUnit::of(&[2f64.sqrt()]);
        assert_eq!((unit.nearest(2f64.sqrt()), unit.is_exact()), (141_421_356_237, false));
    }
}

//! The ratio of two means, and how sure it is.

use statrs::distribution::{ContinuousCDF, StudentsT};

/// A range of values, both ends included.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    /// Its lower end.
    pub low: f64,
    /// Its upper end.
    pub high: f64,
}

impl Interval {
    /// A value that is known exactly.
    pub fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// Where the quotient of two values lies, neither of which is negative.
    pub fn over(self, other: Self) -> Self {
        let high = if other.low > 0.0 { self.high / other.low } else { f64::INFINITY };
        Self { low: if self.low > 0.0 { self.low / other.high } else { 0.0 }, high }
    }
}

/// A measured value with its uncertainty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// The value.
    pub value: f64,
    /// Its standard error.
    pub(super) error: f64,
    /// The degrees of freedom of that error.
    freedom: f64,
    /// No interval reaches less far than this to either side.
    least_reach: f64,
}

impl Estimate {
    /// The interval that covers the true value with probability `confidence`. No cost is
    /// negative, so it stops at 0.
    pub fn interval(&self, confidence: f64) -> Interval {
        // Past a thousand degrees of freedom, the quantile no longer moves in its third digit.
        let t = StudentsT::new(0.0, 1.0, self.freedom.min(1000.0)).expect("freedom is 1 or more");
        let reach = (t.inverse_cdf(0.5 + confidence / 2.0) * self.error).max(self.least_reach);
        Interval { low: (self.value - reach).max(0.0), high: self.value + reach }
    }

    pub(super) fn no_finer_than(self, least_reach: f64) -> Self {
        Self { least_reach: least_reach.max(self.least_reach), ..self }
    }

    /// Allows for an outcome that differs by `size`, and is too rare to have shown in the samples.
    /// One time in a thousand, n samples all miss an outcome whose probability is ln(1000)/n.
    pub fn allowing_unseen(self, size: f64) -> Self {
        self.no_finer_than(size * libm::log(1000.0) / (self.freedom + 1.0))
    }
}

/// Running sums over independent pairs (x, y), for estimating E\[x\] / E\[y\].
#[derive(Clone, Copy, Debug, Default)]
pub struct RatioSums {
    pub(super) count: f64,
    pub(super) x: f64,
    pub(super) y: f64,
    xx: f64,
    xy: f64,
    yy: f64,
}

impl RatioSums {
    /// Takes in one pair.
    pub fn add(&mut self, x: f64, y: f64) {
        self.merge(&Self { count: 1.0, x, y, xx: x * x, xy: x * y, yy: y * y });
    }

    /// Takes in all the pairs of `other`.
    pub fn merge(&mut self, other: &Self) {
        self.count += other.count;
        self.x += other.x;
        self.y += other.y;
        self.xx += other.xx;
        self.xy += other.xy;
        self.yy += other.yy;
    }

    /// Σ(x − `ratio`·y)².
    pub(super) fn residuals(&self, ratio: f64) -> f64 {
        let residuals = self.xx - 2.0 * ratio * self.xy + ratio * ratio * self.yy;
        // What is left of the subtraction below this size is rounding.
        if residuals > 1e-14 * self.xx { residuals } else { 0.0 }
    }

    /// Σx / Σy, with its error by the delta method. It takes two pairs, and a Σy above 0.
    pub fn estimate(&self) -> Option<Estimate> {
        if self.count < 2.0 || self.y <= 0.0 {
            return None;
        }
        let (value, freedom) = (self.x / self.y, self.count - 1.0);
        let error = (self.residuals(value) * self.count / freedom).sqrt() / self.y;
        Some(Estimate { value, error, freedom, least_reach: 0.0 })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_unit_weights_it_is_the_textbook_interval_for_a_mean() {
        let mut sums = RatioSums::default();
        [8.0, 9.0, 10.0, 11.0, 12.0].into_iter().for_each(|x| sums.add(x, 1.0));
        // The standard error is √0.5, and Student's t with 4 degrees of freedom is 2.7764.
        let Interval { low, high } = sums.estimate().unwrap().interval(0.95);
        assert!((low - 8.0368).abs() < 1e-3 && (high - 11.9632).abs() < 1e-3, "{low} {high}");
    }
}

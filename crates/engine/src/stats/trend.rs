//! Whether a ratio keeps growing along a sweep, judged on its intervals.

use super::Interval;

/// About tenfold: three doublings, so that a sweep from 2 to 16 is long enough.
pub const LEAST_SPAN: f64 = 8.0;

/// The share of its earlier pace that a growing ratio keeps up. A logarithm keeps all of it, and a
/// ratio that nears a bound like 1/√x keeps 0.6.
const PACE_KEPT: f64 = 0.75;

/// A ratio has not grown only if its intervals leave no room for a rise of this factor.
const HIDDEN_RISE: f64 = 1.05;

/// What the end of a sweep shows of a ratio.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trend {
    /// It grows about as fast as the logarithm of the value, or faster, up to the last value.
    Growing,
    /// It has not grown.
    Flat,
    /// It has grown, but not steadily up to the end, as on a plateau.
    Uneven,
    /// It has grown, but two values show no pace.
    TooFewValues,
    /// The intervals are too wide to tell.
    Noisy,
}

/// The last values of a sweep: the fewest that span `LEAST_SPAN`, and three if there are as many.
#[derive(Clone, Debug)]
pub struct LastSpan {
    /// The logarithm of each value.
    places: Vec<f64>,
}

impl LastSpan {
    /// The end of the rising `values`, or `None` if they span too little. A sweep that has 0 in it
    /// is measured from 1 higher, and negative values are left out.
    pub fn of(values: &[f64]) -> Option<Self> {
        let shift = if values.contains(&0.0) { 1.0 } else { 0.0 };
        let sizes: Vec<f64> = values.iter().filter(|&&x| x >= 0.0).map(|x| x + shift).collect();
        let last = *sizes.last()?;
        let first = sizes.iter().rposition(|size| size * LEAST_SPAN <= last * (1.0 + 1e-9))?;
        let first = first.min(sizes.len().saturating_sub(3));
        Some(Self { places: sizes[first..].iter().copied().map(libm::log).collect() })
    }

    /// How many values it has.
    pub fn count(&self) -> usize {
        self.places.len()
    }

    /// Judges the `ratios` at its values.
    pub fn trend(&self, ratios: &[Interval]) -> Trend {
        let (start, later, last) = (ratios[0], &ratios[1..], ratios.len() - 1);
        if later.iter().all(|ratio| ratio.low <= start.high * (1.0 + 1e-9)) {
            let is_sharp = later.iter().all(|ratio| ratio.high <= HIDDEN_RISE * start.low);
            return if is_sharp { Trend::Flat } else { Trend::Noisy };
        }
        let Some(middle) = self.middle() else { return Trend::TooFewValues };

        // How much the ratio may have risen for each unit of the logarithm.
        let pace = |from: usize, to: usize| {
            let run = self.places[to] - self.places[from];
            let (from, to) = (ratios[from], ratios[to]);
            Interval { low: (to.low - from.high) / run, high: (to.high - from.low) / run }
        };
        let (early, late) = (pace(0, middle), pace(middle, last));
        let slackens = |from| pace(from, last).high < PACE_KEPT * early.low;
        if early.high <= 0.0 || (middle..last).any(slackens) {
            Trend::Uneven
        } else if early.low > 0.0 && late.low >= PACE_KEPT * early.high {
            Trend::Growing
        } else {
            Trend::Noisy
        }
    }

    /// The inner value that is nearest to halfway, or the earlier of two.
    fn middle(&self) -> Option<usize> {
        let last = self.count() - 1;
        let halfway = self.places[0].midpoint(self.places[last]) - 1e-9;
        let off = |index: usize| (self.places[index] - halfway).abs();
        (1..last).min_by(|&a, &b| off(a).total_cmp(&off(b)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn trend(values: &[f64], reach: f64, ratio: fn(f64) -> f64) -> Option<Trend> {
        let span = LastSpan::of(values)?;
        let within = |&x: &f64| Interval { low: ratio(x) - reach, high: ratio(x) + reach };
        Some(span.trend(&Vec::from_iter(values[values.len() - span.count()..].iter().map(within))))
    }

    #[test]
    fn a_logarithm_grows_and_an_approach_to_a_bound_does_not() {
        let decades = [1e2, 1e3, 1e4];
        assert_eq!(trend(&decades, 0.0, |n| n / 5.0), Some(Trend::Growing));
        assert_eq!(trend(&decades, 0.1, f64::ln), Some(Trend::Growing));
        assert_eq!(trend(&decades, 1.0, f64::ln), Some(Trend::Noisy));
        assert_eq!(trend(&decades, 0.0, |n| 8.0 * n / (n + 10.0)), Some(Trend::Uneven));
        assert_eq!(
            trend(&[2.0, 4.0, 8.0, 16.0], 0.0, |n| 3.0 - 1.0 / n.sqrt()),
            Some(Trend::Uneven)
        );
    }

    #[test]
    fn a_plateau_is_flat_only_once_it_fills_the_span() {
        let up_to = |last: u32| Vec::from_iter((0..=last).map(f64::from));
        assert_eq!(trend(&up_to(12), 0.0, |n| n.min(12.0)), Some(Trend::Growing));
        assert_eq!(trend(&up_to(13), 0.0, |n| n.min(12.0)), Some(Trend::Uneven));
        assert_eq!(trend(&up_to(90), 0.0, |n| n.min(12.0)), Some(Trend::Uneven));
        assert_eq!(trend(&up_to(120), 0.0, |n| n.min(12.0)), Some(Trend::Flat));
        assert_eq!(trend(&up_to(120), 1.0, |n| n.min(12.0)), Some(Trend::Noisy));
    }

    #[test]
    fn a_short_sweep_shows_no_trend() {
        assert_eq!(trend(&[2.0, 4.0, 8.0], 0.0, |n| n), None);
        assert_eq!(trend(&[-9.0, -1.0], 0.0, |n| n), None);
        assert_eq!(trend(&[1.0, 50.0], 0.0, |n| n), Some(Trend::TooFewValues));
    }
}

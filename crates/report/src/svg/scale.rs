//! An axis: its range, its ticks, and how its numbers are written.

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use std::ops::Range;

#[derive(Clone, Debug)]
pub(crate) struct AxisScale {
    pub label: String,
    range: Range<f64>,
    logarithmic: bool,
    ticks: Vec<f64>,
}

impl AxisScale {
    /// From 0 to a little above `most`.
    pub fn linear(label: &str, most: f64) -> Self {
        let range = 0.0..if most > 0.0 { most * 1.1 } else { 1.0 };
        let ticks = RangedCoordf64::from(range.clone()).key_points(7usize);
        Self { label: label.to_owned(), range, logarithmic: false, ticks }
    }

    /// From `least` to `most`, with ticks at powers of ten.
    pub fn logarithmic(label: &str, least: f64, most: f64) -> Self {
        let (low, high) = (least.log10().ceil() as i32, most.max(1.0).log10() as i32);
        let range = least..most.max(2.0);
        let ticks = match most < 100.0 && least == 1.0 {
            true => {
                [1.0, 2.0, 5.0, 10.0, 20.0, 50.0].into_iter().filter(|&t| t <= range.end).collect()
            }
            false => (low..=high).map(|power| 10f64.powi(power)).collect(),
        };
        Self { label: label.to_owned(), range, logarithmic: true, ticks }
    }

    /// For the rising `values` of a sweep, with ticks at them. It is logarithmic if they crowd
    /// at the low end.
    pub fn through(label: &str, values: &[f64]) -> Self {
        let (least, most) = (values[0], values[values.len() - 1]);
        let logarithmic = least > 0.0 && values[(values.len() - 1) / 2] < most / 6.0;
        let range =
            if logarithmic { least / 1.2..most } else { least - (most - least) / 20.0..most };
        Self { label: label.to_owned(), range, logarithmic, ticks: values.to_vec() }
    }

    /// Its label, with a warning if it is logarithmic, for where it has no ticks.
    pub fn title(&self) -> String {
        format!("{}{}", self.label, if self.logarithmic { ", logarithmic" } else { "" })
    }

    /// Where `value` lies, from 0 at the start of the axis to 1 at its end.
    pub fn share(&self, value: f64) -> f64 {
        let warp = |value: f64| if self.logarithmic { value.ln() } else { value };
        let Range { start, end } = self.range;
        (warp(value.clamp(start, end)) - warp(start)) / (warp(end) - warp(start))
    }

    /// Drops the ticks that would run into each other, where the axis has room for `digits`.
    pub fn thinned(&self, digits: f64) -> Self {
        let widest = self.ticks.iter().map(|tick| Self::format(tick).chars().count()).max();
        let room = (widest.unwrap_or(0) + 1) as f64 / digits;
        let mut ticks = self.ticks.clone();
        ticks.dedup_by(|next, kept| self.share(*next) - self.share(*kept) < room);
        Self { ticks, ..self.clone() }
    }
}

impl Ranged for AxisScale {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.share(*value) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for AxisScale {
    /// Powers of ten from 10⁴ on are written as powers, to keep the ticks short.
    fn format(value: &f64) -> String {
        let power = value.log10().round();
        if power >= 4.0 && *value == 10f64.powi(power as i32) {
            let raised = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
            return format!(
                "10{}",
                power.to_string().bytes().filter_map(raised).collect::<String>()
            );
        }
        match value.abs() {
            0.0 => "0".to_owned(),
            0.001..1e6 => ((value * 1000.0).round() / 1000.0).to_string(),
            _ => format!("{value:.1e}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: &AxisScale) -> String {
        scale.ticks.iter().map(AxisScale::format).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn rounds_are_logarithmic_and_a_narrow_axis_has_fewer_ticks() {
        let rounds = AxisScale::logarithmic("rounds", 1.0, 1e6);
        assert!((rounds.share(1000.0) - 0.5).abs() < 1e-12);
        assert_eq!(labels(&rounds.thinned(60.0)), "1 10 100 1000 10⁴ 10⁵ 10⁶");
        assert_eq!(labels(&rounds.thinned(20.0)), "1 100 10⁴ 10⁶");
    }

    #[test]
    fn a_sweep_is_logarithmic_only_if_its_values_crowd() {
        assert!(!AxisScale::through("k", &[2.0, 4.0, 8.0, 16.0]).logarithmic);
        assert!(AxisScale::through("k", &[2.0, 16.0, 128.0, 1024.0]).logarithmic);
    }
}

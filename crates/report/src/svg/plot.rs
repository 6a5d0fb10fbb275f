//! What one plot shows, and the scale that it shares with the others.

use super::scale::AxisScale;
use crate::phrases;
use nemesis_matches::results::{Outcome, Results};

/// What a plot shows.
#[derive(Clone, Debug)]
pub(crate) struct Plot {
    pub title: String,
    /// It shows costs, and not ratios.
    is_of_costs: bool,
    /// The scale of what was measured.
    pub y: AxisScale,
    pub drawing: Drawing,
}

#[derive(Clone, Debug)]
pub(crate) enum Drawing {
    Curves { x: AxisScale, curves: Vec<Curve>, guides: Vec<Guide> },
    Bars(Vec<PlotBar>),
}

#[derive(Clone, Debug)]
pub(crate) struct PlotBar {
    pub name: String,
    pub value: f64,
    /// What is written at its end.
    pub number: String,
    /// It is there to compare with, as the optimum is, and so is grey.
    pub is_yardstick: bool,
}

/// What was measured for one player, or for several whose numbers are the same.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Curve {
    pub name: String,
    /// A line under the name, such as the limit with its interval.
    pub detail: String,
    pub points: Vec<(f64, f64)>,
    /// The interval, as its lower and upper ends at each x.
    pub band: Vec<(f64, f64, f64)>,
    /// The measured limit.
    pub level: Option<f64>,
    /// Each point has its height written beside it.
    pub is_numbered: bool,
}

/// What the theory says, as a dashed line.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Guide {
    pub name: String,
    pub points: Vec<(f64, f64)>,
}

impl Plot {
    /// The most curves that one plot tells apart.
    pub const MOST_CURVES: usize = 6;

    /// The most characters in a curve's detail or a guide's name.
    pub const DETAIL: usize = 22;

    pub fn of_ratios(title: String, measure: &str, drawing: Drawing) -> Self {
        Self { title, is_of_costs: false, y: AxisScale::linear(measure, 1.0), drawing }
    }

    pub fn of_costs(title: String, measure: &str, drawing: Drawing) -> Self {
        Self { is_of_costs: true, ..Self::of_ratios(title, measure, drawing) }
    }

    /// The values that must be on the scale, and the upper ends of its intervals.
    fn heights(&self) -> (Vec<f64>, Vec<f64>) {
        let (curves, guides) = match &self.drawing {
            Drawing::Bars(bars) => return (bars.iter().map(|bar| bar.value).collect(), Vec::new()),
            Drawing::Curves { curves, guides, .. } => (curves, guides),
        };
        let measured = curves.iter().flat_map(|curve| &curve.points);
        let points = measured.chain(guides.iter().flat_map(|guide| &guide.points));
        let levels = curves.iter().filter_map(|curve| curve.level);
        let tops = curves.iter().flat_map(|curve| &curve.band).map(|&(_, _, high)| high);
        (points.map(|&(_, y)| y).chain(levels).collect(), tops.collect())
    }
}

/// Gives all the plots of ratios one scale, and all the plots of costs another.
pub(super) fn share_scales(plots: &mut [Plot]) {
    for is_of_costs in [false, true] {
        let mut alike = Vec::from_iter(plots.iter_mut().filter(|it| it.is_of_costs == is_of_costs));
        let (heights, tops): (Vec<_>, Vec<_>) = alike.iter().map(|plot| plot.heights()).unzip();
        let heights = heights.concat();
        let least = heights.iter().copied().fold(f64::MAX, f64::min);
        let most = heights.iter().copied().fold(0.0, f64::max);
        // A wide interval is cut off, so that it cannot flatten the curves.
        let most = tops.concat().into_iter().fold(most, f64::max).min(1.5 * most);
        for plot in &mut alike {
            let measure = &plot.y.label;
            plot.y = match !is_of_costs && least > 0.0 && most > 60.0 * least {
                true => AxisScale::logarithmic(measure, least.min(1.0) / 1.4, 1.4 * most),
                false => AxisScale::linear(measure, most),
            };
        }
    }
}

/// "Against Uniform (oblivious), k = 4", with `opening` for its first word and no swept value.
pub(super) fn title(opening: &str, outcome: &Outcome, results: &Results) -> String {
    let label = &outcome.label;
    let pairing = format!("{opening} {} ({})", phrases::strategy(label, 56), label.class);
    let fixed = phrases::values(label, |name| !results.swept.iter().any(|swept| swept == name));
    [vec![pairing], fixed].concat().join(", ")
}

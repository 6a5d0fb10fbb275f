//! Plots of one number for each match: the costs on a short sequence, or the limits of a crowd.

use super::plot::{Curve, Drawing, Plot, PlotBar, title};
use super::scale::AxisScale;
use crate::phrases;
use nemesis_matches::results::{Exercise, Outcome, Results};
use nemesis_syntax::words::clipped;

const MOST_BARS: usize = 16;

/// Whether the matches against one adversary are an exercise or a short sequence, whose costs say
/// more than their ratio, and no claim names a ratio.
pub(super) fn is_about_costs(outcomes: &[Outcome], results: &Results) -> bool {
    let (rounds, points) = (outcomes[0].total().rounds, first_players(outcomes));
    let is_alike = |(outcome, first): (&Outcome, &Outcome)| {
        let total = outcome.total();
        let is_exact =
            total.bounds.is_none() && total.adversary_cost == first.total().adversary_cost;
        let names_ratio = outcome.claims.iter().any(|claim| claim.target.is_some());
        total.rounds == rounds && is_exact && outcome.label.env == first.label.env && !names_ratio
    };
    let lacks_limit = outcomes.iter().any(|outcome| outcome.limit.is_none());
    let is_short = results.exercise.is_some() || rounds <= Exercise::SHORT && lacks_limit;
    is_short && outcomes.iter().zip(points.iter().cycle()).all(is_alike)
}

/// The first player's match at each point of the sweep.
fn first_players(outcomes: &[Outcome]) -> &[Outcome] {
    outcomes.chunk_by(|a, b| a.label.player == b.label.player).next().unwrap_or_default()
}

/// One side's cost at each point of the sweep.
struct CostsOfSide<'a> {
    side: String,
    is_yardstick: bool,
    paid: Vec<(&'a Outcome, f64)>,
}

/// What each player and the adversary pay: as curves along one swept name, and otherwise as bars.
pub(super) fn costs(outcomes: &[Outcome], results: &Results) -> Vec<Plot> {
    let players =
        outcomes.chunk_by(|a, b| a.label.player == b.label.player).map(CostsOfSide::of_player);
    let points = first_players(outcomes);
    let adversary = CostsOfSide {
        side: phrases::adversary_heading(points[0].label.class).into(),
        is_yardstick: true,
        paid: points.iter().map(|outcome| (outcome, outcome.total().adversary_cost)).collect(),
    };
    let sides: Vec<CostsOfSide> = players.chain([adversary]).collect();
    let drawings = match &results.swept[..] {
        [axis] if points.len() > 1 && sides.len() <= Plot::MOST_CURVES => {
            vec![curves(&sides, axis)]
        }
        _ => {
            let bars = Vec::from_iter(sides.iter().flat_map(|side| side.bars(results)));
            let even = bars.len().div_ceil(bars.len().div_ceil(MOST_BARS));
            bars.chunks(even).map(|bars| Drawing::Bars(bars.into())).collect()
        }
    };
    let title = title("Against", &outcomes[0], results);
    let plot = |drawing| Plot::of_costs(title.clone(), results.terms.cost, drawing);
    drawings.into_iter().map(plot).collect()
}

impl<'a> CostsOfSide<'a> {
    /// A randomized player's exact expectations where all are known, and otherwise what it paid.
    fn of_player(own: &'a [Outcome]) -> Self {
        let name = clipped(&own[0].label.player, 30);
        let expected = own.iter().map(|one| Some((one, one.expectation.as_ref()?.value())));
        let (side, paid) = match expected.collect() {
            Some(expected) => (format!("{name} (expected)"), expected),
            None => (name, own.iter().map(|one| (one, one.total().online_cost)).collect()),
        };
        Self { side, is_yardstick: false, paid }
    }

    fn bars(&self, results: &Results) -> Vec<PlotBar> {
        let bar = |&(outcome, value): &(&Outcome, f64)| {
            let swept = phrases::swept_values(&outcome.label, results, "");
            let name = [vec![self.side.clone()], swept].concat().join(", ");
            PlotBar { name, value, number: phrases::cost(value), is_yardstick: self.is_yardstick }
        };
        self.paid.iter().map(bar).collect()
    }
}

fn curves(sides: &[CostsOfSide], axis: &str) -> Drawing {
    let curve = |side: &CostsOfSide| {
        let at =
            |&(outcome, cost): &(&Outcome, f64)| (outcome.label.value(axis).unwrap_or(0.0), cost);
        let mut points = Vec::from_iter(side.paid.iter().map(at));
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        Curve { name: side.side.clone(), is_numbered: true, points, ..Curve::default() }
    };
    let curves: Vec<Curve> = sides.iter().map(curve).collect();
    let values = Vec::from_iter(curves[0].points.iter().map(|point| point.0));
    Drawing::Curves {
        x: AxisScale::through(&clipped(axis, 30), &values),
        curves,
        guides: Vec::new(),
    }
}

/// Each player's limit against one adversary. A run with no limit shows its plain ratio.
pub(super) fn limits(outcomes: &[Outcome], results: &Results) -> Plot {
    let bar = |outcome: &Outcome| {
        let (value, number) = match (outcome.limit, outcome.total().ratio) {
            (Some(limit), _) => (limit.estimate, format!("{:.2}", limit.estimate)),
            (None, ratio) => (ratio.unwrap_or(0.0), "no limit".into()),
        };
        PlotBar {
            name: outcome.label.player.clone(),
            value,
            number,
            is_yardstick: outcome.limit.is_none(),
        }
    };
    let title = title("Against", &outcomes[0], results);
    Plot::of_ratios(title, "limit", Drawing::Bars(outcomes.iter().map(bar).collect()))
}

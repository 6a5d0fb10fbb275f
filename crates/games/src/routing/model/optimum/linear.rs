//! The fractional relaxation as a linear program, in its dual form.
//!
//! Choose prices that sum to 1, and for each flow a distance at each node that falls by no more
//! than an edge's price along that edge. Maximize what the requests pay.

use super::prices::Flow;
use crate::routing::model::Network;
use microlp::{ComparisonOp, OptimizationDirection, Problem};
use std::collections::BTreeMap;

/// The most constraints that are handed to the solver: one for each flow and each way across an
/// edge that it may use.
const MOST_CONSTRAINTS: usize = 4000;

/// The widest ratio between two coefficients that the solver is asked to handle.
const WIDEST: f64 = 1e9;

/// The prices that give the best bound, unless the program is too large or too ill-conditioned.
pub(super) fn best_prices(network: &Network, flows: &[Flow]) -> Option<Vec<f64>> {
    let arcs = flows.iter().enumerate().flat_map(|(index, flow)| {
        (0..network.nodes()).flat_map(move |from| {
            let arc =
                move |&(edge, to)| Some((index, from, edge, to, flow.unit.load_on(network, edge)?));
            network.exits(from).iter().filter_map(arc)
        })
    });
    let arcs: Vec<_> = arcs.take(MOST_CONSTRAINTS + 1).collect();
    if arcs.len() > MOST_CONSTRAINTS {
        return None;
    }
    let heaviest = scale(arcs.iter().map(|arc| arc.4))?;
    let most_units = scale(flows.iter().flat_map(|flow| flow.sources.values().copied()))?;

    let mut program = Problem::new(OptimizationDirection::Maximize);
    let total = arcs.len() as f64;
    let mut prices = BTreeMap::new();
    let mut distances = BTreeMap::new();
    for (index, from, edge, to, load) in arcs {
        let Flow { unit, sources } = &flows[index];
        let [from, to] = [from, to].map(|node| {
            let worth = sources.get(&node).map_or(0.0, |units| units / most_units);
            let range = (0.0, if node == unit.to { 0.0 } else { f64::INFINITY });
            *distances.entry((index, node)).or_insert_with(|| program.add_var(worth, range))
        });
        let price = *prices.entry(edge).or_insert_with(|| program.add_var(0.0, (0.0, total)));
        let fall = [(from, 1.0), (to, -1.0), (price, -load / heaviest)];
        program.add_constraint(fall, ComparisonOp::Le, 0.0);
    }
    // The bound does not depend on the prices' sum, and a large one suits the solver's tolerance.
    program.add_constraint(prices.values().map(|&price| (price, 1.0)), ComparisonOp::Le, total);

    let solution = program.solve().ok()?.into_solution().ok()?;
    let value = |edge| prices.get(&edge).map_or(0.0, |&price| solution.var_value(price).max(0.0));
    let prices: Vec<f64> = (0..network.edges().len()).map(value).collect();
    prices.iter().any(|&price| price > 0.0).then_some(prices)
}

/// The largest of some coefficients, if the positive ones are close enough together.
fn scale(coefficients: impl Iterator<Item = f64> + Clone) -> Option<f64> {
    let positive = coefficients.filter(|&coefficient| coefficient > 0.0);
    let (least, largest) = (positive.clone().reduce(f64::min)?, positive.reduce(f64::max)?);
    (largest <= least * WIDEST).then_some(largest)
}

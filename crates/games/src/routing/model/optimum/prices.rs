//! Lower bounds from prices on the edges.
//!
//! Take any prices that sum to 1. A routing's congestion is at least its mean load under those
//! prices, and that is at least what the requests pay on their cheapest paths. The best prices give
//! the fractional optimum, by duality. Any others still give a true bound, so a solver's rounding
//! can weaken the bound but never falsify it.

use crate::routing::model::paths::{self, Length};
use crate::routing::model::{Bandwidth, Network, Node, Request};
use std::collections::BTreeMap;

/// How many edges [`estimate`] may look at.
const STEPS: usize = 40_000_000;

/// Requests that end at the same node, and whose bandwidths are multiples of one request's.
pub(super) struct Flow {
    pub unit: Request,
    /// How many such units start at each node.
    pub sources: BTreeMap<Node, f64>,
}

pub(super) fn flows(requests: &[Request]) -> Vec<Flow> {
    let mut flows = BTreeMap::new();
    for request in requests {
        let (shape, unit, units) = match &request.bandwidth {
            Bandwidth::Everywhere(amount) => {
                (Vec::new(), Request::new(request.from, request.to, 1.0), *amount)
            }
            Bandwidth::ByEdge(amounts) => {
                let shape = amounts.iter().map(|(&edge, amount)| (edge, amount.to_bits()));
                (shape.collect(), request.clone(), 1.0)
            }
        };
        let flow = flows.entry((request.to, shape));
        let flow = flow.or_insert(Flow { unit, sources: BTreeMap::new() });
        *flow.sources.entry(request.from).or_default() += units;
    }
    flows.into_values().collect()
}

/// The bound that `prices` give, and the loads when every request takes its cheapest path.
pub(super) fn bound(network: &Network, flows: &[Flow], prices: &[f64]) -> (f64, Vec<f64>) {
    let (mut paid, mut loads) = (0.0, vec![0.0; prices.len()]);
    for Flow { unit, sources } in flows {
        let price = |edge| Some(unit.load_on(network, edge)? * prices[edge]);
        let tree = paths::towards(network, unit.to, Length::Sum, price);
        for (&source, units) in sources {
            paid += units * tree.distance[source];
            let mut here = source;
            while let Some((edge, next)) = tree.step[here] {
                loads[edge] += units * unit.load_on(network, edge).unwrap_or(0.0);
                here = next;
            }
        }
    }
    (paid / prices.iter().sum::<f64>(), loads)
}

/// Looks for good prices by multiplicative weights: an edge grows dearer with the load it draws.
pub(super) fn estimate(network: &Network, flows: &[Flow]) -> f64 {
    let pairs: usize = flows.iter().map(|flow| flow.sources.len()).sum();
    let steps_a_pass = flows.len() * network.edges().len() + pairs * network.nodes().isqrt();
    let passes = (STEPS / steps_a_pass.max(1)).clamp(1, 2000);
    let mut prices = vec![1.0; network.edges().len()];
    let mut best = 0.0f64;
    for pass in 0..passes {
        let (low, loads) = bound(network, flows, &prices);
        best = best.max(low);
        let peak = loads.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let rate = 2.0 / (1.0 + pass as f64).sqrt();
        let total: f64 = prices.iter().sum();
        for (price, load) in prices.iter_mut().zip(loads) {
            *price *= libm::exp(rate * load / peak) / total;
        }
    }
    best
}

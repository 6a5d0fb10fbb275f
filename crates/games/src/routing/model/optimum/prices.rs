//! Lower bounds from prices on the edges.
//!
//! Take any prices that sum to 1. A routing's congestion is at least its mean load under those
//! prices, and that is at least what the requests pay on their cheapest paths. The best prices give
//! the fractional optimum, by duality. Any others still give a true bound, so a solver's rounding
//! can weaken the bound but never falsify it.

use crate::routing::model::paths::{self, PathLength, Tree};
use crate::routing::model::{Bandwidth, Network, Node, Request};
use std::collections::BTreeMap;

/// Requests that end at the same node, and whose bandwidths are multiples of one request's.
pub(super) struct Flow {
    pub unit: Request,
    /// How many such units start at each node.
    pub sources: BTreeMap<Node, f64>,
}

impl Flow {
    /// The cheapest paths from all its sources.
    pub fn cheapest(&self, network: &Network, prices: &[f64]) -> Tree {
        let price = |edge| Some(self.unit.load_on(network, edge)? * prices[edge]);
        let mut left = self.sources.len();
        let is_last = |node, _| {
            left -= usize::from(self.sources.contains_key(&node));
            left == 0
        };
        paths::towards(network, self.unit.to, PathLength::Sum, price, is_last)
    }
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

/// The bound that `prices` give.
pub(super) fn bound(network: &Network, flows: &[Flow], prices: &[f64]) -> f64 {
    let mut paid = 0.0;
    for flow in flows {
        let tree = flow.cheapest(network, prices);
        flow.sources.iter().for_each(|(&source, units)| paid += units * tree.distance[source]);
    }
    paid / prices.iter().sum::<f64>()
}

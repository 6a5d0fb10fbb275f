//! Loads, with prices that grow exponentially in them.

use crate::routing::model::{EdgeId, Network, Request};

/// No price is above e to this power or below its inverse, so their sums and ratios are finite.
const STEEPEST: f64 = 300.0;

pub(super) struct PricedLoads<'a> {
    network: &'a Network,
    pub loads: Vec<f64>,
    pub prices: Vec<f64>,
    /// A price grows by a factor of e with this much load.
    pub scale: f64,
    /// The load whose price is 1.
    level: f64,
}

impl<'a> PricedLoads<'a> {
    /// With no loads.
    pub fn new(network: &'a Network) -> Self {
        let edges = network.edges().len();
        Self { network, loads: vec![0.0; edges], prices: vec![1.0; edges], scale: 1.0, level: 0.0 }
    }

    pub fn congestion(&self) -> f64 {
        self.loads.iter().copied().fold(0.0, f64::max)
    }

    /// The mean load, weighted by the prices.
    pub fn paid(&self) -> f64 {
        let paid: f64 = self.loads.iter().zip(&self.prices).map(|(load, price)| load * price).sum();
        paid / self.prices.iter().sum::<f64>()
    }

    /// Sets the prices anew, for loads that differ most finely around `level`.
    pub fn tune(&mut self, level: f64, scale: f64) {
        (self.level, self.scale) = (level, scale);
        (0..self.loads.len()).for_each(|edge| self.reprice(edge));
    }

    /// Puts `times` the request on each of `edges`, or with a negative number takes it off.
    pub fn add(&mut self, request: &Request, times: f64, edges: &[EdgeId]) {
        for &edge in edges {
            let load = request.load_on(self.network, edge).unwrap_or(0.0);
            self.loads[edge] = (self.loads[edge] + times * load).max(0.0);
            self.reprice(edge);
        }
    }

    /// By what fraction `load` more raises a price.
    pub fn rise(&self, load: f64) -> f64 {
        libm::expm1((load / self.scale).min(STEEPEST))
    }

    fn reprice(&mut self, edge: EdgeId) {
        let exponent = (self.loads[edge] - self.level) / self.scale;
        self.prices[edge] = libm::exp(exponent.clamp(-STEEPEST, STEEPEST));
    }
}

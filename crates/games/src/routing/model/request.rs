//! What the adversary asks for.

use super::{AMOUNTS, EdgeId, Network, Node, brief};
use nemesis_engine::Refusal;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A call for a path, which then carries the bandwidth for good.
#[derive(Clone, Debug, PartialEq)]
pub struct Request {
    /// Where the path starts.
    pub from: Node,
    /// Where it ends.
    pub to: Node,
    /// What it puts on each edge of the path.
    pub bandwidth: Bandwidth,
}

/// What a request puts on an edge.
#[derive(Clone, Debug, PartialEq)]
pub enum Bandwidth {
    /// The same on every edge.
    Everywhere(f64),
    /// An amount for each edge that the request may use. It may use no other.
    ByEdge(Arc<BTreeMap<EdgeId, f64>>),
}

impl Bandwidth {
    /// These amounts on these edges, and no other edge allowed.
    pub fn by_edge(amounts: impl IntoIterator<Item = (EdgeId, f64)>) -> Self {
        Self::ByEdge(Arc::new(amounts.into_iter().collect()))
    }

    /// Passes an amount that a request may have.
    pub fn check(amount: f64) -> Result<f64, Refusal> {
        if amount == 0.0 || AMOUNTS.contains(&amount) {
            return Ok(amount.abs());
        }
        let reason = format!("a request has a bandwidth of {}", brief(amount));
        Err(Refusal::new(reason, "a bandwidth is 0, or from 1e-50 to 1e50"))
    }

    /// The amount on `edge`, unless the request may not use it.
    pub fn on(&self, edge: EdgeId) -> Option<f64> {
        match self {
            Self::Everywhere(amount) => Some(*amount),
            Self::ByEdge(amounts) => amounts.get(&edge).copied(),
        }
    }

    /// Every amount that it names.
    pub fn amounts(&self) -> impl Iterator<Item = f64> {
        let (one, many) = match self {
            Self::Everywhere(amount) => (Some(amount), None),
            Self::ByEdge(amounts) => (None, Some(amounts.values())),
        };
        one.into_iter().chain(many.into_iter().flatten()).copied()
    }
}

impl Request {
    /// A request with the same bandwidth on every edge.
    pub fn new(from: Node, to: Node, bandwidth: f64) -> Self {
        Self { from, to, bandwidth: Bandwidth::Everywhere(bandwidth) }
    }

    /// The load that it would add to `edge`, unless it may not use that edge.
    pub fn load_on(&self, network: &Network, edge: EdgeId) -> Option<f64> {
        Some(self.bandwidth.on(edge)? / network.edges()[edge].capacity)
    }
}

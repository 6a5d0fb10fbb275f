//! The load on each edge, and the rules for adding to it.

use super::{EdgeId, Network, Request};
use nemesis_engine::Foul;
use std::collections::BTreeSet;
use std::sync::Arc;

/// A side's move: the edges from a request's start to its end, in order.
pub type Path = Vec<EdgeId>;

/// What one side has routed so far.
#[derive(Clone, Debug)]
pub struct Loads {
    network: Arc<Network>,
    /// Bandwidth, divided by capacity only when it is read, so that three thirds make exactly 1.
    carried: Vec<f64>,
    congestion: f64,
    last_path: Path,
}

impl Loads {
    pub(super) fn new(network: &Arc<Network>) -> Self {
        let carried = vec![0.0; network.edges().len()];
        Self { network: network.clone(), carried, congestion: 0.0, last_path: Path::new() }
    }

    /// The network that carries them.
    pub fn network(&self) -> &Arc<Network> {
        &self.network
    }

    /// The load on `edge`.
    pub fn on(&self, edge: EdgeId) -> f64 {
        self.carried[edge] / self.network.edges()[edge].capacity
    }

    /// The load on every edge, in order.
    pub fn all(&self) -> impl Iterator<Item = f64> + Clone {
        (0..self.carried.len()).map(|edge| self.on(edge))
    }

    /// The load that `edge` would have with `request` on it, unless the request may not use it.
    pub fn with(&self, request: &Request, edge: EdgeId) -> Option<f64> {
        let carried = self.carried[edge] + request.bandwidth.on(edge)?;
        Some(carried / self.network.edges()[edge].capacity)
    }

    /// The path of the last request served.
    pub fn last_path(&self) -> &Path {
        &self.last_path
    }

    /// Adds a path that is known to be legal.
    pub(super) fn add(&mut self, request: &Request, path: &Path) {
        for &edge in path {
            self.carried[edge] += request.bandwidth.on(edge).unwrap_or(0.0);
            self.congestion = self.congestion.max(self.on(edge));
        }
        self.last_path.clone_from(path);
    }

    /// Takes a path away again, which only hindsight may. The congestion is then out of date.
    pub(super) fn remove(&mut self, request: &Request, path: &Path) {
        for &edge in path {
            let rest = self.carried[edge] - request.bandwidth.on(edge).unwrap_or(0.0);
            self.carried[edge] = rest.max(0.0);
        }
    }

    /// The largest load on any edge.
    pub(super) fn congestion(&self) -> f64 {
        self.congestion
    }

    /// Rejects a path that does not serve `request`.
    pub(super) fn check(&self, request: &Request, path: &Path) -> Result<(), Foul> {
        let mut here = request.from;
        let mut visited = BTreeSet::from([here]);
        for &edge in path {
            let takes = || format!("takes edge {}", edge.saturating_add(1));
            let edges = self.carried.len();
            if edge >= edges {
                return Err(Foul::new(format!("{}, but the edges are 1..{edges}", takes())));
            }
            here = self.network.across(edge, here).ok_or_else(|| {
                Foul::about(takes() + ", which does not leave node {}", &[here as u32])
            })?;
            if request.bandwidth.on(edge).is_none() {
                return Err(Foul::new(takes() + ", which the request may not use"));
            }
            if !visited.insert(here) {
                return Err(Foul::about("takes a path that visits node {} twice", &[here as u32]));
            }
        }
        if here != request.to {
            let text = "takes a path that ends at node {}, but the request is for node {}";
            return Err(Foul::about(text, &[here as u32, request.to as u32]));
        }
        Ok(())
    }
}

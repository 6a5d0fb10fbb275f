//! The built-in ways to choose requests. Wrap one in its class to get an adversary.

mod greedy_killer;
mod halving;
mod uniform;

pub use greedy_killer::GreedyKiller;
pub use halving::Halving;
pub use uniform::Uniform;

use super::{Bandwidth, Edge, Loads, Network, Node, Path, Request, Routing};
use nemesis_engine::{Coins, Foul, ObliviousStrategy, OfflineStrategy, Refusal};

/// A lower bound that brings its own graph, and shows how its requests should have been routed.
pub trait Construction: Send + Sync {
    /// The graph that it is played on.
    fn network(&self) -> Network;

    /// What to call each node.
    fn names(&self) -> Vec<String>;

    /// The congestion that it promises to stay within, which is what `Penalty` is told.
    fn promise(&self) -> f64;

    /// Its own routing, in hindsight, of the requests that it has made. Nothing is taken on trust:
    /// [`optimum`](super::optimum()) has the referee play these paths.
    fn routing(&self, requests: &[Request]) -> Vec<Path>;
}

/// What a strategy answers when it is asked for a request.
type Next = Result<Option<Request>, Foul>;

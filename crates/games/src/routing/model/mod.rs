//! Online routing: each request asks for a path, and the cost is the congestion of the worst edge.
//!
//! A *load* is always bandwidth divided by capacity. Nodes and edges count from 0 here, and edges
//! count from 1 in messages.

mod loads;
mod network;
mod optimum;
mod paths;
pub mod players;
mod potential;
mod request;
mod rules;
pub mod strategies;

pub use loads::{Loads, Path};
pub use network::{Edge, EdgeId, Network, Node};
pub(super) use optimum::fixed_search;
pub use optimum::{BoundSource, Bounds, fractional_optimum, optimum, verify};
pub use players::Player;
pub use potential::{GAMMA, Potential, guarantee};
pub use request::{Bandwidth, Request};
pub use rules::Routing;

/// The range of capacities and of positive bandwidths. Within it, no quotient overflows.
pub const AMOUNTS: std::ops::RangeInclusive<f64> = 1e-50..=1e50;

/// Costs that differ by less than this fraction tie, so that 0.1 + 0.2 ties with 0.3.
const TIE: f64 = 1e-12;

/// A number for a message, which never runs to hundreds of digits.
fn brief(number: f64) -> String {
    let plain = number.to_string();
    if plain.len() > 20 { format!("{number:e}") } else { plain }
}

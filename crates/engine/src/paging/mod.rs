//! Paging: a cache holds k pages, and a request for any other page costs 1.

mod belady;
mod cache;
mod chain;
mod chances;
mod game;
mod graph;
mod memory;
mod optimum;
mod player;
pub mod players;
mod record;
mod rival;
mod rules;
pub mod strategies;

#[doc(hidden)]
pub use crate::collections::PageSet;
pub use crate::page::Page;
#[doc(hidden)]
pub use belady::{Schedule, Served, belady};
#[doc(hidden)]
pub use cache::Slots;
pub use cache::{Cache, Eviction};
#[doc(hidden)]
pub use chain::Chain;
#[doc(hidden)]
pub use chances::{Basis, Chances};
#[doc(hidden)]
pub use graph::Graph;
#[doc(hidden)]
pub use memory::{Memory, Note};
pub use optimum::WorkFunction;
pub use player::{Player, Policy};
#[doc(hidden)]
pub use record::{Record, Turn};
pub use rival::Rival;
#[doc(hidden)]
pub use rival::Team;
pub use rules::{Paging, Start};

/// The harmonic number H_k = 1 + 1/2 + … + 1/k.
pub fn harmonic(k: u64) -> f64 {
    if k <= 1000 {
        return (1..=k).rev().map(|term| 1.0 / term as f64).fold(0.0, |sum, term| sum + term);
    }
    // From here on the first omitted term of the expansion is below the rounding error.
    let x = k as f64;
    libm::log(x) + 0.577_215_664_901_532_9 + 0.5 / x - 1.0 / (12.0 * x * x)
        + 1.0 / (120.0 * x * x * x * x)
}

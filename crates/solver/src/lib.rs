//! The exact competitive ratio of a finite game, with a proof of both bounds.
//!
//! A game describes itself as a [`Model`]: states, and actions that cost the player and the
//! adversary something. The ratio is the greatest ratio of the two costs that the adversary can
//! keep up. A strategy proves the lower bound, and a potential on the states proves the upper
//! bound. A checker that shares no code with the search verifies both before an answer is returned.
//!
//! ```
//! use nemesis_solver::{Actions, Effort, Error, Model, Solved, whole};
//!
//! /// The player pays 3 for a round trip that costs the adversary 2.
//! struct Shuttle;
//!
//! impl Model for Shuttle {
//!     type State = bool;
//!     type Action = &'static str;
//!
//!     fn start(&self) -> bool {
//!         false
//!     }
//!
//!     fn actions(&self, &away: &bool, actions: &mut Actions<Self>) -> Result<(), Error> {
//!         let online = if away { 1 } else { 2 };
//!         actions.add("cross", !away, whole(online), whole(1));
//!         Ok(())
//!     }
//!
//!     fn describe(&self, &away: &bool) -> String {
//!         if away { "away" } else { "home" }.into()
//!     }
//! }
//!
//! let solved = Solved::find(Shuttle, &mut Effort::default())?;
//! assert_eq!(solved.bounds().ratio().expect("the search ends").to_string(), "3/2");
//! # Ok::<(), Error>(())
//! ```
//!
//! This crate serves the `nemesis` command. Its Rust items are no part of the interface that
//! Nemesis keeps stable: programs use the JSON of `nemesis solve`.
#![doc(hidden)]

mod answer;
mod certificate;
mod check;
mod effort;
mod error;
mod graph;
mod model;
mod number;
mod search;
mod solution;
mod solved;
mod space;

pub use answer::{Answer, chain_bound, solve};
pub use certificate::{Certificate, Guarantee, StatePotential, Strategy};
pub use effort::{Activity, DEFAULT_BUDGET, Deadline, Effort, Limits, MOST_BUDGET, Stop};
pub use error::{Error, Result};
pub use graph::{Mover, Payoff, StateGraph, Transition};
pub use model::{Actions, Model, Uncompared, outcomes, uncountable};
pub use number::{Fraction, Ratio, fraction, simplest_near, to_f64, whole};
pub use search::ShortestPaths;
pub use solution::{
    Lap, Lower, MOST_MOVES, MOST_ROWS, ProofTable, RatioBounds, Upper, WorstSequence, abridged,
};
pub use solved::Solved;
pub use space::StateSpace;

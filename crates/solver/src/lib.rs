//! The exact competitive ratio of a paging player, with a proof of both bounds.
//!
//! ```
//! use nemesis_engine::paging::Paging;
//! use nemesis_solver::{Subject, solve};
//!
//! let solution = solve(&Paging::new(3, 5)?, &Subject::named("Marking")?)?;
//! assert_eq!(solution.ratio().expect("the search was not stopped").to_string(), "8/3");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A state pairs what the player remembers with the optimum's work function, and each request is
//! an edge that carries both costs. The ratio is the greatest ratio of the two around any cycle.
//! The cycle proves the lower bound, and a potential on the states proves the upper bound. A
//! checker that shares no code with the search verifies both before `solve` returns.
//!
//! This crate serves the `nemesis` command. Its Rust items are no part of the interface that
//! Nemesis keeps stable: programs use the JSON of `nemesis solve`.
#![doc(hidden)]

mod certificate;
mod check;
mod error;
pub mod render;
mod search;
mod solution;
mod solve;
mod subject;

pub use error::Error;
pub use solution::{Fraction, Ratio, Solution, Witness};
pub use solve::{DEFAULT_BUDGET, MOST_BUDGET, Progress, admit, solve, solve_within};
pub use subject::Subject;

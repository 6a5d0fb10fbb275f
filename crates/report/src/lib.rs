//! Results as a table, a chart or an export. This crate computes no result.
//!
//! It serves the `nemesis` command. Its Rust items are no part of the interface that Nemesis
//! keeps stable: programs use `nemesis-engine`, or the command's JSON.
#![doc(hidden)]

mod csv;
mod exercise;
mod formulas;
pub mod html;
mod json;
pub mod ledger;
mod markdown;
pub mod notes;
mod overview;
pub mod phrases;
pub mod solution;
pub mod svg;
mod text;

pub use csv::csv;
pub use exercise::ExerciseTable;
pub use json::json;
pub use markdown::markdown;
pub use text::{after_steps, catalogue, steps, table};

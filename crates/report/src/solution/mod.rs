//! The solver's answers, for people and for programs.

mod columns;
mod json;
mod numbers;
mod text;

pub use json::json;
pub use text::{text, verdict};

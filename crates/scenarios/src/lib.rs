//! From a scenario's RON text to a checked plan, and from the plan to its results.
//!
//! This crate serves the `nemesis` command. Its Rust items are no part of the interface that
//! Nemesis keeps stable: programs use `nemesis-engine`, or the command's JSON.
#![doc(hidden)]

mod catalogue;
mod changes;
mod claims;
mod draft;
mod formula;
pub mod handout;
mod jobs;
mod limits;
mod names;
pub mod paging;
mod pattern;
pub mod results;
pub mod routing;
mod scenario;
mod script;
mod sweep;
mod text;
mod trace;
mod who;

pub use catalogue::{Bundled, Section, bundled, catalogue};
pub use changes::Changes;
pub use jobs::Watch;
pub use names::Names;
pub use scenario::{Matches, Scenario};
pub use text::{Error, words};
pub use who::Listing;

//! From a scenario's RON text to a checked plan, and from the plan to its results.
//!
//! This crate serves the `nemesis` command. Its Rust items are no part of the interface that
//! Nemesis keeps stable: programs use `nemesis-engine`, or the command's JSON.
#![doc(hidden)]

mod catalogue;
pub mod challenge;
mod challenge_field;
pub mod changes;
pub mod claims;
pub mod draft;
pub mod formula;
mod game;
pub mod handout;
pub mod jobs;
pub mod limits;
pub mod live;
pub mod matches;
pub mod named_side;
pub mod names;
pub mod pattern;
mod radix;
pub mod results;
mod saved;
mod scenario;
pub mod scene;
pub mod script;
pub mod solve;
pub mod sweep;
pub mod text;
pub mod trace;
pub mod vocabulary;

pub use catalogue::{Bundled, Cover, Section, bundled, catalogue};
pub use changes::Changes;
pub use game::{GameKind, Games, Plan};
pub use jobs::Watch;
pub use names::Names;
pub use saved::SavedGame;
pub use scenario::Scenario;
pub use text::{Error, words};
pub use vocabulary::{Listing, Vocabulary};

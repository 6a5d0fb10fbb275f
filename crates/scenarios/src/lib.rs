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
mod entry;
mod game;
pub mod handout;
mod pairing;
mod plan;
pub mod reading_sides;
mod saved;
mod scenario;
pub mod solve;
pub mod sweep;
pub mod vocabulary;

pub use catalogue::{
    Bundled, Cover, Section, bundled, bundled_folder, bundled_lessons, catalogue, is_lesson,
};
pub use changes::Changes;
pub use entry::{Arguments, Entry, Recipe, listings};
pub use game::{GameKind, Games, Plan, Templates};
pub use pairing::{RulesAndOpponent, pair, pair_with_own_rules};
pub use plan::Matches;
pub use saved::SavedGame;
pub use scenario::{Scenario, find};
pub use vocabulary::{Listing, Vocabulary};

//! The terminal classroom: step through a game, take either side, and watch the proof hold.
//!
//! It serves the `nemesis` command. Its Rust items are no part of the interface that Nemesis
//! keeps stable: programs use `nemesis-engine`, or the command's JSON.
#![doc(hidden)]

mod app;
mod game;
mod keys;
mod lineup;
mod menu;
mod paging;
mod routing;
mod save;
mod screen;
mod terminal;

pub use app::{App, Exit};
pub use game::Seat;
pub use save::WriteNew;
pub use terminal::run;

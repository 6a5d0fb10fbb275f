//! The classroom: step through a game, take either side, and watch the proof hold.
//!
//! A [`Classroom`] takes an [`Input`] and gives a [`Screen`], both plain data. It knows no game, no
//! terminal, no clock and no file. The feature `terminal` adds the view that `nemesis live` shows.
//!
//! It serves the `nemesis` command and the page. Its Rust items are no part of the interface that
//! Nemesis keeps stable: programs use `nemesis-engine`, or the command's JSON.
#![doc(hidden)]

mod bookmark;
mod challenge;
mod classroom;
mod display;
mod hand_in;
mod input;
mod keys;
mod lesson;
mod lineup;
mod menu;
mod on_show;
pub mod screen;
#[cfg(feature = "terminal")]
pub mod terminal;
mod undo;

pub use bookmark::Bookmark;
pub use classroom::Classroom;
pub use input::Input;
pub use lesson::{Lesson, LessonBookmark};
pub use lineup::Loader;
pub use nemesis_replay::Seat;
pub use nemesis_scenarios::SavedGame;
pub use on_show::ListedMatch;
pub use screen::Screen;

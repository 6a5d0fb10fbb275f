//! A match that can show any of its rounds, with a person on either side.
//!
//! A game implements [`LiveMatch`]: the picture of a round, the choices that a person has, and the
//! moves as scenario text. [`open`] makes a [`LiveGame`] of it, which steps, jumps, undoes and asks
//! "what if" over the engine's referee. The classroom, `--steps`, the ledgers, the hand-out's replay
//! and saved games all come from that.

#![doc(hidden)]

mod choice;
mod commentary;
mod game;
mod moves;
mod person;
mod playthrough;
pub mod scene;
mod seating;
mod showing;
mod table;
mod tape;
mod written;

pub use choice::{Choice, Hint, either};
pub use commentary::{About, History, LiveMatch, Moment, Played, Sides, does, threshold};
pub use game::{Action, Goal, LiveGame, MOST_PROVED, MovesByHand, Shown, milestones};
pub use playthrough::open;
pub use seating::{Purpose, Seat, Seating};
pub use table::{Fact, Steps};
pub use written::{Wording, Written, filled, script, string};

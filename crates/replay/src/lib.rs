//! A match that can show any of its rounds, with a person on either side.
//!
//! A game implements [`LiveMatch`]: the picture of a round, the choices that a person has, and the
//! moves as scenario text. [`open`] makes a [`LiveGame`] of it, which steps, jumps, undoes and asks
//! "what if" over the engine's referee. The classroom, `--steps`, the ledgers, the hand-out's replay
//! and saved games all come from that.

#![doc(hidden)]

mod actions;
mod choice;
mod game;
mod live_game_of;
mod live_match;
mod match_log;
mod navigation;
mod participation;
mod person;
mod round_view;
pub mod scene;
mod table;
mod written;

pub use choice::{Choice, Hint, either};
pub use game::{About, Action, Goal, LiveGame, MOST_PROVED, MovesByHand, Shown, milestones};
pub use live_game_of::open;
pub use live_match::LiveMatch;
pub use participation::{Participation, Purpose, Seat};
pub use round_view::{Played, RoundView, does, threshold};
pub use table::{Fact, Steps};
pub use written::{SavedText, Written, filled, script, string};

//! A match of any game, and the one runner that plays and measures it.
//!
//! A game implements [`Rules`]. [`play`] then takes its [`Match`]es through these steps:
//!
//! 1. `runner` puts the players that meet the same requests into groups, and [`jobs`] spreads the
//!    groups' trials over the cores.
//! 2. `trial` plays one trial of a group, and notes whether either side drew a coin.
//! 3. `totals` adds the trials up, and `expectation` follows the coins where they are few enough.
//! 4. `measure` makes of that the outcome to report, and the evidence on which claims are judged.

#![doc(hidden)]

mod evidence;
mod expectation;
pub mod jobs;
mod measure;
pub mod named_side;
mod opponent;
mod pairing;
pub mod results;
mod rules;
mod runner;
mod totals;
mod trial;

pub use evidence::{Ending, Evidence, Measured};
pub use opponent::{Opponent, SequenceLength};
pub use pairing::{Match, Sides};
pub use rules::{Footprint, Hindsight, HindsightMaker, PlayedRound, Rules};
pub use runner::play;
pub use totals::Checkpoint;

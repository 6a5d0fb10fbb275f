//! The whole state of a classroom, as plain data.

use nemesis_replay::Seat;
use serde::{Deserialize, Serialize};

/// With its scenario and flags, this reopens a classroom as it was. The default is round 0 of the
/// first match. Links hold it, so add to its fields, and never rename or remove one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Bookmark {
    /// As for `--player`.
    pub player: Option<String>,
    /// As for `--adversary`.
    pub adversary: Option<String>,
    /// As for `--k`.
    pub k: Option<String>,
    /// As for `--set`.
    pub set: Vec<String>,
    /// Which of the matches that differ only in their other swept values.
    pub point: usize,
    /// The side that the people at the keys take. Otherwise it is a challenge's, or neither.
    pub seat: Option<Seat>,
    /// Their class as the adversary, such as "adaptive-online". Otherwise it is the match's.
    pub class: Option<String>,
    /// The rounds that the scenario's player plays before they take its seat.
    pub takeover: usize,
    /// Their answers, in order.
    pub moves: Vec<String>,
    /// The round of the watched game at which "what if" was asked.
    pub what_if: Option<usize>,
    /// The round on show.
    pub round: usize,
    /// The name of the open proof.
    pub proof: Option<String>,
    /// Its chosen line, counted from 1.
    pub line: Option<usize>,
    /// Whether a fixed sequence shows its future.
    pub shows_future: bool,
    /// Whether they have ever looked at what was hidden from their side.
    pub has_looked: bool,
    /// Whether they are looking at it now.
    pub is_looking: bool,
    /// Whether marks, phases and brackets are left out, unless a proof is open.
    pub is_plain: bool,
}

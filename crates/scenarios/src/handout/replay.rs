//! Recorded moves, in a form that can be stepped through without knowing the game's rules.

use super::{each, left_out};
use crate::results::Label;
use crate::{Error, Scenario};

/// The most matches that have a replay.
const MOST_MATCHES: usize = 48;

/// The replays of a scenario.
#[derive(Clone, Debug)]
pub struct Replays {
    /// In the order of the matches.
    pub matches: Vec<Replay>,
    /// What was left out.
    pub notes: Vec<String>,
}

/// The first rounds of one match.
#[derive(Clone, Debug)]
pub struct Replay {
    /// Which match it is.
    pub label: Label,
    /// Which rounds these are, and how to read them.
    pub note: String,
    /// What a cost is: "faults" or "congestion".
    pub unit: &'static str,
    /// In routing, the edge that each cell is the load of. In paging, cells are slots.
    pub edges: Vec<String>,
    /// In routing, the highest load that a cell reaches.
    pub peak: f64,
    /// The player's board, and then its opponent's.
    pub boards: [Board; 2],
    /// The rounds, in order.
    pub rounds: Vec<Round>,
}

/// One side of a replay.
#[derive(Clone, Debug)]
pub struct Board {
    /// Whose it is.
    pub title: String,
    /// The text of each cell before round 1.
    pub start: Vec<String>,
}

/// One round of a replay.
#[derive(Clone, Debug)]
pub struct Round {
    /// The request, in a word.
    pub request: String,
    /// The request, in a sentence.
    pub words: String,
    /// Its phase, counted from 1, where the game has phases.
    pub phase: Option<usize>,
    /// One for each board.
    pub moves: [Move; 2],
}

/// What one side did in a round.
#[derive(Clone, Debug)]
pub struct Move {
    /// The cells that it changed or used, each with its text afterwards.
    pub cells: Vec<(usize, String)>,
    /// Whether its cost rose.
    pub pays: bool,
    /// Its cost afterwards.
    pub cost: f64,
    /// The move, in a sentence or two.
    pub words: String,
}

/// Records the first rounds of each match.
pub fn replays(scenario: &Scenario) -> Result<Replays, Error> {
    let all = scenario.plan.labels().len();
    let kept = all.min(MOST_MATCHES);
    let matches = each(kept, |index| scenario.plan.replay(index))?;
    let too_large = matches.iter().any(Option::is_none);
    let note = "A match that is too large to draw has no replay: `--k 4` gives one.";
    let notes = too_large.then(|| note.into()).into_iter().chain(left_out("a replay", kept, all));
    Ok(Replays { matches: matches.into_iter().flatten().collect(), notes: notes.collect() })
}

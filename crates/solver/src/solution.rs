//! What the solver finds, as plain data for a report.

use crate::effort::Stop;
use crate::number::{Fraction, Ratio};
use nemesis_engine::Class;

/// A potential is listed only on this many states or fewer.
pub const MOST_ROWS: usize = 500;

/// One question and its answer.
#[derive(Clone, Debug)]
pub struct Solution {
    /// The player, as a scenario names it.
    pub player: String,
    /// The adversary's class.
    pub against: Class,
    /// The player that pays in the optimum's place.
    pub versus: Option<String>,
    /// The greatest probability that a diffuse adversary may give a request.
    pub epsilon: Option<Fraction>,
    /// The game's sizes and settings, by their keys in JSON.
    pub settings: Vec<(String, SettingValue)>,
    /// How a report speaks of the game.
    pub words: Words,
    /// The answer.
    pub bounds: RatioBounds,
    /// A scenario that plays the lower bound, if one was asked for.
    pub witness: Option<String>,
}

/// The value of a size or a setting.
#[derive(Clone, Debug, PartialEq)]
pub enum SettingValue {
    /// Such as k.
    Number(f64),
    /// Such as a graph's name.
    Word(String),
}

/// A game's own words for a question.
#[derive(Clone, Debug, Default)]
pub struct Words {
    /// What the player pays: "faults".
    pub cost: String,
    /// What all its sizes have in common, after the player's name: "on a cycle". It may be empty.
    pub place: String,
    /// The sizes: "k = 3, 5 pages".
    pub sizes: String,
    /// What an upper bound covers, and what else a reader should know.
    pub notes: Vec<String>,
}

impl Solution {
    /// The answer for `player` in a game of these `sizes`, such as `[("B", 10.0)]`.
    pub fn new(player: &str, against: Class, sizes: &[(&str, f64)], bounds: RatioBounds) -> Self {
        let phrases: Vec<_> = sizes.iter().map(|(name, size)| format!("{name} = {size}")).collect();
        Self {
            player: player.to_owned(),
            against,
            versus: None,
            epsilon: None,
            settings: sizes
                .iter()
                .map(|(name, size)| ((*name).into(), SettingValue::Number(*size)))
                .collect(),
            words: Words { cost: "cost".into(), sizes: phrases.join(", "), ..Words::default() },
            bounds,
            witness: None,
        }
    }
}

/// What is proved of a ratio. The checker has verified all of it.
#[derive(Clone, Debug)]
pub struct RatioBounds {
    /// How many states the search met.
    pub states: usize,
    /// Whether the costs are expectations.
    pub is_random: bool,
    /// Whether the player picks its moves, so that this is the best deterministic player's ratio.
    pub is_best: bool,
    /// The greatest lower bound.
    pub lower: Option<Lower>,
    /// The least upper bound.
    pub upper: Option<Upper>,
    /// Why the bounds may not meet.
    pub stop: Option<Stop>,
}

impl RatioBounds {
    /// The exact ratio, unless the search was stopped.
    pub fn ratio(&self) -> Option<&Ratio> {
        self.at_least().or(self.at_most()).filter(|_| self.stop.is_none())
    }

    /// The lower bound.
    pub fn at_least(&self) -> Option<&Ratio> {
        self.lower.as_ref().map(|lower| &lower.ratio)
    }

    /// The upper bound.
    pub fn at_most(&self) -> Option<&Ratio> {
        self.upper.as_ref().map(|upper| &upper.ratio)
    }
}

/// An adversary, and what it forces.
#[derive(Clone, Debug)]
pub struct Lower {
    /// What it forces.
    pub ratio: Ratio,
    /// Its requests, unless it adapts.
    pub sequence: Option<WorstSequence>,
    /// The costs that repeat, unless the player picks its moves.
    pub lap: Option<Lap>,
    /// Its moves, if they are few.
    pub table: Option<ProofTable>,
}

/// Requests as a pattern, whose cycle comes N times. A strict game may have no cycle.
#[derive(Clone, Debug)]
pub struct WorstSequence {
    /// All of it.
    pub pattern: String,
    /// Without the middle of a long part.
    pub abridged: String,
}

/// What repeats.
#[derive(Clone, Debug)]
pub struct Lap {
    /// How many laps these costs are for.
    pub laps: usize,
    /// What the player pays.
    pub online: Fraction,
    /// What the other side pays.
    pub adversary: Fraction,
    /// Whether it is a whole strict game, which need not be repeated.
    pub is_one_game: bool,
}

impl Lap {
    /// One lap, with these costs for the player and the adversary.
    pub fn of([online, adversary]: &[Fraction; 2]) -> Self {
        Self { laps: 1, online: online.clone(), adversary: adversary.clone(), is_one_game: false }
    }
}

/// The bound ALG ≤ ratio × ADV + constant.
#[derive(Clone, Debug)]
pub struct Upper {
    /// The factor.
    pub ratio: Ratio,
    /// The least constant that goes with it.
    pub constant: Fraction,
    /// The states of its potential.
    pub states: usize,
    /// The edges on which that was checked.
    pub edges: usize,
    /// The potential, unless it has more than [`MOST_ROWS`] states.
    pub potential: Option<ProofTable>,
}

/// Words in columns.
#[derive(Clone, Debug, Default)]
pub struct ProofTable {
    /// What it shows, in a sentence.
    pub caption: String,
    /// The columns' headings.
    pub headings: Vec<String>,
    /// A cell for each column.
    pub rows: Vec<Vec<String>>,
    /// How to read it. It may be empty.
    pub legend: String,
}

impl ProofTable {
    /// A table with no legend.
    pub fn new(caption: &str, headings: &[&str], rows: Vec<Vec<String>>) -> Self {
        let headings = headings.iter().map(|&heading| heading.to_owned()).collect();
        Self { caption: caption.to_owned(), headings, rows, legend: String::new() }
    }
}

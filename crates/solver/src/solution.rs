//! What the solver finds, as plain data for a report.

use crate::effort::Stop;
use crate::number::{Fraction, Ratio};

/// A potential is listed only on this many states or fewer.
pub const MOST_ROWS: usize = 500;

/// A strategy is listed only on this many states or fewer.
pub const MOST_MOVES: usize = 40;

/// What is proved of a ratio.
#[derive(Clone, Debug, Default)]
pub struct RatioBounds {
    /// How many states the search met.
    pub states: usize,
    /// Whether the costs are expectations.
    pub is_random: bool,
    /// Whether the player picks its moves, so that this is the best deterministic player's ratio.
    pub is_best: bool,
    /// Whether the ratio is strict: it has no additive constant, and whole games are compared.
    pub is_strict: bool,
    /// The greatest lower bound.
    pub lower: Option<Lower>,
    /// The least upper bound.
    pub upper: Option<Upper>,
    /// Why the bounds may not meet.
    pub stop: Option<Stop>,
    /// What an upper bound covers, and what else a reader should know.
    pub notes: Vec<String>,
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

    /// Raises the lower bound to the `ratio` that an adaptive adversary is known to force from
    /// every player. `strategy` is the one in the game's catalogue that asks for what the player lacks.
    pub fn raise_by_theorem(&mut self, strategy: &'static str, ratio: Fraction) {
        let ratio = Ratio::Finite(ratio);
        if Some(&ratio) > self.at_least() {
            self.notes.push(format!(
                "The lower bound is not from the search: by a theorem, an adaptive adversary \
                 forces it from every player, with the requests of `{strategy}`."
            ));
            self.lower = Some(Lower { strategy: Some(strategy), ..Lower::of(ratio) });
        }
    }

    /// Says that the upper bound is from an adversary that saw coins which no move shows, and so is
    /// the ratio only if the lower bound meets it.
    pub fn admit_hidden_coins(&mut self) {
        let reason = "The player tosses coins that its moves do not show, and an adaptive \
                      adversary sees only moves. An upper bound holds even if it sees the coins. \
                      A script gets an exact ratio if it tosses each coin in the move that it decides.";
        if self.upper.is_some() || self.stop.is_none() {
            let bounds_meet = self.upper.is_some() && self.at_least() == self.at_most();
            self.stop = (!bounds_meet).then(|| Stop::Other(reason.into()));
        }
    }
}

/// An adversary, and what it forces.
#[derive(Clone, Debug)]
pub struct Lower {
    /// What it forces.
    pub ratio: Ratio,
    /// Its requests, unless it adapts.
    pub sequence: Option<WorstSequence>,
    /// The costs of one lap. The adversary of the best player has none, as that player varies its
    /// moves.
    pub lap: Option<Lap>,
    /// Its moves, if they are few.
    pub table: Option<ProofTable>,
    /// Whether it comes to its laps however the coins fall. If not, it must end the game when they
    /// fall badly.
    pub is_sure: bool,
    /// Its name in the game's catalogue, if the search did not find it.
    pub strategy: Option<&'static str>,
}

impl Lower {
    /// The bound alone.
    pub fn of(ratio: Ratio) -> Self {
        Self { ratio, sequence: None, lap: None, table: None, is_sure: true, strategy: None }
    }
}

/// Requests as a pattern, whose cycle comes N times. A strict game may have no cycle.
#[derive(Clone, Debug)]
pub struct WorstSequence {
    pub pattern: String,
    /// How many requests the cycle has, if a scenario can play the pattern as a `Sequence`.
    pub cycle_length: Option<usize>,
}

/// `requests`, which are parted by spaces, without their middle if they are too long to read.
pub fn abridged(requests: &str) -> String {
    const AT_EACH_END: usize = 30;
    let words: Vec<&str> = requests.split(' ').collect();
    if requests.len() <= 400 || words.len() <= 2 * AT_EACH_END {
        return requests.into();
    }
    [&words[..AT_EACH_END], &["…"], &words[words.len() - AT_EACH_END..]].concat().join(" ")
}

/// The costs of a lap: the part of a strategy that repeats.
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

/// A table of text that shows a strategy or a potential.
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

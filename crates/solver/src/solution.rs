//! What the solver finds.

use crate::search::situation::Situation;
use nemesis_engine::paging::Page;
use std::fmt;

/// An exact number, in lowest terms.
pub type Fraction = num_rational::Ratio<i128>;

/// A competitive ratio. It is displayed as `8/3`, `4` or `unbounded`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ratio {
    /// In the long run, the player pays this many times what the optimum pays.
    Finite(Fraction),
    /// The player can be made to pay for ever while the optimum pays nothing.
    Unbounded,
}

impl Ratio {
    /// The ratio of a cycle on which the player pays something.
    pub(crate) fn of(online: Fraction, optimum: Fraction) -> Self {
        if optimum == 0.into() { Self::Unbounded } else { Self::Finite(online / optimum) }
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(fraction) => fraction.fmt(f),
            Self::Unbounded => f.pad("unbounded"),
        }
    }
}

/// A worst sequence: from an empty cache, the prefix, and then the cycle again and again.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The requests that come once.
    pub prefix: Vec<Page>,
    /// The requests that repeat.
    pub cycle: Vec<Page>,
}

/// A player's ratio in one game. The checker has verified all of it.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) player: String,
    pub(crate) k: usize,
    pub(crate) h: usize,
    pub(crate) pages: usize,
    pub(crate) states: usize,
    pub(crate) randomized: bool,
    pub(crate) lower: Option<Lower>,
    pub(crate) upper: Option<Upper>,
    pub(crate) stop: Option<Stop>,
}

impl Solution {
    /// The exact ratio, unless the search was stopped.
    pub fn ratio(&self) -> Option<Ratio> {
        self.at_least().filter(|_| self.stop.is_none())
    }

    /// The greatest lower bound that was proved. Unless the search was stopped, it is the ratio.
    pub fn at_least(&self) -> Option<Ratio> {
        self.lower.as_ref().map(|lower| lower.ratio)
    }

    /// The sequence that proves [`at_least`](Self::at_least). `Best` has none.
    pub fn witness(&self) -> Option<&Witness> {
        match &self.lower.as_ref()?.proof {
            Proof::Sequence(witness, _) => Some(witness),
            Proof::Strategy(_) => None,
        }
    }

    /// The b for which faults ≤ ratio × optimum + b on every sequence, if the ratio is finite.
    pub fn additive_constant(&self) -> Option<Fraction> {
        self.upper.as_ref().map(|upper| upper.constant)
    }

    /// How many states the search met.
    pub fn states(&self) -> usize {
        self.states
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Lower {
    pub ratio: Ratio,
    pub proof: Proof,
}

#[derive(Clone, Debug)]
pub(crate) enum Proof {
    Sequence(Witness, Replay),
    Strategy(Opening),
}

/// What a witness costs.
#[derive(Clone, Debug)]
pub(crate) struct Replay {
    /// Once both sides have settled, the costs repeat after this many laps of the cycle.
    pub laps: usize,
    pub online: Fraction,
    pub optimum: Fraction,
    /// The most by which the player's cost differs from ratio × optimum after any lap.
    pub drift: Fraction,
}

/// The first moves of the adversary of `Best`.
#[derive(Clone, Debug)]
pub(crate) struct Opening {
    /// The requests up to the first that takes an eviction.
    pub requests: Vec<Page>,
    pub turns: Vec<Turn>,
}

/// One eviction of an [`Opening`].
#[derive(Clone, Debug)]
pub(crate) struct Turn {
    pub fault: Page,
    /// Each page that the player may evict, and the requests that follow up to its next fault.
    pub replies: Vec<(Page, Vec<Page>)>,
    /// The victim with which the opening goes on.
    pub evicted: Page,
}

#[derive(Clone, Debug)]
pub(crate) struct Upper {
    pub constant: Fraction,
    pub edges: usize,
    /// Every state, unless there are more than [`MOST_ROWS`].
    pub rows: Option<Vec<Row>>,
}

pub(crate) const MOST_ROWS: usize = 500;

/// One state, and its potential.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub player: Situation,
    pub layers: Vec<u8>,
    pub value: Fraction,
}

/// Why a search ended early.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The states, or the memory that goes with them, used up this budget.
    States { budget: usize },
    /// The player alone has more than `most` states. A script's latest is given.
    OwnStates { budget: usize, most: usize, latest: Option<String> },
    /// The exact odds of the player's states no longer fit.
    Odds,
}

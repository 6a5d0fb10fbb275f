//! A game that numbers its own states. It is the fast way in, and [`Model`](crate::Model) is the
//! short one.

use crate::effort::Stop;
use crate::error::Error;
use crate::graph::{Mover, StateGraph};

/// States that are numbered as they are met, from the start, which is 0.
pub trait Space {
    /// How many states it has met.
    fn states(&self) -> usize;

    /// About how much memory they take, outside the graph.
    fn bytes(&self) -> usize;

    /// Appends the edges of `state` to `graph.edges`, and says whose turn it is.
    fn expand(&mut self, state: u32, graph: &mut StateGraph) -> Result<Mover, Halt>;

    /// Confirms that each state whose turn is known has just the edges that the game gives it. It
    /// is part of the checker, and takes nothing in `graph` on trust.
    fn audit(&self, graph: &StateGraph) -> Result<(), String>;

    /// Why `budget` is used up, when the search takes `bytes` in all.
    fn out_of_memory(&self, budget: usize, _bytes: usize) -> Stop {
        Stop::Budget(budget)
    }
}

/// Why the exploration cannot go on.
#[derive(Debug)]
pub enum Halt {
    /// The bounds so far are the answer.
    Stop(Stop),
    /// There is no answer.
    Error(Error),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

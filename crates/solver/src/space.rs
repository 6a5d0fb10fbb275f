//! The interface for a game that numbers its own states, as paging does for speed. Other games
//! implement the simpler [`Model`](crate::Model).

use crate::effort::Deadline;
use crate::error::Error;
use crate::graph::{Mover, StateGraph};

/// States that are numbered as they are met, from the start, which is 0.
pub trait StateSpace {
    /// How many states it has met.
    fn states(&self) -> usize;

    /// About how much memory they take, outside the graph.
    fn bytes(&self) -> usize;

    /// Appends the edges of `state` to `graph.edges`, and says whose turn it is.
    fn expand(&mut self, state: u32, graph: &mut StateGraph) -> Result<Mover, Error>;

    /// Confirms that each state whose turn is known has just the edges that the game gives it. It
    /// is part of the checker, and takes nothing in `graph` on trust.
    fn audit(&self, graph: &StateGraph, deadline: Deadline) -> Result<(), String>;

    /// All that the player keeps in `state`, as text, if it is a script.
    fn script_memory(&self, _state: u32) -> Option<&str> {
        None
    }
}

//! Meets the states of a game, within the limits.

use super::EXPLORING;
use super::cycles::{Cycle, SureGraph};
use crate::effort::{Deadline, Effort, Progress, Stop};
use crate::graph::{Mover, StateGraph};
use crate::space::{Halt, Space};
use num_traits::Zero;

/// What the search keeps for each state and each edge.
const STATE_BYTES: usize = 48;
const EDGE_BYTES: usize = 8;

/// Meets every state, unless some of them already show the ratio to be unbounded. On the way it
/// keeps the `worst` cycle so far.
pub(super) fn all(
    space: &mut dyn Space,
    graph: &mut StateGraph,
    worst: &mut Option<Cycle>,
    effort: &mut Effort<'_>,
) -> Result<(), Halt> {
    let deadline = effort.deadline(EXPLORING);
    let mut explorer = Frontier { space, graph, effort, deadline, expanded: 0 };
    explorer.catch_up();
    explorer.follow_the_costs()?;
    let (mut state, mut checkpoint) = (0, 1 << 8);
    while state < explorer.graph.states() {
        explorer.expand(state as u32)?;
        state += 1;
        if state == checkpoint && checkpoint <= 1 << 17 {
            checkpoint *= 8;
            let graph = &*explorer.graph;
            let is_plain = !graph.has_choices() && !graph.has_chances();
            if is_plain && SureGraph::of(graph).worst_cycle(worst, deadline)?.is_none() {
                break;
            }
        }
    }
    Ok(())
}

struct Frontier<'a, 'b> {
    space: &'a mut dyn Space,
    graph: &'a mut StateGraph,
    effort: &'a mut Effort<'b>,
    deadline: Deadline,
    expanded: usize,
}

impl Frontier<'_, '_> {
    /// Takes the edge that hurts most until a state repeats. A search in breadth can use up its
    /// budget before it closes any cycle, and this gives it a lower bound to report.
    fn follow_the_costs(&mut self) -> Result<(), Halt> {
        let mut state = 0;
        while self.is_unseen(state) && self.graph.states() <= self.effort.limits.budget / 4 {
            self.expand(state)?;
            if self.graph.turns[state as usize] != Mover::Adversary {
                break;
            }
            let harm = |&edge: &u32| {
                let price = self.graph.price(edge);
                let is_new = self.is_unseen(self.graph.end(edge));
                (self.graph.hurts(edge), price.adversary.is_zero(), &price.online, is_new)
            };
            let edges = self.graph.spans[state as usize].clone();
            state = edges.rev().max_by_key(harm).map_or(state, |edge| self.graph.end(edge));
        }
        Ok(())
    }

    fn is_unseen(&self, state: u32) -> bool {
        self.graph.turns[state as usize] == Mover::Unseen
    }

    /// Gives a state its edges, unless it has them.
    fn expand(&mut self, state: u32) -> Result<(), Halt> {
        if !self.is_unseen(state) {
            return Ok(());
        }
        let (states, first, limits) =
            (self.graph.states(), self.graph.edges.len(), self.effort.limits);
        let bytes = self.space.bytes() + STATE_BYTES * states + EDGE_BYTES * first;
        if states > limits.budget {
            return Err(Stop::Budget(limits.budget).into());
        } else if !limits.has_room_for(bytes) {
            return Err(self.space.out_of_memory(limits.budget, bytes).into());
        }
        self.deadline.check()?;
        if self.expanded.is_multiple_of(256) {
            self.effort.tell(Progress::Exploring(states));
        }
        self.expanded += 1;
        let turn = self.space.expand(state, self.graph);
        self.graph.turns[state as usize] =
            turn.inspect_err(|_| self.graph.edges.truncate(first))?;
        self.graph.spans[state as usize] = first as u32..self.graph.edges.len() as u32;
        self.catch_up();
        Ok(())
    }

    fn catch_up(&mut self) {
        self.graph.turns.resize(self.space.states(), Mover::Unseen);
        self.graph.spans.resize(self.space.states(), 0..0);
    }
}

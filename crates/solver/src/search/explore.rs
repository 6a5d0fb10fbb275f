//! Finds the states of a game by breadth-first search, within the limits.

use super::counter::LargestNumber;
use super::cycles::{CertainGraph, Cycle};
use crate::effort::{Activity, Deadline, Effort, Stop};
use crate::error::Error;
use crate::graph::{Mover, StateGraph};
use crate::space::StateSpace;
use num_traits::Zero;

/// The memory that the search takes for each state and each edge.
const STATE_BYTES: usize = 48;
const EDGE_BYTES: usize = 8;

/// The share of the time after which the search makes do with the states that it has met.
const SHARE_OF_TIME: f64 = 0.4;

/// A number in a script is taken for a counter once it has risen this often, or once for every
/// thousand states of the budget if that is more.
const MOST_RISES: usize = 5000;

/// If a limit stops the search sooner, this many rises are enough to blame that number.
const SUSPICIOUS_RISES: usize = 100;

/// Meets every state, unless some of them already show the ratio to be unbounded. On the way it
/// keeps the `worst` cycle so far. Returns the limit that stopped it, if one did.
pub(super) fn all(
    space: &mut dyn StateSpace,
    graph: &mut StateGraph,
    worst: &mut Option<Cycle>,
    effort: &mut Effort<'_>,
) -> Result<Option<Stop>, Error> {
    let (deadline, largest) = (effort.deadline(SHARE_OF_TIME), LargestNumber::default());
    let mut exploration = Exploration { space, graph, effort, deadline, largest, expanded: 0 };
    match exploration.run(worst) {
        Err(Error::Stopped(_)) if exploration.largest.rises > SUSPICIOUS_RISES => {
            Ok(Some(exploration.largest.as_stop()))
        }
        Err(Error::Stopped(stop)) => Ok(Some(stop)),
        result => result.map(|()| None),
    }
}

struct Exploration<'a, 'b> {
    space: &'a mut dyn StateSpace,
    graph: &'a mut StateGraph,
    effort: &'a mut Effort<'b>,
    deadline: Deadline,
    largest: LargestNumber,
    expanded: usize,
}

impl Exploration<'_, '_> {
    fn run(&mut self, worst: &mut Option<Cycle>) -> Result<(), Error> {
        self.make_room_for_new_states();
        self.follow_costliest_edges()?;
        let (mut state, mut checkpoint) = (0, 1 << 8);
        while state < self.graph.states() {
            self.expand(state as u32)?;
            state += 1;
            if state == checkpoint && checkpoint <= 1 << 17 {
                checkpoint *= 8;
                let graph = &*self.graph;
                let is_plain = !graph.has_choices() && !graph.has_chances();
                if is_plain && CertainGraph::of(graph).worst_cycle(worst, self.deadline)?.is_none()
                {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Takes the edge that is worst for the player until a state repeats. Breadth-first search can
    /// use up its budget before it closes any cycle, and this cycle gives it a lower bound to
    /// report.
    fn follow_costliest_edges(&mut self) -> Result<(), Error> {
        let mut state = 0;
        while self.is_unseen(state) && self.graph.states() <= self.effort.limits.budget / 4 {
            self.expand(state)?;
            if self.graph.turns[state as usize] != Mover::Adversary {
                break;
            }
            let harm = |&edge: &u32| {
                let payoff = self.graph.payoff(edge);
                let is_new = self.is_unseen(self.graph.end(edge));
                (
                    self.graph.costs_the_player(edge),
                    payoff.adversary.is_zero(),
                    &payoff.online,
                    is_new,
                )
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
    fn expand(&mut self, state: u32) -> Result<(), Error> {
        if !self.is_unseen(state) {
            return Ok(());
        }
        let (states, first, limits) =
            (self.graph.states(), self.graph.edges.len(), self.effort.limits);
        let bytes = self.space.bytes() + STATE_BYTES * states + EDGE_BYTES * first;
        self.largest.update(self.space.script_memory(state).unwrap_or_default());
        let has_counter = self.largest.rises > MOST_RISES.max(limits.budget / 1000);
        if states > limits.budget || !limits.has_room_for(bytes) || has_counter {
            return Err(Stop::Budget(limits.budget).into());
        }
        self.deadline.check()?;
        if self.expanded.is_multiple_of(256) {
            self.effort.tell(Activity::Exploring(states));
        }
        self.expanded += 1;
        let turn = self.space.expand(state, self.graph);
        self.graph.turns[state as usize] =
            turn.inspect_err(|_| self.graph.edges.truncate(first))?;
        self.graph.spans[state as usize] = first as u32..self.graph.edges.len() as u32;
        self.make_room_for_new_states();
        Ok(())
    }

    fn make_room_for_new_states(&mut self) {
        self.graph.turns.resize(self.space.states(), Mover::Unseen);
        self.graph.spans.resize(self.space.states(), 0..0);
    }
}

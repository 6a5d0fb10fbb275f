//! Meets the states of a game, within the limits.

use super::counter::LargestNumber;
use super::cycles::{Cycle, SureGraph};
use crate::effort::{Activity, Deadline, Effort, Stop};
use crate::error::Error;
use crate::graph::{Mover, StateGraph};
use crate::space::Space;
use num_traits::Zero;

/// What the search keeps for each state and each edge.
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
    space: &mut dyn Space,
    graph: &mut StateGraph,
    worst: &mut Option<Cycle>,
    effort: &mut Effort<'_>,
) -> Result<Option<Stop>, Error> {
    let (deadline, largest) = (effort.deadline(SHARE_OF_TIME), LargestNumber::default());
    let mut frontier = Frontier { space, graph, effort, deadline, largest, expanded: 0 };
    match frontier.run(worst) {
        Err(Error::Stopped(_)) if frontier.largest.rises > SUSPICIOUS_RISES => {
            Ok(Some(frontier.largest.as_stop()))
        }
        Err(Error::Stopped(stop)) => Ok(Some(stop)),
        result => result.map(|()| None),
    }
}

struct Frontier<'a, 'b> {
    space: &'a mut dyn Space,
    graph: &'a mut StateGraph,
    effort: &'a mut Effort<'b>,
    deadline: Deadline,
    largest: LargestNumber,
    expanded: usize,
}

impl Frontier<'_, '_> {
    fn run(&mut self, worst: &mut Option<Cycle>) -> Result<(), Error> {
        self.catch_up();
        self.follow_the_costs()?;
        let (mut state, mut checkpoint) = (0, 1 << 8);
        while state < self.graph.states() {
            self.expand(state as u32)?;
            state += 1;
            if state == checkpoint && checkpoint <= 1 << 17 {
                checkpoint *= 8;
                let graph = &*self.graph;
                let is_plain = !graph.has_choices() && !graph.has_chances();
                if is_plain && SureGraph::of(graph).worst_cycle(worst, self.deadline)?.is_none() {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Takes the edge that hurts most until a state repeats. A search in breadth can use up its
    /// budget before it closes any cycle, and this gives it a lower bound to report.
    fn follow_the_costs(&mut self) -> Result<(), Error> {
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
        self.catch_up();
        Ok(())
    }

    fn catch_up(&mut self) {
        self.graph.turns.resize(self.space.states(), Mover::Unseen);
        self.graph.spans.resize(self.space.states(), 0..0);
    }
}

//! Pairs the player's automaton with the work function, one state at a time.

use super::automaton::Automaton;
use super::layers::{self, first_twin, sort_twins};
use super::situation::Situation;
use super::{Halt, Price};
use crate::certificate::{Arena, Edge};
use crate::solution::Stop;
use crate::{Progress, Subject};
use hashbrown::{DefaultHashBuilder, HashTable};
use nemesis_engine::Refusal;
use nemesis_engine::paging::Paging;
use std::hash::BuildHasher;

/// The memory that each state of the budget may take. Large states use the budget up sooner.
const BYTES_PER_STATE: usize = 200;

pub(super) struct Explorer {
    arena: Arena,
    automaton: Automaton,
    h: u8,
    budget: usize,
    index: HashTable<u32>,
    hasher: DefaultHashBuilder,
    expanded: usize,
    /// The keys of the states that follow the one being expanded.
    successors: Vec<u8>,
}

impl Explorer {
    pub fn new(game: &Paging, subject: &Subject, budget: usize) -> Result<Self, Refusal> {
        let mut arena = Arena { pages: game.pages(), ..Arena::default() };
        let automaton = Automaton::new(game, subject, budget, &mut arena.nodes)?;
        let (index, hasher, successors) = Default::default();
        let h = game.h() as u8;
        let mut explorer =
            Self { arena, automaton, h, budget, index, hasher, expanded: 0, successors };
        explorer.intern(&vec![0; game.pages() + 4]);
        Ok(explorer)
    }

    pub fn arena(&self) -> &Arena {
        &self.arena
    }

    pub fn states(&self) -> usize {
        self.arena.spans.len()
    }

    /// What each edge's `price` stands for.
    pub fn prices(&self) -> Vec<Price> {
        let both = |&online| [0, 1].map(|optimum| Price { online, optimum: optimum.into() });
        self.automaton.costs.iter().flat_map(both).collect()
    }

    pub fn finish(self) -> (Arena, Vec<Situation>) {
        (self.arena, self.automaton.situations.into_iter().collect())
    }

    /// Makes the request that hurts most until a state repeats. A search in breadth can use up its
    /// budget before it closes any cycle, and this gives it a lower bound to report.
    pub fn follow_the_faults(&mut self, progress: &mut dyn FnMut(Progress)) -> Result<(), Halt> {
        let mut state = 0;
        while self.arena.spans[state as usize].is_empty() && self.states() <= self.budget / 4 {
            self.expand(state, progress)?;
            let harm = |edge: &&Edge| {
                let online = self.automaton.costs[usize::from(edge.price / 2)];
                let unseen = self.arena.spans[edge.to as usize].is_empty();
                (online > 0.into(), edge.price.is_multiple_of(2), online, unseen)
            };
            let edges = self.arena.edges_from(state).iter();
            state = edges.rev().max_by_key(harm).map_or(state, |edge| edge.to);
        }
        Ok(())
    }

    /// Gives a state its edges, unless it has them.
    pub fn expand(&mut self, state: u32, progress: &mut dyn FnMut(Progress)) -> Result<(), Halt> {
        if !self.arena.spans[state as usize].is_empty() {
            return Ok(());
        }
        let bytes = self.arena.keys.len() + 48 * self.states() + 8 * self.arena.edges.len();
        let bytes = bytes + self.automaton.bytes;
        if self.states() > self.budget {
            return Err(self.automaton.out_of_budget(usize::MAX));
        } else if bytes / BYTES_PER_STATE > self.budget.max(10_000) {
            return Err(self.automaton.out_of_budget(bytes));
        } else if self.states() + self.arena.pages > self.automaton.most_states {
            return Err(Halt::Stop(Stop::Odds));
        }
        let (node, _) = self.arena.state(state);
        let unseen = self.arena.nodes[node].moves.is_empty();
        if unseen || self.expanded.is_multiple_of(4096) {
            progress(Progress::Exploring(self.states()));
        }
        if unseen {
            self.automaton.expand(&mut self.arena.nodes, node, self.arena.spans.len())?;
        }
        self.expanded += 1;

        let first = self.arena.edges.len();
        let mut successors = std::mem::take(&mut self.successors);
        self.list_successors(state, &mut successors);
        for (edge, key) in (first..).zip(successors.chunks_exact(self.arena.pages + 4)) {
            self.arena.edges[edge].to = self.intern(key);
        }
        self.arena.spans[state as usize] = first as u32..self.arena.edges.len() as u32;
        self.successors = successors;
        Ok(())
    }

    /// Adds the state's edges, without their ends, and writes the keys of those ends.
    fn list_successors(&mut self, state: u32, keys: &mut Vec<u8>) {
        let mut edges = std::mem::take(&mut self.arena.edges);
        let (node, before) = self.arena.state(state);
        let node = &self.arena.nodes[node];
        let (mut after, mut renamed, mut scratch) = ([0; 256], [0; 256], [0; 256]);
        let after = &mut after[..before.len()];
        keys.clear();
        for (page, &twin) in node.twin.iter().enumerate() {
            if usize::from(twin) != page && before[usize::from(twin)] == before[page] {
                continue;
            }
            let first = first_twin(&node.twin, page);
            let Some(step) = &node.moves[first] else { continue };
            after.copy_from_slice(before);
            after.swap(first, page);
            let pays = !node.evicting && layers::request(after, first, self.h, &mut scratch);
            for (&name, &layer) in step.renaming.iter().zip(&*after) {
                renamed[usize::from(name)] = layer;
            }
            let renamed = &mut renamed[..before.len()];
            sort_twins(renamed, &self.arena.nodes[step.to as usize].twin);
            keys.extend_from_slice(&step.to.to_le_bytes());
            keys.extend_from_slice(renamed);
            edges.push(Edge { to: 0, price: 2 * step.cost + u16::from(pays), page: page as u8 });
        }
        self.arena.edges = edges;
    }

    #[inline]
    fn intern(&mut self, key: &[u8]) -> u32 {
        let Arena { keys, spans, .. } = &mut self.arena;
        let key_of = |state: &u32| &keys[*state as usize * key.len()..][..key.len()];
        let hash = self.hasher.hash_one(key);
        if let Some(&state) = self.index.find(hash, |state| key_of(state) == key) {
            return state;
        }
        let state = spans.len() as u32;
        self.index.insert_unique(hash, state, |state| self.hasher.hash_one(key_of(state)));
        keys.extend_from_slice(key);
        spans.push(0..0);
        state
    }
}

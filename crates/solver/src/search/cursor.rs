//! Follows edges between merged states, and keeps track of the real pages behind the names.

use super::layers::{self, first_twin, sort_twins};
use super::situation::Situation;
use crate::certificate::{Arena, Edge, Potential, Strategy};
use crate::solution::{Opening, Turn};
use nemesis_engine::paging::Page;

/// How many evictions of an opening are shown.
const TURNS: usize = 3;

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    arena: &'a Arena,
    h: u8,
    pub state: u32,
    /// The real page behind each name. Among pages that nothing tells apart, the lowest is first.
    pub real: Vec<Page>,
}

impl<'a> Cursor<'a> {
    pub fn start(arena: &'a Arena) -> Self {
        // The first request puts its page in the top layer.
        let first = arena.edges_from(0).first().map_or(0, |edge| edge.to);
        let h = arena.state(first).1.iter().copied().max().unwrap_or(0);
        Self { arena, h, state: 0, real: (1..=arena.pages as u32).map(Page).collect() }
    }

    /// Takes an edge from the present state, and returns the real page that it is about.
    pub fn take(&mut self, edge: Edge) -> Page {
        let (node, layers) = self.arena.state(self.state);
        let (node, mut layers) = (&self.arena.nodes[node], layers.to_vec());
        let first = first_twin(&node.twin, edge.page.into());
        layers.swap(first, edge.page.into());
        self.real.swap(first, edge.page.into());
        let page = self.real[first];
        if !node.evicting {
            layers::request(&mut layers, first, self.h, &mut [0; 256]);
        }
        let step = node.moves[first].as_ref().expect("an edge comes from a move");
        let mut renamed = vec![(0, page); layers.len()];
        for (old, &new) in step.renaming.iter().enumerate() {
            renamed[usize::from(new)] = (layers[old], self.real[old]);
        }
        sort_twins(&mut renamed, &self.arena.nodes[step.to as usize].twin);
        self.real = renamed.into_iter().map(|(_, page)| page).collect();
        self.state = edge.to;
        page
    }

    /// The strategy's requests up to the next one that takes an eviction.
    fn attack(&mut self, strategy: &Strategy) -> Vec<Page> {
        let mut requests = Vec::new();
        while !self.arena.nodes[self.arena.state(self.state).0].evicting {
            let choice = strategy.choices[self.state as usize];
            requests.push(self.take(self.arena.edges[choice as usize]));
        }
        requests
    }

    /// Requests or evicts a real page, by the edge of the first twin in its layer. Returns that
    /// edge, unless the move is illegal or the search has not been there.
    pub fn name(&mut self, page: Page) -> Option<Edge> {
        let name = self.real.iter().position(|&real| real == page)?;
        let (node, layers) = self.arena.state(self.state);
        let twin = &self.arena.nodes[node].twin;
        let kind = |page: usize| (first_twin(twin, page), layers[page]);
        let mut edges = self.arena.edges_from(self.state).iter();
        let edge = *edges.find(|edge| kind(edge.page.into()) == kind(name))?;
        self.real.swap(name, edge.page.into());
        self.take(edge);
        Some(edge)
    }
}

/// The strategy's first moves, against a player that keeps its potential as low as it can.
pub(super) fn opening(
    arena: &Arena,
    situations: &[Situation],
    strategy: &Strategy,
    potential: &Potential,
) -> Opening {
    let mut cursor = Cursor::start(arena);
    let requests = cursor.attack(strategy);
    let mut turns = Vec::new();
    while turns.len() < TURNS {
        let Situation { cases, last } = &situations[arena.state(cursor.state).0];
        let last = usize::from(last.expect("an eviction follows a request"));
        let victims = (0..arena.pages).filter(|&it| it != last && cases[0].0.roles[it].is_cached());
        let line = |name: usize| {
            let (victim, mut after) = (cursor.real[name], cursor.clone());
            after.name(victim).expect("any cached page may be evicted");
            (victim, potential.values[after.state as usize], after.attack(strategy), after)
        };
        let mut lines: Vec<_> = victims.map(line).collect();
        lines.sort_by_key(|line| line.0);
        let best = lines.iter().min_by_key(|line| line.1).expect("the cache is full");
        let (fault, evicted) = (cursor.real[last], best.0);
        cursor = best.3.clone();
        let replies = lines.into_iter().map(|(victim, _, requests, _)| (victim, requests));
        turns.push(Turn { fault, replies: replies.collect(), evicted });
    }
    Opening { requests, turns }
}

//! What the search hands to the checker. This is plain data, and the checker trusts none of it.
//!
//! Pages are counted from 0 here. Each node has its own names for them.

use crate::Fraction;
use std::ops::Range;

/// A state of the player alone.
#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    /// Pages that the player cannot tell apart form a block. For each page, this is the one before
    /// it in its block, or the page itself if it is the first.
    pub twin: Box<[u8]>,
    /// For the first page of each block, what follows if that page is requested. It is empty where
    /// the search has not been.
    pub moves: Vec<Option<Move>>,
    /// Whether `Best` is to choose a victim. The moves are then evictions, and not requests.
    pub evicting: bool,
}

/// An edge between two nodes.
#[derive(Clone, Debug)]
pub(crate) struct Move {
    pub to: u32,
    /// Each page's name at `to`.
    pub renaming: Box<[u8]>,
    /// The search's index of what the player pays.
    pub cost: u16,
}

/// An edge between two states.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub to: u32,
    /// The search's index of what both sides pay.
    pub price: u16,
    pub page: u8,
}

/// The states of the game. Each is a node and a work function, and state 0 is the start.
///
/// A work function is a layer for each page. The optimum can hold, at no extra cost, any set that
/// has at most j pages of layers 0..=j for every j.
#[derive(Clone, Debug, Default)]
pub(crate) struct Arena {
    pub pages: usize,
    pub nodes: Vec<Node>,
    /// For each state, four bytes for its node and then its layers.
    pub keys: Vec<u8>,
    /// Where each state's edges are, lowest page first. Of twins in one layer, only the first has
    /// an edge.
    pub spans: Vec<Range<u32>>,
    pub edges: Vec<Edge>,
}

impl Arena {
    #[inline]
    pub fn state(&self, state: u32) -> (usize, &[u8]) {
        let key = &self.keys[state as usize * (self.pages + 4)..][..self.pages + 4];
        let (node, layers) = key.split_first_chunk().expect("a key starts with its node");
        (u32::from_le_bytes(*node) as usize, layers)
    }

    #[inline]
    pub fn edges_from(&self, state: u32) -> &[Edge] {
        let span = &self.spans[state as usize];
        &self.edges[span.start as usize..span.end as usize]
    }
}

/// A potential that proves a bound of `ratio`. That of state s is `values[s] / unit`.
#[derive(Clone, Debug)]
pub(crate) struct Potential {
    pub ratio: Fraction,
    pub unit: i128,
    pub values: Vec<i128>,
}

/// An adaptive adversary that forces `potential.ratio` on every deterministic player.
#[derive(Clone, Debug)]
pub(crate) struct Strategy {
    /// The index of the edge that it takes from each state that it can meet.
    pub choices: Vec<u32>,
    pub potential: Potential,
}

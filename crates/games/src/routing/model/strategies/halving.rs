//! Halving: no player beats Ω(log m).
//!
//! A source feeds 2^d middle nodes, and each aligned block of them feeds a sink of its own. Send
//! half a block's size in requests to its sink, and go on in the half that the player loaded more.
//! The mean load there grows by 1/2 each time, so the player ends at 1 + d/2 or above. In hindsight
//! each batch fits in the half that was left behind, so the optimum is 1.

use super::*;
use std::ops::Range;

/// Follows the player's load down a tree of blocks, in 2^d requests.
///
/// The source is node 0, and the blocks are numbered as in a heap: block 1 is everything, and the
/// halves of block b are 2b and 2b + 1. A block's node is its sink, or its one middle node.
#[derive(Clone, Debug)]
pub struct Halving {
    depth: u32,
    block: Node,
    sent: usize,
}

impl Halving {
    /// The greatest depth that it is built with.
    pub const DEEPEST: usize = 12;

    /// The construction with 2^`depth` middle nodes, and (`depth` + 1)·2^`depth` edges.
    pub fn new(depth: usize) -> Result<Self, Refusal> {
        if depth > Self::DEEPEST {
            let remedy = format!("each level doubles the graph: choose at most {}", Self::DEEPEST);
            return Err(Refusal::new(format!("Halving has a depth of {depth}"), remedy));
        }
        Ok(Self { depth: depth as u32, block: 1, sent: 0 })
    }

    fn width(&self) -> usize {
        1 << self.depth
    }

    /// The middle nodes of `block`, counted from 0. Those are the numbers of their source edges too.
    fn members(&self, block: Node) -> Range<usize> {
        let levels_down = self.depth - block.ilog2();
        (block << levels_down) - self.width()..((block + 1) << levels_down) - self.width()
    }
}

impl OfflineStrategy<Routing> for Halving {
    fn request(&mut self, player: &Loads, _: &mut Coins) -> Next {
        let size = self.members(self.block).len();
        if self.sent == size.div_ceil(2) {
            if size == 1 {
                return Ok(None);
            }
            let load = |half| self.members(half).map(|edge| player.on(edge)).sum::<f64>();
            let (left, right) = (2 * self.block, 2 * self.block + 1);
            self.block = if load(right) > load(left) { right } else { left };
            self.sent = 0;
        }
        self.sent += 1;
        Ok(Some(Request::new(0, self.block, 1.0)))
    }
}

impl Construction for Halving {
    /// The source's edges come first, and then the edges into the sinks, level by level.
    fn network(&self) -> Network {
        let edge = |from, to| Edge { from, to, capacity: 1.0 };
        let middle = |member| self.width() + member;
        let mut edges: Vec<_> = self.members(1).map(|member| edge(0, middle(member))).collect();
        for sink in 1..self.width() {
            edges.extend(self.members(sink).map(|member| edge(middle(member), sink)));
        }
        Network::new(true, edges).expect("the depth was checked")
    }

    fn names(&self) -> Vec<String> {
        let name = |block| match self.members(block) {
            Range { start, end } if start + 1 == end => format!("v{end}"),
            Range { start, end } => format!("t{}_{end}", start + 1),
        };
        ["s".into()].into_iter().chain((1..2 * self.width()).map(name)).collect()
    }

    fn promise(&self) -> f64 {
        1.0
    }

    fn routing(&self, requests: &[Request]) -> Vec<Path> {
        let mut batches = requests.chunk_by(|a, b| a.to == b.to).peekable();
        let mut paths = Vec::new();
        while let Some(batch) = batches.next() {
            let block = batch[0].to;
            if block >= self.width() {
                paths.push(vec![block - self.width()]);
                continue;
            }
            let left_behind = batches.peek().map_or(2 * block, |next| next[0].to ^ 1);
            let level = (block.ilog2() as usize + 1) * self.width();
            let members = self.members(left_behind).take(batch.len());
            paths.extend(members.map(|member| vec![member, level + member]));
        }
        paths
    }
}

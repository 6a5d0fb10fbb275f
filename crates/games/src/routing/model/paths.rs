//! Best paths, under one rule for ties: the fewest edges, and then the lowest-numbered.
//!
//! Both searches run backwards from the request's end. The path is then read off forwards, so
//! that it can take the lowest-numbered edge at each step.

use super::{Bandwidth, EdgeId, Network, Node, Path, Request};
use nemesis_engine::Foul;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// How the weights of a path's edges add up to its length.
#[derive(Clone, Copy)]
pub(super) enum PathLength {
    Sum,
    Largest,
    /// Their sum, where weights and lengths are all held as logarithms.
    LogSum,
}

impl PathLength {
    fn of_nothing(self) -> f64 {
        if matches!(self, Self::LogSum) { f64::NEG_INFINITY } else { 0.0 }
    }

    #[inline]
    pub fn join(self, a: f64, b: f64) -> f64 {
        let (small, large) = (a.min(b), a.max(b));
        match self {
            Self::Sum => a + b,
            Self::LogSum if small.is_finite() => large + libm::log1p(libm::exp(small - large)),
            Self::Largest | Self::LogSum => large,
        }
    }
}

/// Each node's distance to a goal, and the step that achieves it.
pub(super) struct Tree {
    pub distance: Vec<f64>,
    pub step: Vec<Option<(EdgeId, Node)>>,
}

impl Tree {
    /// The edges from `start` to the goal.
    pub fn path(&self, start: Node) -> impl Iterator<Item = EdgeId> {
        std::iter::successors(self.step[start], |&(_, next)| self.step[next]).map(|(edge, _)| edge)
    }
}

/// Dijkstra's algorithm. An edge without a weight is closed.
///
/// `is_enough` hears of each node and its distance, nearest first. Once it says so, the distances
/// of the other nodes are left too high.
#[inline]
pub(super) fn towards(
    network: &Network,
    goal: Node,
    length: PathLength,
    weight: impl Fn(EdgeId) -> Option<f64>,
    mut is_enough: impl FnMut(Node, f64) -> bool,
) -> Tree {
    let mut distance = vec![f64::INFINITY; network.nodes()];
    let mut step = vec![None; network.nodes()];
    distance[goal] = length.of_nothing();
    let mut frontier = BinaryHeap::with_capacity(64);
    frontier.push(Reverse(rank(distance[goal], goal)));
    while let Some(Reverse(nearest)) = frontier.pop() {
        let node = nearest as u32 as Node;
        let so_far = distance[node];
        if nearest != rank(so_far, node) {
            continue;
        }
        if is_enough(node, so_far) {
            break;
        }
        for &(edge, earlier) in network.entries(node) {
            if distance[earlier] > so_far
                && let Some(through) = weight(edge).map(|weight| length.join(so_far, weight))
                && through < distance[earlier]
            {
                distance[earlier] = through;
                step[earlier] = Some((edge, node));
                frontier.push(Reverse(rank(through, earlier)));
            }
        }
    }
    Tree { distance, step }
}

/// A distance and then a node, as one integer that sorts as they do and compares with no branch.
#[inline]
fn rank(distance: f64, node: Node) -> u128 {
    let bits = distance.to_bits();
    let rising = if distance.is_sign_negative() { !bits } else { bits | 1 << 63 };
    u128::from(rising) << 64 | node as u128
}

/// The least that the largest weight on a path for `request` can be.
pub(super) fn bottleneck(
    network: &Network,
    request: &Request,
    weight: impl Fn(EdgeId) -> Option<f64>,
) -> f64 {
    let is_start = |node, _| node == request.from;
    towards(network, request.to, PathLength::Largest, weight, is_start).distance[request.from]
}

/// The first path for `request` whose steps are all `open`. A step is a node, an edge and the
/// next node.
pub(super) fn fewest_edges(
    network: &Network,
    request: &Request,
    open: impl Fn(Node, EdgeId, Node) -> bool,
) -> Result<Path, Foul> {
    let open = |from, edge, to| request.bandwidth.on(edge).is_some() && open(from, edge, to);
    let mut hops = vec![u32::MAX; network.nodes()];
    hops[request.to] = 0;
    let mut queue = VecDeque::from([request.to]);
    while hops[request.from] == u32::MAX {
        let node = queue.pop_front().ok_or_else(|| no_path(request))?;
        for &(edge, earlier) in network.entries(node) {
            if hops[earlier] == u32::MAX && open(earlier, edge, node) {
                hops[earlier] = hops[node] + 1;
                queue.push_back(earlier);
            }
        }
    }
    let (mut here, mut path) = (request.from, Path::new());
    while here != request.to {
        let mut exits = network.exits(here).iter();
        let step = exits.find(|&&(edge, next)| hops[next] < hops[here] && open(here, edge, next));
        let &(edge, next) = step.expect("the search came this way");
        path.push(edge);
        here = next;
    }
    Ok(path)
}

fn no_path(request: &Request) -> Foul {
    let text = match request.bandwidth {
        Bandwidth::Everywhere(_) => "asks for a path from node {} to node {}, and there is none",
        Bandwidth::ByEdge(_) => {
            "asks for a path from node {} to node {}, and the edges that it may use make none"
        }
    };
    Foul::about(text, &[request.from as u32, request.to as u32])
}

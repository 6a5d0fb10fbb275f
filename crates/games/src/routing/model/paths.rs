//! Best paths, under one rule for ties: the fewest edges, and then the lowest-numbered.
//!
//! Both searches run backwards from the request's end. The path is then read off forwards, so
//! that it can take the lowest-numbered edge at each step.

use super::{Bandwidth, EdgeId, Network, Node, Path, Request};
use nemesis_engine::Foul;
use std::cmp::Ordering;
use std::collections::{BinaryHeap, VecDeque};

/// How the weights of a path's edges add up to its length.
#[derive(Clone, Copy)]
pub(super) enum Length {
    Sum,
    Largest,
    /// Their sum, where weights and lengths are all held as logarithms.
    LogSum,
}

impl Length {
    fn of_nothing(self) -> f64 {
        if matches!(self, Self::LogSum) { f64::NEG_INFINITY } else { 0.0 }
    }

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

/// Dijkstra's algorithm. An edge without a weight is closed.
pub(super) fn towards(
    network: &Network,
    goal: Node,
    length: Length,
    weight: impl Fn(EdgeId) -> Option<f64>,
) -> Tree {
    let mut distance = vec![f64::INFINITY; network.nodes()];
    let mut step = vec![None; network.nodes()];
    distance[goal] = length.of_nothing();
    let mut frontier = BinaryHeap::from([Nearest(distance[goal], goal)]);
    while let Some(Nearest(so_far, node)) = frontier.pop() {
        if so_far > distance[node] {
            continue;
        }
        for &(edge, earlier) in network.entries(node) {
            if distance[earlier] > so_far
                && let Some(through) = weight(edge).map(|weight| length.join(so_far, weight))
                && through < distance[earlier]
            {
                distance[earlier] = through;
                step[earlier] = Some((edge, node));
                frontier.push(Nearest(through, earlier));
            }
        }
    }
    Tree { distance, step }
}

/// The least that the largest weight on a path for `request` can be.
pub(super) fn bottleneck(
    network: &Network,
    request: &Request,
    weight: impl Fn(EdgeId) -> Option<f64>,
) -> f64 {
    towards(network, request.to, Length::Largest, weight).distance[request.from]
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

/// Orders a heap so that the least distance comes out first.
#[derive(PartialEq)]
struct Nearest(f64, Node);

impl Eq for Nearest {}

impl Ord for Nearest {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.total_cmp(&self.0).then(other.1.cmp(&self.1))
    }
}

impl PartialOrd for Nearest {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

//! The graph on which requests are routed.

use super::{AMOUNTS, brief};
use nemesis_engine::Refusal;

/// A node, counted from 0.
pub type Node = usize;

/// An edge's place in [`Network::edges`].
pub type EdgeId = usize;

/// A link between two nodes. In an undirected network, both directions share its capacity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    /// Where it starts.
    pub from: Node,
    /// Where it ends.
    pub to: Node,
    /// The bandwidth that gives it a load of 1.
    pub capacity: f64,
}

/// A directed or undirected graph with capacities. Edges may be parallel.
#[derive(Clone, Debug)]
pub struct Network {
    directed: bool,
    is_connected: bool,
    edges: Vec<Edge>,
    exits: Vec<Vec<(EdgeId, Node)>>,
    entries: Vec<Vec<(EdgeId, Node)>>,
}

impl Edge {
    /// An edge between two different nodes, with a positive capacity.
    pub fn new(from: Node, to: Node, capacity: f64) -> Result<Self, Refusal> {
        if !AMOUNTS.contains(&capacity) {
            let remedy = "a load is bandwidth over capacity: give a capacity from 1e-50 to 1e50";
            let shown = brief(capacity);
            return Err(Refusal::new(format!("an edge has a capacity of {shown}"), remedy));
        }
        if from == to {
            let reason = "an edge leads from a node to itself";
            return Err(Refusal::new(reason, "no path can use it: join two different nodes"));
        }
        Ok(Self { from, to, capacity })
    }
}

impl Network {
    /// The most edges that a network may have.
    pub const MOST_EDGES: usize = 100_000;

    /// The network of these edges. Its nodes run up to the highest that they mention.
    pub fn new(directed: bool, edges: Vec<Edge>) -> Result<Self, Refusal> {
        let highest = edges.iter().map(|edge| edge.from.max(edge.to)).max().unwrap_or(0);
        if !(1..=Self::MOST_EDGES).contains(&edges.len()) {
            let remedy = format!("give it from 1 to {} edges", Self::MOST_EDGES);
            return Err(Refusal::new(format!("the graph has {} edges", edges.len()), remedy));
        }
        if highest >= 2 * Self::MOST_EDGES {
            let reason = format!("the graph has a node {highest}");
            return Err(Refusal::new(reason, "number the nodes from 0, without gaps"));
        }
        let mut exits = vec![Vec::new(); highest + 1];
        let mut entries = exits.clone();
        for (id, &Edge { from, to, capacity }) in edges.iter().enumerate() {
            Edge::new(from, to, capacity)?;
            exits[from].push((id, to));
            entries[to].push((id, from));
            if !directed {
                exits[to].push((id, from));
                entries[from].push((id, to));
            }
        }
        let is_connected = [&exits, &entries].iter().all(|ways| reach(ways, 0).len() == highest);
        Ok(Self { directed, is_connected, edges, exits, entries })
    }

    /// Whether an edge can be used in one direction only.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// Whether every node has a path to every other.
    pub(super) fn is_connected(&self) -> bool {
        self.is_connected
    }

    /// The number of nodes.
    pub fn nodes(&self) -> usize {
        self.exits.len()
    }

    /// All m edges.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The edges that leave `node`, lowest-numbered first, each with the node that it leads to.
    pub fn exits(&self, node: Node) -> &[(EdgeId, Node)] {
        &self.exits[node]
    }

    /// The edges that enter `node`, each with the node that it comes from.
    pub(super) fn entries(&self, node: Node) -> &[(EdgeId, Node)] {
        &self.entries[node]
    }

    /// Where `edge` leads from `node`, if it leaves that node.
    pub fn across(&self, edge: EdgeId, node: Node) -> Option<Node> {
        match *self.edges.get(edge)? {
            Edge { from, to, .. } if from == node => Some(to),
            Edge { from, to, .. } if to == node && !self.directed => Some(from),
            _ => None,
        }
    }

    /// The other nodes that `start` has a path to, nearest first.
    pub fn reach(&self, start: Node) -> Vec<Node> {
        reach(&self.exits, start)
    }
}

fn reach(ways: &[Vec<(EdgeId, Node)>], start: Node) -> Vec<Node> {
    let mut seen = vec![false; ways.len()];
    seen[start] = true;
    let (mut found, mut done) = (vec![start], 0);
    while let Some(&node) = found.get(done) {
        let beyond = ways[node].iter().map(|&(_, next)| next);
        found.extend(beyond.filter(|&next| !std::mem::replace(&mut seen[next], true)));
        done += 1;
    }
    found.split_off(1)
}

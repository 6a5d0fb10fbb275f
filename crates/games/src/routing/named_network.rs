//! A network with the names that its author gave the nodes.

use super::model::{Bandwidth, EdgeId, Network, Node, Request};
use nemesis_engine::Refusal;
use nemesis_syntax::words::{clipped, did_you_mean, listed, printable, quoted};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The names of a network's nodes, and ways to show its requests and paths.
#[derive(Debug)]
pub struct NamedNetwork {
    network: Arc<Network>,
    names: Vec<String>,
    nodes: BTreeMap<String, Node>,
}

impl NamedNetwork {
    pub(super) fn new(network: Network, names: Vec<String>) -> Self {
        let nodes = names.iter().cloned().zip(0..).collect();
        Self { network: Arc::new(network), names, nodes }
    }

    /// The graph.
    pub fn network(&self) -> &Arc<Network> {
        &self.network
    }

    /// Each node's name, exactly as it was written.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The node of this name.
    pub fn find(&self, name: &str) -> Result<Node, Refusal> {
        self.nodes.get(name).copied().ok_or_else(|| {
            let names = || self.names.iter().map(String::as_str);
            let near = did_you_mean(name, names());
            let remedy = format!("{near}the graph's nodes are {}", listed(names()));
            Refusal::new(format!("unknown node {}", quoted(name)), remedy)
        })
    }

    /// The edge that authors call `number`. They count from 1, in the order listed.
    pub fn edge(&self, number: i64) -> Result<EdgeId, Refusal> {
        let edges = self.network.edges().len();
        let found = usize::try_from(number).ok().filter(|number| (1..=edges).contains(number));
        found.map(|number| number - 1).ok_or_else(|| {
            let remedy = format!("the edges are numbered from 1 to {edges}, in the order listed");
            Refusal::new(format!("there is no edge {number}"), remedy)
        })
    }

    /// A node's name, short and safe to print.
    pub fn shown(&self, node: Node) -> String {
        printable(&clipped(&self.names[node], 24))
    }

    /// "a→c"
    pub fn ends(&self, request: &Request) -> String {
        format!("{}→{}", self.shown(request.from), self.shown(request.to))
    }

    /// "2", or "1:1.5 2:3" for a bandwidth that differs by edge.
    pub fn bandwidth(&self, request: &Request) -> String {
        match &request.bandwidth {
            Bandwidth::Everywhere(amount) => figure(*amount),
            Bandwidth::ByEdge(amounts) if amounts.len() > 3 => "by edge".into(),
            Bandwidth::ByEdge(amounts) => {
                let one = |(edge, &amount)| format!("{}:{}", edge + 1, figure(amount));
                amounts.iter().map(one).collect::<Vec<_>>().join(" ")
            }
        }
    }

    /// "a→b→c". A step that could be one of several edges has its edge's number: "s→t#2".
    pub fn route(&self, request: &Request, path: &[EdgeId]) -> String {
        let (mut here, mut text) = (request.from, self.shown(request.from));
        for &edge in path {
            let Some(next) = self.network.across(edge, here) else { break };
            text += &format!("→{}", self.shown(next));
            if self.network.exits(here).iter().any(|&(other, to)| to == next && other != edge) {
                text += &format!("#{}", edge + 1);
            }
            here = next;
        }
        text
    }
}

/// A load or bandwidth to seven significant digits, so that 512.01 keeps its ε.
pub(super) fn figure(number: f64) -> String {
    let rounded: f64 = format!("{number:.6e}").parse().unwrap_or(number);
    let plain = rounded.to_string();
    if plain.len() > 10 { format!("{rounded:e}") } else { plain }
}

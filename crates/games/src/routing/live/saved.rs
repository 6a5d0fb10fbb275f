//! The rounds of a routing match as the fields of a scenario, with its graph written out.

use crate::routing::NamedNetwork;
use crate::routing::model::{Bandwidth, Edge, Path, Request, Routing};
use nemesis_replay::{Played, Written, filled, script, string};

pub(super) fn written(
    named: &NamedNetwork,
    turns: &[Played<Routing>],
    is_scripted: bool,
) -> Written {
    let network = named.network();
    let ends = |nodes: [usize; 2]| nodes.map(|node| string(&named.names()[node])).join(", ");
    let edge = |edge: &Edge| format!("({}, {:?})", ends([edge.from, edge.to]), edge.capacity);
    let shape = if network.is_directed() { "Directed" } else { "Undirected" };
    let graph = format!("{shape}([{}])", filled(network.edges().iter().map(edge), ", "));

    let request = |Request { from, to, bandwidth }: &Request| {
        let bandwidth = match bandwidth {
            Bandwidth::Everywhere(amount) => format!("{amount:?}"),
            Bandwidth::ByEdge(_) if is_scripted => {
                let on = |edge| bandwidth.on(edge).map_or("()".into(), |it| format!("{it:?}"));
                format!("[{}]", filled((0..network.edges().len()).map(on), ", "))
            }
            Bandwidth::ByEdge(amounts) => {
                let on_edge = |(edge, amount)| format!("{}: {amount:?}", edge + 1);
                format!("{{{}}}", filled(amounts.iter().map(on_edge), ", "))
            }
        };
        let (open, close) = if is_scripted { ('[', ']') } else { ('(', ')') };
        format!("{open}{}, {bandwidth}{close}", ends([*from, *to]))
    };
    let requests = turns.iter().map(|turn| request(&turn.request));
    let strategy = match is_scripted {
        true => script(requests, "route", turns.iter().flat_map(|turn| &turn.own).map(path)),
        false => format!("Sequence([{}])", filled(requests, ", ")),
    };
    let player = format!("Moves([{}])", filled(turns.iter().map(|turn| path(&turn.answer)), ", "));
    Written { fields: vec![("graph", graph)], player, strategy, ..Written::default() }
}

fn path(edges: &Path) -> String {
    format!("{:?}", edges.iter().map(|edge| edge + 1).collect::<Vec<_>>())
}

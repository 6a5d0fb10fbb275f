//! The requests and paths that are open to a person.

use crate::routing::NamedNetwork;
use crate::routing::model::{Bandwidth, Loads, Network, Node, Path, Request, Routing};
use nemesis_engine::{Board, Foul, Game, Refusal, Side};
use nemesis_replay::{Choice, Hint};
use nemesis_syntax::words::{quoted, short};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// The most paths that are offered, and the most parts of paths that are tried to find them.
const MOST_PATHS: usize = 24;
const MOST_TRIED: usize = 2000;

/// "s→t, with bandwidth 2".
pub(super) fn worded(named: &NamedNetwork, request: &Request) -> String {
    let bandwidth = match &request.bandwidth {
        Bandwidth::Everywhere(amount) => format!("bandwidth {}", short(*amount)),
        Bandwidth::ByEdge(amounts) if amounts.len() > 3 => "a bandwidth for each edge".into(),
        Bandwidth::ByEdge(amounts) => {
            let on_edge = |(edge, &amount)| format!("{} on #{}", short(amount), edge + 1);
            format!("bandwidth {}", amounts.iter().map(on_edge).collect::<Vec<_>>().join(" or "))
        }
    };
    format!("{}, with {bandwidth}", named.ends(request))
}

fn refused(refusal: Refusal) -> Hint {
    format!("That cannot be: {}.", refusal.reason)
}

fn illegal(named: &NamedNetwork, foul: &Foul) -> Hint {
    format!("That {}.", foul.describe(|node| named.shown(node as usize)))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', ',', '→', '#']).filter(|word| !word.is_empty())
}

pub(super) fn requests(named: &NamedNetwork) -> Choice<'_, Option<Request>> {
    let (network, names) = (named.network(), named.names());
    let from = |from: Node| {
        let mut reached = network.reach(from);
        reached.sort_unstable();
        let answer = move |to: Node| {
            (format!("{}→{}", names[from], names[to]), Some(Request::new(from, to, 1.0)))
        };
        reached.into_iter().filter(move |&to| to != from).map(answer)
    };
    let lead = "Type two nodes and a bandwidth, or request 1 on";
    Choice::among(lead, (0..network.nodes()).flat_map(from)).or_typed(move |text| {
        let (from, to, amount) = match words(text).collect::<Vec<_>>()[..] {
            [from, to] => (from, to, "1"),
            [from, to, amount] => (from, to, amount),
            _ => return Err("A request is two nodes and a bandwidth, with spaces between.".into()),
        };
        let amount = amount.parse().map_err(|_| format!("{} is not a number.", quoted(amount)))?;
        let (from, to) = (named.find(from).map_err(refused)?, named.find(to).map_err(refused)?);
        let request = Request::new(from, to, Bandwidth::check(amount).map_err(refused)?);
        let admitted = Routing::new(network.clone()).admit(None, &request);
        admitted.map(|()| Some(request)).map_err(|foul| illegal(named, &foul))
    })
}

pub(super) fn paths<'a>(
    named: &'a NamedNetwork,
    loads: &'a Loads,
    request: &'a Request,
    side: Side,
) -> Choice<'a, Path> {
    let (mut paths, are_all) = shortest_paths(named.network(), request);
    if are_all && paths.len() == 1 {
        return Choice::forced(paths.remove(0));
    }
    let lead = match side {
        Side::Player => "The next request is",
        Side::Adversary => "You must first route your own request,",
    };
    let lead = format!("{lead} {}. Type its edges' numbers, or take", worded(named, request));
    let answers = paths.into_iter().map(|path| (named.route(request, &path), path));
    Choice::among(lead, answers).or_typed(move |text| {
        let edge = |word: &str| {
            let number =
                word.parse().map_err(|_| format!("{} is no edge's number.", quoted(word)))?;
            named.edge(number).map_err(refused)
        };
        let path: Path = words(text).map(edge).collect::<Result<_, Hint>>()?;
        loads.clone().serve(request, &path).map(|()| path).map_err(|foul| illegal(named, &foul))
    })
}

/// Some paths for `request`, by their number of edges, and whether it has no others.
fn shortest_paths(network: &Network, request: &Request) -> (Vec<Path>, bool) {
    let exits =
        |node| network.exits(node).iter().filter(|(edge, _)| request.bandwidth.on(*edge).is_some());
    let mut entries = vec![Vec::new(); network.nodes()];
    (0..network.nodes()).for_each(|from| exits(from).for_each(|&(_, to)| entries[to].push(from)));
    let (mut to_go, mut queue) = (vec![None; network.nodes()], VecDeque::from([(request.to, 0)]));
    while let Some((node, edges)) = queue.pop_front() {
        if to_go[node].is_none() {
            to_go[node] = Some(edges);
            queue.extend(entries[node].iter().map(|&from| (from, edges + 1)));
        }
    }
    // A best-first search over the beginnings of paths. The one that can reach the goal in the
    // fewest edges is extended first, and of several such, the longest.
    let mut parts = BinaryHeap::from([(Reverse(0), 0, Reverse(Path::new()), vec![request.from])]);
    let mut paths = Vec::new();
    for _ in 0..MOST_TRIED {
        let Some((_, length, Reverse(path), nodes)) = parts.pop() else { return (paths, true) };
        if nodes[length] == request.to {
            paths.push(path);
        } else {
            for &(edge, next) in exits(nodes[length]).filter(|(_, next)| !nodes.contains(next)) {
                let (path, nodes) = ([&path[..], &[edge]].concat(), [&nodes[..], &[next]].concat());
                parts
                    .extend(to_go[next].map(|rest| {
                        (Reverse(length + 1 + rest), length + 1, Reverse(path), nodes)
                    }));
            }
        }
        if paths.len() == MOST_PATHS {
            break;
        }
    }
    (paths, false)
}

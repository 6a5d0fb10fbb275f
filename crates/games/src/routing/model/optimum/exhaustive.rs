//! The exact optimum of a small instance: try every path for every request, and turn back as soon
//! as a load reaches the best congestion so far.

use super::{Bounds, MET};
use crate::routing::model::{EdgeId, Network, Node, Path, Request};

/// The largest instance that is tried. These bound the depth of the recursion.
const MOST_REQUESTS: usize = 100;
const MOST_NODES: usize = 200;

/// How many edges may be looked at while listing the paths, and then while combining them.
const LISTING_STEPS: usize = 2_000_000;
const SEARCH_STEPS: usize = 50_000_000;

/// A path, with the load that its request adds to each edge.
type Choice = Vec<(EdgeId, f64)>;

/// The best routing found, and whether the search was complete, so that none is better.
pub(super) fn search(
    network: &Network,
    requests: &[Request],
    order: &[usize],
    bounds: &Bounds,
) -> (Vec<Path>, bool) {
    let mut search = Search {
        beat: bounds.high * (1.0 - MET),
        low: bounds.low,
        steps: LISTING_STEPS,
        loads: vec![0.0; network.edges().len()],
        picks: Vec::new(),
        best: Vec::new(),
    };
    let mut routing = bounds.routing.clone();
    if requests.len() > MOST_REQUESTS || network.nodes() > MOST_NODES {
        return (routing, false);
    }
    let mut choices = vec![Vec::new(); order.len()];
    for (&index, found) in order.iter().zip(&mut choices) {
        let (request, mut visited) = (&requests[index], vec![false; network.nodes()]);
        if search.list(network, request, request.from, &mut visited, &mut vec![], found).is_none() {
            return (routing, false);
        }
        found.sort_by_key(Vec::len);
    }
    // Requests with no choice go first, and requests with the same choices go together.
    let first_alike = |list| choices.iter().position(|other| other == list);
    let mut turns: Vec<_> = choices.iter().map(first_alike).zip(order).zip(&choices).collect();
    turns.sort_by_key(|&((kind, _), list)| (list.len() > 1, kind));
    let lists: Vec<_> = turns.iter().map(|&((kind, _), list)| (kind, list.as_slice())).collect();

    search.steps = SEARCH_STEPS;
    let complete = search.combine(&lists, 0, 0.0).is_some();
    for (((_, &index), list), pick) in turns.into_iter().zip(search.best) {
        routing[index] = list[pick].iter().map(|&(edge, _)| edge).collect();
    }
    (routing, complete)
}

/// Its methods return `None` when the steps run out.
struct Search {
    /// A routing is of interest only if all its loads are below this.
    beat: f64,
    low: f64,
    steps: usize,
    loads: Vec<f64>,
    picks: Vec<usize>,
    best: Vec<usize>,
}

impl Search {
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.checked_sub(steps)?;
        Some(())
    }

    /// Lists every way to finish the path `so_far`, which has reached `here`.
    fn list(
        &mut self,
        network: &Network,
        request: &Request,
        here: Node,
        visited: &mut [bool],
        so_far: &mut Choice,
        found: &mut Vec<Choice>,
    ) -> Option<()> {
        if here == request.to {
            found.push(so_far.clone());
            return self.spend(so_far.len());
        }
        self.spend(network.exits(here).len())?;
        visited[here] = true;
        for &(edge, next) in network.exits(here) {
            let load = request.load_on(network, edge);
            if let Some(load) = load.filter(|&load| load < self.beat && !visited[next]) {
                so_far.push((edge, load));
                self.list(network, request, next, visited, so_far, found)?;
                so_far.pop();
            }
        }
        visited[here] = false;
        Some(())
    }

    /// Tries every way to route the requests that are left. Requests of one kind can swap paths,
    /// so the next starts at the choice `first`, where its like stopped.
    fn combine(
        &mut self,
        left: &[(Option<usize>, &[Choice])],
        first: usize,
        congestion: f64,
    ) -> Option<()> {
        let Some((&(kind, choices), rest)) = left.split_first() else {
            self.beat = if congestion <= self.low { 0.0 } else { congestion * (1.0 - MET) };
            self.best.clone_from(&self.picks);
            return Some(());
        };
        let alike = rest.first().is_some_and(|next| next.0 == kind);
        let mut before = Vec::new();
        for (pick, choice) in choices.iter().enumerate().skip(first) {
            self.spend(choice.len())?;
            let after = choice.iter().map(|&(edge, load)| self.loads[edge] + load);
            let peak = after.fold(congestion, f64::max);
            if peak >= self.beat {
                continue;
            }
            before.extend(choice.iter().map(|&(edge, _)| (edge, self.loads[edge])));
            choice.iter().for_each(|&(edge, load)| self.loads[edge] += load);
            self.picks.push(pick);
            self.combine(rest, if alike { pick } else { 0 }, peak)?;
            self.picks.pop();
            before.drain(..).for_each(|(edge, load)| self.loads[edge] = load);
        }
        Some(())
    }
}

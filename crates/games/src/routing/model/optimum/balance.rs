//! The fractional relaxation, from both sides at once.
//!
//! Each pair of ends spreads its traffic over a few paths, and moves it from the dearer ones to the
//! cheapest until they cost the same. The congestion is then an upper bound on the relaxation, and
//! the prices give a lower one. The two close in as the prices grow steeper.

use super::MET;
use super::priced_loads::PricedLoads;
use super::prices::{self, Flow};
use crate::routing::model::{EdgeId, Network, Path, Request};

/// How many edges it may look at.
const STEPS: usize = 20_000_000;
const MOST_PASSES: usize = 300;

/// How often the known paths are evened out after each search for new ones, which costs more.
const SWEEPS: usize = 4;

/// The least congestion of split requests lies in here.
pub(super) struct Relaxed {
    pub low: f64,
    pub high: f64,
}

/// The paths of one pair of ends, each with the units that it carries.
type Split = Vec<(Path, f64)>;

/// It stops once `rounded` makes the same of both bounds.
pub(super) fn search(network: &Network, flows: &[Flow], rounded: impl Fn(f64) -> f64) -> Relaxed {
    let pairs: usize = flows.iter().map(|flow| flow.sources.len()).sum();
    let steps_a_pass = flows.len() * network.edges().len() + 20 * pairs * network.nodes().isqrt();
    let passes = (STEPS / steps_a_pass.max(1)).clamp(2, MOST_PASSES);

    let mut priced = PricedLoads::new(network);
    let even = vec![1.0; network.edges().len()];
    let mut splits: Vec<Vec<Split>> = Vec::new();
    for flow in flows {
        let tree = flow.cheapest(network, &even);
        let whole = |(&source, &units)| vec![(Path::from_iter(tree.path(source)), units)];
        let split: Vec<Split> = flow.sources.iter().map(whole).collect();
        split.iter().flatten().for_each(|(path, units)| priced.add(&flow.unit, *units, path));
        splits.push(split);
    }
    let mean = priced.loads.iter().sum::<f64>() / priced.loads.len() as f64;
    let mut found = Relaxed { low: mean, high: priced.congestion() };
    let mut steepness = 8.0;
    for _ in 0..passes {
        if rounded(found.high) <= rounded(found.low) * (1.0 + MET) {
            break;
        }
        let congestion = priced.congestion();
        priced.tune(congestion, congestion / steepness);
        for (flow, splits) in flows.iter().zip(&mut splits) {
            let tree = flow.cheapest(network, &priced.prices);
            for (&source, split) in flow.sources.keys().zip(splits) {
                let path: Path = tree.path(source).collect();
                if split.iter().all(|(known, _)| *known != path) {
                    split.push((path, 0.0));
                }
                even_out(network, &flow.unit, split, &mut priced);
            }
        }
        for _ in 0..SWEEPS {
            for (flow, splits) in flows.iter().zip(&mut splits) {
                splits
                    .iter_mut()
                    .for_each(|split| even_out(network, &flow.unit, split, &mut priced));
            }
        }
        let (low, high) = (prices::bound(network, flows, &priced.prices), priced.congestion());
        found = Relaxed { low: found.low.max(low), high: found.high.min(high) };
        // Balance closes the gap below what the traffic pays, and steepness the gap above it.
        if priced.paid() - low < 0.25 * (high - priced.paid()) {
            steepness *= 2.0;
        }
    }
    found
}

/// Moves units from each path to the cheapest, until the two would cost the same.
fn even_out(network: &Network, unit: &Request, split: &mut Split, priced: &mut PricedLoads<'_>) {
    if split.len() < 2 {
        return;
    }
    let load = |edge: EdgeId| unit.load_on(network, edge).unwrap_or(0.0);
    let cost = |priced: &PricedLoads<'_>, edges: &[EdgeId]| -> f64 {
        edges.iter().map(|&edge| load(edge) * priced.prices[edge]).sum()
    };
    let costs = split.iter().map(|(path, _)| cost(priced, path));
    let cheapest = costs.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(at, _)| at);
    let (best, mut gained) = split.swap_remove(cheapest);
    for (path, units) in split.iter_mut() {
        let only = |own: &Path, other: &Path| -> Path {
            own.iter().copied().filter(|edge| !other.contains(edge)).collect()
        };
        let (from, to) = (only(path, &best), only(&best, path));
        let (dear, cheap) = (cost(priced, &from), cost(priced, &to));
        if dear <= cheap {
            continue;
        }
        // How fast a unit changes the logarithm of each cost, times the scale.
        let slope = |edges: &[EdgeId], cost: f64| {
            let weighted = edges.iter().map(|&edge| load(edge) * load(edge) * priced.prices[edge]);
            if cost > 0.0 { weighted.sum::<f64>() / cost } else { 0.0 }
        };
        let level =
            priced.scale * libm::log(dear / cheap) / (slope(&from, dear) + slope(&to, cheap));
        // A narrow edge that is cheap today would be flooded by that much.
        let top = from.iter().chain(&to).map(|&edge| priced.loads[edge]).fold(0.0, f64::max);
        let room = to.iter().map(|&edge| (top + priced.scale - priced.loads[edge]) / load(edge));
        let moved = room.fold(level.min(*units), f64::min);
        priced.add(unit, -moved, &from);
        priced.add(unit, moved, &to);
        (*units, gained) = (*units - moved, gained + moved);
    }
    split.push((best, gained));
    split.retain(|&(_, units)| units > 0.0);
}

//! The routing whose congestion a player is told as L.
//!
//! That player's paths depend on L, and a seed must always give the same game. So every step and
//! constant here is fixed, as are the linear program and the exhaustive search that it calls. Better
//! ways to bound the optimum belong in [`optimum`](super::optimum).

use super::prices::{self, Flow};
use super::{BoundSource, Bounds, LoadSteps, MET, exhaustive, linear};
use crate::routing::model::potential::least_rise;
use crate::routing::model::{Network, Path, Request, Routing};
use nemesis_engine::{Game, IllegalMove};
use rayon::prelude::*;

/// How many edges each stage may look at, and how often it may go through the requests.
const PRICING: (usize, usize) = (40_000_000, 2000);
const REROUTING: (usize, usize) = (20_000_000, 60);

/// The searches for paths run in parallel, and their results are added up in order.
const TREES_AT_ONCE: usize = 128;

/// Starts from `routing`. The `known` bounds only let it skip work that could change nothing.
pub fn fixed_search(
    game: &Routing,
    requests: &[Request],
    routing: Vec<Path>,
    known: &Bounds,
) -> Result<Bounds, IllegalMove> {
    let network = game.network();
    let (mut bounds, order) = Bounds::at_first(game, requests, routing)?;
    let is_best = |high: f64| high * (1.0 - MET) <= known.low;
    if !is_best(bounds.high) {
        let (flows, steps) = (prices::flows(requests), LoadSteps::of(network, requests));
        let low = match linear::best_prices(network, &flows) {
            Some(best) => prices::bound(network, &flows, &best),
            None => price(network, &flows, |low| steps.round_up(low) >= known.high),
        };
        bounds.raise(steps.round_up(low), BoundSource::Prices);
        let routing = reroute(game, requests, &order, &bounds, is_best);
        bounds.offer(game, requests, routing)?;
    }
    if !is_best(bounds.high) {
        let (routing, _) = exhaustive::search(network, requests, &order, &bounds);
        bounds.offer(game, requests, routing)?;
    }
    Ok(bounds)
}

/// A lower bound by multiplicative weights: an edge grows dearer with the load that it draws.
fn price(network: &Network, flows: &[Flow], is_enough: impl Fn(f64) -> bool) -> f64 {
    let (edges, (steps, most_passes)) = (network.edges().len(), PRICING);
    let pairs: usize = flows.iter().map(|flow| flow.sources.len()).sum();
    let steps_a_pass = flows.len() * edges + pairs * network.nodes().isqrt();
    let (mut prices, mut best) = (vec![1.0; edges], 0.0f64);
    for pass in 0..(steps / steps_a_pass.max(1)).clamp(1, most_passes) {
        let (mut paid, mut loads) = (0.0, vec![0.0; edges]);
        for batch in flows.chunks(TREES_AT_ONCE) {
            let trees: Vec<_> = batch.par_iter().map(|it| it.cheapest(network, &prices)).collect();
            for (flow, tree) in batch.iter().zip(trees) {
                for (&source, units) in &flow.sources {
                    paid += units * tree.distance[source];
                    for edge in tree.path(source) {
                        loads[edge] += units * flow.unit.load_on(network, edge).unwrap_or(0.0);
                    }
                }
            }
        }
        let total: f64 = prices.iter().sum();
        best = best.max(paid / total);
        if is_enough(best) {
            break;
        }
        let peak = loads.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let rate = 2.0 / (1.0 + pass as f64).sqrt();
        for (price, load) in prices.iter_mut().zip(loads) {
            *price *= libm::exp(rate * load / peak) / total;
        }
    }
    best
}

/// Takes each request out in turn, and puts it back on the path that raises the potential least.
fn reroute(
    game: &Routing,
    requests: &[Request],
    order: &[usize],
    bounds: &Bounds,
    is_best: impl Fn(f64) -> bool,
) -> Vec<Path> {
    let (steps, most_passes) = REROUTING;
    let steps_a_pass = requests.len() * game.network().edges().len();
    let (mut best, mut high) = (bounds.routing.clone(), bounds.high);
    let (mut routing, mut loads) = (vec![Path::new(); requests.len()], game.board());
    let mut steepness = 16.0;
    for _ in 0..(steps / steps_a_pass).clamp(1, most_passes) {
        for &index in order {
            let (request, path) = (&requests[index], &mut routing[index]);
            loads.remove(request, path);
            let Ok(better) = least_rise(&loads, request, bounds.low / steepness) else {
                return best;
            };
            *path = better;
            loads.add(request, path);
        }
        let congestion = loads.all().fold(0.0, f64::max);
        if congestion < high {
            (best, high) = (routing.clone(), congestion);
        }
        if is_best(high) {
            break;
        }
        steepness = if steepness < 500.0 { steepness * 2.0 } else { 8.0 };
    }
    best
}

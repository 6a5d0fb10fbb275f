//! A good routing in hindsight: take each request out in turn, and put it back on the path that
//! raises the prices least. The prices grow steeper, until only the worst edges count.
//! An edge that is among the worst pass after pass costs extra, which drives requests off it even
//! where no single move would help.

use super::priced_loads::PricedLoads;
use super::{Bounds, MET};
use crate::routing::model::paths::{self, PathLength};
use crate::routing::model::{Network, Path, Request};
use std::cell::Cell;

/// How many edges it may look at.
const STEPS: usize = 40_000_000;

/// The most times that it goes through the requests.
const MOST_PASSES: usize = 200;

/// The best routing that it meets, which is no worse than that of `bounds`.
pub(super) fn improve(
    network: &Network,
    requests: &[Request],
    order: &[usize],
    bounds: &Bounds,
) -> Vec<Path> {
    let steps_a_pass = requests.len() * network.edges().len();
    let passes = (STEPS / steps_a_pass).clamp(1, MOST_PASSES);
    let (mut best, mut high) = (bounds.routing.clone(), bounds.high);
    let mut routing = vec![Path::new(); requests.len()];
    let mut priced = PricedLoads::new(network);
    let level = if bounds.low > 0.0 { bounds.low } else { bounds.high };
    let mut steepness = 6.5;
    let mut surcharges = vec![1.0; network.edges().len()];
    for _ in 0..passes {
        priced.tune(level, level / steepness);
        for &index in order {
            let (request, path) = (&requests[index], &mut routing[index]);
            priced.add(request, -1.0, path);
            *path = least_rise(network, &priced, &surcharges, request);
            priced.add(request, 1.0, path);
        }
        if priced.congestion() < high {
            (best, high) = (routing.clone(), priced.congestion());
        }
        if high * (1.0 - MET) <= bounds.low {
            break;
        }
        for (surcharge, &load) in surcharges.iter_mut().zip(&priced.loads) {
            let is_worst = load >= high * (1.0 - MET);
            *surcharge = libm::pow(*surcharge, 0.8) * if is_worst { 1.65 } else { 1.0 };
        }
        // Easing off again lets the routing out of a local optimum.
        steepness = if steepness < 200.0 { steepness * 2.0 } else { 3.25 };
    }
    best
}

fn least_rise(
    network: &Network,
    priced: &PricedLoads<'_>,
    surcharges: &[f64],
    request: &Request,
) -> Path {
    // Most edges would take as much load as the last one.
    let last = Cell::new((0.0, 0.0));
    let rise = |edge| {
        let load = request.load_on(network, edge)?;
        if last.get().0 != load {
            last.set((load, priced.rise(load)));
        }
        Some(surcharges[edge] * priced.prices[edge] * last.get().1)
    };
    let is_start = |node, _| node == request.from;
    paths::towards(network, request.to, PathLength::Sum, rise, is_start)
        .path(request.from)
        .collect()
}

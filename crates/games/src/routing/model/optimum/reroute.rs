//! A good routing in hindsight: take each request out in turn, and put it back on the path that
//! raises the potential least. The potential grows steeper, until only the worst edges count.

use super::{Bounds, MET};
use crate::routing::model::potential::least_rise;
use crate::routing::model::{Path, Request, Routing};
use nemesis_engine::Game;

/// How many edges it may look at.
const STEPS: usize = 20_000_000;

/// The most times that it goes through the requests.
const MOST_PASSES: usize = 60;

/// The best routing that it meets, which is no worse than that of `bounds`.
pub(super) fn improve(
    game: &Routing,
    requests: &[Request],
    order: &[usize],
    bounds: &Bounds,
) -> Vec<Path> {
    let steps_a_pass = requests.len() * game.network().edges().len();
    let passes = (STEPS / steps_a_pass).clamp(1, MOST_PASSES);
    let (mut best, mut high) = (bounds.routing.clone(), bounds.high);
    let mut routing = vec![Path::new(); requests.len()];
    let mut loads = game.board();
    let mut steepness = 16.0;
    for _ in 0..passes {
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
        if high * (1.0 - MET) <= bounds.low {
            break;
        }
        // Easing off again lets the routing out of a local optimum.
        steepness = if steepness < 500.0 { steepness * 2.0 } else { 8.0 };
    }
    best
}

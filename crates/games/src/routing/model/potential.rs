//! The potential Σ γ^(load/L), and the path that raises it least.
//!
//! The powers overflow once a load passes 1,750·L, so all of them are held as logarithms.

use super::paths::{self, PathLength};
use super::{Loads, Path, Request, TIE};
use nemesis_engine::Foul;
use std::cell::Cell;
use std::f64::consts::LN_10;
use std::fmt;

/// The base of the penalty.
pub const GAMMA: f64 = 1.5;

const LN_GAMMA: f64 = 0.405_465_108_108_164_4;

/// c = log_γ(2m). While the potential is at most 2m, no load is above c·L.
pub fn guarantee(edges: usize) -> f64 {
    libm::log(2.0 * edges as f64) / LN_GAMMA
}

/// The potential of some loads. It displays as a number, however large it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Potential {
    /// Its natural logarithm, which is always finite.
    pub ln: f64,
    /// The L that the loads are divided by. For `Doubling` it is the guess λ.
    pub scale: f64,
    /// 2m, which it cannot pass if the requests can be routed within L.
    pub limit: f64,
}

impl Potential {
    /// Σ γ^(load/`scale`) over all edges.
    pub fn of(loads: &Loads, scale: f64) -> Self {
        let exponents = loads.all().map(|load| load / scale * LN_GAMMA);
        let largest = exponents.clone().fold(0.0, f64::max);
        let rest: f64 = exponents.map(|exponent| libm::exp(exponent - largest)).sum();
        let limit = 2.0 * loads.network().edges().len() as f64;
        Self { ln: largest + libm::log(rest), scale, limit }
    }

    /// The sum itself. It is infinite above 10^308.
    pub fn value(&self) -> f64 {
        libm::exp(self.ln)
    }

    /// Whether it is at or below 2m.
    pub fn holds(&self) -> bool {
        self.ln <= libm::log(self.limit) + TIE
    }
}

impl fmt::Display for Potential {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.ln / LN_10 {
            ..6.0 => write!(f, "{:.2}", self.value()),
            digits @ ..1e6 => write!(f, "10^{digits:.1}"),
            digits => write!(f, "10^({digits:.1e})"),
        }
    }
}

/// The shortest path under the weights γ^((load + b)/L) − γ^(load/L), where L is `scale`.
pub(super) fn least_rise(loads: &Loads, request: &Request, scale: f64) -> Result<Path, Foul> {
    let network = loads.network();
    // Most edges rise by as much as the last one did.
    let last = Cell::new((f64::NAN, 0.0));
    let ln_weight = |edge| {
        let rise = request.load_on(network, edge)? / scale * LN_GAMMA;
        if last.get().0 != rise {
            last.set((rise, libm::log(-libm::expm1(-rise))));
        }
        Some(loads.on(edge) / scale * LN_GAMMA + rise + last.get().1)
    };
    // Each step of a path that ties may lead a little further from the goal.
    let (slack, mut furthest) = (4.0 * TIE * network.nodes() as f64, f64::INFINITY);
    let is_enough = |node, distance| {
        furthest = if node == request.from { distance + slack } else { furthest };
        distance > furthest
    };
    let distance =
        paths::towards(network, request.to, PathLength::LogSum, ln_weight, is_enough).distance;
    paths::fewest_edges(network, request, |from, edge, to| {
        let through = |weight| PathLength::LogSum.join(distance[to], weight);
        let longest = distance[from] + TIE;
        distance[to] <= longest && ln_weight(edge).is_some_and(|weight| through(weight) <= longest)
    })
}

//! The best routing in hindsight. Finding it is NP-hard, so the answer is a pair of bounds, which
//! meet where the optimum is known.
//!
//! The upper bound is always a routing that the referee has played. Every effort is counted in
//! steps and not in seconds, so the bounds are the same on every machine.

mod balance;
mod exhaustive;
mod fixed_search;
mod linear;
mod priced_loads;
mod prices;
mod reroute;

pub use fixed_search::fixed_search;

use super::players::Moves;
use super::{Network, Path, Request, Routing, paths};
use nemesis_engine::{Coins, IllegalMove, Oblivious, Referee, Sequence};

/// Bounds that differ by less than this fraction have met.
const MET: f64 = 1e-9;

/// What is known of the least congestion with which some requests can be routed.
#[derive(Clone, Debug, PartialEq)]
pub struct Bounds {
    /// No routing does better.
    pub low: f64,
    /// Why not.
    pub source: BoundSource,
    /// The congestion of `routing`.
    pub high: f64,
    /// The best routing found: a path for each request.
    pub routing: Vec<Path>,
}

/// Where a lower bound comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoundSource {
    /// One of the requests costs that much on any path, all alone.
    OneRequest,
    /// The fractional relaxation, solved as a linear program.
    Fractional,
    /// A feasible solution of that program's dual, where the program has not been solved.
    Prices,
    /// A search through all routings.
    Search,
}

impl Bounds {
    /// The bounds from `routing` and from each request alone, with the requests' indices from the
    /// dearest down.
    fn at_first(
        game: &Routing,
        requests: &[Request],
        routing: Vec<Path>,
    ) -> Result<(Self, Vec<usize>), IllegalMove> {
        let (network, high) = (game.network(), verify(game, requests, &routing)?);
        let mut bounds = Self { low: 0.0, source: BoundSource::OneRequest, high, routing };
        let alone = |request| paths::bottleneck(network, request, |e| request.load_on(network, e));
        let sizes: Vec<f64> = requests.iter().map(alone).collect();
        bounds.raise(sizes.iter().copied().fold(0.0, f64::max), BoundSource::OneRequest);
        let mut largest_first: Vec<usize> = (0..requests.len()).collect();
        largest_first.sort_by(|&a, &b| sizes[b].total_cmp(&sizes[a]));
        Ok((bounds, largest_first))
    }

    /// The optimum, if the bounds have met.
    pub fn exact(&self) -> Option<f64> {
        (self.low == self.high).then_some(self.high)
    }

    /// Has the referee play `routing`, and keeps it if it is the best so far.
    pub fn offer(
        &mut self,
        game: &Routing,
        requests: &[Request],
        routing: Vec<Path>,
    ) -> Result<(), IllegalMove> {
        let high = verify(game, requests, &routing)?;
        if high < self.high {
            (self.high, self.routing) = (high, routing);
            self.raise(self.low, self.source);
        }
        Ok(())
    }

    fn raise(&mut self, low: f64, source: BoundSource) {
        if low > self.low {
            (self.low, self.source) = (low, source);
        }
        if self.low >= self.high * (1.0 - MET) {
            self.low = self.high;
        }
    }
}

/// The congestion of `routing`, as the referee finds it by playing those paths.
pub fn verify(game: &Routing, requests: &[Request], routing: &[Path]) -> Result<f64, IllegalMove> {
    let unused = Coins::new(0, "", 0);
    let mut player = Moves::new(routing.to_vec());
    let mut adversary =
        Oblivious::new(game, Sequence::new(requests.iter().cloned()), unused.clone());
    let mut referee = Referee::new(game, &mut player, unused)?;
    Ok(referee.play(&mut player, &mut adversary, u64::MAX)?.online)
}

/// Bounds the optimum of `requests`, starting from a routing of them, such as a construction's own
/// or any player's. It fails only if the referee rejects that routing.
pub fn optimum(
    game: &Routing,
    requests: &[Request],
    routing: Vec<Path>,
) -> Result<Bounds, IllegalMove> {
    let network = game.network();
    let (mut bounds, largest_first) = Bounds::at_first(game, requests, routing)?;
    let (flows, steps) = (prices::flows(requests), LoadSteps::of(network, requests));
    let mut relaxed = f64::INFINITY;
    if bounds.exact().is_none() {
        let found = balance::search(network, &flows, |load| steps.round_up(load).max(bounds.low));
        bounds.raise(steps.round_up(found.low), BoundSource::Prices);
        relaxed = steps.round_up(found.high);
    }
    if bounds.exact().is_none() {
        let routing = reroute::improve(network, requests, &largest_first, &bounds);
        bounds.offer(game, requests, routing)?;
    }
    // The program is slow, and so is solved only where its answer is still in doubt.
    if relaxed <= bounds.low * (1.0 + MET) {
        if bounds.source == BoundSource::Prices {
            bounds.source = BoundSource::Fractional;
        }
    } else if bounds.exact().is_none()
        && let Some(best) = linear::best_prices(network, &flows)
    {
        let low = prices::bound(network, &flows, &best);
        bounds.raise(steps.round_up(low), BoundSource::Fractional);
    }
    if bounds.exact().is_none() {
        let (routing, complete) = exhaustive::search(network, requests, &largest_first, &bounds);
        bounds.offer(game, requests, routing)?;
        if complete {
            bounds.raise(bounds.high, BoundSource::Search);
        }
    }
    Ok(bounds)
}

/// The least congestion if requests could be split over many paths. With [`BoundSource::Prices`], it is
/// only a lower bound on that. Every request must have a path.
pub fn fractional_optimum(network: &Network, requests: &[Request]) -> (f64, BoundSource) {
    let flows = prices::flows(requests);
    match linear::best_prices(network, &flows) {
        Some(best) => (prices::bound(network, &flows, &best), BoundSource::Fractional),
        None => (balance::search(network, &flows, |load| load).low, BoundSource::Prices),
    }
}

/// Whole bandwidths add up to a multiple of their common divisor. So the optimum is such a
/// multiple over some edge's capacity, and a lower bound can move up to the next of those.
struct LoadSteps<'a> {
    network: &'a Network,
    divisor: Option<f64>,
}

impl<'a> LoadSteps<'a> {
    fn of(network: &'a Network, requests: &[Request]) -> Self {
        let mut amounts = requests.iter().flat_map(|request| request.bandwidth.amounts());
        let divisor = amounts.try_fold(0.0, |mut divisor: f64, amount| {
            let mut rest = Some(amount).filter(|amount| amount.fract() == 0.0)?;
            while rest > 0.0 {
                (divisor, rest) = (rest, divisor % rest);
            }
            Some(divisor)
        });
        Self { network, divisor }
    }

    fn round_up(&self, low: f64) -> f64 {
        let Some(divisor) = self.divisor else { return low };
        let next =
            |capacity: f64| (low * capacity / divisor * (1.0 - MET)).ceil() * divisor / capacity;
        let least = self.network.edges().iter().map(|edge| next(edge.capacity)).reduce(f64::min);
        least.filter(|least| least.is_finite()).unwrap_or(low)
    }
}

//! The routing theorems and the optimum on small random graphs, against brute force.

use crate::record::*;
use nemesis_engine::{Coins, Game, Oblivious, ObliviousStrategy, Sequence};
use nemesis_games::routing::model::strategies::Uniform;
use nemesis_games::routing::model::*;

/// Up to 7 edges on up to 4 nodes, and up to 6 requests. Some bandwidths are 0, some are
/// fractions, and some requests may use a few edges only.
fn instance(seed: u64) -> (Routing, Vec<Request>) {
    let coins = &mut Coins::new(seed, "instance", 0);
    let nodes = 2 + coins.below(3);
    let edges = (0..1 + coins.below(7)).map(|_| {
        let from = coins.below(nodes);
        let to = (from + 1 + coins.below(nodes - 1)) % nodes;
        Edge { from, to, capacity: [1.0, 1.0, 2.0, 0.3][coins.below(4)] }
    });
    let game = Routing::new(Network::new(seed.is_multiple_of(2), edges.collect()).unwrap());
    let menus: [&[f64]; 4] = [&[1.0], &[2., 4., 6., 10.], &[0., 0.7, 1.3, 40.], &[1e-3, 1., 1e3]];
    let menu = menus[coins.below(4)].to_vec();
    let mut strategy = Uniform::new(&game, menu, coins.chance(0.5)).unwrap();
    let requests = (0..1 + coins.below(6)).map(|_| {
        let request = strategy.request(coins).unwrap().unwrap();
        let some = (0..game.network().edges().len()).filter(|_| coins.chance(0.7));
        let bandwidth = Bandwidth::by_edge(some.map(|e| (e, request.bandwidth.on(e).unwrap())));
        let choosy = Request { bandwidth, ..request.clone() };
        if coins.chance(0.3) && game.admit(None, &choosy).is_ok() { choosy } else { request }
    });
    let requests = requests.collect();
    (game, requests)
}

fn all_paths(network: &Network, request: &Request, visited: &[Node]) -> Vec<Path> {
    let here = visited[visited.len() - 1];
    if here == request.to {
        return vec![Path::new()];
    }
    let mut paths = Vec::new();
    for &(edge, next) in network.exits(here) {
        if !visited.contains(&next) && request.bandwidth.on(edge).is_some() {
            let rest = all_paths(network, request, &[visited, &[next]].concat());
            paths.extend(rest.into_iter().map(|rest| [vec![edge], rest].concat()));
        }
    }
    paths
}

fn brute_force(network: &Network, requests: &[Request], loads: Vec<f64>) -> f64 {
    let Some((request, rest)) = requests.split_first() else {
        return loads.into_iter().fold(0.0, f64::max);
    };
    let costs = all_paths(network, request, &[request.from]).into_iter().map(|path| {
        let mut loads = loads.clone();
        path.iter().for_each(|&edge| loads[edge] += request.load_on(network, edge).unwrap());
        brute_force(network, rest, loads)
    });
    costs.fold(f64::INFINITY, f64::min)
}

/// Random instances whose players are told their true optimum.
fn solved() -> impl Iterator<Item = (Routing, Vec<Request>, f64)> {
    (0..500).map(instance).map(|(game, requests)| {
        let best = brute_force(game.network(), &requests, vec![0.0; game.network().edges().len()]);
        (game.telling(best.max(1e-9)).unwrap(), requests, best)
    })
}

fn play(name: &str, game: &Routing, requests: &[Request]) -> Record {
    let coins = Coins::new(1, "test", 0);
    let mut player = players::find(name).unwrap().build(game).unwrap();
    let mut adversary =
        Oblivious::new(game, Sequence::new(requests.iter().cloned()), coins.clone());
    Record::play(game, &mut *player, &mut adversary, u64::MAX, coins).unwrap()
}

fn bounds(game: &Routing, requests: &[Request]) -> Bounds {
    optimum(game, requests, play("ShortestPath", game, requests).paths()).unwrap()
}

fn close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-8 * a.max(b)
}

#[test]
fn penaltys_potential_stays_at_or_below_2m_and_doubling_within_4c() {
    for (game, requests, best) in solved() {
        let m = game.network().edges().len();
        let penalty = play("Penalty", &game, &requests);
        for (round, step) in (1..).zip(&penalty.steps) {
            let loads = penalty.loads_after(round);
            let plain: f64 = loads.all().map(|load| GAMMA.powf(load / game.told().unwrap())).sum();
            assert!(plain <= 2.0 * m as f64, "{game:?} {requests:?}");
            assert!(step.potential.is_some_and(|p| p.holds() && close(p.value(), plain)));
        }
        assert!(penalty.congestion() <= guarantee(m) * best);
        assert!(play("Doubling", &game, &requests).congestion() <= 4.0 * guarantee(m) * best);
    }
}

#[test]
fn greedy_and_penalty_take_the_best_of_all_paths_by_their_rules() {
    for (game, requests, _) in solved() {
        let [greedy, penalty] = ["Greedy", "Penalty"].map(|name| play(name, &game, &requests));
        let power = |load: f64| GAMMA.powf(load / game.told().unwrap());
        for (round, request) in requests.iter().enumerate() {
            let paths = all_paths(game.network(), request, &[request.from]);
            let loads = greedy.loads_after(round);
            let peak =
                |path: &Path| path.iter().flat_map(|&e| loads.with(request, e)).fold(0., f64::max);
            let least = paths.iter().map(peak).fold(f64::INFINITY, f64::min);
            let tied = paths.iter().filter(|path| close(peak(path), least));
            assert_eq!(
                tied.min_by_key(|path| (path.len(), *path)),
                Some(&greedy.steps[round].path)
            );

            let loads = penalty.loads_after(round);
            let weight = |&e: &EdgeId| power(loads.with(request, e).unwrap()) - power(loads.on(e));
            let length = |path: &Path| path.iter().map(weight).sum::<f64>();
            let least = paths.iter().map(length).fold(f64::INFINITY, f64::min);
            assert!(length(&penalty.steps[round].path) <= least + 1e-9);
        }
    }
}

#[test]
fn the_optimum_of_a_small_instance_is_exact_and_no_less_than_the_fractional_one() {
    let mut searched = 0;
    for (game, requests, best) in solved() {
        let bounds = bounds(&game, &requests);
        assert!(bounds.exact().is_some_and(|found| close(found, best)), "{bounds:?}, not {best}");
        assert_eq!(verify(&game, &requests, &bounds.routing).unwrap(), bounds.high);
        assert!(fractional_optimum(game.network(), &requests).0 <= best * (1.0 + 1e-9));
        searched += usize::from(bounds.source == BoundSource::Search);
    }
    assert!(searched > 30, "only {searched} instances needed the search");
}

fn parallel(capacities: impl IntoIterator<Item = f64>) -> Routing {
    let edges = capacities.into_iter().map(|capacity| Edge { from: 0, to: 1, capacity });
    Routing::new(Network::new(true, edges.collect()).unwrap())
}

#[test]
fn the_fractional_optimum_spreads_the_bandwidth_over_all_the_capacity() {
    let requests = [Request::new(0, 1, 3.0), Request::new(0, 1, 0.5)];
    let (value, proof) = fractional_optimum(parallel([1.0, 2.0, 4.0]).network(), &requests);
    assert!(close(value, 0.5) && proof == BoundSource::Fractional, "{value} by {proof:?}");
}

#[test]
fn prices_come_close_to_the_fractional_optimum_where_the_program_is_too_large() {
    let game = parallel((0..4500).map(|edge| f64::from(1 + edge % 2)));
    let (value, proof) = fractional_optimum(game.network(), &[Request::new(0, 1, 6750.0)]);
    assert!((0.7..=1.0).contains(&value) && proof == BoundSource::Prices, "{value} by {proof:?}");
}

#[test]
fn balanced_prices_bound_the_fractional_optimum_of_a_large_grid_from_below_and_closely() {
    // Seven columns of six nodes, on which every node calls its mirror image, so that all 36 calls
    // cross the six edges beside the middle. Straight paths show that no more need cross any edge.
    let across = (1..42).filter(|node| node % 7 > 0).map(|node| (node - 1, node));
    let edges = across.chain((7..42).map(|node| (node - 7, node)));
    let edges = edges.map(|(from, to)| Edge { from, to, capacity: 1.0 }).collect();
    let call = |node: usize| Request::new(node, node / 7 * 7 + 6 - node % 7, 0.5);
    let requests = Vec::from_iter((0..42).filter(|node| node % 7 != 3).map(call));
    let (value, proof) = fractional_optimum(&Network::new(false, edges).unwrap(), &requests);
    assert!((2.999..=3.0 + 1e-9).contains(&value), "{value}");
    assert_eq!(proof, BoundSource::Prices);
}

#[test]
fn random_traffic_on_a_grid_has_an_exact_optimum() {
    let across = (1..100).filter(|node| node % 10 > 0).map(|node| (node - 1, node));
    let edges = across.chain((10..100).map(|node| (node - 10, node)));
    let edges = edges.map(|(from, to)| Edge { from, to, capacity: 1.0 }).collect();
    let game = Routing::new(Network::new(false, edges).unwrap());
    let (mut traffic, coins) =
        (Uniform::new(&game, vec![1.0], false).unwrap(), &mut Coins::new(1, "a", 0));
    let requests = Vec::from_iter((0..1000).flat_map(|_| traffic.request(coins).unwrap()));
    // No routing does better than to spread evenly what must cross a line between rows or columns.
    let crossing = |side: &dyn Fn(Node) -> bool| {
        requests.iter().filter(|it| side(it.from) != side(it.to)).count().div_ceil(10)
    };
    let lines =
        (1..10).map(|at| crossing(&|node| node / 10 < at).max(crossing(&|node| node % 10 < at)));
    assert_eq!(bounds(&game, &requests).exact(), lines.max().map(|most| most as f64));
}

#[test]
fn an_instance_too_large_to_search_gets_two_bounds_and_no_optimum() {
    let bounds = bounds(&parallel([1.0; 2]), &vec![Request::new(0, 1, 0.3); 101]);
    assert!(close(bounds.low, 15.15) && close(bounds.high, 15.3), "{bounds:?}");
    assert_eq!((bounds.exact(), bounds.source), (None, BoundSource::Fractional));
}

#[test]
fn whole_bandwidths_round_the_fractional_bound_up() {
    assert_eq!(
        bounds(&parallel([1.0; 2]), &vec![Request::new(0, 1, 3.0); 101]).exact(),
        Some(153.)
    );
}

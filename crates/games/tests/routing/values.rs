//! The routing game: its rules, its players and the two constructions.

use crate::record::*;
use nemesis_engine::{
    AdaptiveOffline, AdaptiveOnline, Adversary, Coins, Foul, Game, Oblivious, OnlineStrategy,
    Sequence,
};
use nemesis_games::routing::model::players::{self, CATALOGUE};
use nemesis_games::routing::model::strategies::{Construction, GreedyKiller, Halving};
use nemesis_games::routing::model::*;

fn coins() -> Coins {
    Coins::new(1, "test", 0)
}

fn graph(directed: bool, edges: &[(Node, Node, f64)]) -> Routing {
    let edges = edges.iter().map(|&(from, to, capacity)| Edge { from, to, capacity });
    Routing::new(Network::new(directed, edges.collect()).unwrap())
}

fn meet(name: &str, game: &Routing, mut adversary: impl Adversary<Routing>, rounds: u64) -> Record {
    let mut player = players::find(name).unwrap().build(game).unwrap();
    Record::play(game, &mut *player, &mut adversary, rounds, coins()).unwrap()
}

fn play(name: &str, game: &Routing, requests: &[Request]) -> Record {
    meet(
        name,
        game,
        Oblivious::new(game, Sequence::new(requests.iter().cloned()), coins()),
        u64::MAX,
    )
}

fn by_edge(amounts: &[f64]) -> Request {
    Request { from: 0, to: 1, bandwidth: Bandwidth::by_edge(amounts.iter().copied().enumerate()) }
}

fn game_of(construction: &dyn Construction) -> Routing {
    Routing::new(construction.network()).telling(construction.promise()).unwrap()
}

#[test]
fn greedy_ends_its_killer_at_m_while_penalty_and_doubling_keep_their_bounds() {
    for m in [1, 2, 5, 64, 300] {
        let killer = GreedyKiller::new(m, 0.125).unwrap();
        let game = game_of(&killer);
        let run = |name| meet(name, &game, Oblivious::new(&game, killer.clone(), coins()), 999);
        let requests = run("Greedy").requests();
        let bounds = optimum(&game, &requests, killer.routing(&requests)).unwrap();
        assert_eq!(bounds.exact(), Some(1.125));
        assert_eq!(run("Greedy").congestion(), m as f64 + 0.125);
        assert!(run("Penalty").congestion() <= guarantee(m) * 1.125);
        assert!(run("Doubling").congestion() <= 4.0 * guarantee(m) * 1.125);
    }
}

#[test]
fn halving_costs_every_player_one_plus_half_its_depth_and_the_optimum_one() {
    for (depth, entry) in (0..=7).flat_map(|depth| CATALOGUE.iter().map(move |e| (depth, e))) {
        let halving = Halving::new(depth).unwrap();
        let game = game_of(&halving);
        let adversary = AdaptiveOffline::new(&game, halving.clone(), coins());
        let record = meet(entry.name, &game, adversary, u64::MAX);
        assert_eq!(game.network().edges().len(), (depth + 1) << depth);
        assert_eq!(halving.names().len(), game.network().nodes());
        assert_eq!(record.steps.len(), 1 << depth);
        assert!(record.congestion() >= 1.0 + depth as f64 / 2.0, "{} at {depth}", entry.name);
        for cut in [1, (1 << depth) * 2 / 3 + 1, 1 << depth] {
            let requests = &record.requests()[..cut];
            assert_eq!(verify(&game, requests, &halving.routing(requests)).unwrap(), 1.0);
        }
    }
}

#[test]
fn ties_go_to_the_fewest_edges_and_then_to_the_lowest_numbered() {
    let edges =
        [(0, 4, 1.), (4, 5, 1.), (5, 1, 1.), (0, 3, 1.), (0, 2, 1.), (2, 1, 1.), (3, 1, 1.)];
    let game = graph(true, &edges).telling(1.0).unwrap();
    for entry in CATALOGUE {
        assert_eq!(play(entry.name, &game, &[Request::new(0, 1, 1.0)]).paths(), [[3, 6]]);
    }
}

#[test]
fn rounding_does_not_break_greedys_ties() {
    let requests = [by_edge(&[0.1, 9.0]), by_edge(&[0.2, 0.3])];
    assert_eq!(play("Greedy", &graph(true, &[(0, 1, 1.0); 2]), &requests).paths(), [[0], [0]]);
}

#[test]
fn both_directions_of_an_undirected_edge_share_its_capacity() {
    let requests = [Request::new(0, 1, 1.0), Request::new(1, 0, 2.0)];
    assert_eq!(play("Greedy", &graph(false, &[(0, 1, 4.0)]), &requests).congestion(), 0.75);
}

#[test]
fn penalty_still_balances_where_its_powers_would_overflow() {
    let game = graph(true, &[(0, 1, 1.0); 3]).telling(1e-3).unwrap();
    let record = play("Penalty", &game, &vec![Request::new(0, 1, 1e6); 300]);
    assert_eq!(record.loads_after(300).all().collect::<Vec<_>>(), [1e8; 3]);
    let potential = record.steps[299].potential.unwrap();
    assert!(!potential.holds());
    assert_eq!(potential.to_string(), "10^(1.8e10)");
}

#[test]
fn doubling_crosses_the_whole_range_of_loads() {
    let game = graph(true, &[(0, 1, 1e-50), (0, 1, 1e-50), (1, 2, 1e50)]);
    let requests = [Request::new(1, 2, 1e-50), Request::new(0, 1, 1e50), Request::new(0, 1, 1e50)];
    assert_eq!(play("Doubling", &game, &requests).congestion(), 1e50 / 1e-50);
}

#[test]
fn doubling_starts_at_the_least_load_and_forgets_a_phase_when_it_doubles() {
    // On one edge c is 1.71, so the phases hold 1, 3 and 6 unit loads.
    let record = play("Doubling", &graph(true, &[(0, 1, 2.0)]), &vec![Request::new(0, 1, 2.0); 11]);
    let guesses: Vec<f64> = record.steps.iter().map(|step| step.potential.unwrap().scale).collect();
    assert_eq!(guesses, [1., 2., 2., 2., 4., 4., 4., 4., 4., 4., 8.]);
}

#[test]
fn a_request_that_can_travel_free_does_not_start_doublings_guess() {
    let mut requests = vec![by_edge(&[0.0, 1e9])];
    let nearly_equal: Vec<f64> = (0..100).map(|edge| 1.0 + edge as f64 / 1000.0).collect();
    requests.extend(vec![by_edge(&nearly_equal); 100]);
    // One request on each edge gives 1.099. A guess of 1e9 would put them all on the first.
    let congestion = play("Doubling", &graph(true, &[(0, 1, 1.0); 100]), &requests).congestion();
    assert!(congestion <= 4.0 * guarantee(100) * 1.099, "{congestion}");
}

#[test]
fn the_referee_rejects_every_kind_of_wrong_path() {
    let game = graph(true, &[(0, 1, 1.0), (1, 2, 1.0), (1, 0, 1.0), (0, 2, 1.0)]);
    let bandwidth = Bandwidth::by_edge([(0, 1.0), (1, 1.0), (2, 1.0)]);
    let requests = [Request { from: 0, to: 2, bandwidth }];
    for (path, complaint) in [
        (vec![9], "takes edge 10, but the edges are 1..4"),
        (vec![2], "takes edge 3, which does not leave node 0"),
        (vec![3], "takes edge 4, which the request may not use"),
        (vec![0, 2, 0, 1], "takes a path that visits node 0 twice"),
        (vec![0], "takes a path that ends at node 1, but the request is for node 2"),
    ] {
        assert_eq!(optimum(&game, &requests, vec![path]).unwrap_err().foul.to_string(), complaint);
    }
}

#[test]
fn the_referee_rejects_every_kind_of_wrong_request() {
    let game = graph(true, &[(0, 1, 1.0)]);
    for (request, complaint) in [
        (Request::new(1, 0, 1.0), "there is none"),
        (Request::new(0, 7, 1.0), "a node that the graph does not have"),
        (Request::new(1, 1, 1.0), "to itself"),
        (Request::new(0, 1, -1.0), "bandwidth of -1"),
        (Request::new(0, 1, f64::NAN), "bandwidth of NaN"),
        (Request::new(0, 1, 1e300), "bandwidth of 1e300"),
        (by_edge(&[]), "the edges that it may use make none"),
        (by_edge(&[1.0, 1.0]), "names edge 2"),
    ] {
        let foul = game.admit(None, &request).unwrap_err().to_string();
        assert!(foul.contains(complaint), "{foul}");
    }
}

#[test]
fn a_capacity_of_zero_and_an_untold_penalty_are_refused() {
    let flat = Network::new(true, vec![Edge { from: 0, to: 1, capacity: 0.0 }]);
    assert_eq!(flat.unwrap_err().reason, "an edge has a capacity of 0");
    let untold = players::find("penalty").unwrap().build(&graph(true, &[(0, 1, 1.0)]));
    assert!(untold.err().unwrap().remedy.contains("Doubling"));
}

#[test]
fn an_adaptive_online_adversary_pays_for_its_own_paths() {
    struct TakesTurns;
    impl OnlineStrategy<Routing> for TakesTurns {
        fn request(
            &mut self,
            _: &Loads,
            _: &Loads,
            _: &mut Coins,
        ) -> Result<Option<Request>, Foul> {
            Ok(Some(Request::new(0, 1, 1.0)))
        }
        fn serve(&mut self, own: &Loads, _: &Request, _: &mut Coins) -> Result<Path, Foul> {
            Ok(vec![usize::from(own.on(1) < own.on(0))])
        }
    }
    let game = graph(true, &[(0, 1, 1.0); 2]);
    let record = meet("ShortestPath", &game, AdaptiveOnline::new(&game, TakesTurns, coins()), 6);
    assert_eq!((record.congestion(), &record.steps[5].rival), (6.0, &Some((vec![1], 3.0))));
}

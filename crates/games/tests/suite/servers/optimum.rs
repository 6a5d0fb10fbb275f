//! The work function against searches that share nothing with it.

use nemesis_engine::paging::{Page, Paging, Start};
use nemesis_engine::{Board, Coins, Game, Optimum};
use nemesis_games::servers::model::{Metric, MetricPoint, ServerMove, Servers, optimal_moves};
use std::sync::Arc;

/// A line, a star, or the shortest ways in a complete graph, with a start in which points may repeat.
fn random_game(coins: &mut Coins) -> Servers {
    let points = 2 + coins.below(5);
    let mut lengths = |count| (0..count).map(|_| 1.0 + coins.below(9) as f64).collect::<Vec<_>>();
    let (arms, mut ways) = (lengths(points), lengths(points * points));
    let pairs = || (0..points).flat_map(|a| (0..points).map(move |b| (a, b)));
    for (a, b) in pairs() {
        ways[a * points + b] = if a == b { 0.0 } else { ways[a.min(b) * points + a.max(b)] };
    }
    for (via, (a, b)) in (0..points).flat_map(|via| pairs().map(move |pair| (via, pair))) {
        let detour = ways[a * points + via] + ways[via * points + b];
        ways[a * points + b] = ways[a * points + b].min(detour);
    }
    let unsorted: Vec<f64> = (0..).zip(&arms).map(|(at, arm)| arm * 7.0 + f64::from(at)).collect();
    let metric = match coins.below(3) {
        0 => Metric::line(&unsorted),
        1 => Metric::star(&arms),
        _ => Metric::matrix(&ways),
    };
    let game = Servers::new(1 + coins.below(points.min(4)), Arc::new(metric.unwrap())).unwrap();
    let start = random_requests(&game, game.k(), coins);
    game.with_start(start.into_iter()).unwrap()
}

fn random_requests(game: &Servers, count: usize, coins: &mut Coins) -> Vec<MetricPoint> {
    (0..count).map(|_| MetricPoint(coins.below(game.metric().point_count()) as u8)).collect()
}

/// Tries every server for every request, even one that is covered. It then visits `ending` with a
/// server for each of its points.
fn cheapest(
    metric: &Metric,
    servers: &[MetricPoint],
    requests: &[MetricPoint],
    ending: &[MetricPoint],
) -> i64 {
    let send = |server: usize| {
        let mut moved = servers.to_vec();
        match (requests, ending) {
            ([request, later @ ..], _) => {
                let from = std::mem::replace(&mut moved[server], *request);
                metric.distance(from, *request) + cheapest(metric, &moved, later, ending)
            }
            ([], [end, others @ ..]) => {
                metric.distance(moved.remove(server), *end) + cheapest(metric, &moved, &[], others)
            }
            ([], []) => 0,
        }
    };
    (0..servers.len()).map(send).min().unwrap_or(0)
}

#[test]
fn the_work_function_is_the_cheapest_of_all_schedules_after_every_round() {
    let mut coins = Coins::new(1, "test", 0);
    for _ in 0..100 {
        let game = random_game(&mut coins);
        let (metric, requests) = (game.metric(), random_requests(&game, 5, &mut coins));
        let (start, mut work) = (game.start().servers().collect::<Vec<_>>(), game.optimum());
        assert_eq!(start.len(), game.k());
        for round in 0..=requests.len() {
            let best = |ending: &[MetricPoint]| {
                cheapest(metric, &start, &requests[..round], ending).into()
            };
            assert_eq!(work.least(), best(&[]), "{game:?} {requests:?}");
            for placement in game.all_placements() {
                assert_eq!(work.at(placement), best(&placement.servers().collect::<Vec<_>>()));
            }
            requests.get(round).map(|&request| work.serve(request));
        }
    }
}

#[test]
fn the_optimal_schedule_is_legal_and_costs_the_optimum() {
    let mut coins = Coins::new(2, "test", 0);
    for rounds in 0..150 {
        let game = random_game(&mut coins);
        let requests = random_requests(&game, rounds, &mut coins);
        let (mut board, mut work) = (game.board(), game.optimum());
        for (request, from) in requests.iter().zip(optimal_moves(&game, &requests)) {
            board.serve(request, &ServerMove::sending(from)).unwrap();
            work.serve(*request);
        }
        assert_eq!(board.paid(), work.least());
    }
}

#[test]
fn on_the_uniform_metric_it_is_pagings_optimum() {
    let mut coins = Coins::new(3, "test", 0);
    for (k, points) in [(1, 3), (2, 3), (3, 10), (5, 8), (2, 128), (127, 128)] {
        let game = Servers::new(k, Arc::new(Metric::uniform(points))).unwrap();
        let mut paging = Paging::new(k, points).unwrap().with_start(Start::Full).unwrap().optimum();
        let mut work = game.optimum();
        for request in random_requests(&game, 1000, &mut coins) {
            assert_eq!(work.charge(&request), paging.charge(&Page(request.number())));
        }
    }
}

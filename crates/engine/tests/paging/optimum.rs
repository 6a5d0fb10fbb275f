//! The streamed optimum against Belady's rule, and both against a search of all schedules.

use crate::support::*;
use nemesis_engine::paging::{Page, Paging, Start, belady};
use nemesis_engine::{Game, Optimum};
use proptest::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

fn streamed(game: &Paging, requests: &[Page]) -> Vec<f64> {
    let mut optimum = game.optimum();
    requests.iter().map(|page| optimum.charge(page)).collect()
}

/// The cost of Belady's schedule after each round, found by playing it on a real set.
fn by_belady(game: &Paging, requests: &[Page]) -> Vec<f64> {
    let schedule = belady(game, requests);
    let mut cache: BTreeSet<Page> = schedule.start.iter().copied().collect();
    let mut cost = 0.0;
    let rounds = requests.iter().zip(&schedule.rounds).map(|(&page, served)| {
        assert!(served.evicted.is_none_or(|victim| cache.remove(&victim)));
        assert_eq!(cache.insert(page), served.fault);
        assert!(cache.len() <= game.h());
        cost += f64::from(served.fault);
        cost
    });
    rounds.collect()
}

/// The least cost after each round, over every cache that any schedule can reach.
fn by_search(game: &Paging, requests: &[Page]) -> Vec<f64> {
    let opening = game.opening();
    let mut reached = BTreeMap::from([(BTreeSet::new(), 0)]);
    let mut least = Vec::new();
    for &page in opening.iter().chain(requests) {
        let mut next = BTreeMap::new();
        for (cache, cost) in reached {
            let fault = !cache.contains(&page);
            let must_evict = fault && cache.len() == game.h();
            for victim in if must_evict { Vec::from_iter(&cache) } else { vec![&page] } {
                let kept = cache.iter().copied().filter(|held| held != victim);
                let best = next.entry(kept.chain([page]).collect()).or_insert(usize::MAX);
                *best = (cost + usize::from(fault)).min(*best);
            }
        }
        least.push(*next.values().min().unwrap());
        reached = next;
    }
    least[opening.len()..].iter().map(|cost| (cost - opening.len()) as f64).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn all_three_agree_after_every_round_for_every_h((game, requests) in small_games(5, 3, 40)) {
        for game in (1..=game.k()).map(|h| game.clone().with_h(h).unwrap()) {
            let least = by_search(&game, &requests);
            assert_eq!(streamed(&game, &requests), least);
            assert_eq!(by_belady(&game, &requests), least);
        }
    }

    #[test]
    fn belady_says_when_its_victim_is_next_needed((game, requests) in small_games(4, 3, 30)) {
        for (index, served) in belady(&game, &requests).rounds.into_iter().enumerate() {
            let next = (index..requests.len()).find(|&at| Some(requests[at]) == served.evicted);
            assert_eq!(served.needed_again, next);
        }
    }
}

#[test]
fn it_stays_exact_while_its_clock_is_wound_back_many_times() {
    let mut coins = coins("requests");
    let sizes = [(1, 1, 3), (2, 2, 3), (5, 2, 9), (8, 8, 9), (70, 65, 90), (300, 300, 400)];
    for (k, h, pages) in sizes {
        for start in [Start::Empty, Start::Full] {
            // Calm stretches leave timestamps that are older than several windings.
            let requests: Vec<_> = (0..60_000)
                .map(|round| if round % 20_000 < 9000 { h.min(2) } else { pages })
                .map(|among| Page(1 + coins.below(among) as u32))
                .collect();
            let game = game(k, pages, start).with_h(h).unwrap();
            assert!(streamed(&game, &requests) == by_belady(&game, &requests), "{k} {h} {start:?}");
        }
    }
}

#[test]
fn it_stays_exact_while_new_pages_keep_coming() {
    let mut coins = coins("requests");
    let drift = (0..80_000).map(|round| Page(round / 20 + coins.below(12) as u32));
    let (game, requests) = (open(8, Start::Empty), drift.collect::<Vec<_>>());
    assert!(streamed(&game, &requests) == by_belady(&game, &requests));
}

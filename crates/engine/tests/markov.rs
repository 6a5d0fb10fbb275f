//! The players that read the Markov chain.

use nemesis_engine::paging::strategies::Markov;
use nemesis_engine::paging::{Cache, Chain, Eviction, Page, Paging, Player, players};
use nemesis_engine::{Board, Coins, Game, Oblivious, Referee};
use std::collections::BTreeMap;
use std::sync::Arc;

fn game(k: usize, rows: Vec<Vec<f64>>) -> Paging {
    let chain = Arc::new(Chain::new(rows).unwrap());
    Paging::new(k, chain.pages()).unwrap().with_chain(chain).unwrap()
}

fn four_pages() -> Vec<Vec<f64>> {
    let rows =
        [[0., 0.5, 0.25, 0.25], [0.5, 0., 0.5, 0.], [0.1, 0.1, 0., 0.8], [0.6, 0.2, 0.2, 0.]];
    rows.map(Vec::from).into()
}

/// Each row has `links` random entries, so with few links the chain is often periodic or reducible.
fn random_rows(n: usize, links: usize, seed: u64) -> Vec<Vec<f64>> {
    let mut coins = Coins::new(seed, "chain", 0);
    let mut rows = vec![vec![0.0; n]; n];
    for row in &mut rows {
        let mut counts = vec![0.0; n];
        (0..links).for_each(|_| counts[coins.below(n)] += 1.0);
        *row = counts.iter().map(|count| count / links as f64).collect();
    }
    rows
}

fn build(name: &str, game: &Paging) -> Box<dyn Player> {
    players::find(name).unwrap().build(game).unwrap()
}

fn faults(mut player: Box<dyn Player>, game: &Paging, rounds: u64, trial: u64) -> f64 {
    let strategy = Markov::new(game).unwrap();
    let mut adversary = Oblivious::new(game, strategy, Coins::new(1, "adversary", trial));
    let mut referee = Referee::new(game, &mut *player, Coins::new(1, "player", trial)).unwrap();
    referee.play(&mut *player, &mut adversary, rounds).unwrap().online
}

/// Every position that the evictions `choose` can reach from the first request. Each lists its
/// next requests: the chance, the cost, and the positions that the evictions lead to.
type Moves = Vec<Vec<(f64, f64, Vec<usize>)>>;

fn explore(game: &Paging, mut choose: impl FnMut(&Cache, Page) -> Vec<Eviction>) -> Moves {
    let mut first = game.board();
    first.serve(&Page(1), &Eviction::Nothing).unwrap();
    let (mut positions, mut numbers, mut moves) = (vec![first], BTreeMap::new(), Moves::new());
    while let Some(cache) = positions.get(moves.len()).cloned() {
        let row = game.chain().unwrap().row(cache.last_request().unwrap());
        let requests = (1..).map(Page).zip(row).filter(|(_, chance)| **chance > 0.0);
        let from_here = requests.map(|(page, &chance)| {
            let options = choose(&cache, page).into_iter().map(|eviction| {
                let mut next = cache.clone();
                next.serve(&page, &eviction).unwrap();
                let set: u32 = next.pages().iter().map(|page| 1 << page.0).sum();
                *numbers.entry((set, page)).or_insert_with(|| {
                    positions.push(next);
                    positions.len() - 1
                })
            });
            (chance, f64::from(!cache.holds(page)), options.collect())
        });
        moves.push(from_here.collect());
    }
    moves
}

/// The fewest faults to expect in `rounds` rounds, by backward induction.
fn expected_faults(moves: &Moves, rounds: usize) -> f64 {
    let mut ahead = vec![0.0; moves.len()];
    for _ in 0..rounds {
        let best = |options: &[usize]| options.iter().map(|&to| ahead[to]).fold(f64::MAX, f64::min);
        let value = |next: &Vec<(f64, f64, Vec<usize>)>| {
            next.iter().map(|(chance, cost, options)| chance * (cost + best(options))).sum()
        };
        ahead = moves.iter().map(value).collect();
    }
    ahead[0]
}

/// The long-run fault rate. Every short period divides the 840 rounds that it is taken over.
fn rate(moves: &Moves) -> f64 {
    (expected_faults(moves, 1680) - expected_faults(moves, 840)) / 840.0
}

fn rate_of_markov_optimal(game: &Paging) -> f64 {
    let (mut player, mut coins) = (build("MarkovOptimal", game), Coins::new(1, "player", 0));
    rate(&explore(game, |cache, page| vec![player.answer(cache, &page, &mut coins).unwrap()]))
}

#[test]
fn markov_optimal_faults_at_the_known_rates() {
    for (k, known) in [(2, 0.580290), (3, 0.274229)] {
        let rate = rate_of_markov_optimal(&game(k, four_pages()));
        assert!((rate - known).abs() < 5e-7, "{rate} at k = {k}");
    }
}

#[test]
fn no_evictions_beat_markov_optimal_on_any_kind_of_chain() {
    for seed in 0..60 {
        let game = game(1 + seed as usize % 4, random_rows(6, 1 + seed as usize % 3, seed));
        let best = rate(&explore(&game, |cache, page| match cache.must_evict(page) {
            true => cache.pages().iter().copied().map(Eviction::Page).collect(),
            false => vec![Eviction::Nothing],
        }));
        let found = rate_of_markov_optimal(&game);
        assert!((found - best).abs() < 1e-7, "seed {seed}: {found}, where {best} is possible");
    }
}

#[test]
fn lpr_pays_at_most_4_times_what_markov_optimal_pays() {
    for seed in 0..24 {
        let game = game(2 + seed as usize % 3, random_rows(7, 1 + seed as usize % 4, seed));
        let [lpr, best] = ["Lpr", "MarkovOptimal"].map(|p| faults(build(p, &game), &game, 5000, 0));
        assert!(lpr <= 4.0 * best, "seed {seed}: {lpr} against {best}");
    }
}

#[test]
fn on_a_fixed_cycle_both_players_match_the_offline_optimum() {
    let rows = (0..5).map(|from| (0..5).map(|to| f64::from(to == (from + 1) % 5)).collect());
    let game = game(4, rows.collect());
    for name in ["Lpr", "MarkovOptimal"] {
        assert_eq!(faults(build(name, &game), &game, 404, 0), 104.0);
    }
}

#[test]
fn lpr_plays_the_same_whichever_trial_filled_its_caches() {
    let game = game(10, random_rows(50, 4, 1));
    let shared = build("Lpr", &game);
    let second_then_first = [1, 0].map(|trial| faults(shared.clone(), &game, 1000, trial));
    let each_afresh = [1, 0].map(|trial| faults(build("Lpr", &game), &game, 1000, trial));
    assert_eq!(second_then_first, each_afresh);
    assert!(each_afresh[0] < faults(build("Lru", &game), &game, 1000, 1));
}

#[test]
fn a_game_that_is_too_large_or_has_no_chain_is_refused_with_a_remedy() {
    let remedy = |name, game| players::find(name).unwrap().build(&game).err().unwrap().remedy;
    assert!(remedy("MarkovOptimal", game(10, random_rows(50, 2, 1))).contains("`Lpr`"));
    assert!(remedy("Lpr", game(10, random_rows(201, 2, 1))).contains("200 pages"));
    for name in ["Lpr", "MarkovOptimal"] {
        assert!(remedy(name, Paging::new(2, 3).unwrap()).contains("Markov(matrix"));
    }
}

#[test]
fn a_cache_that_holds_every_page_needs_no_solving() {
    let game = game(1000, four_pages());
    for name in ["Lpr", "MarkovOptimal"] {
        assert_eq!(faults(build(name, &game), &game, 200, 0), 4.0);
    }
}

#[test]
fn markov_optimal_looks_far_ahead_where_the_chain_seldom_leaves_a_cluster() {
    // Four clusters of three pages. The chain leaves one for a lower page more readily.
    let row = |from: usize| {
        let weight = |to: usize| if to / 3 == from / 3 { 1.0 } else { 1e-7 * (12 - to) as f64 };
        let sum: f64 = (0..12).map(weight).sum();
        (0..12).map(|to| weight(to) / sum).collect()
    };
    let game = game(5, (0..12).map(row).collect());
    let mut cache = game.board();
    [4, 7, 10, 1, 2].iter().for_each(|&page| cache.serve(&Page(page), &Eviction::Nothing).unwrap());
    let answer = build("MarkovOptimal", &game).answer(&cache, &Page(3), &mut Coins::new(1, "", 0));
    assert_eq!(answer.unwrap(), Eviction::Page(Page(10)));
}

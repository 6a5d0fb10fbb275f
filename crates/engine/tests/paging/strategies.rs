//! The generated strategies draw their requests as they say.

use crate::support::*;
use nemesis_engine::paging::Start::{Empty, Full};
use nemesis_engine::paging::strategies::*;
use nemesis_engine::paging::{Chain, Graph, Page, Paging};
use nemesis_engine::{Board, Coins, Game, ObliviousStrategy, OfflineStrategy};
use std::sync::Arc;

fn draw(mut strategy: impl ObliviousStrategy<Paging>, rounds: usize) -> Vec<Page> {
    let mut coins = coins("adversary");
    (0..rounds).map(|_| strategy.request(&mut coins).unwrap().unwrap()).collect()
}

/// Page i has come up in proportion to `weights[i - 1]`, within five standard errors.
#[track_caller]
fn assert_shares(requests: &[Page], weights: &[f64]) {
    let (rounds, total) = (requests.len() as f64, weights.iter().sum::<f64>());
    for (page, chance) in (1..).map(Page).zip(weights.iter().map(|weight| weight / total)) {
        let share = requests.iter().filter(|&&request| request == page).count() as f64 / rounds;
        assert_close(share, chance, 5.0 * (chance * (1.0 - chance) / rounds).sqrt() + 1e-12);
    }
}

fn after(requests: &[Page], page: u32) -> Vec<Page> {
    requests.windows(2).filter(|pair| pair[0] == Page(page)).map(|pair| pair[1]).collect()
}

#[test]
fn cyclic_begins_after_the_opening() {
    assert_eq!(draw(Cyclic::new(&game(2, 3, Empty)), 5), pages("1 2 3 1 2"));
    assert_eq!(draw(Cyclic::new(&game(2, 4, Full)), 5), pages("3 4 1 2 3"));
    assert_eq!(draw(Cyclic::new(&game(2, 2, Full)), 3), pages("1 2 1"));
}

#[test]
fn uniform_and_zipf_give_each_page_its_share() {
    let game = game(2, 4, Empty);
    assert_shares(&draw(Uniform::new(&game), 50_000), &[1.0; 4]);
    for alpha in [0.0, 1.0, 2.5] {
        let weights = [1.0f64, 2.0, 3.0, 4.0].map(|page| page.powf(-alpha));
        assert_shares(&draw(Zipf::new(&game, alpha).unwrap(), 50_000), &weights);
    }
}

#[test]
fn a_working_set_that_never_shifts_is_the_pages_1_to_k() {
    let requests = draw(WorkingSet::new(&game(3, 5, Empty), 0.0).unwrap(), 20_000);
    assert_shares(&requests, &[1.0, 1.0, 1.0, 0.0, 0.0]);
}

#[test]
fn a_shifting_working_set_ranks_lru_over_fifo_over_fwf() {
    let game = game(8, 32, Empty);
    for (name, ratio) in [("Lru", 1.67), ("Fifo", 2.23), ("Fwf", 3.84)] {
        let adversary = oblivious(&game, WorkingSet::new(&game, 0.1).unwrap());
        let (online, optimum) = costs(&play(&game, name, adversary, 400_000));
        assert_close(online / optimum, ratio, 0.02 * ratio);
    }
}

#[test]
fn a_walk_picks_evenly_among_the_neighbours() {
    let complete = game(2, 4, Empty);
    let requests = draw(Walk::new(&complete).unwrap(), 40_000);
    assert_shares(&after(&requests, 2), &[1.0, 0.0, 1.0, 1.0]);
    let path = complete.with_graph(Arc::new(Graph::path(4))).unwrap();
    let requests = draw(Walk::new(&path).unwrap(), 40_000);
    assert_shares(&after(&requests, 2), &[1.0, 0.0, 1.0, 0.0]);
    assert_shares(&after(&requests, 4), &[0.0, 0.0, 1.0, 0.0]);
}

#[test]
fn markov_requests_follow_the_row_of_the_last_request() {
    let rows = vec![vec![0.0, 0.7, 0.3], vec![0.5, 0.5, 0.0], vec![0.1, 0.1, 0.8]];
    let game = game(2, 3, Empty).with_chain(Arc::new(Chain::new(rows.clone()).unwrap())).unwrap();
    let requests = draw(Markov::new(&game).unwrap(), 60_000);
    (1..).zip(&rows).for_each(|(page, row)| assert_shares(&after(&requests, page), row));
}

/// In each state that the game reaches, draws the next request many times over.
#[test]
fn diffuse_gives_missing_pages_all_it_may_and_no_page_more_than_epsilon() {
    let settings = [(1, 2, 0.5), (4, 5, 0.2), (4, 5, 0.6), (4, 5, 1.0), (3, 8, 0.15), (3, 8, 0.3)];
    for (k, pages, epsilon) in settings {
        for (name, start) in [("Lru", Empty), ("Fwf", Empty), ("Fwf", Full), ("Marking", Full)] {
            let game = game(k, pages, start);
            let mut diffuse = Diffuse::new(&game, epsilon).unwrap();
            let (mut player, mut cache) = (player(name, &game), game.board());
            let mut coins = coins("both");
            let mut opening = game.opening().into_iter();
            for _ in 0..20 {
                let page = opening.next().unwrap_or_else(|| {
                    let next = |diffuse: &mut Diffuse, coins: &mut Coins| {
                        diffuse.request(&cache, coins).unwrap().unwrap()
                    };
                    let held = cache.pages().len() as f64;
                    let missing = (epsilon * (pages as f64 - held)).min(1.0);
                    let chance = |page| match cache.holds(Page(page)) {
                        true => (1.0 - missing) / held,
                        false => missing / (pages as f64 - held),
                    };
                    let chances: Vec<f64> = (1..=pages as u32).map(chance).collect();
                    assert!(chances.iter().all(|&chance| chance <= epsilon + 1e-12));
                    let draws = (0..3000).map(|_| next(&mut diffuse.clone(), &mut coins));
                    assert_shares(&draws.collect::<Vec<_>>(), &chances);
                    next(&mut diffuse, &mut coins)
                });
                let answer = player.answer(&cache, &page, &mut coins).unwrap();
                cache.serve(&page, &answer).unwrap();
            }
        }
    }
}

#[test]
fn a_strategy_that_cannot_be_played_is_refused_with_the_reason() {
    let (cramped, roomy) = (game(4, 4, Empty), game(4, 5, Empty));
    let refusals = [
        (MissingPage::new(&cramped).err(), "too few pages: MissingPage needs at least 5"),
        (WorkingSet::new(&cramped, 0.1).err(), "too few pages: WorkingSet needs at least 5"),
        (WorkingSet::new(&roomy, f64::NAN).err(), "shift is NaN"),
        (Zipf::new(&roomy, -1.0).err(), "alpha is -1"),
        (Diffuse::new(&roomy, 0.1).err(), "too few pages: 5 of at most 0.1"),
        (Diffuse::new(&roomy, 0.0).err(), "epsilon is 0"),
        (KCaches::new(&roomy.clone().with_h(3).unwrap()).err(), "needs h = k"),
        (Markov::new(&roomy).err(), "no Markov chain"),
        (Paging::new(0, 5).err(), "k is 0"),
        (roomy.with_h(5).err(), "h is 5"),
        (game(4, 3, Empty).with_start(Full).err(), "a Full start needs at least 4"),
    ];
    for (refusal, reason) in refusals {
        let refusal = refusal.expect(reason);
        assert!(refusal.reason.contains(reason), "{refusal}");
    }
}

//! The missing page under each class, and requests that are drawn in stretches.

use crate::models::distance;
use crate::support::*;
use nemesis_engine::paging::Start::{Empty, Full};
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::strategies::{Cyclic, KCaches, MissingPage, Sequence, Shadow, Uniform};
use nemesis_engine::paging::{Eviction, Graph, Page, Paging, Record, Rival};
use nemesis_engine::stats::Meter;
use nemesis_engine::{
    AdaptiveOnline, Adversary, Game, ObliviousStrategy, Referee, Stretch, StretchSource,
};
use std::collections::BTreeSet;
use std::sync::Arc;

fn games() -> impl Iterator<Item = Paging> {
    let sizes = [(1, 2), (2, 3), (4, 5), (4, 9), (7, 8)].into_iter();
    sizes.flat_map(|(k, pages)| [game(k, pages, Empty), game(k, pages, Full)])
}

/// The player's cache before each round.
fn caches(record: &Record) -> Vec<BTreeSet<Page>> {
    let mut cache: BTreeSet<_> = record.start().into_iter().collect();
    let before = record.turns.iter().map(|turn| {
        let before = cache.clone();
        cache
            .retain(|&page| ![Eviction::Page(page), Eviction::Everything].contains(&turn.eviction));
        cache.insert(turn.request);
        before
    });
    before.collect()
}

fn shadow(game: &Paging, name: &str) -> impl Adversary<Paging> + use<> {
    oblivious(game, Shadow::new(game, MissingPage::new(game).unwrap(), player(name, game)))
}

#[test]
fn missing_page_requests_the_lowest_page_that_the_player_lacks() {
    for (game, entry) in games().flat_map(|game| entries().map(move |e| (game.clone(), e))) {
        let record = play(&game, entry.name, missing_page(&game), 100);
        assert_eq!(costs(&record).0, 100.0);
        for (turn, cache) in record.turns.iter().zip(caches(&record)) {
            assert_eq!(Some(turn.request), (1..).map(Page).find(|page| !cache.contains(page)));
        }
    }
}

#[test]
fn only_coins_tell_the_oblivious_missing_page_from_the_adaptive_one() {
    for (game, entry) in games().flat_map(|game| entries().map(move |e| (game.clone(), e))) {
        let blind = play(&game, entry.name, shadow(&game, entry.name), 200);
        let seeing = play(&game, entry.name, missing_page(&game), 200);
        let escapes = entry.has(Trait::Randomized) && game.k() > 1;
        assert_eq!(blind.turns != seeing.turns, escapes, "{}", entry.name);
    }
}

/// Plays k real caches by the rule, beside the adversary's k holes.
fn assert_k_real_caches(game: &Paging, name: &str) {
    let k = game.k();
    let mut adversary = AdaptiveOnline::new(game, KCaches::new(game).unwrap(), coins("adversary"));
    let (mut player, mut record) = (player(name, game), Record::new(game));
    let mut referee = Referee::new(game, &mut *player, coins("player")).unwrap();
    let mut caches = vec![BTreeSet::from_iter(game.opening()); k];
    let (mut previous, mut faults) = (None, 0);
    for _ in 0..120 {
        let score = referee.watch(&mut *player, &mut adversary, 1, &mut record).unwrap();
        let request = record.turns.last().unwrap().request;
        let parted = caches.iter().any(|cache| *cache != caches[0]);
        for (i, cache) in caches.iter_mut().enumerate().filter(|(_, c)| !c.contains(&request)) {
            if cache.len() == k {
                let victim = if parted { previous } else { cache.iter().nth(i).copied() };
                assert!(cache.remove(&victim.unwrap()));
            }
            cache.insert(request);
            faults += 1;
        }
        previous = Some(request);
        assert_close(score.adversary, f64::from(faults) / k as f64, 1e-9);
        let Some(Rival::Team(team)) = adversary.rival() else { panic!("it runs k caches") };
        assert!(team.holes().iter().zip(&caches).all(|(hole, cache)| !cache.contains(hole)));
    }
}

#[test]
fn the_adaptive_online_missing_page_pays_the_mean_of_k_real_caches() {
    for game in games() {
        entries().for_each(|entry| assert_k_real_caches(&game, entry.name));
    }
    for graph in [Graph::path(5), Graph::cycle(5), Graph::star(5)].map(Arc::new) {
        for start in [Empty, Full] {
            let game = game(4, 5, start).with_graph(graph.clone()).unwrap();
            entries().for_each(|entry| assert_k_real_caches(&game, entry.name));
        }
    }
}

#[test]
fn on_a_graph_missing_page_walks_a_shortest_way_to_the_nearest_missing_page() {
    let graphs = [Graph::path(8), Graph::cycle(8), Graph::tree(8, 2), Graph::grid(2, 4)];
    for (graph, entry) in graphs.map(Arc::new).iter().flat_map(|g| entries().map(move |e| (g, e))) {
        for (k, start) in [(1, Empty), (4, Full), (7, Empty), (7, Full)] {
            let game = game(k, 8, start).with_graph(graph.clone()).unwrap();
            let record = play(&game, entry.name, missing_page(&game), 80);
            let (caches, mut here) = (caches(&record), game.opening().pop());
            let mut setting_out = 0;
            for (index, turn) in record.turns.iter().enumerate().filter(|(_, turn)| turn.fault) {
                let missing = (1..=8).map(Page).filter(|page| !caches[index].contains(page));
                let steps = |page| here.map_or(1, |here| distance(&game, here, page));
                let nearest = missing.map(|page| (steps(page), page)).min();
                assert_eq!(Some((index + 1 - setting_out, turn.request)), nearest);
                (here, setting_out) = (Some(turn.request), index + 1);
            }
            assert!(record.turns.len() == 80 && setting_out > 70);
        }
    }
}

#[test]
fn on_a_path_lru_is_optimal_and_fifo_and_fwf_are_not() {
    let game = game(5, 6, Full).with_graph(Arc::new(Graph::path(6))).unwrap();
    for (name, ratio) in [("Lru", 1.0), ("Far", 1.0), ("Fifo", 3.0)] {
        let (online, optimum) = costs(&play(&game, name, missing_page(&game), 6000));
        assert_close(online / optimum, ratio, 0.01);
    }
    let (online, optimum) = costs(&play(&game, "Fwf", missing_page(&game), 6000));
    assert!(online > 2.0 * optimum);
}

#[test]
fn a_game_played_in_stretches_is_the_game_played_directly() {
    for (game, entry) in games().flat_map(|game| entries().map(move |e| (game.clone(), e))) {
        let game = game.clone().with_h(game.k().div_ceil(2)).unwrap();
        let mut source = StretchSource::new(&game, Uniform::new(&game), coins("adversary"));
        let (mut stretch, mut optimum) = (Stretch::default(), game.optimum());
        let seat = || {
            let mut player = player(entry.name, &game);
            (Referee::new(&game, &mut *player, coins("player")).unwrap(), player)
        };
        let ((mut dealt, mut guest), (mut direct, mut host)) = (seat(), seat());
        let mut adversary = oblivious(&game, Uniform::new(&game));
        let (mut skipping, mut watching) = (Meter::default(), Meter::default());
        for rounds in [1, 0, 7, 600, 2, 4500] {
            source.draw(rounds, &mut stretch).unwrap();
            stretch.charge(&mut optimum);
            let score = guest.play_stretch(&mut dealt, &stretch, &mut skipping).unwrap();
            let watched = direct.watch(&mut *host, &mut adversary, rounds, &mut watching);
            assert_eq!(score, watched.unwrap());
            assert_eq!(format!("{skipping:?}"), format!("{watching:?}"));
            assert_eq!(dealt.board().pages(), direct.board().pages());
        }
    }
}

#[test]
fn a_loop_drawn_in_stretches_is_the_loop_drawn_page_by_page() {
    for game in [game(1, 1, Empty), game(2, 3, Full), game(3, 3, Full), game(4, 9, Empty)] {
        let (mut whole, mut single, coins) =
            (Cyclic::new(&game), Cyclic::new(&game), &mut coins(""));
        let mut drawn = Vec::new();
        [2, 0, 1, 20, 3]
            .into_iter()
            .for_each(|count| whole.requests(count, coins, &mut drawn).unwrap());
        assert_eq!(drawn, Vec::from_iter((0..26).flat_map(|_| single.request(coins).unwrap())));
    }
}

#[test]
fn the_source_stops_with_its_sequence_and_counts_rounds_across_stretches() {
    let game = game(2, 3, Empty);
    let source = |text| StretchSource::new(&game, Sequence::new(pages(text)), coins("adversary"));
    let (mut short, mut wrong, mut stretch) =
        (source("1 2 3"), source("1 2 3 9"), Stretch::default());
    short.draw(10, &mut stretch).unwrap();
    assert_eq!(stretch.rounds(), 3);
    wrong.draw(2, &mut stretch).unwrap();
    assert_eq!(wrong.draw(2, &mut stretch).unwrap_err().round, 4);
}

//! Every player of the catalogue against its model, and against what it declares.

use crate::models::Model;
use crate::support::*;
use nemesis_engine::paging::players::{Entry, Trait};
use nemesis_engine::paging::strategies::{Uniform, Walk};
use nemesis_engine::paging::{Cache, Eviction, Graph, Page, Paging, Player, Record, Start};
use nemesis_engine::{Board, Coins, Game};
use proptest::prelude::*;
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

fn step(player: &mut dyn Player, cache: &mut Cache, page: Page, coins: &mut Coins) -> Vec<Page> {
    let answer = player.answer(cache, &page, coins).unwrap();
    cache.serve(&page, &answer).unwrap();
    sorted(cache.evicted())
}

fn sorted<T: Ord + Clone>(items: &[T]) -> Vec<T> {
    let mut items = items.to_vec();
    items.sort();
    items
}

/// At each eviction, the outcomes of the player's coins are the model's choices, equally likely.
/// Equitable's choice depends on its earlier coins, and has a file of its own.
fn assert_follows_model(entry: &'static Entry, game: &Paging, requests: &[Page]) {
    assert_follows(entry.name, entry, game, requests);
}

fn assert_follows(model: &'static str, entry: &Entry, game: &Paging, requests: &[Page]) {
    let (mut player, mut cache) = (entry.build(game).unwrap(), game.board());
    let (mut model, mut coins) = (Model::new(model, game), coins("player"));
    for &page in game.opening().iter().chain(requests) {
        if cache.must_evict(page) && entry.name != "Equitable" {
            let choices = model.choices(page);
            let odds = nemesis_engine::Chance::one_in(choices.len() as u64);
            let expected: Vec<_> = choices.iter().map(|choice| (sorted(choice), odds)).collect();
            let fall =
                |coins: &mut Coins| step(&mut *player.clone(), &mut cache.clone(), page, coins);
            let outcomes = Coins::outcomes(100, fall).unwrap();
            assert_eq!(sorted(&outcomes), sorted(&expected), "{} on {page}", entry.name);
        }
        model.serve(page, &step(&mut *player, &mut cache, page, &mut coins));
        assert_eq!(sorted(cache.pages()), sorted(&model.cache), "{}", entry.name);
        let noted: BTreeSet<_> = player.remembers(&cache).notes.iter().map(|n| n.page).collect();
        assert!(model.cache.iter().all(|page| noted.contains(page)), "{}", entry.name);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_player_follows_its_model((game, requests) in small_games(6, 4, 60)) {
        entries().for_each(|entry| assert_follows_model(entry, &game, &requests));
    }

    #[test]
    fn ties_can_go_to_the_page_loaded_first((game, requests) in small_games(6, 4, 60)) {
        for (name, model) in
            [("Lfu", "Lfu, Fifo"), ("InCacheLfu", "InCacheLfu, Fifo"), ("Mfu", "Mfu, Fifo")]
        {
            assert_follows(model, entry(name).with_fifo_ties().unwrap(), &game, &requests);
        }
    }

    #[test]
    fn plru_follows_its_model_or_refuses_its_k((game, requests) in small_games(8, 4, 80)) {
        match game.k() {
            1 | 2 | 4 | 8 => assert_follows_model(entry("Plru"), &game, &requests),
            _ => assert!(entry("Plru").build(&game).is_err()),
        }
    }
}

#[test]
fn far_follows_its_model_on_graphs() {
    let chords = Graph::new(9, (1..9).map(|page| (page, page + 1)).chain([(2, 7), (4, 9), (5, 5)]));
    let named = [Graph::path(9), Graph::cycle(9), Graph::star(9), Graph::tree(9, 2)];
    for graph in named.into_iter().chain([Graph::grid(3, 3), chords]).map(Arc::new) {
        for (k, start) in (1..9).flat_map(|k| [(k, Start::Empty), (k, Start::Full)]) {
            let game = game(k, 9, start).with_graph(graph.clone()).unwrap();
            let walk = play(&game, "Far", oblivious(&game, Walk::new(&game).unwrap()), 200);
            let chase = play(&game, "Far", missing_page(&game), 100);
            assert_follows_model(entry("Far"), &game, &walk.requests());
            assert_follows_model(entry("Far"), &game, &chase.requests());
        }
    }
}

fn long_game(entry: &Entry, rounds: u64) -> Record {
    let game = game(if entry.has(Trait::NeedsPowerOfTwo) { 4 } else { 3 }, 7, Start::Empty);
    play(&game, entry.name, oblivious(&game, Uniform::new(&game)), rounds)
}

/// Calls `look` before each request of a long game, with the player's state.
fn watch(entry: &Entry, mut look: impl FnMut(&(dyn Player + 'static), &Cache, Page)) {
    let record = long_game(entry, 1500);
    let (mut player, mut cache) = (entry.build(&record.game).unwrap(), record.game.board());
    let mut coins = coins("player");
    for page in record.requests() {
        look(&*player, &cache, page);
        step(&mut *player, &mut cache, page, &mut coins);
    }
}

#[test]
fn just_the_players_that_declare_it_use_coins() {
    for entry in entries() {
        let record = long_game(entry, 300);
        let uses_coins = record.needs_coins(&*entry.build(&record.game).unwrap());
        assert_eq!(uses_coins, entry.has(Trait::Randomized), "{}", entry.name);
    }
}

#[test]
fn just_the_players_that_declare_it_spare_marked_pages() {
    for entry in entries() {
        let game = game(3, 7, Start::Empty);
        let (mut model, mut spares) = (Model::new(entry.name, &game), true);
        let (mut player, mut cache) = (entry.build(&game).unwrap(), game.board());
        let mut coins = coins("player");
        for page in long_game(entry, 600).requests() {
            let evicted = step(&mut *player, &mut cache, page, &mut coins);
            spares &= !evicted.iter().any(|victim| model.marked(page).contains(victim));
            model.serve(page, &[]);
        }
        assert_eq!(spares, entry.has(Trait::Marking), "{}", entry.name);
    }
}

#[test]
fn just_the_players_that_declare_it_notice_a_renaming() {
    let rename = |page: Page| Page(8 - page.0);
    for entry in entries() {
        let record = long_game(entry, 600);
        let requests: Vec<_> = record.requests().into_iter().map(rename).collect();
        let renamed = serve(&record.game, entry.name, &requests);
        let same = record.turns.iter().zip(&renamed.turns).all(|(a, b)| match a.eviction {
            Eviction::Page(victim) => b.eviction == Eviction::Page(rename(victim)),
            other => b.eviction == other,
        });
        assert_eq!(same, !entry.has(Trait::ReadsNumbers), "{}", entry.name);
    }
}

#[test]
fn just_the_players_that_declare_it_count_past_k() {
    for entry in entries() {
        let mut most = 0;
        watch(entry, |player, cache, _| {
            let counts = player.remembers(cache).notes.into_iter().filter_map(|note| note.count);
            most = counts.fold(most, u64::max);
        });
        assert_eq!(most > 3, entry.has(Trait::Counts), "{}", entry.name);
    }
}

#[test]
fn the_same_cache_and_memory_lead_to_the_same_next_states() {
    for entry in entries().chain([entry("Plru")]) {
        let state = |player: &dyn Player, cache: &Cache| {
            format!("{:?} {:?}", sorted(cache.pages()), player.remembers(cache))
        };
        let (mut seen, mut repeats) = (HashMap::new(), 0);
        watch(entry, |player, cache, page| {
            let next = Coins::outcomes(100, |coins| {
                let (mut player, mut cache) = (dyn_clone::clone_box(player), cache.clone());
                step(&mut *player, &mut cache, page, coins);
                state(&*player, &cache)
            });
            let next = sorted(&next.unwrap());
            if let Some(earlier) = seen.insert((state(player, cache), page), next.clone()) {
                assert_eq!(earlier, next, "{}", entry.name);
                repeats += 1;
            }
        });
        assert!(repeats > 0 || entry.has(Trait::Counts), "{}", entry.name);
    }
}

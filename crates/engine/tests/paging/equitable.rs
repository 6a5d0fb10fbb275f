//! Equitable against a plain OnlineMin, and against its bound.

use crate::support::*;
use nemesis_engine::Game;
use nemesis_engine::paging::strategies::Uniform;
use nemesis_engine::paging::{Basis, Chances, Page, Paging, Start, harmonic};
use proptest::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// OnlineMin on explicit layers, with a probability for each pair of a cache and an order.
struct OnlineMin {
    /// `layers[i - 1]` is layer i.
    layers: Vec<BTreeSet<Page>>,
    states: BTreeMap<(BTreeSet<Page>, Vec<Page>), f64>,
}

impl OnlineMin {
    fn new(game: &Paging) -> Self {
        let states = BTreeMap::from([(Default::default(), 1.0)]);
        let mut model = Self { layers: vec![BTreeSet::new(); game.k()], states };
        game.opening().into_iter().for_each(|page| model.request(page));
        model
    }

    fn layer(&self, page: Page) -> usize {
        self.layers.iter().position(|layer| layer.contains(&page)).map_or(0, |index| index + 1)
    }

    fn victim(&self, cache: &BTreeSet<Page>, order: &[Page], request: Page) -> Page {
        let held = |j| -> Vec<Page> {
            let within = |page: &Page| cache.contains(page) && self.layer(*page) <= j;
            order.iter().copied().filter(within).collect()
        };
        match self.layer(request) {
            0 => held(cache.len())[0],
            i => held((i..=cache.len()).find(|&j| held(j).len() == j).unwrap())[0],
        }
    }

    /// A page of layer 0 merges the top two layers, and a page of layer i merges i into i − 1.
    fn next_layers(&self, page: Page) -> Vec<BTreeSet<Page>> {
        let mut layers = self.layers.clone();
        let merged = if self.layer(page) == 0 { layers.len() } else { self.layer(page) };
        let mut rest = layers.remove(merged - 1);
        rest.remove(&page);
        if merged > 1 {
            layers[merged - 2].extend(rest);
        }
        layers.push(BTreeSet::from([page]));
        layers
    }

    fn request(&mut self, page: Page) {
        let layers = self.next_layers(page);
        let mut states = BTreeMap::new();
        for ((mut cache, mut order), chance) in self.states.clone() {
            if !cache.contains(&page) && cache.len() == layers.len() {
                cache.remove(&self.victim(&cache, &order, page));
            }
            cache.insert(page);
            order.retain(|old| *old != page && layers.iter().any(|layer| layer.contains(old)));
            for place in 0..=order.len() {
                let longer = [&order[..place], &[page], &order[place..]].concat();
                *states.entry((cache.clone(), longer)).or_default() +=
                    chance / (order.len() + 1) as f64;
            }
        }
        (self.layers, self.states) = (layers, states);
    }

    fn caches(&self) -> Caches {
        let mut caches = Caches::new();
        for ((cache, _), chance) in &self.states {
            *caches.entry(cache.clone()).or_default() += chance;
        }
        caches
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn its_caches_have_the_distribution_of_online_min((game, requests) in small_games(3, 2, 6)) {
        let mut model = OnlineMin::new(&game);
        requests.iter().for_each(|&page| model.request(page));
        let (caches, expected) = (every_fall(&game, "Equitable", &requests).0, model.caches());
        assert!(caches.keys().eq(expected.keys()));
        caches.values().zip(expected.values()).for_each(|(a, b)| assert_close(*a, *b, 1e-9));
    }

    #[test]
    fn it_lacks_each_page_as_often_as_online_min((game, requests) in small_games(3, 2, 30)) {
        assert_same_chances(&game, &requests);
    }
}

fn assert_same_chances(game: &Paging, requests: &[Page]) {
    let mut model = OnlineMin::new(game);
    let mut chances = Chances::new(game, &*player("Equitable", game), 1).unwrap();
    for &request in requests {
        model.request(request);
        chances.request(request).unwrap();
        assert_eq!(chances.basis(), Basis::Exact);
        let caches = model.caches();
        for page in (1..=game.pages() as u32).map(Page) {
            let lacking = caches.iter().filter(|(cache, _)| !cache.contains(&page));
            assert_close(chances.missing(page), lacking.map(|(_, chance)| chance).sum(), 1e-9);
        }
    }
}

#[test]
fn it_follows_online_min_at_k_4_and_past_a_winding_of_its_clock() {
    for (k, pages, rounds) in [(4, 6, 30), (2, 4, 4500)] {
        let game = game(k, pages, Start::Empty);
        let record = play(&game, "Lru", oblivious(&game, Uniform::new(&game)), rounds);
        assert_same_chances(&game, &record.requests());
    }
}

/// Requests whatever page the player is likeliest to lack, and returns both expected costs.
fn hound(name: &str, game: &Paging, rounds: usize) -> (f64, f64) {
    let mut chances = Chances::new(game, &*player(name, game), 1).unwrap();
    let mut requests = Vec::new();
    for _ in 0..rounds {
        let pages = (1..=game.pages() as u32).map(Page);
        let page = pages.max_by_key(|&page| (chances.missing(page) * 1e9).round() as u64).unwrap();
        chances.request(page).unwrap();
        requests.push(page);
    }
    (risks(game, name, &requests).iter().sum(), costs(&serve(game, name, &requests)).1)
}

#[test]
fn the_page_likeliest_to_be_missing_drives_it_to_h_k_and_no_further() {
    for k in 1..=4 {
        let (expected, optimum) = hound("Equitable", &game(k, k + 1, Start::Full), 12 * k);
        assert_close(expected, harmonic(k as u64) * optimum, 1e-9);
    }
}

/// The most by which the expected cost exceeds H_k·OPT, over all sequences of this length.
fn worst_excess(game: &Paging, chances: &Chances, requests: &[Page], paid: f64, left: u32) -> f64 {
    let excess = paid - harmonic(game.k() as u64) * costs(&serve(game, "Lru", requests)).1;
    let pages = (1..=game.pages() as u32).map(Page).filter(|page| requests.last() != Some(page));
    let deeper = pages.filter(|_| left > 0).map(|page| {
        let mut next = chances.clone();
        next.request(page).unwrap();
        let requests = [requests, &[page]].concat();
        worst_excess(game, &next, &requests, paid + chances.missing(page), left - 1)
    });
    deeper.fold(excess, f64::max)
}

#[test]
fn it_stays_within_h_k_on_every_short_sequence_where_marking_does_not() {
    let game = game(2, 4, Start::Full);
    let worst = |name| {
        let chances = Chances::new(&game, &*player(name, &game), 1).unwrap();
        worst_excess(&game, &chances, &[], 0.0, 7)
    };
    assert!(worst("Equitable") < 1e-9);
    assert!(worst("Marking") > 0.4);
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn its_expected_cost_is_at_most_h_k_times_the_optimum((game, requests) in small_games(3, 2, 40)) {
        let expected: f64 = risks(&game, "Equitable", &requests).iter().sum();
        let optimum = costs(&serve(&game, "Equitable", &requests)).1;
        assert!(expected <= harmonic(game.k() as u64) * optimum + 1e-9);
    }
}

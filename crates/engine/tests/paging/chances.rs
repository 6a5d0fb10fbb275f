//! The chance that a page is missing: exact where it can be, and honest where it cannot.

use crate::support::*;
use nemesis_engine::Coins;
use nemesis_engine::paging::Start::Full;
use nemesis_engine::paging::players::Moves;
use nemesis_engine::paging::{Basis, Cache, Chances, Page, Policy};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn merged_states_give_the_chances_of_whole_games((game, requests) in small_games(3, 2, 9)) {
        for name in ["Random", "Marking", "Lru"] {
            let (caches, expected) = every_fall(&game, name, &requests);
            assert_close(risks(&game, name, &requests).iter().sum(), expected, 1e-9);
            let mut chances = Chances::new(&game, &*player(name, &game), 1).unwrap();
            requests.iter().for_each(|&page| chances.request(page).unwrap());
            for page in (1..=game.pages() as u32).map(Page) {
                let lacking = caches.iter().filter(|(cache, _)| !cache.contains(&page));
                assert_close(chances.missing(page), lacking.map(|(_, p)| p).sum(), 1e-9);
            }
        }
    }
}

#[test]
fn a_phase_of_marking_on_k_plus_1_pages_is_the_harmonic_series() {
    let risks = risks(&game(4, 5, Full), "Marking", &pages("5 1 2 3 3 4"));
    let series = [1.0, 1.0 / 4.0, 1.0 / 3.0, 1.0 / 2.0, 0.0, 1.0];
    risks.into_iter().zip(series).for_each(|(risk, due)| assert_close(risk, due, 1e-12));
}

#[test]
fn too_many_states_give_way_to_copies_that_keep_the_distribution() {
    let game = game(20, 30, Full);
    let run = |seed| {
        let mut chances = Chances::new(&game, &*player("Marking", &game), seed).unwrap();
        (21..=30).for_each(|page| chances.request(Page(page)).unwrap());
        assert_eq!(chances.basis(), Basis::Copies(1000));
        (1..=30).map(|page| chances.missing(Page(page))).collect::<Vec<_>>()
    };
    let missing = run(1);
    missing[..20].iter().for_each(|&chance| assert_close(chance, 0.5, 0.08));
    assert_eq!(missing[20..], [0.0; 10]);
    assert_eq!(run(1), missing);
    assert_ne!(run(2), missing);
}

#[derive(Clone)]
struct Biased;

impl Policy for Biased {
    fn victim(&mut self, cache: &Cache, _: Page, coins: &mut Coins) -> Page {
        cache.pages()[usize::from(coins.unit() < 0.2)]
    }
}

#[test]
fn a_player_that_draws_a_real_number_is_followed_by_copies() {
    let mut chances = Chances::new(&game(2, 3, Full), &Biased, 1).unwrap();
    assert_eq!(chances.basis(), Basis::Exact);
    chances.request(Page(3)).unwrap();
    assert_eq!(chances.basis(), Basis::Copies(1000));
    assert_close(chances.missing(Page(2)), 0.2, 0.06);
}

#[test]
fn an_illegal_move_is_an_error() {
    let mut chances = Chances::new(&game(2, 3, Full), &Moves::new(pages("3")), 1).unwrap();
    assert!(chances.request(Page(3)).unwrap_err().to_string().contains("does not hold page 3"));
}

//! The certificates, against games that the referee runs.

use super::{ask, complete, found, naive, small_games};
use nemesis_engine::paging::strategies::Sequence;
use nemesis_engine::paging::{Page, Paging, players};
use nemesis_engine::{Coins, Game, Oblivious, Optimum, Referee, Score};
use nemesis_solver::{Ratio, to_f64, whole};

fn players(game: &Paging) -> impl Iterator<Item = &'static str> {
    super::players(game).into_iter().filter(|&name| name != "Best")
}

fn play(player: &str, game: &Paging, requests: impl Iterator<Item = Page>) -> Score {
    let mut player = players::find(player).unwrap().build(game).unwrap();
    let mut adversary =
        Oblivious::new(game, Sequence::new(requests), Coins::new(1, "adversary", 0));
    let mut referee = Referee::new(game, &mut *player, Coins::new(1, "player", 0)).unwrap();
    referee.play(&mut *player, &mut adversary, u64::MAX).unwrap()
}

#[test]
fn no_seeded_random_play_beats_a_certificate() {
    for (game, player) in
        small_games().iter().flat_map(|game| players(game).map(move |it| (game, it)))
    {
        let Some(upper) = found(&ask(player, game)).bounds().upper else { continue };
        let (Ratio::Finite(c), b) = (upper.ratio, upper.constant) else { panic!("{player}") };
        for trial in 0..4 {
            let mut coins = Coins::new(7, "requests", trial);
            let (mut odds, mut optimum) = (naive::start(player, game), game.optimum());
            let (mut faults, mut last) = (whole(0), None);
            for _ in 0..if player == "Equitable" { 15 } else { 150 } {
                // Half of the requests go for a page that the player may lack, if there is one.
                let pages = (1..=game.pages() as u32).map(Page);
                let mut pages: Vec<_> =
                    pages.filter(|it| game.admit(last.as_ref(), it).is_ok()).collect();
                let lacks = |page: &Page| odds.values().any(|(_, cache, _)| !cache.holds(*page));
                if pages.iter().any(lacks) && coins.chance(0.5) {
                    pages.retain(lacks);
                }
                let page = pages[coins.below(pages.len())];
                let (next, cost) = naive::serve(&odds, page);
                (odds, faults, last) = (next, faults + naive::exact(cost), Some(page));
                assert!(
                    faults <= &c * whole(optimum.charge(&page) as i64) + &b,
                    "{player} {game:?}"
                );
            }
        }
    }
}

#[test]
fn every_witness_gives_its_ratio_under_the_referee() {
    for game in small_games().iter().chain([&complete(3, 5)]) {
        for player in players(game) {
            let solution = found(&ask(player, game));
            let witness = solution.witness().unwrap();
            let laps = witness.cycle.iter().cycle().take(30_000);
            let score = play(player, game, witness.prefix.iter().chain(laps).copied());
            match solution.bounds().ratio().unwrap() {
                Ratio::Unbounded => assert!(score.ratio().unwrap() > 500.0, "{player} {game:?}"),
                Ratio::Finite(c) => {
                    let share = score.ratio().unwrap() / to_f64(c);
                    assert!((share - 1.0).abs() < 0.02, "{player} {game:?}: {share}");
                }
            }
        }
    }
}

#[test]
fn the_shape_of_sieves_witness_defeats_it_at_every_size() {
    for k in 3..=100 {
        let hits = (1..=k - 2).flat_map(|page| [page, page]);
        let requests = hits.chain((k - 1..=k + 1).cycle().take(3000)).map(Page);
        let score = play("Sieve", &complete(k as usize, k as usize + 1), requests);
        assert!(score.online >= 3000.0 && score.adversary <= f64::from(k + 2), "k = {k}");
    }
}

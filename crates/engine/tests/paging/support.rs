//! Short ways to set up and play a game.

use nemesis_engine::paging::players::{self, CATALOGUE, Entry, Trait};
use nemesis_engine::paging::strategies::{MissingPage, Sequence};
use nemesis_engine::paging::{Basis, Chances, Page, Paging, Player, Record, Start};
use nemesis_engine::{AdaptiveOffline, Adversary, Coins, Oblivious, ObliviousStrategy, Referee};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use std::collections::{BTreeMap, BTreeSet};

pub const TEXTBOOK: &str = "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1";

/// A probability for each cache.
pub type Caches = BTreeMap<BTreeSet<Page>, f64>;

pub fn pages(text: &str) -> Vec<Page> {
    text.split_whitespace().map(|word| Page(word.parse().unwrap())).collect()
}

/// A game on any pages, 0 included.
pub fn open(k: usize, start: Start) -> Paging {
    Paging::open(k).unwrap().with_start(start).unwrap()
}

pub fn game(k: usize, pages: usize, start: Start) -> Paging {
    Paging::new(k, pages).unwrap().with_start(start).unwrap()
}

pub fn entry(name: &str) -> &'static Entry {
    players::find(name).unwrap()
}

pub fn player(name: &str, game: &Paging) -> Box<dyn Player> {
    entry(name).build(game).unwrap()
}

/// The catalogue's players that play any game: they need no Markov chain, and no special k.
pub fn entries() -> impl Iterator<Item = &'static Entry> {
    CATALOGUE
        .iter()
        .filter(|entry| !entry.has(Trait::ReadsChain) && !entry.has(Trait::NeedsPowerOfTwo))
}

pub fn coins(side: &str) -> Coins {
    Coins::new(1, side, 0)
}

pub fn oblivious<S: ObliviousStrategy<Paging>>(game: &Paging, strategy: S) -> Oblivious<Paging, S> {
    Oblivious::new(game, strategy, coins("adversary"))
}

pub fn listed(game: &Paging, requests: &[Page]) -> impl Adversary<Paging> + use<> {
    oblivious(game, Sequence::new(Vec::from(requests)))
}

pub fn missing_page(game: &Paging) -> impl Adversary<Paging> + use<> {
    AdaptiveOffline::new(game, MissingPage::new(game).unwrap(), coins("adversary"))
}

pub fn play(game: &Paging, name: &str, mut adversary: impl Adversary<Paging>, n: u64) -> Record {
    let (mut player, mut record) = (player(name, game), Record::new(game));
    let mut referee = Referee::new(game, &mut *player, coins("player")).unwrap();
    referee.watch(&mut *player, &mut adversary, n, &mut record).unwrap();
    record
}

pub fn serve(game: &Paging, name: &str, requests: &[Page]) -> Record {
    play(game, name, listed(game, requests), u64::MAX)
}

/// What the player and the adversary paid in all.
pub fn costs(record: &Record) -> (f64, f64) {
    record.turns.last().map_or((0.0, 0.0), |turn| (turn.online, turn.adversary))
}

/// A player's exact distribution over caches after `requests`, and its expected faults, from
/// playing the whole game once for every fall of its coins.
pub fn every_fall(game: &Paging, name: &str, requests: &[Page]) -> (Caches, f64) {
    let outcomes = Coins::outcomes(1_000_000, |coins| {
        use nemesis_engine::{Board, Game};
        let (mut player, mut cache) = (player(name, game), game.board());
        for page in game.opening().iter().chain(requests) {
            let answer = player.answer(&cache, page, coins).unwrap();
            cache.serve(page, &answer).unwrap();
        }
        (cache.pages().iter().copied().collect(), cache.cost())
    });
    let (mut caches, mut expected) = (Caches::new(), 0.0);
    for ((cache, cost), odds) in outcomes.expect("the game is small") {
        *caches.entry(cache).or_default() += odds.value();
        expected += cost * odds.value();
    }
    (caches, expected)
}

/// The exact chance of a fault in each round.
pub fn risks(game: &Paging, name: &str, requests: &[Page]) -> Vec<f64> {
    let mut chances = Chances::new(game, &*player(name, game), 1).unwrap();
    let risk = |&page: &Page| {
        assert_eq!(chances.basis(), Basis::Exact);
        let risk = chances.missing(page);
        chances.request(page).unwrap();
        risk
    };
    requests.iter().map(risk).collect()
}

#[track_caller]
pub fn assert_close(value: f64, expected: f64, room: f64) {
    assert!((value - expected).abs() <= room, "{value} is not within {room} of {expected}");
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// A game with k up to `most_k` and up to `spare` more pages, and requests for it.
pub fn small_games(
    most_k: usize,
    spare: usize,
    rounds: usize,
) -> impl Strategy<Value = (Paging, Vec<Page>)> {
    (1..=most_k, 1..=spare, any::<bool>()).prop_flat_map(move |(k, spare, full)| {
        let game = game(k, k + spare, if full { Start::Full } else { Start::Empty });
        let page = (1..=(k + spare) as u32).prop_map(Page);
        (Just(game), prop::collection::vec(page, 0..=rounds))
    })
}

//! Paging's proofs, checked on games that the engine's referee plays.

mod broken;
mod holding;

use nemesis_engine::paging::players::{self, CATALOGUE, Entry, Trait};
use nemesis_engine::paging::strategies::{MissingPage, Sequence};
use nemesis_engine::paging::{Page, Paging, Player, Record, Start};
use nemesis_engine::{AdaptiveOffline, Adversary, Coins, Oblivious, ObliviousStrategy, Referee};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const TEXTBOOK: &str = "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1";

fn pages(text: &str) -> Vec<Page> {
    text.split_whitespace().map(|word| Page(word.parse().unwrap())).collect()
}

/// A game on any pages, 0 included.
fn open(k: usize, start: Start) -> Paging {
    Paging::open(k).unwrap().with_start(start).unwrap()
}

fn game(k: usize, pages: usize, start: Start) -> Paging {
    Paging::new(k, pages).unwrap().with_start(start).unwrap()
}

fn entry(name: &str) -> &'static Entry {
    players::find(name).unwrap()
}

fn player(name: &str, game: &Paging) -> Box<dyn Player> {
    entry(name).build(game).unwrap()
}

/// The catalogue's players that play any game: they need no Markov chain, and no special k.
fn entries() -> impl Iterator<Item = &'static Entry> {
    CATALOGUE
        .iter()
        .filter(|entry| !entry.has(Trait::ReadsChain) && !entry.has(Trait::NeedsPowerOfTwo))
}

fn coins(side: &str) -> Coins {
    Coins::new(1, side, 0)
}

fn oblivious<S: ObliviousStrategy<Paging>>(game: &Paging, strategy: S) -> Oblivious<Paging, S> {
    Oblivious::new(game, strategy, coins("adversary"))
}

fn listed(game: &Paging, requests: &[Page]) -> impl Adversary<Paging> + use<> {
    oblivious(game, Sequence::new(Vec::from(requests)))
}

fn missing_page(game: &Paging) -> impl Adversary<Paging> + use<> {
    AdaptiveOffline::new(game, MissingPage::new(game).unwrap(), coins("adversary"))
}

fn play(game: &Paging, name: &str, mut adversary: impl Adversary<Paging>, n: u64) -> Record {
    let (mut player, mut record) = (player(name, game), Record::new(game));
    let mut referee = Referee::new(game, &mut *player, coins("player")).unwrap();
    referee.watch(&mut *player, &mut adversary, n, &mut record).unwrap();
    record
}

fn serve(game: &Paging, name: &str, requests: &[Page]) -> Record {
    play(game, name, listed(game, requests), u64::MAX)
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// A game with k up to `most_k` and up to `spare` more pages, and requests for it.
fn small_games(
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

//! A program that uses every item that the first release documents. It must go on compiling, and
//! giving these results, with no edit.

use nemesis_engine::paging::players::{self, CATALOGUE, Entry};
use nemesis_engine::paging::strategies::{
    Cyclic, KCaches, MissingPage, Sequence, Shadow, Uniform, WorkingSet, Zipf,
};
use nemesis_engine::paging::{
    Cache, Eviction, Page, Paging, Player, Policy, Rival, Start, WorkFunction, harmonic,
};
use nemesis_engine::{
    AdaptiveOffline, AdaptiveOnline, Adversary, Board, Class, Coins, Foul, Game, IllegalMove,
    Oblivious, ObliviousStrategy, Observer, OfflineStrategy, Online, OnlineStrategy, Optimum,
    Referee, Refusal, Round, Score, Side,
};
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;

type Outcome = Result<(), Box<dyn Error>>;

fn coins(side: &str) -> Coins {
    Coins::new(1, side, 0)
}

fn costs<G: Game<Cost = f64>>(
    game: &G,
    player: &mut (impl Online<G> + ?Sized),
    mut adversary: impl Adversary<G>,
) -> Result<(f64, f64), IllegalMove> {
    let score = Referee::new(game, player, coins("player"))?.play(player, &mut adversary, 100)?;
    Ok((score.online, score.adversary))
}

fn oblivious<G: Game, S: ObliviousStrategy<G>>(game: &G, strategy: S) -> Oblivious<G, S> {
    Oblivious::new(game, strategy, coins("adversary"))
}

fn listed(name: &str, game: &Paging) -> Box<dyn Player> {
    players::find(name).unwrap().build(game).unwrap()
}

#[test]
fn types_keep_their_traits() {
    fn value<T: Copy + Debug + Eq + Send + Sync>() {}
    fn key<T: Hash>() {}
    fn copied<T: Clone + Debug + Send + Sync>() {}
    fn shown<T: Display>() {}
    fn error<T: Error + Send + Sync + 'static>() {}
    let _ = (value::<Page>, value::<Eviction>, value::<Start>, value::<Class>, value::<Side>);
    let _ = (key::<Page>, key::<Eviction>, key::<Class>);
    let _ = (copied::<Coins>, copied::<Cache>, copied::<Paging>, copied::<Rival>, copied::<Score>);
    let _ = (copied::<WorkFunction>, copied::<Refusal>, copied::<&Entry>, copied::<KCaches>);
    let _ = (copied::<Cyclic>, copied::<MissingPage>, copied::<Uniform>, copied::<Zipf>);
    let _ = (copied::<WorkingSet>, copied::<Sequence<std::vec::IntoIter<Page>>>);
    let _ = (shown::<Page>, shown::<Class>, shown::<Side>);
    let _ = (error::<Foul>, error::<Refusal>, error::<IllegalMove>);
    // Neither enum may grow, since a program may match it with no wildcard.
    let (Class::Oblivious | Class::AdaptiveOnline | Class::AdaptiveOffline) = Class::Oblivious;
    let (Side::Player | Side::Adversary) = Side::Player;
    assert!(Page::default() < Page(1));
    assert_eq!((Start::default(), Score::<f64>::default().ratio()), (Start::Empty, None));
}

#[test]
fn coins_fall_as_they_did() {
    let mut coins = coins("player");
    let draws = (coins.below(1000), coins.unit(), coins.chance(0.5), coins.clone().below(1000));
    assert_eq!(draws, (782, 0.7090337561677839, false, 791));
}

#[test]
fn the_catalogue_keeps_its_players() -> Outcome {
    let names = "Lru Fifo Lifo Mru Lfu InCacheLfu Fwf Clock ColdClock Sieve OneBitLru Random \
                 Marking Equitable Far Lpr MarkovOptimal";
    for name in names.split(' ') {
        let entry: &'static Entry = CATALOGUE.iter().find(|entry| entry.name == name).unwrap();
        assert!(!entry.idea.is_empty());
    }
    let lru = players::find("LRU").unwrap();
    assert_eq!(lru.ratio, "k");
    let game = Paging::new(3, 5)?;
    let mut copy: Box<dyn Player> = lru.build(&game)?.clone();
    assert_eq!(costs(&game, &mut *copy, oblivious(&game, Cyclic::new(&game)))?, (100.0, 52.0));
    assert_eq!(harmonic(2), 1.5);
    Ok(())
}

#[test]
fn the_strategies_play_the_same_games() -> Outcome {
    let game = &Paging::new(3, 4)?;
    let marking = || listed("Marking", game);
    let shadow = Shadow::new(game, MissingPage::new(game)?, marking());
    let offline = AdaptiveOffline::new(game, MissingPage::new(game)?, coins("adversary"));
    let online = AdaptiveOnline::new(game, KCaches::new(game)?, coins("adversary"));
    let boxed: Box<dyn ObliviousStrategy<Paging>> = Box::new(Uniform::new(game));
    let played = [
        costs(game, &mut *marking(), oblivious(game, boxed))?,
        costs(game, &mut *marking(), oblivious(game, Zipf::new(game, 1.0)?))?,
        costs(game, &mut *marking(), oblivious(game, WorkingSet::new(game, 0.5)?))?,
        costs(game, &mut *marking(), oblivious(game, Sequence::new([1, 2, 1].map(Page))))?,
        costs(game, &mut *marking(), oblivious(game, shadow.clone()))?,
        costs(game, &mut *marking(), offline)?,
        costs(game, &mut *marking(), online)?,
    ];
    assert_eq!(played.map(|(online, _)| online), [31.0, 27.0, 25.0, 2.0, 67.0, 100.0, 100.0]);
    assert_eq!(played.map(|(_, paid)| paid), [18.0, 16.0, 16.0, 2.0, 36.0, 36.0, 36.0]);
    Ok(())
}

#[test]
fn a_cache_and_the_optimum_can_be_driven_by_hand() -> Outcome {
    let game = Paging::new(2, 4)?.with_h(1)?.with_start(Start::Full)?;
    assert_eq!((game.k(), game.h(), game.pages(), game.start()), (2, 1, 4, Start::Full));
    assert_eq!(game.opening(), [Page(1), Page(2)]);
    assert!(game.admit(None, &Page(5)).is_err());
    assert!(matches!(game.rival(), Rival::Cache(own) if own.size() == 1));
    let mut optimum: WorkFunction = game.optimum();
    assert_eq!([2, 3].map(|page| optimum.charge(&Page(page))), [0.0, 1.0]);

    let mut cache: Cache = Paging::new(2, 4)?.board();
    cache.serve(&Page(1), &Eviction::Nothing)?;
    cache.serve(&Page(2), &Eviction::Nothing)?;
    assert!(cache.is_full() && cache.holds(Page(1)) && cache.must_evict(Page(3)));
    cache.serve(&Page(3), &Eviction::Page(Page(1)))?;
    assert_eq!((cache.pages(), cache.evicted()), (&[Page(3), Page(2)][..], &[Page(1)][..]));
    cache.serve(&Page(4), &Eviction::Everything)?;
    assert_eq!((cache.last_request(), cache.cost()), (Some(Page(4)), 4.0));
    Ok(())
}

/// Evicts the page requested last.
#[derive(Clone, Default)]
struct Latest(Page);

impl Policy for Latest {
    fn victim(&mut self, _: &Cache, _: Page, _: &mut Coins) -> Page {
        self.0
    }

    fn on_request(&mut self, page: Page, _: bool, _: &mut Coins) {
        self.0 = page;
    }
}

#[derive(Clone)]
struct NeverEvicts;

impl Online<Paging> for NeverEvicts {
    fn answer(&mut self, _: &Cache, _: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        Ok(Eviction::Nothing)
    }
}

impl Player for NeverEvicts {}

struct Faults(Vec<Page>);

impl Observer<Paging> for Faults {
    fn observe(&mut self, round: &Round<'_, Paging>) {
        assert!(round.board.holds(*round.request) && round.score.rounds > 0);
        self.0.extend((*round.answer != Eviction::Nothing).then_some(*round.request));
    }
}

#[test]
fn a_game_can_be_watched_copied_and_played_on() -> Outcome {
    let game = Paging::new(2, 3)?;
    let (mut player, mut adversary) = (Latest::default(), oblivious(&game, Cyclic::new(&game)));
    let (mut referee, mut faults) = (Referee::new(&game, &mut player, coins(""))?, Faults(vec![]));
    referee.watch(&mut player, &mut adversary, 5, &mut faults)?;
    assert_eq!((faults.0, referee.clone().score().ratio()), (vec![Page(3), Page(2)], Some(1.0)));
    let mut seen = 0;
    referee.watch(&mut player, &mut adversary, 2, &mut |_: &Round<'_, Paging>| seen += 1)?;
    assert_eq!((seen, adversary.request(referee.board())?), (2, Some(Page(2))));
    assert_eq!(
        (adversary.pay(&Page(2))?, adversary.rival().and_then(Rival::cache).is_some()),
        (5.0, false)
    );
    Ok(())
}

#[test]
fn errors_say_who_what_and_when() -> Outcome {
    let game = Paging::new(2, 3)?;
    let mut player: Box<dyn Player> = Box::new(NeverEvicts);
    let illegal = costs(&game, &mut *player, oblivious(&game, Cyclic::new(&game))).unwrap_err();
    let IllegalMove { round, side, foul, .. } = illegal;
    assert_eq!((round, side), (3, Side::Player));
    assert!(foul.describe(|page| format!("<{page}>")).contains("<3>"));
    assert_eq!(Foul::about("takes {}", &[7]).to_string(), Foul::new("takes 7").to_string());
    let Refusal { reason, remedy, .. } = Paging::new(0, 3).unwrap_err();
    assert!(Foul::caused_by(Refusal::new(reason, remedy)).source().is_some());
    Ok(())
}

/// A game of one's own: each request is a bill, which a side pays at least in full.
#[derive(Clone)]
struct Bills;

struct Paid(f64);

impl Game for Bills {
    type Request = f64;
    type Move = f64;
    type Cost = f64;
    type Board = Paid;
    type Rival = Paid;
    type Optimum = Paid;

    fn board(&self) -> Paid {
        Paid(0.0)
    }

    fn rival(&self) -> Paid {
        Paid(0.0)
    }

    fn optimum(&self) -> Paid {
        Paid(0.0)
    }

    fn admit(&self, _: Option<&f64>, _: &f64) -> Result<(), Foul> {
        Ok(())
    }
}

impl Board<Bills> for Paid {
    fn serve(&mut self, bill: &f64, payment: &f64) -> Result<(), Foul> {
        self.0 += payment.max(*bill);
        Ok(())
    }

    fn cost(&self) -> f64 {
        self.0
    }
}

impl Optimum<Bills> for Paid {
    fn charge(&mut self, bill: &f64) -> f64 {
        self.0 += bill;
        self.0
    }
}

/// Sends bills of 1, and pays them so many times over.
struct Overpays(f64);

impl Online<Bills> for Overpays {
    fn answer(&mut self, _: &Paid, bill: &f64, _: &mut Coins) -> Result<f64, Foul> {
        Ok(self.0 * bill)
    }
}

impl ObliviousStrategy<Bills> for Overpays {
    fn request(&mut self, _: &mut Coins) -> Result<Option<f64>, Foul> {
        Ok(Some(1.0))
    }
}

impl OfflineStrategy<Bills> for Overpays {
    fn request(&mut self, player: &Paid, _: &mut Coins) -> Result<Option<f64>, Foul> {
        Ok((player.cost() < 30.0).then_some(1.0))
    }
}

impl OnlineStrategy<Bills> for Overpays {
    fn rival(&self, _: &Bills) -> Paid {
        Paid(7.0)
    }

    fn request(&mut self, _: &Paid, _: &Paid, _: &mut Coins) -> Result<Option<f64>, Foul> {
        Ok(Some(1.0))
    }

    fn serve(&mut self, _: &Paid, bill: &f64, _: &mut Coins) -> Result<f64, Foul> {
        Ok(self.0 * bill)
    }
}

#[test]
fn a_game_of_ones_own_is_played_in_every_class() -> Outcome {
    let (game, player) = (&Bills, &mut Overpays(3.0));
    assert_eq!(costs(game, player, oblivious(game, Overpays(2.0)))?, (300.0, 100.0));
    let offline = AdaptiveOffline::new(game, Overpays(2.0), coins(""));
    assert_eq!(costs(game, player, offline)?, (30.0, 10.0));
    let online = AdaptiveOnline::new(game, Overpays(2.0), coins(""));
    assert_eq!(costs(game, player, online)?, (300.0, 207.0));
    Ok(())
}

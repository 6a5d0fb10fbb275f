//! The chance that a randomized player lacks each page: all that an oblivious adversary knows.

use crate::collections::AliasTable;
use crate::paging::{Cache, Memory, Page, Paging, Player};
use crate::{Board, Coins, Distribution, Foul, Game};

/// How the probabilities of [`Chances`] are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// From every way in which the coins can fall.
    Exact,
    /// From this many copies of the player, each with its own coins.
    Copies(usize),
}

/// The distribution of a player's cache, over its coins, after a fixed sequence of requests.
///
/// It follows every possible state while there are few. Once there are too many, or the player
/// draws a real number, it draws copies from those states and plays them on.
#[derive(Clone)]
pub struct Chances {
    states: States,
    /// The weight of each state, in any unit.
    weights: Vec<f64>,
    seed: u64,
    /// About how many words one state takes: k, and an array up to the highest page.
    footprint: usize,
    effort: u64,
}

#[derive(Clone)]
enum States {
    Exact(Distribution<PlayerState>),
    /// Equally likely copies, and the coins that they draw from.
    Copies(Vec<PlayerState>, Coins),
}

/// One state that the player may be in.
#[derive(Clone)]
struct PlayerState {
    player: Box<dyn Player>,
    cache: Cache,
}

impl PlayerState {
    fn serve(&mut self, page: Page, coins: &mut Coins) -> Result<(), Foul> {
        let answer = self.player.answer(&self.cache, &page, coins)?;
        self.cache.serve(&page, &answer)
    }

    /// Two states with the same key play alike from here on.
    fn key(&self) -> (Vec<Page>, Memory) {
        let mut pages = self.cache.pages().to_vec();
        pages.sort_unstable();
        (pages, self.player.remembers(&self.cache))
    }
}

impl Chances {
    /// The most outcomes of one request that are followed exactly, and the most words in them.
    const MOST_OUTCOMES: usize = 6000;
    const EXACT_WORDS: usize = 1 << 18;
    /// The number of copies, unless they would take more words than this.
    const COPIES: usize = 1000;
    const COPY_WORDS: usize = 1 << 23;

    /// The chances before round 1, for a `player` that has not moved yet.
    pub fn new(game: &Paging, player: &(dyn Player + 'static), seed: u64) -> Result<Self, Foul> {
        let fresh = PlayerState { player: dyn_clone::clone_box(player), cache: game.board() };
        let opening = game.opening();
        // Most players serve the opening with no coins, and then need not be copied at each step.
        let without_coins = Coins::outcomes(1, |coins| {
            let mut state = fresh.clone();
            opening.iter().try_for_each(|&page| state.serve(page, coins)).map(|()| state)
        });
        let (first, unserved) = match without_coins.and_then(|mut only| only.pop()) {
            Some((opened, _)) => (opened?, &[][..]),
            None => (fresh, &opening[..]),
        };
        let states = States::Exact(Distribution::certain(first).rounded());
        let mut chances = Self { states, weights: vec![1.0], seed, footprint: game.k(), effort: 0 };
        unserved.iter().try_for_each(|&page| chances.request(page))?;
        Ok(Self { effort: 0, ..chances })
    }

    /// The chance that the player lacks `page`, and so that a request for it would fault.
    pub fn missing(&self, page: Page) -> f64 {
        let lacking =
            self.each_state().zip(&self.weights).filter(|(state, _)| !state.cache.holds(page));
        lacking.fold(0.0, |sum, (_, weight)| sum + weight) / self.weights.iter().sum::<f64>()
    }

    /// How the chances are found at present.
    pub fn basis(&self) -> Basis {
        match &self.states {
            States::Exact(_) => Basis::Exact,
            States::Copies(copies, _) => Basis::Copies(copies.len()),
        }
    }

    /// Takes in the next request. It fails if the player can make an illegal move, and the
    /// chances mean nothing after that.
    pub fn request(&mut self, page: Page) -> Result<(), Foul> {
        let k = self.each_state().next().map_or(0, |state| state.cache.size());
        self.footprint = self.footprint.max(k + page.index().max(k));
        let most_copies = (Self::COPY_WORDS / self.footprint).clamp(2, Self::COPIES);
        if let States::Exact(exact) = &self.states {
            let (most, mut foul) =
                ((Self::EXACT_WORDS / self.footprint).clamp(1, Self::MOST_OUTCOMES), None);
            let branches = exact.branch(most, |state, coins| {
                let mut next = state.clone();
                next.serve(page, coins).map_err(|illegal| foul = Some(illegal)).ok().map(|()| next)
            });
            if let Some(branches) = branches {
                self.effort += (branches.states().len() * (self.footprint + 50)) as u64;
                let merged = branches.merged(PlayerState::key);
                self.weights = merged.chances().collect();
                self.states = States::Exact(merged);
                return Ok(());
            }
            foul.map_or(Ok(()), Err)?;
            let (states, lottery) =
                (Vec::from_iter(exact.states()), AliasTable::new(&self.weights));
            let mut coins = Coins::new(self.seed, "copies of the player", 0);
            let copies =
                (0..most_copies).map(|_| states[lottery.draw(&mut coins)].clone()).collect();
            self.states = States::Copies(copies, coins);
        }
        let States::Copies(copies, coins) = &mut self.states else {
            unreachable!("they were just drawn")
        };
        copies.truncate(most_copies);
        self.weights = vec![1.0; copies.len()];
        self.effort += 4 * copies.len() as u64;
        copies.iter_mut().try_for_each(|copy| copy.serve(page, coins))
    }

    /// The work done since round 1, in steps of about ten nanoseconds. It lets a caller stop at
    /// the same round on every machine.
    pub fn effort(&self) -> u64 {
        self.effort
    }

    fn each_state(&self) -> Box<dyn Iterator<Item = &PlayerState> + '_> {
        match &self.states {
            States::Exact(exact) => Box::new(exact.states()),
            States::Copies(copies, _) => Box::new(copies.iter()),
        }
    }
}

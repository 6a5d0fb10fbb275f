//! The chance that a randomized player lacks each page: all that an oblivious adversary knows.

use crate::paging::{Cache, Memory, Page, Paging, Player};
use crate::{Board, Coins, Foul, Game};
use std::collections::HashMap;
use std::collections::hash_map::Entry;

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
    worlds: Vec<World>,
    /// The coins of the copies, and `None` while the worlds are exact.
    coins: Option<Coins>,
    seed: u64,
    /// About how many words one world takes: k, and an array up to the highest page.
    footprint: usize,
    effort: u64,
}

/// One state that the player may be in.
#[derive(Clone)]
struct World {
    player: Box<dyn Player>,
    cache: Cache,
    weight: f64,
}

impl World {
    fn serve(&mut self, page: Page, coins: &mut Coins) -> Result<(), Foul> {
        let answer = self.player.answer(&self.cache, &page, coins)?;
        self.cache.serve(&page, &answer)
    }

    /// Two worlds with the same state play alike from here on.
    fn state(&self) -> (Vec<Page>, Memory) {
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
        let world =
            World { player: dyn_clone::clone_box(player), cache: game.board(), weight: 1.0 };
        let mut chances =
            Self { worlds: vec![world], coins: None, seed, footprint: 2 * game.k(), effort: 0 };
        let opening = game.opening();
        // Most players serve the opening with no coins, and then need not be copied at each step.
        let plain = Coins::outcomes(1, |coins| {
            let mut world = chances.worlds[0].clone();
            opening.iter().try_for_each(|&page| world.serve(page, coins)).map(|()| world)
        });
        match plain.and_then(|mut only| only.pop()) {
            Some((world, _)) => chances.worlds = vec![world?],
            None => opening.iter().try_for_each(|&page| chances.request(page))?,
        }
        Ok(Self { effort: 0, ..chances })
    }

    /// The chance that the player lacks `page`, and so that a request for it would fault.
    pub fn missing(&self, page: Page) -> f64 {
        let (mut lacking, mut all) = (0.0, 0.0);
        for world in &self.worlds {
            lacking += if world.cache.holds(page) { 0.0 } else { world.weight };
            all += world.weight;
        }
        lacking / all
    }

    /// How the chances are found at present.
    pub fn basis(&self) -> Basis {
        if self.coins.is_some() { Basis::Copies(self.worlds.len()) } else { Basis::Exact }
    }

    /// Takes in the next request. It fails if the player can make an illegal move, and the
    /// chances mean nothing after that.
    pub fn request(&mut self, page: Page) -> Result<(), Foul> {
        self.footprint = self.footprint.max(self.worlds[0].cache.size() + page.index());
        let copies = (Self::COPY_WORDS / self.footprint).clamp(2, Self::COPIES);
        if self.coins.is_none() {
            match self.branch(page) {
                Some(worlds) => return worlds.map(|worlds| self.merge(worlds)),
                None => self.draw(copies),
            }
        }
        self.worlds.truncate(copies);
        self.effort += 4 * self.worlds.len() as u64;
        let coins = self.coins.as_mut().expect("the copies were drawn");
        self.worlds.iter_mut().try_for_each(|world| world.serve(page, coins))
    }

    /// The work done since round 1, in steps of about ten nanoseconds. It lets a caller stop at
    /// the same round on every machine.
    pub fn effort(&self) -> u64 {
        self.effort
    }

    /// Every outcome of every world, unless there are too many.
    fn branch(&self, page: Page) -> Option<Result<Vec<World>, Foul>> {
        let most = (Self::EXACT_WORDS / self.footprint).clamp(1, Self::MOST_OUTCOMES);
        let mut worlds = Vec::new();
        for world in &self.worlds {
            let outcomes = Coins::outcomes(most - worlds.len(), |coins| {
                let mut next = world.clone();
                next.serve(page, coins).map(|()| next)
            })?;
            worlds.extend(outcomes.into_iter().map(|(next, odds)| {
                next.map(|next| World { weight: world.weight * odds.value(), ..next })
            }));
        }
        Some(worlds.into_iter().collect())
    }

    fn merge(&mut self, worlds: Vec<World>) {
        self.effort += (worlds.len() * (self.footprint + 50)) as u64;
        if worlds.len() == 1 {
            self.worlds = worlds;
            return;
        }
        self.worlds.clear();
        let mut places = HashMap::<_, usize>::new();
        for world in worlds {
            match places.entry(world.state()) {
                Entry::Occupied(place) => self.worlds[*place.get()].weight += world.weight,
                Entry::Vacant(place) => {
                    place.insert(self.worlds.len());
                    self.worlds.push(world);
                }
            }
        }
    }

    /// Replaces the exact worlds by independent draws from them.
    fn draw(&mut self, copies: usize) {
        let weights: Vec<f64> = self.worlds.iter().map(|world| world.weight).collect();
        let lottery = crate::collections::AliasTable::new(&weights);
        let coins = self.coins.insert(Coins::new(self.seed, "copies of the player", 0));
        let copy = |_| World { weight: 1.0, ..self.worlds[lottery.draw(coins)].clone() };
        self.worlds = (0..copies).map(copy).collect();
    }
}

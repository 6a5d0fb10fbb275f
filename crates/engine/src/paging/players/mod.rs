//! The catalogue of paging players. Each has a short file of its own, and one line here.

mod arc;
mod by_count;
mod clock;
mod cold_clock;
mod equitable;
mod far;
mod fifo;
mod fwf;
mod in_cache_lfu;
mod lfu;
mod lifo;
mod lpr;
mod lru;
mod marking;
mod markov;
mod markov_optimal;
mod mfu;
mod moves;
mod mru;
mod one_bit_lru;
mod plru;
mod random;
mod sieve;

#[doc(hidden)]
pub use arc::AdaptiveReplacement;
#[doc(hidden)]
pub use moves::Moves;

use super::{Cache, Memory, Note, Page, Paging, Player, Policy};
use crate::{Coins, Refusal};

/// Every player that takes no arguments.
pub static CATALOGUE: &[Entry] = &[
    lru::ENTRY,
    fifo::ENTRY,
    lifo::ENTRY,
    mru::ENTRY,
    lfu::ENTRY,
    in_cache_lfu::ENTRY,
    fwf::ENTRY,
    clock::ENTRY,
    cold_clock::ENTRY,
    sieve::ENTRY,
    one_bit_lru::ENTRY,
    random::ENTRY,
    marking::ENTRY,
    equitable::ENTRY,
    far::ENTRY,
    lpr::ENTRY,
    markov_optimal::ENTRY,
    mfu::ENTRY,
    plru::ENTRY,
    arc::ENTRY,
];

/// The entry with this name, in any case.
pub fn find(name: &str) -> Option<&'static Entry> {
    CATALOGUE.iter().find(|entry| entry.name.eq_ignore_ascii_case(name))
}

/// A player, and what is known about it.
#[derive(Debug)]
pub struct Entry {
    /// Its name in scenarios.
    pub name: &'static str,
    /// Its rule, in a line.
    pub idea: &'static str,
    /// Its competitive ratio.
    pub ratio: &'static str,
    /// Why it chose its victim: the end of the sentence "It evicts 3, …".
    #[doc(hidden)]
    pub because: &'static str,
    #[doc(hidden)]
    pub traits: &'static [Trait],
    make: fn(&Paging) -> Result<Box<dyn Player>, Refusal>,
}

/// A property that a player declares, and that the shared tests check.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    /// It uses coins.
    Randomized,
    /// It never evicts a page that was requested in this phase.
    Marking,
    /// Its moves depend on the pages' numbers, so renaming the pages can change them.
    ReadsNumbers,
    /// Its counts grow without bound, so it has no finite state space.
    Counts,
    /// It may keep its first pages for ever, so its long run depends on how the game began.
    KeepsFirstPages,
    /// It needs the Markov chain of the requests.
    ReadsChain,
    /// It needs k to be a power of two.
    NeedsPowerOfTwo,
}

impl Entry {
    /// A fresh player for `game`.
    pub fn build(&self, game: &Paging) -> Result<Box<dyn Player>, Refusal> {
        (self.make)(game)
    }

    /// For a player that counts requests, its variant that gives a tie to the page loaded first.
    #[doc(hidden)]
    pub fn with_fifo_ties(&self) -> Option<&'static Entry> {
        static VARIANTS: [Entry; 3] = [lfu::FIFO_TIES, in_cache_lfu::FIFO_TIES, mfu::FIFO_TIES];
        VARIANTS.iter().find(|variant| variant.name == self.name)
    }

    #[doc(hidden)]
    pub fn has(&self, property: Trait) -> bool {
        self.traits.contains(&property)
    }
}

fn fresh<P: Player + Default + 'static>(_: &Paging) -> Result<Box<dyn Player>, Refusal> {
    Ok(Box::new(P::default()))
}

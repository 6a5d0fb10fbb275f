//! The catalogue of routing players. Each has a short file of its own, and one line here.

mod doubling;
mod greedy;
mod moves;
mod penalty;
mod shortest_path;

pub use moves::Moves;

use super::{Loads, Path, Potential, Request, Routing};
use dyn_clone::DynClone;
use nemesis_engine::{Coins, Foul, Online, Refusal};

/// Every player that needs nothing but the game.
pub static CATALOGUE: &[Entry] =
    &[shortest_path::ENTRY, greedy::ENTRY, penalty::ENTRY, doubling::ENTRY];

/// The entry with this name, in any case.
pub fn find(name: &str) -> Option<&'static Entry> {
    CATALOGUE.iter().find(|entry| entry.name.eq_ignore_ascii_case(name))
}

/// Any routing player that can be copied.
pub trait Player: Online<Routing> + DynClone + Send + Sync {
    /// The potential that it steers by, if it has one. `loads` are its own.
    fn potential(&self, _loads: &Loads) -> Option<Potential> {
        None
    }

    /// All that its paths depend on besides its loads, as text that is the same for equal states. Only
    /// a player with coins needs to say.
    fn memory(&self) -> String {
        String::new()
    }
}

dyn_clone::clone_trait_object!(Player);

/// A player, and what is known about it.
#[derive(Debug)]
pub struct Entry {
    /// Its name in scenarios.
    pub name: &'static str,
    /// Its rule, in a line.
    pub idea: &'static str,
    /// Its competitive ratio on m edges.
    pub ratio: &'static str,
    /// Why it chose its path: the end of the sentence "It takes a–b–c, …".
    pub because: &'static str,
    /// Whether the game must tell it the optimum.
    pub needs_optimum: bool,
    make: fn(&Routing) -> Result<Box<dyn Player>, Refusal>,
}

impl Entry {
    /// A fresh player for `game`.
    pub fn build(&self, game: &Routing) -> Result<Box<dyn Player>, Refusal> {
        (self.make)(game)
    }
}

/// What a player answers when it is asked for a path.
type Answer = Result<Path, Foul>;

//! A player or strategy in a game's catalogue: its name, help, fields and constructor.

use crate::vocabulary::Listing;
use nemesis_engine::{Class, Refusal};
use nemesis_matches::named_side::NamedSide;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::{Error, Field, Result};
use std::ops::RangeInclusive;

/// One line of a catalogue. It builds a `T` from what the game `G` is at a point of the sweep.
pub struct Entry<G, T> {
    pub listing: Listing,
    /// Whether it is a strategy that can serve its own requests, and so be adaptive-online.
    pub(crate) can_serve: bool,
    constructor: Constructor<G, T>,
}

enum Constructor<G, T> {
    Direct(fn(&Arguments<'_, G>) -> Result<T>),
    AfterReading(fn(&mut NamedSide) -> Result<Recipe<G, T>>),
}

/// A side whose fields have been read, and that can be built at any point of the sweep.
pub type Recipe<G, T> = Box<dyn Fn(&Arguments<'_, G>) -> Result<T>>;

impl<G: 'static, T: 'static> Entry<G, T> {
    /// An entry that `build` makes at each point. The other arguments are those of a [`Listing`].
    pub const fn new(
        name: &'static str,
        idea: &'static str,
        ratio: &'static str,
        fields: &'static [Field],
        build: fn(&Arguments<'_, G>) -> Result<T>,
    ) -> Self {
        let listing = Listing { name, idea, ratio, fields };
        Self { listing, can_serve: false, constructor: Constructor::Direct(build) }
    }

    /// An entry with a file or a long text, which `read` takes in once for the whole sweep.
    pub const fn reading(
        name: &'static str,
        idea: &'static str,
        ratio: &'static str,
        fields: &'static [Field],
        read: fn(&mut NamedSide) -> Result<Recipe<G, T>>,
    ) -> Self {
        let listing = Listing { name, idea, ratio, fields };
        Self { listing, can_serve: false, constructor: Constructor::AfterReading(read) }
    }

    /// The same strategy, allowed to be adaptive-online too.
    pub const fn in_any_class(self) -> Self {
        Self { can_serve: true, ..self }
    }

    pub(crate) fn recipe(&self, side: &mut NamedSide) -> Result<Recipe<G, T>> {
        match self.constructor {
            Constructor::Direct(build) => Ok(Box::new(build)),
            Constructor::AfterReading(read) => read(side),
        }
    }
}

/// What the catalogue says of each of `entries`.
pub fn listings<G, T>(entries: &[Entry<G, T>]) -> Vec<Listing> {
    entries.iter().map(|entry| entry.listing).collect()
}

/// What a side is built from, at one point of the sweep.
pub struct Arguments<'a, G> {
    pub game: &'a G,
    /// How the scenario writes the side, with its fields.
    pub side: &'a NamedSide,
    /// The values that formulas may use.
    pub env: &'a Env,
}

impl<G> Arguments<'_, G> {
    /// The class of a strategy.
    pub fn class(&self) -> Class {
        self.side.class.expect("an adversary has a class")
    }

    /// The side's first field.
    pub fn formula(&self) -> Result<Formula> {
        Formula::of(self.side.fields.first()?)
    }

    /// The value of its first field, which is a whole number in `range` and is called `name`.
    pub fn whole(&self, name: &str, range: RangeInclusive<u64>) -> Result<u64> {
        self.formula()?.whole(self.env, name, range)
    }

    /// The engine's refusal to build the side, placed at its name.
    pub fn refused(&self, why: Refusal) -> Error {
        self.side.span.refusal(why)
    }
}

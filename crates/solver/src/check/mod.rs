//! The checker. It shares no code with the search, and takes nothing from it on trust.
//!
//! It runs the player again to confirm the automaton ([`nodes`]), goes over every edge with a work
//! function of its own ([`bounds`]), and plays the witness with no merging at all ([`replay`]).
//!
//! It does trust the player's own account of itself: that its cache and its memory are its whole
//! state, and, where the catalogue says so, that it does not read the pages' numbers.

mod bounds;
mod nodes;
mod replay;
mod side;
#[cfg(test)]
mod tests;

use nemesis_engine::paging::{Paging, Player};

/// A finding, or the reason why a proof is wrong.
type Checked<T> = Result<T, String>;

pub(crate) struct Checker {
    game: Paging,
    /// `None` for `Best`.
    player: Option<Box<dyn Player>>,
    symmetric: bool,
}

impl Checker {
    pub fn new(game: &Paging, player: Option<Box<dyn Player>>, symmetric: bool) -> Self {
        Self { game: game.clone(), player, symmetric }
    }
}

#[inline]
fn require(holds: bool, otherwise: &str) -> Checked<()> {
    if holds { Ok(()) } else { Err(otherwise.to_owned()) }
}

/// The work function's step. A page of layer 0 costs 1, and the top layer joins the one below it.
/// Any other page is free, and its own layer joins the one below. The request is the new top layer.
#[inline]
fn charge(layers: &mut [u8], page: usize, h: u8) -> bool {
    let pays = layers[page] == 0;
    let joins = if pays { h } else { layers[page] };
    layers.iter_mut().for_each(|layer| *layer -= u8::from(*layer >= joins));
    layers[page] = h;
    pays
}

//! Paging's part of the checker. It shares no code with the search, and takes nothing from it on
//! trust.
//!
//! It runs the player again to confirm the automaton ([`nodes`]), goes over every edge with an
//! adversary's side of its own ([`edges`]), and plays the witness with no merging at all
//! ([`replay`]). The solver's checker then holds both bounds against those edges.
//!
//! It does trust the player's own account of itself: that its cache and its memory are its whole
//! state, and, where the catalogue says so, that it does not read the pages' numbers.

mod edges;
mod nodes;
mod replay;
mod side;

pub(super) use edges::audit;
pub(super) use replay::{WitnessCosts, replay};

/// A finding, or the reason why a proof is wrong.
type Checked<T> = Result<T, String>;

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

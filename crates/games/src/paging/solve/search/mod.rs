//! Paging as the solver's search meets it. What it finds is only a claim until it has been checked.

mod automaton;
pub mod cursor;
pub mod explorer;
pub mod layers;
pub mod odds;
mod payer;
mod shrink;
pub mod situation;
mod symmetry;
pub mod witness;

//! Paging's part of the search. What it finds is only a claim until it has been checked.

mod automaton;
pub mod belief;
pub mod explorer;
pub mod layers;
pub mod odds;
mod payer;
pub mod position;
mod shrink;
mod symmetry;
pub mod witness;

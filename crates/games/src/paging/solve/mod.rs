//! Paging for the solver.
//!
//! A state pairs what the player remembers with the side that pays for the adversary: the optimum's
//! work function, a cache of the adversary's own, or a second player. States that differ only in
//! the pages' names are one.

mod arena;
mod best;
mod bracket;
mod check;
mod command;
mod drawing;
mod found;
mod naming;
mod of_match;
mod question;
mod rules;
mod search;
mod solution;
mod subject;
mod tables;
#[cfg(test)]
mod tests;
mod worst;

pub use arena::Witness;
pub use best::Best;
pub use command::Flags;
pub use found::Found;
pub use naming::GraphName;
pub(super) use of_match::{question, worst};
pub use question::RatioQuestion;
pub use subject::Subject;

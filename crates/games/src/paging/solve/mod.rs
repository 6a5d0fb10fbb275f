//! Paging for the solver.
//!
//! A state pairs what the player remembers with the payer, whose cost the player's is divided by.
//! The payer is the optimum's work function, a cache of the adversary's own, or a second player.
//! States that differ only in the pages' names are merged.

mod best;
mod check;
mod endless_odds;
mod flags;
mod graph_name;
mod of_match;
mod player_to_solve;
mod question;
mod rules;
mod search;
mod search_result;
mod solution;
mod state_text;
mod states;
mod tables;
#[cfg(test)]
mod tests;
mod worst;

pub use best::Best;
pub use flags::Flags;
pub use graph_name::GraphName;
pub(super) use of_match::{question, worst};
pub use player_to_solve::PlayerToSolve;
pub use question::RatioQuestion;
pub use search_result::SearchResult;
pub use states::Witness;

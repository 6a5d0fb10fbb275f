//! Why the solver gives no answer.

use crate::render::GraphName;
use nemesis_engine::paging::Page;
use nemesis_engine::{Foul, Refusal};
use std::fmt;

/// Why the solver gives no answer. A search that runs out of budget is no error.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The question is not one that the solver can answer.
    Refused(Refusal),
    /// The player broke a rule.
    Foul {
        /// The requests that lead to the foul, from an empty cache.
        requests: Vec<Page>,
        /// What it did on the last of them.
        foul: Foul,
    },
    /// The checker rejected what the search found, for this reason.
    Unproved(String),
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(refusal) => refusal.fmt(f),
            Self::Foul { requests, foul } => {
                let requests = GraphName::shape("Complete").abridged(requests);
                write!(f, "on the requests {requests}, the player {foul}")
            }
            Self::Unproved(reason) => write!(
                f,
                "the checker rejects the proof, so there is no answer: {reason}. Either the \
                 player's moves depend on more than its cache and its state, or this is a fault \
                 in Nemesis"
            ),
        }
    }
}

impl std::error::Error for Error {}

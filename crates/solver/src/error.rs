//! Why the solver gives no answer.

use crate::effort::Stop;
use nemesis_engine::{Foul, Refusal};
use std::fmt;

/// An answer of the solver, or why there is none.
pub type Result<T> = std::result::Result<T, Error>;

/// Why the solver gives no answer.
#[derive(Debug)]
pub enum Error {
    /// The question is not one that the solver can answer.
    Refused(Refusal),
    /// The player broke a rule.
    Foul {
        /// The requests that lead to the foul, from the start.
        requests: String,
        /// What it did on the last of them.
        foul: Foul,
    },
    /// The checker rejected what the search found, for this reason.
    Unproved(String),
    /// A limit was met before anything was proved. A search that can give bounds gives those.
    Stopped(Stop),
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

/// The solver fills in the requests that lead a [`Model`](crate::Model) to the foul.
impl From<Foul> for Error {
    fn from(foul: Foul) -> Self {
        Self::Foul { requests: String::new(), foul }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(refusal) => refusal.fmt(f),
            Self::Foul { requests, foul } if requests.is_empty() => write!(f, "the player {foul}"),
            Self::Foul { requests, foul } => {
                write!(f, "on the requests {requests}, the player {foul}")
            }
            Self::Stopped(_) => f.write_str("the search met a limit before it proved anything"),
            Self::Unproved(reason) => write!(
                f,
                "the checker rejects the proof, so there is no answer: {reason}. Either the \
                 player's moves depend on more than its board and its state, or this is a fault \
                 in Nemesis"
            ),
        }
    }
}

impl std::error::Error for Error {}

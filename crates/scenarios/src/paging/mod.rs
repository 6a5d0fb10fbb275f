//! `Paging(…)` scenarios.

mod graph;
mod matrix;
mod measure;
mod plan;
mod players;
mod run;
mod scripted;
mod sight;
mod stage;
mod steps;
mod strategies;
pub mod subject;

pub(crate) use plan::plan;
pub(crate) use run::play;
pub use stage::{Match, Sides};

use crate::draft::Kind;
use crate::text::Field;

const FIELDS: &[Field] = &[
    ("title", "\"No deterministic algorithm beats k\""),
    ("lesson", "\"One page is always missing.\""),
    ("k", "4"),
    ("h", "2"),
    ("pages", "\"k + 1\""),
    ("start", "Full"),
    ("graph", "Path"),
    ("players", "[Lru, Fifo]"),
    ("adversaries", "[AdaptiveOffline(MissingPage)]"),
    ("rounds", "100_000"),
    ("trials", "10"),
    ("seed", "1"),
    ("params", "{\"N\": 1000}"),
    ("expect", "[Converges(to: \"k\")]"),
];

pub(crate) fn kind() -> Kind {
    Kind {
        fields: FIELDS,
        settable: &["h", "pages"],
        exact_claim: "Faults",
        players: players::listings(),
        strategies: strategies::CATALOGUE.iter().map(|entry| entry.listing).collect(),
    }
}

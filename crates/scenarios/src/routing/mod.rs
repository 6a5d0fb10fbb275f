//! `Routing(…)` scenarios.

mod atlas;
mod graph;
mod limits;
mod measure;
mod plan;
mod players;
mod run;
mod scripted;
mod sight;
mod stage;
mod steps;
mod strategies;
mod written;

pub use atlas::Atlas;
pub(crate) use plan::plan;
pub(crate) use run::play;
pub use stage::{Match, Replay, Sides};

use crate::draft::Kind;
use crate::text::Field;

const FIELDS: &[Field] = &[
    ("title", "\"Greedy is not competitive\""),
    ("lesson", "\"It spends any bandwidth to keep the peak low.\""),
    ("graph", "Undirected([(a, b), (b, c, 2)])"),
    ("players", "[Greedy, Doubling]"),
    ("adversaries", "[Oblivious(Uniform)]"),
    ("rounds", "1000"),
    ("trials", "10"),
    ("seed", "1"),
    ("params", "{\"N\": 1000}"),
    ("expect", "[AtMost(ratio: \"4 * c\", player: Doubling)]"),
];

pub(crate) fn kind() -> Kind {
    Kind {
        fields: FIELDS,
        settable: &[],
        exact_claim: "Congestion",
        players: players::listings(),
        strategies: strategies::LISTINGS.to_vec(),
    }
}

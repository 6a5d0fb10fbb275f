//! `Routing(…)` scenarios.

mod graph;
mod limits;
mod live;
mod measure;
pub mod model;
mod named_network;
mod penalty;
mod plan;
mod players;
mod run;
mod scripted;
mod stage;
mod strategies;
mod written;

pub use named_network::NamedNetwork;
pub use penalty::{PENALTY, penalty};

use nemesis_engine::ledger::Proof;
use nemesis_matches::Measured;
use nemesis_matches::jobs::Watch;
use nemesis_matches::results::{Label, Terms};
use nemesis_replay::{LiveGame, Seating};
use nemesis_scenarios::draft::Draft;
use nemesis_scenarios::{GameKind, Plan, Vocabulary};
use nemesis_syntax::{Field, Result};
use stage::Match;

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

/// `Routing(…)` files.
pub struct RoutingKind;

impl GameKind for RoutingKind {
    fn name(&self) -> &'static str {
        "Routing"
    }

    fn vocabulary(&self) -> Vocabulary {
        Vocabulary {
            fields: FIELDS,
            settable: &[],
            exact_claim: "Congestion",
            fixed: &["Sequence"],
            players: players::listings(),
            other_players: &[],
            strategies: strategies::LISTINGS.to_vec(),
        }
    }

    fn proofs(&self) -> &'static [Proof] {
        &[PENALTY]
    }

    fn plan(&self, draft: &mut Draft<'_>, _: Option<&mut Vec<String>>) -> Box<dyn Plan> {
        Box::new(RoutingPlan(plan::plan(draft)))
    }
}

/// The matches of a `Routing(…)` file.
struct RoutingPlan(Vec<Match>);

impl Plan for RoutingPlan {
    fn labels(&self) -> Vec<&Label> {
        self.0.iter().map(|one| &one.label).collect()
    }

    fn rounds(&self, index: usize) -> Option<u64> {
        self.0[index].work()
    }

    fn play(&self, watch: &Watch) -> Result<Vec<Option<Measured>>> {
        run::play(&self.0, watch)
    }

    fn live(&self, index: usize, seating: Seating) -> Result<Box<dyn LiveGame>> {
        nemesis_replay::open(live::LiveRouting::new(&self.0[index])?, seating)
    }

    fn terms(&self) -> Terms {
        Terms { cost: "congestion", item: "node", start: None, landmarks: &[], is_strict: true }
    }
}

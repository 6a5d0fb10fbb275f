//! `Routing(…)` scenarios.

mod graph;
mod limits;
mod live;
pub mod model;
mod named_network;
mod optima;
mod penalty;
mod players;
mod rules;
mod scripted;
mod strategies;
mod written;

pub use named_network::NamedNetwork;
pub use penalty::{PENALTY, penalty};

use graph::WrittenGraph;
use nemesis_engine::ledger::Proof;
use nemesis_scenarios::draft::Draft;
use nemesis_scenarios::{
    Arguments, GameKind, Matches, Plan, Vocabulary, listings, pair_with_own_rules,
};
use nemesis_syntax::words::grouped;
use nemesis_syntax::{Error, Field};
use strategies::{STRATEGIES, Setup};

const FIELDS: &[Field] = &[
    ("graph", "Undirected([(a, b), (b, c, 2)])"),
    ("players", "[Greedy, Doubling]"),
    ("adversaries", "[Oblivious(Uniform)]"),
];

const NO_START: [&str; 2] = [
    "a network always starts with no load",
    "make the load the first requests, as in `--requests \"a b 2, a c\"`",
];

/// `Routing(…)` files.
pub struct RoutingKind;

impl GameKind for RoutingKind {
    fn name(&self) -> &'static str {
        "Routing"
    }

    fn vocabulary(&self) -> Vocabulary {
        Vocabulary {
            exact_claim: "Congestion",
            meaningless_flags: &[("--start", NO_START)],
            ..Vocabulary::new(FIELDS, listings(&players::catalogue()), listings(STRATEGIES))
        }
    }

    fn templates(&self) -> nemesis_scenarios::Templates {
        templates!()
    }

    fn proofs(&self) -> &'static [Proof] {
        &[PENALTY]
    }

    fn plan(&self, draft: &mut Draft<'_>) -> Box<dyn Plan> {
        let graph = draft.checked("graph", WrittenGraph::of);
        let setup = graph.map(|graph| Setup { graph, rounds: draft.rounds.clone() });
        draft.params.clone().map(|params| draft.sweep(params));
        let mut parts = 0;
        let matches =
            pair_with_own_rules(draft, &players::catalogue(), STRATEGIES, |recipe, side, env| {
                // Without a setup, the graph's problem has been reported already.
                let built = recipe(&Arguments {
                    game: setup.as_ref().ok_or_else(Error::default)?,
                    side,
                    env,
                })?;
                parts += built.rules.parts;
                if parts > limits::PARTS_IN_ALL {
                    let most = grouped(limits::PARTS_IN_ALL as u64);
                    let message = format!("the sweep has over {most} edges and requests in all");
                    return Err(side.span.error(message, "play fewer values at a time"));
                }
                Ok(built)
            });
        Box::new(Matches::new(
            matches,
            |it, participation| {
                let live = live::LiveRouting::new(it)?;
                let told = live.paired.clone();
                nemesis_replay::open(live, &told, participation)
            },
            |_| {
                let reason = "routing has no finite state space, since its loads grow without bound. So it has no exact ratio to solve, and no witness";
                Err(Error::new(reason, "measure its ratios with `nemesis play`"))
            },
        ))
    }
}

//! `Servers(…)` scenarios: k servers on a metric, which pay the distance that they move.

mod distance_table;
mod live;
mod metric_field;
pub mod model;
mod proofs;
mod scripted;
mod sides;
mod solve;

use metric_field::MetricField;
use model::{ServerPlayer, Servers};
use nemesis_engine::MoveKind;
use nemesis_engine::ledger::Proof;
use nemesis_matches::results::{Landmark, Terms};
use nemesis_matches::{RatioKind, Rules};
use nemesis_replay::open;
use nemesis_scenarios::draft::Draft;
use nemesis_scenarios::sweep::Axis;
use nemesis_scenarios::{GameKind, Matches, Plan, Vocabulary, pair};
use nemesis_syntax::Field;
use nemesis_syntax::formula::Env;

const FIELDS: &[Field] = &[
    ("title", "\"Greedy is not competitive\""),
    ("lesson", "\"One server shuttles, and the other never comes.\""),
    ("k", "2"),
    ("metric", "Line([0, 10, 11])"),
    ("players", "[Greedy, WorkFunction]"),
    ("adversaries", "[AdaptiveOffline(MissingPoint)]"),
    ("rounds", "10_000"),
    ("trials", "10"),
    ("seed", "1"),
    ("params", "{\"N\": 1000}"),
    ("expect", "[AtLeast(ratio: \"k\")]"),
];

const LANDMARKS: &[Landmark] = &[Landmark { along: "k", name: "k", formula: "k", at: |k| k }];

/// `Servers(…)` files.
pub struct ServersKind;

impl GameKind for ServersKind {
    fn name(&self) -> &'static str {
        "Servers"
    }

    fn vocabulary(&self) -> Vocabulary {
        Vocabulary {
            fields: FIELDS,
            settable: &["metric"],
            exact_claim: "Cost",
            fixed: &["Sequence"],
            players: sides::PLAYERS.into(),
            other_players: sides::OTHER_NAMES,
            strategies: sides::STRATEGIES.into(),
        }
    }

    fn proofs(&self) -> &'static [Proof] {
        &[proofs::K_ADVERSARIES, proofs::DOUBLE_COVERAGE]
    }

    fn plan(&self, draft: &mut Draft<'_>, _: Option<&mut Vec<String>>) -> Box<dyn Plan> {
        let (k, metric) = (draft.required("k", Axis::k), draft.required("metric", MetricField::of));
        if let (Some(k), Some(_), Some(params)) = (k, &metric, draft.params.clone()) {
            draft.sweep([vec![k], params].concat());
        }
        let game = |env: &Env| metric.as_ref().expect("without one there is no sweep").game(env);
        Box::new(Matches {
            all: pair(draft, game, sides::player, sides::adversary),
            terms: Terms {
                cost: "distance",
                item: "point",
                start: None,
                landmarks: LANDMARKS,
                is_strict: false,
            },
            live: |one, seating| open(live::LiveServers::new(one), seating),
            question: solve::question,
        })
    }
}

impl Rules for Servers {
    type Player = dyn ServerPlayer;

    fn ratio(&self) -> RatioKind {
        RatioKind::LongRun
    }

    fn ceiling(&self) -> f64 {
        self.k() as f64
    }

    /// A lone point has no distance, and nothing on it costs anything.
    fn grain(&self) -> f64 {
        self.metric().number(self.metric().diameter().max(1))
    }

    fn remedy(&self, kind: MoveKind) -> &'static str {
        match kind {
            MoveKind::Request => "request one of the metric's points",
            MoveKind::OwnAnswer | MoveKind::Answer => {
                "for each request that finds no server, name the point of the one that goes there"
            }
        }
    }

    fn items(&self) -> Option<usize> {
        Some(self.metric().points())
    }
}

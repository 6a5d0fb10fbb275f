//! `Servers(…)` scenarios: k servers on a metric, which pay the distance that they move.

mod distance_table;
mod live;
mod metric_field;
mod metric_files;
pub mod model;
mod point_names;
mod proofs;
mod scripted;
mod sides;
mod solve;

use crate::scripted_sides::Scriptable;
use metric_field::MetricField;
use model::{ServerBoard, ServerLocation, ServerPlayer, Servers};
use nemesis_engine::MoveKind;
use nemesis_engine::ledger::Proof;
use nemesis_matches::results::{Landmark, Terms};
use nemesis_matches::{Footprint, Match, Rules};
use nemesis_replay::open;
use nemesis_requests::names::note_on_lookalikes;
use nemesis_requests::wording::about;
use nemesis_scenarios::draft::Draft;
use nemesis_scenarios::sweep::Axis;
use nemesis_scenarios::{GameKind, Matches, Plan, Vocabulary, listings, pair};
use nemesis_script::Scripted;
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::clipped;
use nemesis_syntax::{Field, Result};
use scripted::ServerFacts;
use sides::{PLAYERS, STRATEGIES};
use std::hash::Hash;

const FIELDS: &[Field] = &[
    ("k", "2"),
    ("metric", "Line([0, 10, 11])"),
    ("players", "[Greedy, WorkFunction]"),
    ("adversaries", "[AdaptiveOffline(MissingPoint)]"),
    ("start", "[1, 1]"),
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
            sizes: &["k"],
            settable: &["metric"],
            other_players: sides::OTHER_NAMES,
            ..Vocabulary::new(FIELDS, listings(PLAYERS), listings(STRATEGIES))
        }
    }

    fn templates(&self) -> nemesis_scenarios::Templates {
        templates!()
    }

    fn proofs(&self) -> &'static [Proof] {
        &[proofs::K_ADVERSARIES, proofs::DOUBLE_COVERAGE]
    }

    fn plan(&self, draft: &mut Draft<'_>) -> Box<dyn Plan> {
        let (k, metric) = (draft.required("k", Axis::k), draft.required("metric", MetricField::of));
        if let (Some(k), Some(_), Some(params)) = (k, &metric, draft.params.clone()) {
            draft.sweep([vec![k], params].concat());
        }
        let start = draft.optional("start", |node| Ok(node.clone()));
        let game = |env: &Env| {
            metric.as_ref().expect("without one there is no sweep").game(start.as_ref(), env)
        };
        let matches = pair(draft, PLAYERS, STRATEGIES, game);
        Box::new(Matches {
            start: start_phrase(&matches),
            ..Matches::new(
                matches,
                |it, participation| open(live::LiveServers::new(it), it, participation),
                |it| Ok(solve::question(it)),
            )
        })
    }
}

/// Where the servers start, for the report, unless that is always on the first k points.
fn start_phrase(matches: &[Match<Servers>]) -> Option<String> {
    let points =
        |game: &Servers| game.metric().names(game.start().servers().map(ServerLocation::On));
    let first = points(&matches.iter().find(|it| !it.game.has_usual_start())?.game);
    Some(match matches.iter().all(|it| points(&it.game) == first) {
        true => format!("the servers start on {}", clipped(&first, 60)),
        false => "from a given start".into(),
    })
}

impl Rules for Servers {
    type Game = Self;
    type Player = dyn ServerPlayer;

    const TERMS: Terms = Terms {
        cost: "distance",
        item: "point",
        start: None,
        landmarks: LANDMARKS,
        is_strict: false,
    };

    fn game(&self) -> &Self {
        self
    }

    fn good_ratio(&self) -> f64 {
        self.k() as f64
    }

    /// A lone point has no distance, and nothing on it costs anything.
    fn largest_move_cost(&self) -> Option<f64> {
        Some(self.metric().number(self.metric().diameter().max(1)))
    }

    fn remedy(&self, kind: MoveKind, _: bool) -> &'static str {
        match kind {
            MoveKind::Request => "request one of the metric's points",
            MoveKind::OwnAnswer | MoveKind::Answer => {
                "for each request that finds no server, name the point of the one that goes there"
            }
        }
    }

    fn state(player: &Self::Player, board: &ServerBoard) -> impl Hash + Eq + use<> {
        (board.locations(), player.memory())
    }

    /// The optimum, and a player that follows it, keep a table of all placements of the servers.
    fn footprint(&self) -> Footprint {
        let bytes = 256 + 8 * self.steps();
        Footprint {
            player_bytes: bytes,
            adversary_bytes: bytes,
            steps_a_round: 60 + 2 * self.steps(),
        }
    }

    fn notes_on_reading(&self) -> Vec<String> {
        let note = note_on_lookalikes(self.metric().labels().iter().map(String::as_str));
        note.iter().map(|note| about("point", note)).collect()
    }

    fn items(&self) -> Option<usize> {
        Some(self.metric().point_count())
    }
}

impl Scriptable for Servers {
    type Facts = ServerFacts;

    fn facts(&self) -> Result<ServerFacts> {
        Ok(ServerFacts(self.metric().clone()))
    }

    fn as_player(script: Scripted<ServerFacts>) -> Box<dyn ServerPlayer> {
        Box::new(script)
    }
}

//! `Paging(…)` scenarios.

mod edge_list;
mod exercise;
mod expectation;
mod footprint;
mod graph;
mod live;
mod matrix;
mod measure;
mod other_names;
mod plan;
mod players;
pub mod proofs;
mod random_killer;
mod run;
mod scripted;
mod setup;
pub mod solve;
mod stage;
mod start;
mod strategies;

pub use stage::Match;

use nemesis_engine::ledger::Proof;
use nemesis_engine::paging::harmonic;
use nemesis_matches::Measured;
use nemesis_matches::jobs::Watch;
use nemesis_matches::results::{Exercise, Label, Landmark, Terms};
use nemesis_replay::{LiveGame, Seating};
use nemesis_scenarios::draft::Draft;
use nemesis_scenarios::solve::Question;
use nemesis_scenarios::{GameKind, Plan, Vocabulary};
use nemesis_syntax::{Field, Result};
use strategies::Opponent;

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

/// `Paging(…)` files.
pub struct PagingKind;

impl GameKind for PagingKind {
    fn name(&self) -> &'static str {
        "Paging"
    }

    fn vocabulary(&self) -> Vocabulary {
        Vocabulary {
            fields: FIELDS,
            settable: &["h", "pages"],
            exact_claim: "Faults",
            fixed: &["Sequence", "Trace", "LfuKiller", "LifoKiller"],
            players: players::listings(),
            other_players: other_names::PLAYERS,
            strategies: strategies::CATALOGUE.iter().map(|entry| entry.listing).collect(),
        }
    }

    fn usual_players(&self) -> &'static str {
        "[Lru, Fifo, Clock]"
    }

    fn proofs(&self) -> &'static [Proof] {
        &proofs::PROOFS
    }

    fn plan(&self, draft: &mut Draft<'_>, notes: Option<&mut Vec<String>>) -> Box<dyn Plan> {
        Box::new(PagingPlan(plan::plan(draft, notes)))
    }
}

/// The matches of a `Paging(…)` file.
pub struct PagingPlan(pub Vec<Match>);

/// The best ratios of a deterministic player and of a randomized one.
const LANDMARKS: &[Landmark] = &[
    Landmark { along: "k", name: "k", formula: "k", at: |k| k },
    Landmark { along: "k", name: "H_k", formula: "H(k)", at: |k| harmonic(k as u64) },
];

impl Plan for PagingPlan {
    fn labels(&self) -> Vec<&Label> {
        self.0.iter().map(|one| &one.label).collect()
    }

    fn rounds(&self, index: usize) -> Option<u64> {
        self.0[index].work()
    }

    fn play(&self, watch: &Watch) -> Result<Vec<Option<Measured>>> {
        run::play(&self.0, watch)
    }

    fn exercise(&self) -> Option<Exercise> {
        exercise::of(&self.0)
    }

    fn live(&self, index: usize, seating: Seating) -> Result<Box<dyn LiveGame>> {
        nemesis_replay::open(live::LivePaging::new(&self.0[index], &seating)?, seating)
    }

    fn question(&self, index: usize) -> Result<Question> {
        self.0[index].seat().question()
    }

    fn notes(&self, index: usize) -> Vec<String> {
        let stage = &self.0[index].stage;
        match &stage.opponent {
            Opponent::Trace(trace) => [trace.census_notes(), stage.notes.clone()].concat(),
            _ => stage.notes.clone(),
        }
    }

    fn terms(&self) -> Terms {
        Terms {
            cost: "faults",
            item: "page",
            start: Some(start::phrase(&self.0)),
            landmarks: LANDMARKS,
            is_strict: false,
        }
    }
}

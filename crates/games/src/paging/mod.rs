//! `Paging(…)` scenarios.

mod exercise;
mod graph;
mod live;
mod lru_sweep;
mod matrix;
mod other_names;
mod players;
pub mod proofs;
mod random_killer;
mod rules;
mod scripted;
mod setup;
pub mod solve;
mod start;
mod strategies;
mod trace;

use nemesis_engine::ledger::Proof;
use nemesis_scenarios::draft::Draft;
use nemesis_scenarios::{
    Arguments, GameKind, Matches, Plan, Vocabulary, listings, pair_with_own_rules,
};
use nemesis_syntax::words::grouped;
use nemesis_syntax::{Error, Field, limits};
use rules::PagingRules;
use setup::Setup;
use strategies::STRATEGIES;

type Match = nemesis_matches::Match<PagingRules>;

const FIELDS: &[Field] = &[
    ("k", "4"),
    ("h", "2"),
    ("pages", "\"k + 1\""),
    ("start", "Full"),
    ("graph", "Path"),
    ("players", "[Lru, Fifo]"),
    ("adversaries", "[AdaptiveOffline(MissingPage)]"),
];

/// `Paging(…)` files.
pub struct PagingKind;

impl GameKind for PagingKind {
    fn name(&self) -> &'static str {
        "Paging"
    }

    fn vocabulary(&self) -> Vocabulary {
        Vocabulary {
            sizes: &["k", "h"],
            reserved: &["h", "pages", "last", "cache", "missing", "own"],
            settable: &["h", "pages"],
            exact_claim: "Faults",
            fixed: &["Sequence", "Trace", "LfuKiller", "LifoKiller"],
            other_players: other_names::PLAYERS,
            ..Vocabulary::new(FIELDS, listings(&players::catalogue()), listings(STRATEGIES))
        }
    }

    fn usual_players(&self) -> &'static str {
        "[Lru, Fifo, Clock]"
    }

    fn templates(&self) -> nemesis_scenarios::Templates {
        templates!()
    }

    fn proofs(&self) -> &'static [Proof] {
        &proofs::PROOFS
    }

    fn plan(&self, draft: &mut Draft<'_>) -> Box<dyn Plan> {
        let (setup, mut pages_in_all) = (Setup::read(draft), 0);
        let matches =
            pair_with_own_rules(draft, &players::catalogue(), STRATEGIES, |recipe, side, env| {
                // Without a setup, the problem of its fields has been reported already.
                let built = recipe(&Arguments {
                    game: setup.as_ref().ok_or_else(Error::default)?,
                    side,
                    env,
                })?;
                pages_in_all += built.rules.pages_in_memory();
                if pages_in_all > limits::PAGES_IN_ALL {
                    let message = format!(
                        "the sweep has over {} pages in all",
                        grouped(limits::PAGES_IN_ALL)
                    );
                    return Err(side.span.error(message, "play fewer values at a time"));
                }
                Ok(built)
            });
        if let Some(notes) = &mut draft.notes_for_check {
            for side in draft.adversaries.iter().filter(|side| side.name == "Trace") {
                notes.extend(draft.problems.keep(trace::check(side, &matches)).unwrap_or_default());
            }
        }
        Box::new(Matches {
            start: start::phrase(&matches),
            all: matches,
            live: |it, participation| {
                nemesis_replay::open(live::LivePaging::new(it, &participation)?, it, participation)
            },
            question: solve::question,
            exercise: exercise::of,
        })
    }
}

//! From a player's name to the player.

use super::scripted::{self, PagingFacts};
use super::solve::Best;
use nemesis_engine::paging::players::{self, Entry, Moves, Trait};
use nemesis_engine::paging::{Paging, Player};
use nemesis_matches::named_side::NamedSide;
use nemesis_requests::names::Names;
use nemesis_scenarios::solve::explain_at;
use nemesis_scenarios::vocabulary::Listing;
use nemesis_script::Script;
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::quoted;
use nemesis_syntax::{Result, Text, Value, all};
use std::sync::Arc;

/// The engine's players, and then those that a scenario spells out.
pub(super) fn listings() -> Vec<Listing> {
    let of_engine = |entry: &Entry| Listing {
        name: entry.name,
        idea: entry.idea,
        ratio: entry.ratio,
        fields: if entry.with_fifo_ties().is_some() { &[("ties", "")] } else { &[] },
    };
    let spelled_out = [
        Listing {
            name: "Best",
            idea: "the solver's best deterministic player",
            ratio: "k or less",
            fields: &[],
        },
        Listing {
            name: "Moves",
            idea: "evicts the listed pages, in turn",
            ratio: "",
            fields: &[("victims", "[4, 2]")],
        },
        Listing::SCRIPTED_PLAYER,
    ];
    players::CATALOGUE.iter().map(of_engine).chain(spelled_out).collect()
}

/// A player that can be built for any stage.
#[derive(Clone)]
pub(super) enum Recipe {
    Listed(&'static Entry),
    Moves(Arc<[Text]>),
    Script(Script),
    Best,
}

impl Recipe {
    pub fn of(who: &NamedSide) -> Result<Self> {
        if let Some(entry) = players::find(who.name) {
            let Some(by_load) = entry.with_fifo_ties() else { return Ok(Self::Listed(entry)) };
            let rules = [("Lru", entry), ("Fifo", by_load)];
            let chosen = who.fields.optional("ties", |ties| ties.choice("tie rule", &rules))?;
            return Ok(Self::Listed(chosen.unwrap_or(entry)));
        }
        if who.name == "Best" {
            return Ok(Self::Best);
        }
        if who.name == "Script" {
            return Script::load::<PagingFacts>(&who.fields, None).map(Self::Script);
        }
        let victims = who.fields.required("victims")?;
        if matches!(victims.value, Value::Range(..) | Value::Text(_)) {
            return Err(victims.expected("a list of pages", "[4, 2, \"x\"]"));
        }
        Ok(Self::Moves(all(victims.items()?.iter().map(|page| page.word("a page", "4")))?.into()))
    }

    /// The `names` of a trace's pages take a pass over it, so they are asked for only if needed.
    pub fn build<'a>(
        &self,
        who: &NamedSide,
        game: &Paging,
        names: impl Fn() -> Result<&'a Arc<Names>>,
        env: &Env,
    ) -> Result<Box<dyn Player>> {
        match self {
            Self::Listed(entry) => {
                if entry.has(Trait::ReadsNumbers) {
                    names()?;
                }
                entry.build(game).map_err(|refusal| who.span.refusal(refusal))
            }
            Self::Script(script) => scripted::player(script, game, names()?, env),
            Self::Best => match Best::new(game, names()?.count()) {
                Ok(best) => Ok(Box::new(best)),
                Err(error) => Err(explain_at(&who.span, error)),
            },
            Self::Moves(victims) => {
                let names = names()?;
                let page = |victim: &Text| {
                    names.find(&victim.value).ok_or_else(|| {
                        let message = format!("the game has no page {}", quoted(&victim.value));
                        victim.span.error(message, "each move names a cached page to evict")
                    })
                };
                Ok(Box::new(Moves::new(all(victims.iter().map(page))?)))
            }
        }
    }
}

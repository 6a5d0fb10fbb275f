//! The catalogue of paging players.

use super::Match;
use super::rules::PagingRules;
use super::solve::Best;
use crate::scripted_sides;
use nemesis_engine::paging::Player;
use nemesis_engine::paging::players::{self, Moves, Trait};
use nemesis_matches::Rules;
use nemesis_matches::named_side::NamedSide;
use nemesis_scenarios::solve::explain_at;
use nemesis_scenarios::{Arguments, Entry};
use nemesis_syntax::words::quoted;
use nemesis_syntax::{Field, Node, Result, Value, all};

type At<'a> = Arguments<'a, PagingRules>;

/// The engine's players, and then those that a scenario spells out.
pub(super) fn catalogue() -> Vec<Entry<PagingRules, Box<dyn Player>>> {
    let of_engine = |entry: &players::Entry| {
        let fields: &[Field] = if entry.with_fifo_ties().is_some() { &[("ties", "")] } else { &[] };
        Entry::new(entry.name, entry.idea, entry.ratio, fields, built_in)
    };
    let spelled_out = [
        Entry::new("Best", "the solver's best deterministic player", "k or less", &[], best),
        Entry::new(
            "Moves",
            "evicts the listed pages, in turn",
            "",
            &[("victims", "[4, 2]")],
            moves,
        ),
        scripted_sides::player(),
    ];
    players::CATALOGUE.iter().map(of_engine).chain(spelled_out).collect()
}

/// The entry of a match's player in the engine's catalogue, if it has one there.
pub(super) fn entry(of: &Match) -> Option<&'static players::Entry> {
    engine_entry(&of.named_player).ok().flatten()
}

/// Whether a match's player is one of the engine's, and declares this property.
pub(super) fn has(of: &Match, property: Trait) -> bool {
    entry(of).is_some_and(|entry| entry.has(property))
}

fn engine_entry(side: &NamedSide) -> Result<Option<&'static players::Entry>> {
    let Some(entry) = players::find(side.name) else { return Ok(None) };
    let Some(by_load) = entry.with_fifo_ties() else { return Ok(Some(entry)) };
    let rules = [("Lru", entry), ("Fifo", by_load)];
    Ok(side.fields.optional("ties", |ties| ties.choice("tie rule", &rules))?.or(Some(entry)))
}

fn built_in(at: &At<'_>) -> Result<Box<dyn Player>> {
    let entry = engine_entry(at.side)?.expect("the name is from the engine's catalogue");
    if entry.has(Trait::ReadsNumbers) {
        at.game.names()?;
    }
    let player = entry.build(at.game.game()).map_err(|why| at.refused(why))?;
    Ok(match at.game.trace.as_ref().and_then(|trace| trace.stack_distances.as_ref()) {
        Some(distances) if entry.name == "Lru" => Box::new(distances.lru(player)),
        _ => player,
    })
}

fn best(at: &At<'_>) -> Result<Box<dyn Player>> {
    let best = Best::new(at.game.game(), at.game.names()?.count());
    Ok(Box::new(best.map_err(|error| explain_at(&at.side.span, error))?))
}

fn moves(at: &At<'_>) -> Result<Box<dyn Player>> {
    let victims = at.side.fields.required("victims")?;
    if matches!(victims.value, Value::Range(..) | Value::Text(_)) {
        return Err(victims.expected("a list of pages", "[4, 2, \"x\"]"));
    }
    let names = at.game.names()?;
    let page = |victim: &Node| {
        let victim = victim.word("a page", "4")?;
        names.find(&victim.value).ok_or_else(|| {
            let message = format!("the game has no page {}", quoted(&victim.value));
            victim.span.error(message, "each move names a cached page to evict")
        })
    };
    Ok(Box::new(Moves::new(all(victims.items()?.iter().map(page))?)))
}

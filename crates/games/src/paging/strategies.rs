//! The catalogue of paging strategies, and the game in which each plays.

use super::matrix::Matrix;
use super::random_killer::RandomKiller;
use super::rules::PagingRules;
use super::setup::{Setup, size};
use super::{solve, trace};
use crate::scripted_sides;
use nemesis_engine::paging::Paging;
use nemesis_engine::paging::strategies::*;
use nemesis_engine::{Class, Refusal, RefusalKind};
use nemesis_matches::named_side::NamedSide;
use nemesis_requests::pattern::{Expansion, Pattern};
use nemesis_requests::trace::Trace;
use nemesis_scenarios::{Arguments, Entry, Recipe};
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::grouped;
use nemesis_syntax::{Field, Result, limits};

pub(super) type RulesAndOpponent = nemesis_scenarios::RulesAndOpponent<PagingRules>;
pub(super) type Opponent = nemesis_matches::Opponent<PagingRules>;
pub(super) type At<'a> = Arguments<'a, Setup>;

const REPEATS: &[Field] = &[("repeats", "1000")];

#[rustfmt::skip]
pub(super) const STRATEGIES: &[Entry<Setup, RulesAndOpponent>] = &[
    Entry::new("MissingPage", "a page that the player lacks", "k if it knows the cache", &[], missing_page)
        .in_any_class(),
    Entry::new("Uniform", "every page equally likely", "H_k on k + 1 pages", &[],
        |at| generated(at, |game, _| Ok(Opponent::blind(Uniform::new(game))))),
    Entry::new("Cyclic", "1, 2, …, n, again and again", "k on Lru, k + 1 pages", &[],
        |at| generated(at, |game, _| Ok(Opponent::blind(Cyclic::new(game))))),
    Entry::new("Zipf", "page i in proportion to i^-alpha", "", &[("alpha", "1.0")],
        |at| tuned(at, |game, alpha| Zipf::new(game, alpha).map(Opponent::blind))),
    Entry::new("WorkingSet", "a drifting set of k pages", "", &[("shift", "0.1")],
        |at| tuned(at, |game, shift| WorkingSet::new(game, shift).map(Opponent::blind))),
    Entry::new("LfuKiller", "(1..{k-1})^N (x y)^N", "any on Lfu", REPEATS, |at| killer(at, "(1..{k-1})^N (x y)^N")),
    Entry::new("LifoKiller", "1..{k-1} (x y)^N", "any on Lifo", REPEATS, |at| killer(at, "1..{k-1} (x y)^N")),
    Entry::new("RandomKiller", "loops on k pages, and swaps one", "k on Random", &[("repeats", "12")],
        |at| tuned(at, |game, repeats| RandomKiller::new(game, repeats).map(Opponent::blind))),
    Entry::reading("Sequence", "written out, or a pattern", "", &[("pattern", "\"1 (x y)^9\""), ("page_size", "100")],
        sequence),
    Entry::reading("Trace", "from a text, CSV or binary file", "", Trace::FIELDS, trace::read),
    scripted_sides::strategy(script),
    Entry::new("Walk", "a random walk on the access graph", "", &[],
        |at| generated(at, |game, _| Walk::new(game).map(Opponent::blind))),
    Entry::reading("Markov", "a Markov chain", "", &[("matrix", "[[0.5, 0.5], [1.0, 0.0]]"), ("path", "\"p.csv\"")],
        markov),
    Entry::new("Diffuse", "missing pages, each at most epsilon", "H_k to k", &[("epsilon", "0.2")],
        |at| tuned(at, |game, epsilon| Ok(Opponent::watching(Diffuse::new(game, epsilon)?, at.class())))),
    Entry::new("Worst", "the solver's; diffuse if given epsilon", "the exact ratio", &[("epsilon", "0.5")], worst)
        .in_any_class(),
];

type Built = std::result::Result<Opponent, Refusal>;

/// An endless strategy on the pages 1..n, which `build` makes for the game and its class.
fn generated(at: &At<'_>, build: impl Fn(&Paging, Class) -> Built) -> Result<RulesAndOpponent> {
    let (game, names) = at.game.numbered(at.env, None)?;
    let opponent = build(&game, at.class()).map_err(|why| {
        // A refusal points at `pages` if there are too few, and else at the strategy's own number.
        let pages = at.game.pages.as_ref().filter(|_| why.kind == RefusalKind::TooFewPages);
        let number = at.side.fields.given().next().and_then(|(_, node)| Formula::of(node).ok());
        pages.or(number.as_ref()).map_or(&at.side.span, |formula| &formula.span).refusal(why)
    })?;
    Ok(at.game.with_graph_note(PagingRules::new(game, names), opponent))
}

/// The same for a strategy that has one number.
fn tuned(at: &At<'_>, build: impl Fn(&Paging, f64) -> Built) -> Result<RulesAndOpponent> {
    let number = at.formula()?.value(at.env)?;
    generated(at, |game, _| build(game, number))
}

fn missing_page(at: &At<'_>) -> Result<RulesAndOpponent> {
    generated(at, |game, class| match class {
        Class::AdaptiveOnline => KCaches::new(game).map(Opponent::serving),
        _ => Ok(Opponent::watching(MissingPage::new(game)?, class)),
    })
}

fn worst(at: &At<'_>) -> Result<RulesAndOpponent> {
    let solved = || Opponent::solved(solve::worst);
    match at.side.fields.get("epsilon") {
        None => generated(at, |_, _| Ok(solved())),
        // It is open to the same values of epsilon as the plain diffuse adversary.
        Some(_) => tuned(at, |game, epsilon| Diffuse::new(game, epsilon).map(|_| solved())),
    }
}

fn markov(side: &mut NamedSide) -> Result<Recipe<Setup, RulesAndOpponent>> {
    let matrix = Matrix::of(side.fields.either("matrix", "path")?)?;
    Ok(Box::new(move |at| {
        let chain = matrix.chain(at.env)?;
        let (game, names) = at.game.on_pages(at.env, chain.pages(), &at.side.span)?;
        let game = game.with_chain(chain).map_err(|why| at.refused(why))?;
        let markov = Markov::new(&game).map_err(|why| at.refused(why))?;
        Ok(at.game.with_graph_note(PagingRules::new(game, names), Opponent::blind(markov)))
    }))
}

fn script(side: &mut NamedSide) -> Result<Recipe<Setup, RulesAndOpponent>> {
    let scripted = scripted_sides::opponent(side)?;
    Ok(Box::new(move |at| {
        let (game, names) = at.game.numbered(at.env, None)?;
        let rules = PagingRules::new(game, names);
        let opponent = scripted(&Arguments { game: &rules, side: at.side, env: at.env })?;
        Ok(at.game.with_graph_note(rules, opponent))
    }))
}

fn sequence(side: &mut NamedSide) -> Result<Recipe<Setup, RulesAndOpponent>> {
    let page_size =
        side.fields.optional("page_size", |node| node.whole("page_size", 1..=1 << 53))?;
    let pattern = Pattern::of_addresses(side.fields.required("pattern")?, page_size)?;
    Ok(Box::new(move |at| of_pattern(at, &pattern, at.env)))
}

/// A built-in `pattern`, in which N is the strategy's number of repeats.
fn killer(at: &At<'_>, pattern: &str) -> Result<RulesAndOpponent> {
    let (k, repeats) = (size(at.env, "k"), at.whole("repeats", 1..=limits::ROUNDS)?);
    if k < 2 {
        let message = format!("`{}` needs k of at least 2", at.side.name);
        return Err(at.side.span.error(message, "with one slot all players are the same: raise k"));
    }
    let known = Env::default().with("k", k as f64).with("N", repeats as f64);
    of_pattern(at, &Pattern::built_in(pattern, &at.side.span)?, &known)
}

/// A pattern brings its own pages, unless it is on an access graph. Its formulas use the `known`
/// names.
fn of_pattern(at: &At<'_>, pattern: &Pattern, known: &Env) -> Result<RulesAndOpponent> {
    let (setup, mut notes) = (at.game, pattern.surprises(known));
    let (game, names) = if setup.has_graph() {
        let highest = Expansion::highest_page(pattern, known)?;
        setup.numbered(at.env, Some(highest).filter(|&highest| highest <= limits::PAGES))?
    } else {
        let own = Expansion::new(pattern, known, None, 0)?.names;
        notes.extend(setup.opening.note(&own, at.env));
        let names = setup.opening.with_pages(own, at.env)?;
        (setup.open(at.env, &names)?, names)
    };
    let expansion = Expansion::new(pattern, known, Some(names.clone()), 0)?;
    if expansion.length > limits::ROUNDS && setup.rounds.is_none() {
        let message = format!("the sequence has over {} requests", grouped(limits::ROUNDS));
        return Err(pattern.span.error(message, "lower its counts, or cut it short with `rounds`"));
    }
    let opponent = Opponent::sequence(expansion.length, move || expansion.requests());
    Ok(setup.with_graph_note(PagingRules::new(game, names), opponent.with_notes(notes)))
}

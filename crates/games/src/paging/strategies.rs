//! The catalogue of paging strategies, and how each becomes an adversary.

use super::matrix::Matrix;
use super::random_killer::RandomKiller;
use super::scripted::PagingFacts;
use nemesis_engine::paging::strategies::*;
use nemesis_engine::paging::{Challenger, Paging, Player};
use nemesis_matches::named_side::NamedSide;
use nemesis_requests::names::Names;
use nemesis_requests::pattern::Pattern;
use nemesis_requests::trace::Trace;
use nemesis_scenarios::vocabulary::Listing;
use nemesis_script::{Script, Scripted};
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::{Field, Result, limits};

use nemesis_engine::{AdaptiveOffline, AdaptiveOnline, Class, Coins, Oblivious};

use nemesis_engine::{ObliviousStrategy, OfflineStrategy, Refusal};
use std::sync::Arc;

pub(super) struct Entry {
    pub listing: Listing,
    read: fn(&NamedSide) -> Result<Recipe>,
}

const fn entry(
    name: &'static str,
    idea: &'static str,
    ratio: &'static str,
    fields: &'static [Field],
    read: fn(&NamedSide) -> Result<Recipe>,
) -> Entry {
    Entry { listing: Listing { name, idea, ratio, fields }, read }
}

const REPEATS: &[Field] = &[("repeats", "1000")];

#[rustfmt::skip]
pub(super) static CATALOGUE: &[Entry] = &[
    entry("MissingPage", "a page that the player lacks", "k if it knows the cache", &[], missing_page),
    entry("Uniform", "every page equally likely", "H_k on k + 1 pages", &[],
        |_| generated(|game, _| Ok(blind(Uniform::new(game))))),
    entry("Cyclic", "1, 2, …, n, again and again", "k on Lru, k + 1 pages", &[],
        |_| generated(|game, _| Ok(blind(Cyclic::new(game))))),
    entry("Zipf", "page i in proportion to i^-alpha", "", &[("alpha", "1.0")],
        |who| tuned(who, |game, alpha, _| Zipf::new(game, alpha).map(blind))),
    entry("WorkingSet", "a drifting set of k pages", "", &[("shift", "0.1")],
        |who| tuned(who, |game, shift, _| WorkingSet::new(game, shift).map(blind))),
    entry("LfuKiller", "(1..{k-1})^N (x y)^N", "any on Lfu", REPEATS,
        |who| killer(who, "(1..{k-1})^N (x y)^N")),
    entry("LifoKiller", "1..{k-1} (x y)^N", "any on Lifo", REPEATS,
        |who| killer(who, "1..{k-1} (x y)^N")),
    entry("RandomKiller", "loops on k pages, and swaps one", "k on Random", &[("repeats", "12")],
        |who| tuned(who, |game, repeats, _| RandomKiller::new(game, repeats).map(blind))),
    entry("Sequence", "written out, or a pattern", "", &[("pattern", "\"1 (x y)^9\""), ("page_size", "100")], sequence),
    entry("Trace", "from a text, CSV or binary file", "", Trace::FIELDS,
        |who| Trace::of(&who.fields).map(Recipe::Trace)),
    entry("Script", "your own, in Rhai, of any class", "", &[("path", "\"mine.rhai\"")], script),
    entry("Walk", "a random walk on the access graph", "", &[],
        |_| generated(|game, _| Walk::new(game).map(blind))),
    entry("Markov", "a Markov chain", "", &[("matrix", "[[0.5, 0.5], [1.0, 0.0]]"), ("path", "\"p.csv\"")],
        |who| Matrix::of(who.fields.either("matrix", "path")?).map(Recipe::Markov)),
    entry("Diffuse", "missing pages, each at most epsilon", "H_k to k", &[("epsilon", "0.2")],
        |who| tuned(who, |game, epsilon, class| Ok(watching(Diffuse::new(game, epsilon)?, class)))),
    entry("Worst", "the solver's; diffuse if given epsilon", "the exact ratio", &[("epsilon", "0.5")], worst),
];

/// An adversary that can be set up at any point of a sweep.
pub(super) enum Recipe {
    /// An endless strategy on the pages 1..n, with the formula of its one number if it has one.
    Generated(Generator, Option<Formula>),
    /// A killer has the formula of its N.
    Pattern(Pattern, Option<Formula>),
    Trace(Trace),
    Markov(Matrix),
    Script(Script),
}

type Built = std::result::Result<Opponent, Refusal>;
type Generator = Box<dyn Fn(&Paging, f64, Class) -> Built>;

pub(super) type Blind = Box<dyn ObliviousStrategy<Paging> + Send>;
type Watcher = dyn Fn(&Paging, &(dyn Player + 'static), Coins) -> Challenger + Send + Sync;

/// Makes a fresh adversary for each trial.
pub(super) enum Opponent {
    /// Its requests are the same whoever plays, so all players share one sequence.
    Blind(Box<dyn Fn() -> Blind + Send + Sync>),
    /// The same, and it has things to report.
    Trace(Trace),
    /// Its requests depend on the player.
    Watching(Box<Watcher>),
    /// The solver finds it for each player.
    Worst,
}

impl Recipe {
    pub fn of(who: &NamedSide) -> Result<Self> {
        let entry = CATALOGUE.iter().find(|entry| entry.listing.name == who.name);
        if who.class == Some(Class::AdaptiveOnline)
            && !matches!(who.name, "MissingPage" | "Worst" | "Script")
        {
            let message = format!(
                "`{}` cannot be adaptive-online: it has no rule for a cache of its own",
                who.name
            );
            let remedy = "an adaptive-online adversary must serve its own requests, as `MissingPage`, \
                          `Worst` and scripts do. Use `Oblivious(…)` or `AdaptiveOffline(…)`, which pay the optimum";
            return Err(who.span.error(message, remedy));
        }
        (entry.expect("the name is from this catalogue").read)(who)
    }
}

fn generated(make: fn(&Paging, Class) -> Built) -> Result<Recipe> {
    Ok(Recipe::Generated(Box::new(move |game, _, class| make(game, class)), None))
}

fn tuned(who: &NamedSide, make: fn(&Paging, f64, Class) -> Built) -> Result<Recipe> {
    Ok(Recipe::Generated(Box::new(make), Some(Formula::of(who.fields.first()?)?)))
}

fn missing_page(_: &NamedSide) -> Result<Recipe> {
    generated(|game, class| match class {
        Class::Oblivious => Ok(watching(MissingPage::new(game)?, class)),
        Class::AdaptiveOnline => {
            Ok(adaptive(KCaches::new(game)?, AdaptiveOnline::new, Challenger::Online))
        }
        Class::AdaptiveOffline => {
            Ok(adaptive(MissingPage::new(game)?, AdaptiveOffline::new, Challenger::Offline))
        }
    })
}

fn worst(who: &NamedSide) -> Result<Recipe> {
    if who.fields.given().next().is_none() {
        return generated(|_, _| Ok(Opponent::Worst));
    }
    // It is open to the same values of epsilon as the plain diffuse adversary.
    tuned(who, |game, epsilon, _| Diffuse::new(game, epsilon).map(|_| Opponent::Worst))
}

fn sequence(who: &NamedSide) -> Result<Recipe> {
    let size = who.fields.optional("page_size", |node| node.whole("page_size", 1..=1 << 53))?;
    Ok(Recipe::Pattern(Pattern::of_addresses(who.fields.required("pattern")?, size)?, None))
}

fn killer(who: &NamedSide, pattern: &str) -> Result<Recipe> {
    Ok(Recipe::Pattern(
        Pattern::built_in(pattern, &who.span)?,
        Some(Formula::of(who.fields.first()?)?),
    ))
}

/// What a killer's pattern knows.
pub(super) fn killer_env(repeats: &Formula, k: usize, env: &Env) -> Result<Env> {
    let repeats = repeats.whole(env, "repeats", 1..=limits::ROUNDS)?;
    Ok(Env::default().with("k", k as f64).with("N", repeats as f64))
}

fn script(who: &NamedSide) -> Result<Recipe> {
    Script::load::<PagingFacts>(&who.fields, who.class).map(Recipe::Script)
}

pub(super) fn from_script(
    script: &Script,
    class: Class,
    game: &Paging,
    names: &Arc<Names>,
    env: &Env,
) -> Result<Opponent> {
    let strategy = Scripted::new(script, PagingFacts::new(game, names), env)?;
    Ok(match class {
        Class::Oblivious => blind(strategy),
        Class::AdaptiveOnline => {
            adaptive(strategy, AdaptiveOnline::new, |it| Challenger::Other(it))
        }
        Class::AdaptiveOffline => watching(strategy, class),
    })
}

/// As an adaptive-offline adversary, it would be the same one: it never looks, and pays the optimum.
pub(super) fn blind<S>(strategy: S) -> Opponent
where
    S: ObliviousStrategy<Paging> + Clone + Send + Sync + 'static,
{
    Opponent::Blind(Box::new(move || Box::new(strategy.clone())))
}

/// As an oblivious adversary, it watches a copy of the player.
fn watching<S>(strategy: S, class: Class) -> Opponent
where
    S: OfflineStrategy<Paging> + Clone + Send + Sync + 'static,
{
    if class != Class::Oblivious {
        return adaptive(strategy, AdaptiveOffline::new, |it| Challenger::Other(it));
    }
    Opponent::Watching(Box::new(move |game, player, coins| {
        let shadow = Shadow::new(game, strategy.clone(), dyn_clone::clone_box(player));
        Challenger::Other(Box::new(Oblivious::new(game, shadow, coins)))
    }))
}

fn adaptive<S: Clone + Send + Sync + 'static, A: 'static>(
    strategy: S,
    class: fn(&Paging, S, Coins) -> A,
    kind: fn(Box<A>) -> Challenger,
) -> Opponent {
    Opponent::Watching(Box::new(move |game, _, coins| {
        kind(Box::new(class(game, strategy.clone(), coins)))
    }))
}

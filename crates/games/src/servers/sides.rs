//! From the names of players and strategies to the sides themselves.

use super::model::players::{
    Balance, DoubleCoverage, Greedy, Harmonic, Moves, WorkFunctionAlgorithm,
};
use super::model::strategies::{MissingPoint, UniformPoint};
use super::model::{Dispatch, Length, Metric, ServerPlayer, Servers, Site};
use super::scripted::ServerFacts;
use super::solve;
use nemesis_engine::{Class, Coins, Foul, Oblivious, ObliviousStrategy, Refusal};
use nemesis_matches::Opponent;
use nemesis_matches::named_side::NamedSide;
use nemesis_requests::pattern::{Pattern, Program};
use nemesis_scenarios::vocabulary::Meaning;
use nemesis_scenarios::{Listing, Recipe};
use nemesis_script::{Script, Scripted};
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::quoted;
use nemesis_syntax::{Node, Result, Span, Value, all};

#[rustfmt::skip]
pub(super) const PLAYERS: &[Listing] = &[
    Listing::new("Greedy", "sends the nearest server", "unbounded", &[]),
    Listing::new("Balance", "keeps the servers' totals level", "k on k + 1 points", &[]),
    Listing::new("DoubleCoverage", "closes in from both sides, on a line", "k", &[]),
    Listing::new("WorkFunction", "weighs the optimum against distance", "at most 2k − 1", &[]),
    Listing::new("Harmonic", "by lot, the nearer the likelier", "", &[]),
    Listing::new("Best", "the solver's best without coins", "", &[]),
    Listing::new("Moves", "sends from the listed points", "", &[("servers", "[2, 1]")]),
    Listing::SCRIPTED_PLAYER,
];

#[rustfmt::skip]
pub(super) const STRATEGIES: &[Listing] = &[
    Listing::new("MissingPoint", "a point that has no server", "k", &[]),
    Listing::new("Uniform", "every point equally likely", "", &[]),
    Listing::new("Sequence", "written out, or a pattern", "", &[("pattern", "\"(3 2)^50\"")]),
    Listing::new("Worst", "the solver's, in any class", "the ratio", &[]),
    Listing::SCRIPTED_STRATEGY,
];

pub(super) const OTHER_NAMES: &[(&[&str], Meaning)] = &[
    (&["WFA"], Meaning::Same("WorkFunction")),
    (&["DC"], Meaning::Same("DoubleCoverage")),
    (&["BAL"], Meaning::Same("Balance")),
];

type Built<T> = std::result::Result<T, Refusal>;

/// A side that needs only the game. Its refusal is placed at its name.
fn from_game<T>(
    named: &NamedSide,
    build: impl Fn(&Servers) -> Built<T> + 'static,
) -> Recipe<Servers, T> {
    let span = named.span.clone();
    Box::new(move |game, _| build(game).map_err(|why| span.refusal(why)))
}

pub(super) fn player(named: &NamedSide) -> Result<Recipe<Servers, Box<dyn ServerPlayer>>> {
    let listed = |build: fn(&Servers) -> Built<Box<dyn ServerPlayer>>| from_game(named, build);
    Ok(match named.name {
        "Greedy" => listed(|_| Ok(Box::new(Greedy))),
        "Balance" => listed(|game| Ok(Box::new(Balance::new(game)))),
        "DoubleCoverage" => listed(|game| Ok(Box::new(DoubleCoverage::new(game)?))),
        "WorkFunction" => listed(|game| Ok(Box::new(WorkFunctionAlgorithm::new(game)))),
        "Harmonic" => listed(|_| Ok(Box::new(Harmonic))),
        "Best" => {
            let named = named.clone();
            Box::new(move |game, _| Ok(Box::new(solve::Best::new(game, &named)?)))
        }
        "Moves" => {
            let list = named.fields.first()?;
            if !matches!(list.value, Value::List(_)) {
                return Err(list.expected("a list of points", "[2, 1]"));
            }
            let moves = list.items()?;
            Box::new(move |game, env| {
                let moves = all(moves.iter().map(|node| listed_move(node, game.metric(), env)))?;
                Ok(Box::new(Moves::new(moves)))
            })
        }
        _ => {
            let script = Script::load::<ServerFacts>(&named.fields, named.class)?;
            Box::new(move |game, env| {
                Ok(Box::new(Scripted::new(&script, ServerFacts(game.metric().clone()), env)?))
            })
        }
    })
}

pub(super) fn adversary(named: &NamedSide) -> Result<Recipe<Servers, Opponent<Servers>>> {
    let class = named.class_given(&["MissingPoint", "Worst", "Script"])?;
    Ok(match named.name {
        "MissingPoint" => from_game(named, move |game| match class {
            Class::AdaptiveOnline => MissingPoint::new(game).map(Opponent::serving),
            _ => Ok(Opponent::watching(MissingPoint::new(game)?, class)),
        }),
        "Worst" => from_game(named, |_| Ok(Opponent::tailored(solve::worst))),
        "Uniform" => {
            from_game(named, |game| Ok(Opponent::blind(UniformPoint(game.metric().points()))))
        }
        "Sequence" => {
            let pattern = Pattern::of(named.fields.first()?)?;
            Box::new(move |game, env| sequence(&pattern, game.metric(), env))
        }
        _ => {
            let script = Script::load::<ServerFacts>(&named.fields, named.class)?;
            Box::new(move |game, env| {
                Ok(Opponent::scripted(
                    Scripted::new(&script, ServerFacts(game.metric().clone()), env)?,
                    class,
                ))
            })
        }
    })
}

/// A point's number, `"@9.5"` for a server between points, or a list of positions.
fn listed_move(node: &Node, metric: &Metric, env: &Env) -> Result<Dispatch> {
    let position = |number: f64, span: &Span| -> Result<Length> {
        metric.position_of(number).map_err(|why| span.refusal(why))
    };
    if let Value::List(items) = &node.value {
        let item = |item: &Node| position(Formula::of(item)?.value(env)?, &item.span);
        return all(items.iter().map(item)).map(Dispatch::Slide);
    }
    let word = node.word("a point", "2")?.value;
    let Some(number) = word.strip_prefix('@').and_then(|number| number.parse().ok()) else {
        return site(&word, metric, &node.span).map(|site| Dispatch::sending(Some(site)));
    };
    let spot = metric.spot_at(position(number, &node.span)?);
    Ok(Dispatch::Send(spot.expect("the position is on the line")))
}

fn site(name: &str, metric: &Metric, span: &Span) -> Result<Site> {
    name.parse().ok().and_then(|number| metric.site(number)).ok_or_else(|| {
        let remedy = format!(
            "its points are numbered from 1 to {}, as they are listed, wherever they lie",
            metric.points()
        );
        span.error(format!("the metric has no point {}", quoted(name)), remedy)
    })
}

fn sequence(pattern: &Pattern, metric: &Metric, env: &Env) -> Result<Opponent<Servers>> {
    let program = Program::new(pattern, env, None, 0)?;
    let names = program.names.pages().map(|page| program.names.name(page));
    let sites = names.map(|name| site(&name, metric, &pattern.span)).collect::<Result<Vec<_>>>()?;
    let (first, length) = (program.names.pages().next().map_or(0, |page| page.0), program.length);
    let enter = move |game: &Servers, _: &_, coins| {
        let sites = sites.clone();
        let requests = program.requests().map(move |page| sites[(page.0 - first) as usize]);
        Box::new(Oblivious::new(game, Streamed(requests), coins)) as _
    };
    Ok(Opponent::new(enter).of_length(length))
}

struct Streamed<I>(I);

impl<I: Iterator<Item = Site>> ObliviousStrategy<Servers> for Streamed<I> {
    fn request(&mut self, _: &mut Coins) -> std::result::Result<Option<Site>, Foul> {
        Ok(self.0.next())
    }
}

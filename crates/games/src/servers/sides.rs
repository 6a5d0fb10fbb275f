//! From the names of players and strategies to the sides themselves.

use super::model::players::{
    Balance, DoubleCoverage, Greedy, Harmonic, Moves, WorkFunctionAlgorithm,
};
use super::model::strategies::{MissingPoint, UniformPoint};
use super::model::{Dispatch, Length, Metric, ServerPlayer, Servers, Site};
use super::solve;
use crate::scripted_sides;
use nemesis_engine::Class;
use nemesis_matches::Opponent;
use nemesis_requests::pattern::{Pattern, Program};
use nemesis_scenarios::solve::worst;
use nemesis_scenarios::vocabulary::Meaning;
use nemesis_scenarios::{Arguments, Entry};
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::quoted;
use nemesis_syntax::{Node, Result, Span, Value, all};

#[rustfmt::skip]
pub(super) const PLAYERS: &[Entry<Servers, Box<dyn ServerPlayer>>] = &[
    Entry::new("Greedy", "sends the nearest server", "unbounded", &[], |_| Ok(Box::new(Greedy))),
    Entry::new("Balance", "keeps the servers' totals level", "k on k + 1 points", &[],
        |at| Ok(Box::new(Balance::new(at.game)))),
    Entry::new("DoubleCoverage", "closes in from both sides, on a line", "k", &[],
        |at| Ok(Box::new(DoubleCoverage::new(at.game).map_err(|why| at.refused(why))?))),
    Entry::new("WorkFunction", "weighs the optimum against distance", "at most 2k − 1", &[],
        |at| Ok(Box::new(WorkFunctionAlgorithm::new(at.game)))),
    Entry::new("Harmonic", "by lot, the nearer the likelier", "", &[], |_| Ok(Box::new(Harmonic))),
    Entry::new("Best", "the solver's best without coins", "", &[],
        |at| Ok(Box::new(solve::Best::new(at.game, at.side)?))),
    Entry::new("Moves", "sends from the listed points", "", &[("servers", "[2, 1]")], moves),
    scripted_sides::player(),
];

#[rustfmt::skip]
pub(super) const STRATEGIES: &[Entry<Servers, Opponent<Servers>>] = &[
    Entry::new("MissingPoint", "a point that has no server", "k", &[], missing_point).in_any_class(),
    Entry::new("Uniform", "every point equally likely", "", &[],
        |at| Ok(Opponent::blind(UniformPoint(at.game.metric().points())))),
    Entry::reading("Sequence", "written out, or a pattern", "", &[("pattern", "\"(3 2)^50\"")], |side| {
        let pattern = Pattern::of(side.fields.first()?)?;
        Ok(Box::new(move |at| sequence(&pattern, at.game.metric(), at.env)))
    }),
    Entry::new("Worst", "the solver's, in any class", "the ratio", &[],
        |_| Ok(Opponent::solved(worst::<solve::Chase>))).in_any_class(),
    scripted_sides::strategy(scripted_sides::opponent),
];

pub(super) const OTHER_NAMES: &[(&[&str], Meaning)] = &[
    (&["WFA"], Meaning::Same("WorkFunction")),
    (&["DC"], Meaning::Same("DoubleCoverage")),
    (&["BAL"], Meaning::Same("Balance")),
];

fn missing_point(at: &Arguments<'_, Servers>) -> Result<Opponent<Servers>> {
    let strategy = MissingPoint::new(at.game).map_err(|why| at.refused(why))?;
    Ok(match at.class() {
        Class::AdaptiveOnline => Opponent::serving(strategy),
        class => Opponent::watching(strategy, class),
    })
}

fn moves(at: &Arguments<'_, Servers>) -> Result<Box<dyn ServerPlayer>> {
    let list = at.side.fields.first()?;
    if !matches!(list.value, Value::List(_)) {
        return Err(list.expected("a list of points", "[2, 1]"));
    }
    let moves = all(list.items()?.iter().map(|node| listed_move(node, at.game.metric(), at.env)))?;
    Ok(Box::new(Moves::new(moves)))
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
    Ok(Opponent::sequence(length, move || {
        let sites = sites.clone();
        program.requests().map(move |page| sites[(page.0 - first) as usize])
    }))
}

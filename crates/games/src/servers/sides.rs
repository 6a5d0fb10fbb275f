//! From the names of players and strategies to the sides themselves.

use super::model::players::{
    Balance, DoubleCoverage, Greedy, Harmonic, Moves, WorkFunctionAlgorithm,
};
use super::model::strategies::{MissingPoint, UniformPoint};
use super::model::{Length, Metric, MetricPoint, ServerMove, ServerPlayer, Servers};
use super::point_names::{WrittenPoints, note_on_numbers, point_named};
use super::solve;
use crate::scripted_sides;
use nemesis_engine::{Class, Refusal};
use nemesis_matches::Opponent;
use nemesis_requests::trace::Trace;
use nemesis_requests::wording::{about, error_about};
use nemesis_scenarios::solve::worst;
use nemesis_scenarios::vocabulary::Meaning;
use nemesis_scenarios::{Arguments, Entry};
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::grouped;
use nemesis_syntax::{Node, Result, Span, Value, all};
use std::collections::BTreeMap;
use std::sync::Arc;

const MOST_TRACE_REQUESTS: usize = 1 << 28;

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
        |at| Ok(Opponent::blind(UniformPoint(at.game.metric().point_count())))),
    Entry::new("Sequence", "written out, or a pattern", "", &[("pattern", "\"(3 2)^50\"")], sequence),
    Entry::reading("Trace", "from a text, CSV or binary file", "", Trace::FIELDS, |side| {
        let trace = Trace::of(&side.fields).map_err(|error| error_about("point", error))?;
        Ok(Box::new(move |at| from_trace(&trace, at.game.metric())))
    }),
    Entry::new("Worst", "the solver's, in any class", "the ratio", &[],
        |_| Ok(Opponent::solved(worst::<solve::PlayerModel>))).in_any_class(),
    scripted_sides::strategy(scripted_sides::opponent),
];

pub(super) const OTHER_NAMES: &[(&[&str], Meaning)] = &[
    (&["WFA"], Meaning::Same("WorkFunction")),
    (&["DC"], Meaning::Same("DoubleCoverage")),
    (&["BAL"], Meaning::Same("Balance")),
];

fn missing_point(at: &Arguments<'_, Servers>) -> Result<Opponent<Servers>> {
    let opponent = match at.class() {
        Class::AdaptiveOnline => MissingPoint::adaptive_online(at.game).map(Opponent::serving),
        class => MissingPoint::new(at.game).map(|strategy| Opponent::watching(strategy, class)),
    };
    opponent.map_err(|why| at.refused(why))
}

fn moves(at: &Arguments<'_, Servers>) -> Result<Box<dyn ServerPlayer>> {
    let list = at.side.fields.first()?;
    if !matches!(list.value, Value::List(_)) {
        return Err(list.expected("a list of points", "[2, 1]"));
    }
    let moves = all(list.items()?.iter().map(|node| listed_move(node, at.game.metric(), at.env)))?;
    Ok(Box::new(Moves::new(moves)))
}

/// One item of `Moves`: a point's name, `"@9.5"` for a server between points, or a list of positions.
fn listed_move(node: &Node, metric: &Metric, env: &Env) -> Result<ServerMove> {
    let position = |number: f64, span: &Span| -> Result<Length> {
        metric.position_of(number).map_err(|why| span.refusal(why))
    };
    if let Value::List(items) = &node.value {
        let item = |item: &Node| position(Formula::of(item)?.value(env)?, &item.span);
        return all(items.iter().map(item)).map(ServerMove::Slide);
    }
    let word = node.word("a point", "2")?.value;
    let Some(number) = word.strip_prefix('@').and_then(|number| number.parse().ok()) else {
        let point = point_named(metric, &word).map_err(|why| node.span.refusal(why))?;
        return Ok(ServerMove::sending(Some(point)));
    };
    let location = metric.location_at(position(number, &node.span)?);
    Ok(ServerMove::Send(location.expect("the position is on the line")))
}

fn sequence(at: &Arguments<'_, Servers>) -> Result<Opponent<Servers>> {
    let points = WrittenPoints::of(at.side.fields.first()?, at.game.metric(), at.env)?;
    let notes = points.notes.clone();
    Ok(Opponent::sequence(points.length(), move || points.iter()).with_notes(notes))
}

/// Reads the whole trace before the match, and keeps a byte for each request.
fn from_trace(trace: &Trace, metric: &Metric) -> Result<Opponent<Servers>> {
    let (mut requests, mut points) = (Vec::new(), BTreeMap::new());
    let notes = trace.read_all(|name| {
        if requests.len() == MOST_TRACE_REQUESTS {
            let reason = format!("it has over {} requests", grouped(MOST_TRACE_REQUESTS as u64));
            return Err(Refusal::new(reason, "keep only a part of it in the file"));
        }
        let name = name.text();
        let point = points.get(&name).copied().map_or_else(|| point_named(metric, &name), Ok)?;
        points.insert(name, point);
        requests.push(point);
        Ok(())
    });
    let notes = notes.map_err(|error| error_about("point", error))?;
    let notes = notes.iter().map(|note| about("point", note));
    let on_numbers = note_on_numbers(metric, &Vec::from_iter(points.into_keys()));
    let requests: Arc<[MetricPoint]> = requests.into();
    let opponent = Opponent::sequence(requests.len() as u64, move || {
        let requests = requests.clone();
        (0..requests.len()).map(move |round| requests[round])
    });
    Ok(opponent.with_notes(notes.chain(on_numbers)).with_first_requests(trace.first_requests()))
}

//! The catalogue of routing strategies, and the network on which each plays.

use super::graph::WrittenGraph;
use super::limits;
use super::model::strategies::{Construction, GreedyKiller, Halving, Uniform};
use super::model::{Bandwidth, Request, guarantee};
use super::named_network::NamedNetwork;
use super::rules::{DEFAULT_ROUNDS, RoutingRules};
use super::written::{self, WrittenRequest};
use crate::scripted_sides;
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::{Opponent, Rules, SequenceLength};
use nemesis_scenarios::{Arguments, Entry, Recipe};
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::grouped;
use nemesis_syntax::{Node, Result, Span, all};

type RulesAndOpponent = nemesis_scenarios::RulesAndOpponent<RoutingRules>;
type At<'a> = Arguments<'a, Setup>;

const DEFAULT_EPSILON: f64 = 0.01;

#[rustfmt::skip]
pub(super) const STRATEGIES: &[Entry<Setup, RulesAndOpponent>] = &[
    Entry::reading("Sequence", "written out", "", &[written::REQUESTS],
        |side| WrittenRequest::all_of(side.fields.first()?).map(sequence)),
    Entry::reading("Trace", "from a file, a request a line", "", &[("path", "\"calls.csv\"")],
        |side| WrittenRequest::all_in_file(side.fields.first()?).map(sequence)),
    Entry::new("Uniform", "random ends and bandwidths", "", &[("bandwidth", "1..5"), ("per_edge", "true")], uniform),
    Entry::new("GreedyKiller", "lures Greedy onto dear edges", "m on Greedy", &[("edges", "8"), ("epsilon", "0.01")],
        greedy_killer),
    Entry::new("Halving", "follows the load down a tree", "1 + depth/2", &[("depth", "4")], halving),
    scripted_sides::strategy(script),
];

/// The scenario's fields that shape every network.
pub(super) struct Setup {
    pub graph: Option<WrittenGraph>,
    pub rounds: Option<Formula>,
}

fn sequence(written: Vec<WrittenRequest>) -> Recipe<Setup, RulesAndOpponent> {
    Box::new(move |at| {
        let (mut rules, env) = on_the_scenarios_graph(at)?;
        let times = all(written.iter().map(|request| request.times(&env)))?;
        let length = times.iter().sum::<u64>();
        if length == 0 {
            return Err(at.side.span.error("the sequence has no request", "raise `times`"));
        }
        admit_rounds(at, &rules, &env, Some(length), limits::WORK)?;
        admit_requests(written.len() as u64, limits::WORK, &rules, &at.side.span)?;
        let requests = all(written.iter().map(|request| request.request(&rules.named, &env)))?;
        let bandwidths = |request: &Request| match &request.bandwidth {
            Bandwidth::Everywhere(_) => 1,
            Bandwidth::ByEdge(amounts) => amounts.len(),
        };
        rules.parts += requests.iter().map(bandwidths).sum::<usize>();
        let repeated = |(request, times)| std::iter::repeat_n(request, times as usize);
        let in_turn = move || requests.clone().into_iter().zip(times.clone()).flat_map(repeated);
        Ok(with_graph_sizes(at, rules, Opponent::sequence(length, in_turn)))
    })
}

fn uniform(at: &At<'_>) -> Result<RulesAndOpponent> {
    let (rules, env) = on_the_scenarios_graph(at)?;
    let amount = |node: &Node| written::amount(&Formula::of(node)?, &env);
    let amounts = |node: &Node| all(node.sweep("bandwidth", "bandwidth: 1..5")?.iter().map(amount));
    let bandwidths = at.side.fields.optional("bandwidth", amounts)?.unwrap_or(vec![1.0]);
    let per_edge = at.side.fields.optional("per_edge", Node::boolean)?.unwrap_or(false);
    admit_rounds(at, &rules, &env, None, if per_edge { limits::AMOUNTS } else { limits::WORK })?;
    let uniform =
        Uniform::new(rules.game(), bandwidths, per_edge).map_err(|why| at.refused(why))?;
    Ok(with_graph_sizes(at, rules, Opponent::blind(uniform)))
}

fn greedy_killer(at: &At<'_>) -> Result<RulesAndOpponent> {
    let edges = at.whole("edges", 1..=GreedyKiller::MOST_EDGES as u64)?;
    let epsilon = at.side.fields.optional("epsilon", Formula::of)?;
    let epsilon =
        epsilon.unwrap_or_else(|| Formula::constant(DEFAULT_EPSILON, at.side.span.clone()));
    let killer = GreedyKiller::new(edges as usize, epsilon.value(at.env)?);
    let killer = killer.map_err(|why| epsilon.span.refusal(why))?;
    Ok(on_its_own_graph(
        at,
        killer.clone(),
        Opponent::blind(killer).of_length(SequenceLength::Exactly(edges)),
    ))
}

fn halving(at: &At<'_>) -> Result<RulesAndOpponent> {
    let depth = at.whole("depth", 0..=Halving::DEEPEST as u64)?;
    let halving = Halving::new(depth as usize).map_err(|why| at.refused(why))?;
    let opponent = Opponent::watching(halving.clone(), at.class());
    Ok(on_its_own_graph(at, halving, opponent.of_length(SequenceLength::Exactly(1 << depth))))
}

fn script(side: &mut NamedSide) -> Result<Recipe<Setup, RulesAndOpponent>> {
    let scripted = scripted_sides::opponent(side)?;
    Ok(Box::new(move |at| {
        let (rules, env) = on_the_scenarios_graph(at)?;
        admit_rounds(at, &rules, &env, None, limits::WORK)?;
        let opponent = scripted(&Arguments { game: &rules, side: at.side, env: &env })?;
        Ok(with_graph_sizes(at, rules, opponent))
    }))
}

fn on_its_own_graph(
    at: &At<'_>,
    construction: impl Construction + 'static,
    opponent: Opponent<RoutingRules>,
) -> RulesAndOpponent {
    let mut rules =
        RoutingRules::on(NamedNetwork::new(construction.network(), construction.names()));
    rules.construction = Some(Box::new(construction));
    let note = |_| format!("`{}` plays on its own graph, not the scenario's", at.side.name);
    with_graph_sizes(at, rules, opponent.with_notes(at.game.graph.as_ref().map(note)))
}

/// The rules on the scenario's graph, and the names that formulas may use there.
fn on_the_scenarios_graph(at: &At<'_>) -> Result<(RoutingRules, Env)> {
    let graph = at.game.graph.as_ref().ok_or_else(|| {
        let remedy = "add `graph: Undirected([(a, b), (b, c, 2)])`, or `graph: Grid(3, 4)`";
        at.side.span.error(format!("`{}` needs the scenario's `graph`", at.side.name), remedy)
    })?;
    let rules = RoutingRules::on(graph.build(at.env)?);
    let env = graph_sizes(&rules, at.env)
        .into_iter()
        .fold(at.env.clone(), |env, (name, size)| env.with(name, size));
    Ok((rules, env))
}

fn with_graph_sizes(
    at: &At<'_>,
    mut rules: RoutingRules,
    opponent: Opponent<RoutingRules>,
) -> RulesAndOpponent {
    rules.has_fixed_requests = opponent.is_blind();
    RulesAndOpponent { more_names: graph_sizes(&rules, at.env), rules, opponent }
}

/// The number of edges m, and c = log_1.5(2m), unless parameters in `env` have those names.
fn graph_sizes(rules: &RoutingRules, env: &Env) -> Vec<(&'static str, f64)> {
    let edges = rules.named.network().edges().len();
    let sizes = [("m", edges as f64), ("c", guarantee(edges))].into_iter();
    sizes.filter(|(name, _)| env.get(name).is_none()).collect()
}

/// Refuses a match that is too long for its graph. `length` is that of a finite sequence.
fn admit_rounds(
    at: &At<'_>,
    rules: &RoutingRules,
    env: &Env,
    length: Option<u64>,
    work: u64,
) -> Result<()> {
    let formula = at.game.rounds.as_ref();
    let given =
        formula.map(|formula| formula.whole(env, "rounds", 1..=limits::ROUNDS)).transpose()?;
    let rounds = given.into_iter().chain(length).min().unwrap_or(DEFAULT_ROUNDS);
    admit_requests(rounds, work, rules, formula.map_or(&at.side.span, |formula| &formula.span))
}

/// Refuses more requests than the graph allows, where requests times edges may be `work`.
fn admit_requests(requests: u64, work: u64, rules: &RoutingRules, place: &Span) -> Result<()> {
    let edges = rules.named.network().edges().len() as u64;
    let most = (work / edges).min(limits::ROUNDS);
    if requests <= most {
        return Ok(());
    }
    let message =
        format!("{} requests are too many on {} edges", grouped(requests), grouped(edges));
    Err(place
        .error(message, format!("play at most {} of them, or use a smaller graph", grouped(most))))
}

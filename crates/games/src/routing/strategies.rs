//! The catalogue of routing strategies, and how each becomes an adversary.

use super::limits;
use super::model::strategies::{Construction, GreedyKiller, Halving, Uniform};
use super::model::{Bandwidth, Request, Routing};
use super::named_network::NamedNetwork;
use super::scripted::RoutingFacts;
use super::written::{self, WrittenRequest};
use nemesis_engine::Class;
use nemesis_matches::named_side::NamedSide;
use nemesis_scenarios::vocabulary::Listing;
use nemesis_script::{Script, Scripted};
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::grouped;
use nemesis_syntax::{Node, Result, Span, all};
use std::sync::Arc;

/// How long an endless strategy plays, unless `rounds` says otherwise.
const DEFAULT_ROUNDS: u64 = 1000;
const DEFAULT_EPSILON: f64 = 0.01;

#[rustfmt::skip]
pub(super) const LISTINGS: &[Listing] = &[
    Listing::new("Sequence", "written out", "", &[written::REQUESTS]),
    Listing::new("Uniform", "random ends and bandwidths", "", &[("bandwidth", "1..5"), ("per_edge", "true")]),
    Listing::new("GreedyKiller", "lures Greedy onto dear edges", "m on Greedy", &[("edges", "8"), ("epsilon", "0.01")]),
    Listing::new("Halving", "follows the load down a tree", "1 + depth/2", &[("depth", "4")]),
    Listing::SCRIPTED_STRATEGY,
];

/// An adversary that can be set up at any point of a sweep.
pub(super) enum Recipe {
    Sequence(Vec<WrittenRequest>),
    Uniform { bandwidths: Vec<Formula>, per_edge: bool },
    GreedyKiller { edges: Formula, epsilon: Formula },
    Halving(Formula),
    Script(Script),
}

/// An adversary at one point of a sweep.
pub(super) enum Opponent {
    /// Each request, and how many times in a row it is made.
    Sequence(Vec<(Request, u64)>),
    Uniform(Uniform),
    GreedyKiller(GreedyKiller),
    Halving(Halving),
    Script(Scripted<RoutingFacts>),
}

/// An opponent with its graph and its length.
pub(super) struct Built {
    pub opponent: Opponent,
    pub named: Arc<NamedNetwork>,
    /// The most rounds in a trial.
    pub rounds: u64,
    /// How many requests it has, unless it is endless or a script.
    pub length: Option<u64>,
}

/// What a scenario's fields come to at one point of its sweep.
pub(super) struct Venue<'a> {
    pub env: &'a Env,
    pub named: Option<Arc<NamedNetwork>>,
    pub rounds: Option<(u64, &'a Span)>,
}

impl Recipe {
    pub fn of(who: &NamedSide) -> Result<Self> {
        let (fields, class) = (&who.fields, who.class.expect("an adversary has a class"));
        let formula = |field| Formula::of(fields.required(field)?);
        let or = |default| Formula::constant(default, who.span.clone());
        if class == Class::AdaptiveOnline && who.name != "Script" {
            return Err(who.span.error(
                format!("`{}` cannot route its requests as it makes them", who.name),
                "an adaptive-online adversary must: use `Oblivious` or `AdaptiveOffline`, or write a `Script`",
            ));
        }
        Ok(match who.name {
            "Sequence" => Self::Sequence(WrittenRequest::all_of(fields.required("requests")?)?),
            "Uniform" => {
                let menu = |node: &Node| {
                    all(node.sweep("bandwidth", "bandwidth: 1..5")?.iter().map(Formula::of))
                };
                Self::Uniform {
                    bandwidths: fields
                        .optional("bandwidth", menu)?
                        .unwrap_or_else(|| vec![or(1.0)]),
                    per_edge: fields.optional("per_edge", Node::boolean)?.unwrap_or(false),
                }
            }
            "GreedyKiller" => Self::GreedyKiller {
                edges: formula("edges")?,
                epsilon: fields
                    .optional("epsilon", Formula::of)?
                    .unwrap_or_else(|| or(DEFAULT_EPSILON)),
            },
            "Halving" => Self::Halving(formula("depth")?),
            _ => Self::Script(Script::load::<RoutingFacts>(fields, who.class)?),
        })
    }

    /// Whether it is a construction, which plays on a graph of its own.
    pub fn brings_graph(&self) -> bool {
        matches!(self, Self::GreedyKiller { .. } | Self::Halving(_))
    }

    pub fn build(&self, who: &NamedSide, venue: &Venue<'_>) -> Result<Built> {
        let env = venue.env;
        match self {
            Self::GreedyKiller { edges, epsilon } => {
                let edges = edges.whole(env, "edges", 1..=GreedyKiller::MOST_EDGES as u64)?;
                let killer = GreedyKiller::new(edges as usize, epsilon.value(env)?);
                let killer = killer.map_err(|why| epsilon.span.refusal(why))?;
                Ok(venue.construction(killer, edges, Opponent::GreedyKiller))
            }
            Self::Halving(depth) => {
                let levels = depth.whole(env, "depth", 0..=Halving::DEEPEST as u64)?;
                let halving =
                    Halving::new(levels as usize).map_err(|why| depth.span.refusal(why))?;
                Ok(venue.construction(halving, 1 << levels, Opponent::Halving))
            }
            Self::Sequence(written) => {
                let times = all(written.iter().map(|one| one.times(env)))?;
                let length = times.iter().sum::<u64>();
                if length == 0 {
                    return Err(who.span.error("the sequence has no request", "raise `times`"));
                }
                let (named, rounds) = venue.sized(who, Some(length))?;
                within(written.len() as u64, limits::WORK, &named, &who.span)?;
                let requests = all(written.iter().map(|one| one.request(&named, env)))?;
                let opponent = Opponent::Sequence(requests.into_iter().zip(times).collect());
                Ok(Built { opponent, named, rounds, length: Some(length) })
            }
            Self::Uniform { bandwidths, per_edge } => {
                let (named, rounds) = venue.sized(who, None)?;
                if *per_edge {
                    within(rounds, limits::AMOUNTS, &named, venue.place(who))?;
                }
                let menu = all(bandwidths.iter().map(|formula| written::amount(formula, env)))?;
                let uniform = Uniform::new(&Routing::new(named.network().clone()), menu, *per_edge);
                let opponent = Opponent::Uniform(uniform.map_err(|why| who.span.refusal(why))?);
                Ok(Built { opponent, named, rounds, length: None })
            }
            Self::Script(script) => {
                let (named, rounds) = venue.sized(who, None)?;
                Ok(Built {
                    opponent: Opponent::Script(Scripted::new(
                        script,
                        RoutingFacts::new(&named),
                        env,
                    )?),
                    named,
                    rounds,
                    length: None,
                })
            }
        }
    }
}

impl Venue<'_> {
    fn construction<C: Construction>(&self, one: C, length: u64, wrap: fn(C) -> Opponent) -> Built {
        let named = Arc::new(NamedNetwork::new(one.network(), one.names()));
        let rounds = self.rounds.map_or(length, |(rounds, _)| rounds.min(length));
        Built { opponent: wrap(one), named, rounds, length: Some(length) }
    }

    /// The scenario's graph, and the rounds to play on it.
    fn sized(&self, who: &NamedSide, length: Option<u64>) -> Result<(Arc<NamedNetwork>, u64)> {
        let named = self.named.clone().ok_or_else(|| {
            let remedy = "add `graph: Undirected([(a, b), (b, c, 2)])`, or `graph: Grid(3, 4)`";
            who.span.error(format!("`{}` needs the scenario's `graph`", who.name), remedy)
        })?;
        let given = self.rounds.map(|(rounds, _)| rounds);
        let rounds = given.into_iter().chain(length).min().unwrap_or(DEFAULT_ROUNDS);
        within(rounds, limits::WORK, &named, self.place(who))?;
        Ok((named, rounds))
    }

    /// Where to point if the match is too long.
    fn place<'a>(&'a self, who: &'a NamedSide) -> &'a Span {
        self.rounds.map_or(&who.span, |(_, span)| span)
    }
}

/// Refuses more requests than the graph allows, where requests times edges may be `work`.
fn within(requests: u64, work: u64, named: &NamedNetwork, place: &Span) -> Result<()> {
    let edges = named.network().edges().len() as u64;
    let most = (work / edges).min(limits::ROUNDS);
    if requests <= most {
        return Ok(());
    }
    let message =
        format!("{} requests are too many on {} edges", grouped(requests), grouped(edges));
    Err(place
        .error(message, format!("play at most {} of them, or use a smaller graph", grouped(most))))
}

impl Opponent {
    pub fn construction(&self) -> Option<&dyn Construction> {
        match self {
            Self::GreedyKiller(killer) => Some(killer),
            Self::Halving(halving) => Some(halving),
            _ => None,
        }
    }

    /// How many requests and bandwidths it holds.
    pub fn parts(&self) -> usize {
        let parts = |(request, _): &(Request, u64)| match &request.bandwidth {
            Bandwidth::Everywhere(_) => 1,
            Bandwidth::ByEdge(amounts) => amounts.len(),
        };
        if let Self::Sequence(requests) = self { requests.iter().map(parts).sum() } else { 0 }
    }
}

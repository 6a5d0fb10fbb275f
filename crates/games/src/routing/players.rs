//! From a routing player's name to the player.

use super::graph::list;
use super::model::players::{self, Entry};
use super::model::{Path, Routing};
use super::named_network::NamedNetwork;
use nemesis_matches::named_side::NamedSide;
use nemesis_scenarios::vocabulary::Listing;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::{Field, Node, Result, Span, all};

const PATHS: Field = ("paths", "[[1, 2], [3]]");

/// The engine's players, and then the one that a scenario spells out.
pub(super) fn listings() -> Vec<Listing> {
    let of_engine = |entry: &Entry| {
        let fields: &[Field] = if entry.needs_optimum { &[("optimum", "2.0")] } else { &[] };
        Listing { name: entry.name, idea: entry.idea, ratio: entry.ratio, fields }
    };
    let moves = Listing {
        name: "Moves",
        idea: "takes the listed edges, path by path",
        ratio: "",
        fields: &[PATHS],
    };
    players::CATALOGUE.iter().map(of_engine).chain([moves]).collect()
}

/// A player that can be set up at any point of a sweep.
pub(super) enum Recipe {
    /// With the formula of the optimum that it is told, if the scenario gives one.
    Listed(&'static Entry, Option<Formula>),
    Moves(Vec<Vec<(u64, Span)>>),
}

/// A player at one point of a sweep.
#[derive(Clone)]
pub(super) enum Contender {
    /// With the optimum that it is told, if the scenario gives one.
    Listed(&'static Entry, Option<f64>),
    Moves(Vec<Path>),
}

impl Recipe {
    pub fn of(who: &NamedSide) -> Result<Self> {
        if let Some(entry) = players::find(who.name) {
            let told = who.fields.given().next().map(|(_, node)| Formula::of(node));
            return Ok(Self::Listed(entry, told.transpose()?));
        }
        let edge = |node: &Node| {
            Ok((node.whole("an edge's number", 0..=u32::MAX.into())?, node.span.clone()))
        };
        let path = |node: &Node| all(node.items()?.iter().map(edge));
        all(list(who.fields.required("paths")?, PATHS)?.iter().map(path)).map(Self::Moves)
    }

    pub fn build(&self, named: &NamedNetwork, env: &Env) -> Result<Contender> {
        match self {
            Self::Listed(entry, None) => Ok(Contender::Listed(entry, None)),
            Self::Listed(entry, Some(optimum)) => {
                let game = Routing::new(named.network().clone()).telling(optimum.value(env)?);
                Ok(Contender::Listed(entry, game.map_err(|why| optimum.span.refusal(why))?.told()))
            }
            Self::Moves(paths) => {
                let edge = |(number, span): &(u64, Span)| {
                    named.edge(*number as i64).map_err(|why| span.refusal(why))
                };
                all(paths.iter().map(|path| all(path.iter().map(edge)))).map(Contender::Moves)
            }
        }
    }
}

impl Contender {
    /// Whether it must be told the optimum, and the scenario does not give one.
    pub fn awaits_optimum(&self) -> bool {
        matches!(self, Self::Listed(entry, None) if entry.needs_optimum)
    }
}

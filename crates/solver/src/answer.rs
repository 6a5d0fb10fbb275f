//! A checked answer: the search finds a strategy and a potential, and the checker verifies both.

use crate::certificate::{Certificate, Guarantee, StatePotential, Strategy};
use crate::check::{self, VerifiedLower};
use crate::effort::{Activity, Effort, Stop};
use crate::error::Error;
use crate::graph::{Mover, StateGraph, Transition};
use crate::model::{Model, NumberedModel};
use crate::number::{Fraction, Ratio};
use crate::search::{self, ShortestPaths};
use crate::solution::{Lap, Lower, RatioBounds, Upper};
use crate::space::StateSpace;
use num_traits::Zero;
use std::ops::Range;

/// The bounds on a game's ratio. The checker has verified them.
#[derive(Clone, Debug)]
pub struct Answer {
    graph: StateGraph,
    certificate: Certificate,
    forced: Option<VerifiedLower>,
    stop: Option<Stop>,
}

/// Finds the ratio of the game in `space`, or the bounds that can be had within the `effort`.
pub fn solve(space: &mut dyn StateSpace, effort: &mut Effort<'_>) -> Result<Answer, Error> {
    let (graph, certificate, stop) = search::run(space, effort)?;
    effort.tell(Activity::Checking(graph.states()));
    Answer::checked(space, graph, certificate, stop, effort)
}

/// A lower bound, in thousandths, on the ratio of a game with one action in each state. It suits a
/// long chain, whose exact ratio has too many digits to be found.
pub fn chain_bound(model: impl Model, effort: &mut Effort<'_>) -> Result<Option<Ratio>, Error> {
    let mut space = NumberedModel::new(model);
    let (graph, certificate) = search::run_chain(&mut space, effort)?;
    effort.check(|deadline| space.audit(&graph, deadline))?;
    let forced = effort.check(|deadline| check::bounds(&graph, &certificate, false, deadline))?;
    Ok(forced.map(|forced| forced.ratio))
}

impl Answer {
    /// The answer that `certificate` proves. Without a `stop`, its two bounds must meet.
    pub fn checked(
        space: &dyn StateSpace,
        graph: StateGraph,
        certificate: Certificate,
        stop: Option<Stop>,
        effort: &Effort<'_>,
    ) -> Result<Self, Error> {
        effort.check(|deadline| space.audit(&graph, deadline))?;
        let forced = effort
            .check(|deadline| check::bounds(&graph, &certificate, stop.is_none(), deadline))?;
        Ok(Self { graph, certificate, forced, stop })
    }

    /// The same answer to a strict game, with its shortest worst game as the lap.
    pub(crate) fn with_shortest_game(mut self, effort: &Effort<'_>) -> Result<Self, Error> {
        let Some(game) = self.shortest_game() else { return Ok(self) };
        self.certificate.lower = Some(search::around_cycle(&self.graph, &game));
        let (graph, certificate, is_exact) = (&self.graph, &self.certificate, self.stop.is_none());
        self.forced =
            effort.check(|deadline| check::bounds(graph, certificate, is_exact, deadline))?;
        Ok(self)
    }

    /// A strict game is a worst one if it keeps to tight edges, and ends where the potential is 0.
    /// The last edge of each state ends the game.
    fn shortest_game(&self) -> Option<Vec<u32>> {
        let graph = &self.graph;
        let is_plain = !graph.has_chances() && !graph.has_choices() && self.forced.is_some();
        let values = &self.potential().filter(|_| is_plain)?.values;
        let paths = ShortestPaths::search(graph, 0, self.tight_edges(), |_| false);
        let mut ends = paths.0.keys().filter(|&&state| values[state as usize].is_zero());
        ends.find_map(|&end| {
            let game = [paths.edges_to(end), vec![graph.spans[end as usize].end - 1]].concat();
            game.iter().any(|&edge| graph.costs_the_player(edge)).then_some(game)
        })
    }

    /// The states that the search met.
    pub fn graph(&self) -> &StateGraph {
        &self.graph
    }

    /// What the checker was shown.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// Why the search ended early, if it did.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }

    /// The lower bound. Unless the search was stopped, it is the ratio.
    pub fn at_least(&self) -> Option<&Ratio> {
        self.forced.as_ref().map(|forced| &forced.ratio)
    }

    /// The strategy that proves the lower bound.
    pub fn strategy(&self) -> Option<&Strategy> {
        self.certificate.lower.as_ref().map(|(strategy, _)| strategy)
    }

    /// The potential that proves the upper bound.
    pub fn potential(&self) -> Option<&StatePotential> {
        self.certificate.upper.as_ref()
    }

    /// Both bounds, without the sequence and the tables that only the game can write.
    pub fn bounds(&self) -> RatioBounds {
        let (graph, states) = (&self.graph, self.graph.states());
        let lower = |VerifiedLower { ratio, is_sure }: &VerifiedLower| Lower {
            lap: self.lap().map(|(_, costs)| Lap::of(costs)),
            is_sure: *is_sure,
            ..Lower::of(ratio.clone())
        };
        let upper = |potential: &StatePotential| Upper {
            ratio: potential.ratio.clone(),
            constant: potential.at(0),
            states,
            edges: graph.edges.len(),
            potential: None,
        };
        RatioBounds {
            states,
            is_random: graph.has_chances()
                || graph.payoffs.iter().any(|it| !it.online.is_integer()),
            is_best: graph.has_choices(),
            lower: self.forced.as_ref().map(lower),
            upper: self.potential().map(upper),
            stop: self.stop.clone(),
            ..RatioBounds::default()
        }
    }

    /// The state at which the strategy's laps begin, and what the player and the adversary expect
    /// to pay for one. There are no laps where the player picks its moves.
    pub fn lap(&self) -> Option<(u32, &[Fraction; 2])> {
        match &self.certificate.lower.as_ref()?.1 {
            Guarantee::Laps { lap_start, to_go } => Some((*lap_start, &to_go[lap_start])),
            Guarantee::Potential(_) => None,
        }
    }

    /// The states that the strategy meets from `state` on, nearest first.
    pub fn reachable_from(&self, state: u32) -> Vec<u32> {
        self.strategy()
            .map_or(Vec::new(), |strategy| search::reachable(&self.graph, strategy, state))
    }

    /// The strategy, with a move in every state, for a game that may begin anywhere.
    pub fn full_strategy(&self) -> Option<Strategy> {
        let mut strategy = self.strategy()?.clone();
        let kept = self.reachable_from(self.lap().map_or(0, |(lap_start, _)| lap_start));
        search::head_for(&self.graph, &mut strategy, &kept);
        Some(strategy)
    }

    /// The edge by which the best player leaves each state, or [`Strategy::NONE`] where it is not
    /// the player's turn. There is a best player only if there is an upper bound.
    pub fn best_edges(&self) -> Option<Vec<u32>> {
        let StatePotential { ratio, values, avoided, .. } = self.potential()?;
        let weights = search::weights(&self.graph.payoffs, ratio).0;
        let worth = |&edge: &u32| {
            let Transition { to, payoff, .. } = self.graph.edges[edge as usize];
            (avoided.contains(&to), &weights[usize::from(payoff)] + &values[to as usize])
        };
        let best = |(span, &turn): (&Range<u32>, _)| {
            span.clone()
                .filter(|_| turn == Mover::Player)
                .min_by_key(worth)
                .unwrap_or(Strategy::NONE)
        };
        Some(self.graph.spans.iter().zip(&self.graph.turns).map(best).collect())
    }

    /// A test of whether an edge, given by its start and its index, is tight: it meets the
    /// potential's inequality with equality. The worst cycles are those of tight edges on which
    /// the player pays. If the ratio is unbounded, an edge is tight if the adversary pays nothing.
    pub fn tight_edges(&self) -> impl Fn(u32, u32) -> bool {
        let weights = self.at_least().map(|ratio| search::weights(&self.graph.payoffs, ratio).0);
        move |from, edge| {
            let Transition { to, payoff, .. } = self.graph.edges[edge as usize];
            let Some(weight) = weights.as_ref().map(|it| &it[usize::from(payoff)]) else {
                return false;
            };
            match self.potential() {
                Some(it) => it.values[from as usize] == weight + &it.values[to as usize],
                None => self.at_least() == Some(&Ratio::Unbounded) && weight.is_zero(),
            }
        }
    }
}

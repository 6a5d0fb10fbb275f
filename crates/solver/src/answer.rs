//! Search, and then check.

use crate::certificate::{Certificate, Guarantee, StatePotential, Strategy};
use crate::check::{self, Forced};
use crate::effort::{Effort, Progress, Stop};
use crate::error::Error;
use crate::graph::{Mover, StateGraph, Transition};
use crate::model::{Model, Numbered};
use crate::number::{Fraction, Ratio};
use crate::search;
use crate::solution::Upper;
use crate::space::Space;
use num_bigint::BigInt;
use num_traits::Zero;
use std::collections::VecDeque;
use std::ops::Range;

/// The bounds on a game's ratio. The checker has verified them.
#[derive(Clone, Debug)]
pub struct Answer {
    graph: StateGraph,
    certificate: Certificate,
    forced: Option<Forced>,
    stop: Option<Stop>,
}

/// Finds the ratio of the game in `space`, or the bounds that can be had within the `effort`.
pub fn solve(space: &mut dyn Space, effort: &mut Effort<'_>) -> Result<Answer, Error> {
    effort.limits.admit()?;
    let (graph, certificate, stop) = search::run(space, effort)?;
    effort.tell(Progress::Checking(graph.states()));
    Answer::checked(space, graph, certificate, stop)
}

/// A lower bound, in thousandths, on the ratio of a game with one action in each state. It suits a
/// long chain, whose exact ratio has too many digits to be found.
pub fn chain_bound(model: impl Model, effort: &mut Effort<'_>) -> Result<Option<Ratio>, Error> {
    let mut space = Numbered::new(model);
    let (graph, certificate) = search::run_chain(&mut space, effort)?;
    space.audit(&graph).map_err(Error::Unproved)?;
    let forced = check::bounds(&graph, &certificate, false).map_err(Error::Unproved)?;
    Ok(forced.map(|forced| forced.ratio))
}

impl Answer {
    /// The answer that `certificate` proves. Without a `stop`, its two bounds must meet.
    pub fn checked(
        space: &dyn Space,
        graph: StateGraph,
        certificate: Certificate,
        stop: Option<Stop>,
    ) -> Result<Self, Error> {
        space.audit(&graph).map_err(Error::Unproved)?;
        let forced =
            check::bounds(&graph, &certificate, stop.is_none()).map_err(Error::Unproved)?;
        Ok(Self { graph, certificate, forced, stop })
    }

    /// The same answer to a strict game, with its shortest worst game as the lap. The last edge of
    /// each state ends the game.
    pub(crate) fn with_shortest_game(self, space: &dyn Space) -> Result<Self, Error> {
        let Some(game) = self.shortest_game() else { return Ok(self) };
        let lower = Some(search::round(&self.graph, &game));
        Self::checked(space, self.graph, Certificate { lower, ..self.certificate }, self.stop)
    }

    /// Searches in breadth along the edges that use up all of the potential.
    fn shortest_game(&self) -> Option<Vec<u32>> {
        let (graph, weights) = (&self.graph, self.weights());
        let is_plain = !graph.has_chances() && !graph.has_choices();
        let values = &self.potential().filter(|_| is_plain && !weights.is_empty())?.values;
        let (mut came_by, mut queue) = (vec![None; graph.states()], VecDeque::from([(0, false)]));
        while let Some((state, has_paid)) = queue.pop_front() {
            let span = graph.spans[state as usize].clone();
            if has_paid && values[state as usize].is_zero() {
                let back = |&(from, _): &(u32, u32)| came_by[from as usize];
                let steps = std::iter::successors(Some((state, span.end - 1)), back);
                let mut edges: Vec<u32> = steps.map(|(_, edge)| edge).collect();
                edges.reverse();
                return Some(edges);
            }
            for edge in span {
                let Transition { to, price, .. } = graph.edges[edge as usize];
                let worth = &weights[usize::from(price)] + &values[to as usize];
                if to != 0 && came_by[to as usize].is_none() && worth == values[state as usize] {
                    came_by[to as usize] = Some((state, edge));
                    queue.push_back((to, has_paid || graph.hurts(edge)));
                }
            }
        }
        None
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

    /// The upper bound, without a table of its potential.
    pub fn upper(&self) -> Option<Upper> {
        self.potential().map(|potential| Upper {
            ratio: potential.ratio.clone(),
            constant: potential.at(0),
            states: self.graph.states(),
            edges: self.graph.edges.len(),
            potential: None,
        })
    }

    /// The state at which the strategy's laps begin, and what the player and the adversary expect
    /// to pay for one. There are no laps where the player picks its moves.
    pub fn lap(&self) -> Option<(u32, &[Fraction; 2])> {
        match &self.certificate.lower.as_ref()?.1 {
            Guarantee::Laps { home, to_go } => Some((*home, &to_go[home])),
            Guarantee::Force(_) => None,
        }
    }

    /// Whether the strategy comes to its laps however the coins fall. If not, the adversary must
    /// end the game when they fall badly.
    pub fn is_sure(&self) -> bool {
        self.forced.as_ref().is_some_and(|forced| forced.is_sure)
    }

    /// The states that the strategy meets from `state` on, nearest first.
    pub fn met_from(&self, state: u32) -> Vec<u32> {
        self.strategy().map_or(Vec::new(), |strategy| search::met(&self.graph, strategy, state))
    }

    /// The strategy, with a move in every state, for a game that may begin anywhere.
    pub fn full_strategy(&self) -> Option<Strategy> {
        let mut strategy = self.strategy()?.clone();
        let kept = self.met_from(self.lap().map_or(0, |(home, _)| home));
        search::steer(&self.graph, &mut strategy, &kept);
        Some(strategy)
    }

    /// The edge by which the best player leaves each state, or [`Strategy::NONE`] where it is not
    /// the player's turn. There is a best player only if there is an upper bound.
    pub fn best_edges(&self) -> Option<Vec<u32>> {
        let StatePotential { ratio, values, shunned, .. } = self.potential()?;
        let weights = search::weights(&self.graph.prices, ratio).0;
        let worth = |&edge: &u32| {
            let Transition { to, price, .. } = self.graph.edges[edge as usize];
            (shunned.contains(&to), &weights[usize::from(price)] + &values[to as usize])
        };
        let best = |(span, &turn): (&Range<u32>, _)| {
            span.clone()
                .filter(|_| turn == Mover::Player)
                .min_by_key(worth)
                .unwrap_or(Strategy::NONE)
        };
        Some(self.graph.spans.iter().zip(&self.graph.turns).map(best).collect())
    }

    /// For each price, ALG − ratio × ADV in the potential's units, or −ADV if the lower bound is
    /// unbounded. A cycle has that ratio just if they sum to 0 around it and the player pays.
    pub fn weights(&self) -> Vec<BigInt> {
        self.at_least().map_or(Vec::new(), |ratio| search::weights(&self.graph.prices, ratio).0)
    }
}

//! Completes a strategy for the adversary, so that it reaches the states in which it forces its
//! ratio.

use super::ShortestPaths;
use crate::certificate::{Guarantee, Strategy};
use crate::graph::{Mover, StateGraph};
use crate::number::{Fraction, whole};
use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexSet;
use num_traits::Zero;
use std::collections::VecDeque;
use std::ops::Range;

/// The edges that lead to each state, each with its start.
pub(super) struct IncomingEdges {
    starts: Vec<u32>,
    edges: Vec<(u32, u32)>,
}

impl IncomingEdges {
    pub fn of(graph: &StateGraph) -> Self {
        let mut starts = vec![0; graph.states() + 1];
        graph.edges.iter().for_each(|edge| starts[edge.to as usize] += 1);
        (1..starts.len()).for_each(|state| starts[state] += starts[state - 1]);
        let mut edges = vec![(0, 0); graph.edges.len()];
        for (from, span) in graph.spans.iter().enumerate().rev() {
            for edge in span.clone().rev() {
                let start = &mut starts[graph.end(edge) as usize];
                *start -= 1;
                edges[*start as usize] = (from as u32, edge);
            }
        }
        Self { starts, edges }
    }

    fn at(&self, state: u32) -> &[(u32, u32)] {
        &self.edges[self.starts[state as usize] as usize..self.starts[state as usize + 1] as usize]
    }
}

/// The strategy that takes a shortest path to a `cycle` of certain edges, and then goes round it.
pub(crate) fn around_cycle(graph: &StateGraph, cycle: &[u32]) -> (Strategy, Guarantee) {
    let mut strategy = Strategy { picks: vec![Strategy::NONE; graph.states()], ..<_>::default() };
    let lap_start = graph.end(cycle[cycle.len() - 1]);
    let (mut to_go, mut rest) = (HashMap::new(), [whole(0), whole(0)]);
    for (at, &edge) in cycle.iter().enumerate().rev() {
        let (from, payoff) =
            (at.checked_sub(1).map_or(lap_start, |it| graph.end(cycle[it])), graph.payoff(edge));
        rest = [&rest[0] + &payoff.online, &rest[1] + &payoff.adversary];
        to_go.insert(from, rest.clone());
        strategy.picks[from as usize] = edge;
    }

    let paths = ShortestPaths::search(graph, 0, |_, _| true, |paths| paths.reach(lap_start));
    let entry = paths.0.keys().find(|&state| to_go.contains_key(state));
    let mut from = 0;
    for edge in paths.edges_to(*entry.expect("every state was met from the start")) {
        choose_edge(graph, &mut strategy, from, edge);
        from = graph.end(edge);
    }
    (strategy, Guarantee::Laps { lap_start, to_go })
}

/// Changes the strategy outside the `goal`, so that it heads there from wherever it can. Where it
/// cannot, it makes the player pay if an edge does.
pub(crate) fn head_for(graph: &StateGraph, strategy: &mut Strategy, goal: &[u32]) {
    let incoming = IncomingEdges::of(graph);
    let mut has_move = vec![false; graph.states()];
    goal.iter().for_each(|&state| has_move[state as usize] = true);
    let mut leads = has_move.clone();
    search_backwards(&incoming, &mut leads, |_, _| true);
    // An action is risky if chance may take it to a state from which the goal cannot be reached.
    let is_safe = |from, edge| action_of(graph, from, edge).all(|it| leads[graph.end(it) as usize]);
    let safe = search_backwards(&incoming, &mut has_move, is_safe);
    let risky = search_backwards(&incoming, &mut has_move, |_, _| true);
    safe.into_iter().chain(risky).for_each(|(from, edge)| choose_edge(graph, strategy, from, edge));
    for state in (0..graph.states() as u32).filter(|&state| !has_move[state as usize]) {
        let edges = graph.spans[state as usize].clone().rev();
        let harm =
            |&edge: &u32| (graph.costs_the_player(edge), graph.payoff(edge).adversary.is_zero());
        edges
            .max_by_key(harm)
            .into_iter()
            .for_each(|edge| choose_edge(graph, strategy, state, edge));
    }
}

/// Searches backwards from the `reached` states, along each edge that `is_usable`. Returns each new
/// state with its first edge towards them.
pub(super) fn search_backwards(
    incoming: &IncomingEdges,
    reached: &mut [bool],
    is_usable: impl Fn(u32, u32) -> bool,
) -> Vec<(u32, u32)> {
    let mut queue: VecDeque<u32> = (0..).zip(&*reached).filter(|it| *it.1).map(|it| it.0).collect();
    let mut found = Vec::new();
    while let Some(state) = queue.pop_front() {
        for &(from, edge) in incoming.at(state) {
            if !reached[from as usize] && is_usable(from, edge) {
                reached[from as usize] = true;
                found.push((from, edge));
                queue.push_back(from);
            }
        }
    }
    found
}

fn action_of(graph: &StateGraph, state: u32, edge: u32) -> Range<u32> {
    graph.actions(state).find(|action| action.contains(&edge)).expect("the edge leaves the state")
}

/// Has the strategy take `edge` from `state`, with the greatest probability that the rules allow.
fn choose_edge(graph: &StateGraph, strategy: &mut Strategy, state: u32, edge: u32) {
    let action = action_of(graph, state, edge);
    strategy.picks[state as usize] = action.start;
    if graph.turns[state as usize] == Mover::Diffuse {
        let edges = [edge].into_iter().chain(action.filter(|&other| other != edge));
        strategy.mixes.insert(state, fill_greedily(graph, edges));
    }
}

/// Gives each edge in turn all the probability that it may have, until none is left.
pub(super) fn fill_greedily(
    graph: &StateGraph,
    edges: impl Iterator<Item = u32>,
) -> Vec<(u32, Fraction)> {
    let mut left = whole(1);
    let share = |edge| {
        let share = graph.payoff(edge).chance.clone().min(left.clone());
        left -= &share;
        (!share.is_zero()).then_some((edge, share))
    };
    edges.map_while(share).collect()
}

/// The states that `strategy` meets from `state` on, nearest first.
pub(crate) fn reachable(graph: &StateGraph, strategy: &Strategy, state: u32) -> Vec<u32> {
    let (mut met, mut next) = (IndexSet::<u32, DefaultHashBuilder>::from_iter([state]), 0);
    while let Some(&state) = met.get_index(next) {
        match graph.turns[state as usize] {
            Mover::Player => met.extend(graph.edges_from(state).iter().map(|edge| edge.to)),
            _ => met.extend(strategy.ways(graph, state).iter().map(|way| graph.end(way.0))),
        }
        next += 1;
    }
    met.into_iter().collect()
}

//! The search. Whatever it finds is only a claim until the checker has seen it.

mod chain;
mod counter;
mod cycles;
mod explore;
mod long_chain;
mod mean_payoff;
mod paths;
mod process;
mod strategy;

pub(crate) use cycles::weights;
pub use paths::ShortestPaths;
pub(crate) use strategy::{around_cycle, head_for, reachable};

use crate::certificate::Certificate;
use crate::effort::{Activity, Effort, Stop};
use crate::error::Error;
use crate::graph::StateGraph;
use crate::space::StateSpace;
use cycles::CertainGraph;
use nemesis_engine::Refusal;
use web_time::Instant;

/// Meets every state of a Markov chain, and bounds its ratio from below.
pub(crate) fn run_chain(
    space: &mut dyn StateSpace,
    effort: &mut Effort<'_>,
) -> Result<(StateGraph, Certificate), Error> {
    let mut graph = StateGraph::default();
    let stop = explore::all(space, &mut graph, &mut None, effort)?;
    let lower = if stop.is_none() { long_chain::bound(&graph, effort.deadline(1.0)) } else { None };
    Ok((graph, Certificate { lower, upper: None }))
}

pub(crate) fn run(
    space: &mut dyn StateSpace,
    effort: &mut Effort<'_>,
) -> Result<(StateGraph, Certificate, Option<Stop>), Error> {
    let (mut graph, mut worst, started) = (StateGraph::default(), None, Instant::now());
    let unexplored = explore::all(space, &mut graph, &mut worst, effort)?;
    effort.tell(Activity::Weighing(graph.states()));
    // The checker goes over every edge again, which takes about as long as finding them did.
    let (deadline, mut lower) = (effort.deadline(1.0).earlier_by(started.elapsed()), None);
    let upper = match (graph.has_choices(), graph.has_chances()) {
        (false, false) => {
            let upper = CertainGraph::of(&graph).worst_cycle(&mut worst, deadline);
            lower = worst.map(|cycle| strategy::around_cycle(&graph, &cycle.edges));
            upper
        }
        (false, true) => {
            lower = worst.map(|cycle| strategy::around_cycle(&graph, &cycle.edges));
            let is_late = matches!(unexplored, Some(Stop::Time(_)));
            process::solve(&graph, if is_late { 4 } else { graph.states() }, &mut lower, deadline)
        }
        (true, false) => mean_payoff::solve(&graph, &mut lower, deadline),
        (true, true) => {
            let reason = "the best player cannot be found in a game with chance";
            return Err(Refusal::new(reason, "solve one player at a time").into());
        }
    };
    let (upper, stop) = match upper {
        // No state that is still unseen can make an unbounded ratio worse.
        Ok(None) => (None, None),
        Ok(upper) => (upper.filter(|_| unexplored.is_none()), unexplored),
        Err(stop) => (None, unexplored.or(Some(stop))),
    };
    Ok((graph, Certificate { lower, upper }, stop))
}

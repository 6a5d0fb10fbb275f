//! The search. Whatever it finds is only a claim until the checker has seen it.

mod automaton;
mod cursor;
mod duel;
mod explorer;
mod layers;
mod odds;
mod potential;
mod shrink;
pub(crate) mod situation;
mod symmetry;
mod witness;

use crate::certificate::{Arena, Potential, Strategy};
use crate::solution::{Opening, Stop};
use crate::{Error, Fraction, Progress, Ratio, Subject, Witness};
use explorer::Explorer;
use nemesis_engine::paging::Paging;
use potential::{Cycle, Web};
use situation::Situation;

/// What the search claims.
#[derive(Clone)]
pub(crate) struct Findings {
    pub arena: Arena,
    /// What each node stands for.
    pub situations: Vec<Situation>,
    pub evidence: Option<Evidence>,
    /// It proves an upper bound only if the search was not stopped.
    pub potential: Option<Potential>,
    pub stop: Option<Stop>,
}

/// The reason to believe a lower bound.
#[derive(Clone)]
pub(crate) enum Evidence {
    Sequence(Ratio, Witness),
    Strategy(Strategy, Opening),
}

/// Why the exploration cannot go on.
enum Halt {
    Stop(Stop),
    Error(Error),
}

pub(crate) fn run(
    game: &Paging,
    subject: &Subject,
    budget: usize,
    progress: &mut dyn FnMut(Progress),
) -> Result<Findings, Error> {
    let mut explorer = Explorer::new(game, subject, budget)?;
    let mut worst = None;
    let stop = match explore(&mut explorer, subject.is_best(), &mut worst, progress) {
        Ok(()) => None,
        Err(Halt::Stop(stop)) => Some(stop),
        Err(Halt::Error(error)) => return Err(error),
    };
    let prices = explorer.prices();
    let (arena, situations) = explorer.finish();
    progress(Progress::Weighing(arena.spans.len()));
    let web = Web { spans: &arena.spans, edges: &arena.edges, prices: &prices };

    let (evidence, potential) = if subject.is_best() {
        let (strategy, potential) = duel::solve(&arena, &web);
        let evidence = strategy.map(|strategy| {
            let opening = cursor::opening(&arena, &situations, &strategy, &potential);
            Evidence::Strategy(strategy, opening)
        });
        (evidence, Some(potential))
    } else {
        let potential = web.worst_cycle(&mut worst);
        let evidence = worst.as_ref().and_then(|worst| {
            let mut witness = witness::shortest(&arena, &web, worst, potential.as_ref())?;
            if subject.is_symmetric() && game.graph().is_none() {
                shrink::renumber(&mut witness);
            }
            Some(Evidence::Sequence(worst.ratio, witness))
        });
        (evidence, potential)
    };
    // No state that is still unseen can make an unbounded ratio worse.
    let stop = stop.filter(|_| potential.is_some());
    Ok(Findings { arena, situations, evidence, potential, stop })
}

/// Meets every state, unless some of them already show the ratio to be unbounded.
fn explore(
    explorer: &mut Explorer,
    best: bool,
    worst: &mut Option<Cycle>,
    progress: &mut dyn FnMut(Progress),
) -> Result<(), Halt> {
    if !best {
        explorer.follow_the_faults(progress)?;
    }
    let (mut state, mut checkpoint) = (0, 1 << 8);
    while state < explorer.states() {
        explorer.expand(state as u32, progress)?;
        state += 1;
        if state == checkpoint && !best && checkpoint <= 1 << 17 {
            checkpoint *= 8;
            let (arena, prices) = (explorer.arena(), explorer.prices());
            let web = Web { spans: &arena.spans, edges: &arena.edges, prices: &prices };
            if web.worst_cycle(worst).is_none() {
                break;
            }
        }
    }
    Ok(())
}

/// What the player and the optimum pay on an edge.
#[derive(Clone, Copy)]
struct Price {
    online: Fraction,
    optimum: Fraction,
}

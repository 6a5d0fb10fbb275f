//! The ratio of the best deterministic player: a mean-payoff game, in which both sides pick edges.
//!
//! Guess that the ratio is c, so that an edge weighs ALG − c·ADV. Sweeps raise each state's
//! potential by its heaviest edge if the adversary moves there, and by its lightest if the player
//! does. If the potentials settle, some player achieves c. If not, the adversary's choices come to
//! trap the player in states where every cycle has a positive weight. The least ratio of those
//! cycles is a better guess.

use super::cycles::{CertainGraph, STOP, ValueIteration};
use super::strategy::{IncomingEdges, reachable, search_backwards};
use crate::certificate::{Guarantee, StatePotential, Strategy};
use crate::effort::{Deadline, Stop};
use crate::graph::{Mover, Payoff, StateGraph};
use crate::number::{Ratio, whole};
use num_traits::Zero;

/// Improves `lower` until no strategy is better. Returns the player's potential, unless the ratio
/// is unbounded.
pub(super) fn solve(
    graph: &StateGraph,
    lower: &mut Option<(Strategy, Guarantee)>,
    deadline: Deadline,
) -> Result<Option<StatePotential>, Stop> {
    let game = MeanPayoffGame {
        graph,
        certain: CertainGraph::of(graph),
        incoming: IncomingEdges::of(graph),
        deadline,
    };
    // A guess of 1 more than is forced so far saves many small steps, until it is too high.
    let (mut forced, mut ahead) = (whole(0), 1);
    loop {
        let mut iteration = game.certain.start_iteration(&forced + whole(ahead));
        let trapped = game.iterate(&mut iteration)?;
        if !trapped[0] {
            if ahead == 0 {
                let avoided = (0..).zip(trapped).filter(|it| it.1).map(|it| it.0).collect();
                return Ok(Some(StatePotential { avoided, ..iteration.into_potential() }));
            }
            ahead = 0;
            continue;
        }
        let strategy = Strategy { picks: iteration.choices, ..Strategy::default() };
        let potential = game.guarantee(&strategy)?;
        let ratio = potential.ratio.clone();
        *lower = Some((strategy, Guarantee::Potential(potential)));
        let Ratio::Finite(ratio) = ratio else { return Ok(None) };
        forced = ratio;
    }
}

struct MeanPayoffGame<'a> {
    graph: &'a StateGraph,
    certain: CertainGraph<'a>,
    incoming: IncomingEdges,
    deadline: Deadline,
}

impl MeanPayoffGame<'_> {
    /// Raises the potentials until they settle or the start is trapped. Returns which states are.
    fn iterate(&self, iteration: &mut ValueIteration) -> Result<Vec<bool>, Stop> {
        let mut trapped = vec![false; self.graph.states()];
        while !trapped[0] {
            self.deadline.check()?;
            let (turn, is_won) = (|it: usize| self.graph.turns[it], |it: usize| trapped[it]);
            // Looking for a trap takes far longer than a sweep.
            let rising = (0..16).all(|_| self.certain.sweep(iteration, turn, is_won));
            let wider = self.trap(&iteration.choices);
            if !rising && wider == trapped {
                break;
            }
            trapped = wider;
        }
        Ok(trapped)
    }

    /// The states from which the player cannot reach one at which the adversary stops.
    fn trap(&self, choices: &[u32]) -> Vec<bool> {
        let mut is_free: Vec<bool> = choices.iter().map(|&choice| choice == STOP).collect();
        search_backwards(&self.incoming, &mut is_free, |from, edge| {
            self.graph.turns[from as usize] == Mover::Player || choices[from as usize] == edge
        });
        is_free.into_iter().map(|is_free| !is_free).collect()
    }

    /// The ratio that `strategy` forces: the least ALG/ADV on any cycle that it leaves to the
    /// player. That is found as the greatest ADV/ALG, with the two costs swapped.
    fn guarantee(&self, strategy: &Strategy) -> Result<StatePotential, Stop> {
        let StateGraph { edges, turns, .. } = self.graph;
        let mut spans = vec![0..0; turns.len()];
        for state in reachable(self.graph, strategy, 0).into_iter().map(|state| state as usize) {
            let (all, chosen) = (self.graph.spans[state].clone(), strategy.picks[state]);
            spans[state] = if turns[state] == Mover::Player { all } else { chosen..chosen + 1 };
        }
        let swap =
            |payoff: &Payoff| Payoff::certain(payoff.adversary.clone(), payoff.online.clone());
        let payoffs: Vec<Payoff> = self.graph.payoffs.iter().map(swap).collect();
        let swapped = CertainGraph { spans: &spans, edges, payoffs: &payoffs };
        let Some(StatePotential { ratio: Ratio::Finite(inverse), unit, values, avoided }) =
            swapped.worst_cycle(&mut None, self.deadline)?
        else {
            unreachable!("the player pays on every cycle of a trap");
        };
        if inverse.is_zero() {
            return Ok(StatePotential { ratio: Ratio::Unbounded, unit, values, avoided });
        }
        // The weights ADV − r·ALG in units of 1/u are those of ADV/r − ALG in units of 1/(r·u).
        let unit = (&inverse * unit).to_integer();
        Ok(StatePotential { ratio: Ratio::Finite(inverse.recip()), unit, values, avoided })
    }
}

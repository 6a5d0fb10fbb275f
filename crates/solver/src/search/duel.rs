//! The mean-payoff game in which the player picks its moves too.
//!
//! The potentials rise as they do for a fixed player, except that the player's states take their
//! lightest edge. If they settle, some player achieves the guess. If they do not, the adversary's
//! choices come to trap the player among heavy cycles, and the lightest of those is a better guess.

use super::cycles::{Ascent, STOP, SureGraph};
use super::steer::{Arrivals, met, spread};
use crate::certificate::{Guarantee, StatePotential, Strategy};
use crate::effort::{Deadline, Stop};
use crate::graph::{Mover, Price, StateGraph};
use crate::number::{Ratio, whole};
use num_traits::Zero;

/// Improves `lower` until no strategy is better. Returns the player's potential, unless the ratio
/// is unbounded.
pub(super) fn solve(
    graph: &StateGraph,
    lower: &mut Option<(Strategy, Guarantee)>,
    deadline: Deadline,
) -> Result<Option<StatePotential>, Stop> {
    let duel =
        GameOfTwo { graph, network: SureGraph::of(graph), arrivals: Arrivals::of(graph), deadline };
    // Guessing ahead of the best strategy so far saves many small steps, until it overshoots.
    let (mut forced, mut ahead) = (whole(0), 1);
    loop {
        let mut ascent = duel.network.ascent(&forced + whole(ahead));
        let trapped = duel.climb(&mut ascent)?;
        if !trapped[0] {
            if ahead == 0 {
                let shunned = (0..).zip(trapped).filter(|it| it.1).map(|it| it.0).collect();
                return Ok(Some(StatePotential { shunned, ..ascent.into_potential() }));
            }
            ahead = 0;
            continue;
        }
        let strategy = Strategy { picks: ascent.choices, ..Strategy::default() };
        let potential = duel.guarantee(&strategy)?;
        let ratio = potential.ratio.clone();
        *lower = Some((strategy, Guarantee::Force(potential)));
        let Ratio::Finite(ratio) = ratio else { return Ok(None) };
        forced = ratio;
    }
}

struct GameOfTwo<'a> {
    graph: &'a StateGraph,
    network: SureGraph<'a>,
    arrivals: Arrivals,
    deadline: Deadline,
}

impl GameOfTwo<'_> {
    /// Raises the potentials until they settle or the start is trapped. Returns which states are.
    fn climb(&self, ascent: &mut Ascent) -> Result<Vec<bool>, Stop> {
        let mut trapped = vec![false; self.graph.states()];
        while !trapped[0] {
            self.deadline.check()?;
            let (turn, is_won) = (|it: usize| self.graph.turns[it], |it: usize| trapped[it]);
            // Looking for a trap takes far longer than a sweep.
            let rising = (0..16).all(|_| self.network.sweep(ascent, turn, is_won));
            let wider = self.trap(&ascent.choices);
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
        spread(&self.arrivals, &mut is_free, |from, edge| {
            self.graph.turns[from as usize] == Mover::Player || choices[from as usize] == edge
        });
        is_free.into_iter().map(|is_free| !is_free).collect()
    }

    /// What these choices force: the least ALG/ADV on a cycle, which is the greatest ADV/ALG.
    fn guarantee(&self, strategy: &Strategy) -> Result<StatePotential, Stop> {
        let StateGraph { edges, turns, .. } = self.graph;
        let mut spans = vec![0..0; turns.len()];
        for state in met(self.graph, strategy, 0).into_iter().map(|state| state as usize) {
            let (all, chosen) = (self.graph.spans[state].clone(), strategy.picks[state]);
            spans[state] = if turns[state] == Mover::Player { all } else { chosen..chosen + 1 };
        }
        let swap = |price: &Price| Price::sure(price.adversary.clone(), price.online.clone());
        let prices: Vec<Price> = self.graph.prices.iter().map(swap).collect();
        let swapped = SureGraph { spans: &spans, edges, prices: &prices };
        let Some(StatePotential { ratio: Ratio::Finite(inverse), unit, values, shunned }) =
            swapped.worst_cycle(&mut None, self.deadline)?
        else {
            unreachable!("the player pays on every cycle of a trap");
        };
        if inverse.is_zero() {
            return Ok(StatePotential { ratio: Ratio::Unbounded, unit, values, shunned });
        }
        // The weights ADV − r·ALG in units of 1/u are those of ADV/r − ALG in units of 1/(r·u).
        let unit = (&inverse * unit).to_integer();
        Ok(StatePotential { ratio: Ratio::Finite(inverse.recip()), unit, values, shunned })
    }
}

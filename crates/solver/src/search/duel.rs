//! `Best`: the mean-payoff game in which the player picks its evictions too.
//!
//! The potentials rise as they do for a fixed player, except that the player's states take their
//! lightest edge. If they settle, some player achieves the guess. If they do not, the adversary's
//! choices come to trap the player among heavy cycles, and the lightest of those is a better guess.

use super::Price;
use super::potential::{Ascent, STOP, Turn, Web};
use crate::certificate::{Arena, Potential, Strategy};
use std::ops::Range;

/// The potential of a state from which the adversary beats the guess.
const WON: i128 = i128::MAX / 4;

/// The adversary's best strategy, if it has one that costs the player, and the player's potential.
pub(super) fn solve(arena: &Arena, web: &Web) -> (Option<Strategy>, Potential) {
    let duel = Duel::new(arena, web);
    let mut strategy: Option<Strategy> = None;
    // Guessing ahead of the best strategy so far saves many small steps, until it overshoots.
    let mut ahead = 1;
    loop {
        let forced = strategy.as_ref().map_or(0.into(), |strategy| strategy.potential.ratio);
        let mut ascent = web.ascent(forced + ahead);
        match duel.climb(&mut ascent).then(|| duel.guarantee(ascent.choices)).flatten() {
            Some(better) => strategy = Some(better),
            None if ahead > 0 => ahead = 0,
            None => return (strategy, ascent.potential),
        }
    }
}

struct Duel<'a> {
    web: &'a Web<'a>,
    evicting: Vec<bool>,
    /// Each edge's end, start and index, sorted.
    arrivals: Vec<(u32, u32, u32)>,
    /// Where the arrivals at each state begin.
    starts: Vec<usize>,
}

impl<'a> Duel<'a> {
    fn new(arena: &Arena, web: &'a Web<'a>) -> Self {
        let states = 0..web.spans.len() as u32;
        let evicting = states.clone().map(|it| arena.nodes[arena.state(it).0].evicting).collect();
        let leaving = |from: u32| {
            web.spans[from as usize].clone().map(move |it| (web.edges[it as usize].to, from, it))
        };
        let mut arrivals: Vec<_> = states.clone().flat_map(leaving).collect();
        arrivals.sort_unstable();
        let start = |state| arrivals.partition_point(|&(to, _, _)| to < state);
        Self { web, evicting, starts: (0..=states.end).map(start).collect(), arrivals }
    }

    /// Raises the potentials until they settle or the start is trapped. Returns whether it is.
    fn climb(&self, ascent: &mut Ascent) -> bool {
        let mut trapped = vec![false; self.evicting.len()];
        while !trapped[0] {
            let side = |state| if self.evicting[state] { Turn::Player } else { Turn::Adversary };
            let turn = |state: usize| (!trapped[state]).then(|| side(state));
            // Looking for a trap takes far longer than a sweep.
            let rising = (0..16).all(|_| self.web.sweep(ascent, turn));
            trapped = self.trap(&ascent.choices);
            if !rising {
                return trapped[0];
            }
            let values = ascent.potential.values.iter_mut().zip(&trapped);
            values.filter(|(_, trapped)| **trapped).for_each(|(value, _)| *value = WON);
        }
        true
    }

    /// The states from which the player cannot reach one at which the adversary stops.
    fn trap(&self, choices: &[u32]) -> Vec<bool> {
        let mut trapped: Vec<bool> = choices.iter().map(|&choice| choice != STOP).collect();
        let mut free: Vec<usize> = (0..choices.len()).filter(|&state| !trapped[state]).collect();
        while let Some(state) = free.pop() {
            for &(_, from, edge) in &self.arrivals[self.starts[state]..self.starts[state + 1]] {
                let from = from as usize;
                if trapped[from] && (self.evicting[from] || choices[from] == edge) {
                    trapped[from] = false;
                    free.push(from);
                }
            }
        }
        trapped
    }

    /// What these choices force: the least ALG/OPT on a cycle, which is the greatest OPT/ALG.
    fn guarantee(&self, choices: Vec<u32>) -> Option<Strategy> {
        let mut spans: Vec<Range<u32>> = vec![0..0; choices.len()];
        let mut reached = vec![0];
        while let Some(state) = reached.pop() {
            if spans[state].is_empty() {
                let (all, chosen) = (self.web.spans[state].clone(), choices[state]);
                spans[state] = if self.evicting[state] { all } else { chosen..chosen + 1 };
                let ends = spans[state].clone().map(|edge| self.web.edges[edge as usize].to);
                reached.extend(ends.map(|state| state as usize));
            }
        }
        let swap = |price: &Price| Price { online: price.optimum, optimum: price.online };
        let prices: Vec<Price> = self.web.prices.iter().map(swap).collect();
        let swapped = Web { spans: &spans, edges: self.web.edges, prices: &prices };
        let Potential { ratio, values, .. } = swapped.worst_cycle(&mut None)?;
        // With r = p/q, the weights q·OPT − p·ALG are those of OPT/r − ALG in units of 1/p.
        let unit = Some(*ratio.numer()).filter(|&unit| unit > 0)?;
        Some(Strategy { choices, potential: Potential { ratio: ratio.recip(), unit, values } })
    }
}

//! LPR's distribution D on the cache, by linear programming.

use super::{hitting, page_of, state_of, states_of};
use crate::paging::{Chain, Page};
use crate::{Coins, Foul, Refusal};
use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOptions};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The largest game. All of α takes n³ numbers, and each new fault a program of k² entries.
const MOST_PAGES: usize = 200;
const MOST_SLOTS: usize = 40;

/// How many distributions are kept. Later ones are worked out each time.
const MOST_KEPT: usize = 100_000;

/// α and D for one chain, each worked out when it is first needed.
pub struct Dominating {
    chain: Arc<Chain>,
    /// `alpha[p][request][q]`
    alpha: Vec<OnceLock<Vec<Vec<f64>>>>,
    /// By the cached states and the requested one.
    known: Mutex<HashMap<(Vec<usize>, usize), VictimOdds>>,
}

/// The pages that may be evicted, each with its positive probability.
#[derive(Clone, Debug, PartialEq)]
pub struct VictimOdds(Arc<[(Page, f64)]>);

impl VictimOdds {
    pub fn draw(&self, coins: &mut Coins) -> Page {
        let mut rest = coins.unit();
        let drawn = self.0.iter().find(|(_, chance)| {
            rest -= chance;
            rest < 0.0
        });
        drawn.unwrap_or(&self.0[0]).0
    }
}

impl Dominating {
    pub fn new(chain: Arc<Chain>, k: usize) -> Result<Self, Refusal> {
        let pages = chain.pages();
        if pages > k && (pages > MOST_PAGES || k > MOST_SLOTS) {
            return Err(Refusal::new(
                format!("{pages} pages at k = {k} are too many for Lpr"),
                format!("it plays up to {MOST_PAGES} pages and k = {MOST_SLOTS}"),
            ));
        }
        Ok(Self { alpha: vec![OnceLock::new(); pages], chain, known: Mutex::default() })
    }

    /// D for a fault on `request`.
    pub fn distribution(&self, cache: &[Page], request: Page) -> Result<VictimOdds, Foul> {
        let key = (states_of(cache), state_of(request));
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = known().get(&key) {
            return Ok(found.clone());
        }
        let found = self.solve(&key.0, key.1).ok_or_else(|| {
            let text = "cannot solve its linear program on a request for page {}";
            Foul::about(text, &[request.0])
        })?;
        let mut known = known();
        if known.len() < MOST_KEPT {
            known.insert(key, found.clone());
        }
        Ok(found)
    }

    /// α(p, q) for every q.
    fn alpha(&self, request: usize, p: usize) -> &[f64] {
        &self.alpha[p].get_or_init(|| hitting::before(&self.chain, p))[request]
    }

    /// Minimizes the largest Σ_q D(q)·α(p, q), which the minimax theorem puts at 1/2 or less.
    ///
    /// With 1 added to every α, and D divided by that largest sum, this is a packing program:
    /// maximize Σ x subject to Σ_q x(q)·(1 + α(p, q)) ≤ 1. Its coefficients all lie from 1 to 2.
    fn solve(&self, cache: &[usize], request: usize) -> Option<VictimOdds> {
        let mut program = Problem::new(OptimizationDirection::Maximize);
        let x: Vec<_> = cache.iter().map(|_| program.add_var(1.0, (0.0, f64::INFINITY))).collect();
        for &p in cache {
            let alpha = self.alpha(request, p);
            let row = x.iter().zip(cache).map(|(&x, &q)| (x, 1.0 + alpha[q]));
            program.add_constraint(row, ComparisonOp::Le, 1.0);
        }
        let mut options = SolveOptions::default();
        options.presolve = false;
        let solution = program.solve_with(options).ok()?.into_solution().ok()?;

        let weights = cache.iter().zip(x).map(|(&q, x)| (page_of(q), solution.var_value(x)));
        let weights: Vec<_> = weights.filter(|&(_, weight)| weight > 1e-12).collect();
        let total: f64 = weights.iter().map(|(_, weight)| weight).sum();
        let chances = weights.into_iter().map(|(page, weight)| (page, weight / total));
        (total > 0.0).then(|| VictimOdds(chances.collect()))
    }
}

#[cfg(test)]
mod tests;

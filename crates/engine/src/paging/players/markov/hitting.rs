//! The chance that a chain reaches one state before another.
//!
//! The usual linear system is singular if some states reach neither. So this takes states out of
//! the chain one at a time, and adds the ways through each to the other states' transitions, as
//! Grassmann, Taksar and Heyman do. That needs no subtraction, and stays accurate on periodic,
//! reducible and barely connected chains.

use super::page_of;
use crate::paging::Chain;

type Matrix = Vec<Vec<f64>>;

/// `[start][q]` is the chance that, from `start`, the chain reaches `q` and has not met `p`.
/// It is 0 where `q` is `p`. The time is of order n³.
pub(super) fn before(chain: &Chain, p: usize) -> Matrix {
    let n = chain.pages();
    let mut rows: Matrix = (0..n).map(|state| chain.row(page_of(state)).to_vec()).collect();
    let mut ends: Vec<f64> = rows.iter_mut().map(|row| std::mem::take(&mut row[p])).collect();
    (rows[p], ends[p]) = (vec![0.0; n], 1.0);
    let mut chances = reach(&EndingChain { rows, ends });
    chances[p][p] = 0.0;
    chances
}

/// A chain in which each step may also end the walk, with the probability in `ends`.
#[derive(Clone)]
struct EndingChain {
    rows: Matrix,
    ends: Vec<f64>,
}

/// `[start][q]` is the chance that the walk ever reaches `q`.
fn reach(walk: &EndingChain) -> Matrix {
    let n = walk.rows.len();
    if n == 1 {
        return vec![vec![1.0]];
    }
    let mut chances = reach_first(walk.clone(), n / 2);
    let mut mirror = walk.clone();
    mirror.rows.iter_mut().for_each(|row| row.reverse());
    mirror.rows.reverse();
    mirror.ends.reverse();
    for (row, rest) in chances.iter_mut().zip(reach_first(mirror, n - n / 2).iter().rev()) {
        row.extend(rest.iter().rev());
    }
    chances
}

/// The same, for the first `goals` states only.
fn reach_first(mut walk: EndingChain, goals: usize) -> Matrix {
    let exits: Matrix = (goals..walk.rows.len()).map(|_| walk.remove_last()).collect();
    let mut chances = reach(&walk);
    for exit in exits.iter().rev() {
        let mut row = vec![0.0; goals];
        exit.iter().zip(&chances).for_each(|(&share, onward)| add(&mut row, share, onward));
        chances.push(row);
    }
    chances
}

impl EndingChain {
    /// Takes the last state out of the chain, and returns where the walk goes when it leaves that
    /// state.
    fn remove_last(&mut self) -> Vec<f64> {
        let (mut exit, ends) = self.rows.pop().zip(self.ends.pop()).expect("a state is left");
        exit.pop();
        let leaves = exit.iter().sum::<f64>() + ends;
        // A walk that can never leave this state reaches no other, so it counts as ended.
        let ends = if leaves > 0.0 { ends / leaves } else { 1.0 };
        exit.iter_mut().filter(|chance| **chance > 0.0).for_each(|chance| *chance /= leaves);
        for (row, row_ends) in self.rows.iter_mut().zip(&mut self.ends) {
            let share = row.pop().expect("the matrix is square");
            add(row, share, &exit);
            *row_ends += share * ends;
        }
        exit
    }
}

fn add(sum: &mut [f64], share: f64, row: &[f64]) {
    if share > 0.0 {
        sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum += share * entry);
    }
}

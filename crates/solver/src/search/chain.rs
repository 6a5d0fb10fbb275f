//! The exact costs of a Markov chain, by eliminating one state at a time.

use crate::effort::{Deadline, Stop};
use crate::number::{Fraction, whole};
use num_traits::{One, Zero};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

/// What the player and the adversary expect to pay.
pub(super) type Costs = [Fraction; 2];

/// One step from a state. With no `next`, the chain ends there.
#[derive(Clone, Default)]
pub(super) struct ChainStep {
    pub costs: Costs,
    pub next: BTreeMap<u32, Fraction>,
}

pub(super) struct ChainCosts {
    /// One state of each set that the chain never leaves.
    pub lap_starts: Vec<u32>,
    /// For each state, the costs until the chain ends or next arrives at one of `lap_starts`.
    pub to_go: Vec<Costs>,
}

pub(super) fn totals(mut rows: Vec<ChainStep>, deadline: Deadline) -> Result<ChainCosts, Stop> {
    let mut before = vec![BTreeSet::new(); rows.len()];
    for (state, row) in (0..).zip(&rows) {
        row.next.keys().for_each(|&to| _ = before[to as usize].insert(state));
    }
    // As in sparse Gaussian elimination, the state whose removal adds the fewest entries goes
    // first.
    let fill_in = |rows: &[ChainStep], before: &[BTreeSet<u32>], state: usize| {
        Reverse((rows[state].next.len() * before[state].len(), state))
    };
    let mut queue: BinaryHeap<_> = (0..rows.len()).map(|it| fill_in(&rows, &before, it)).collect();
    let (mut order, mut is_lap_start) = (Vec::new(), vec![false; rows.len()]);
    while let Some(listed @ Reverse((_, state))) = queue.pop() {
        if fill_in(&rows, &before, state) < listed {
            queue.push(fill_in(&rows, &before, state));
            continue;
        }
        let (mut row, id) = (std::mem::take(&mut rows[state]), state as u32);
        match row.next.remove(&id) {
            Some(stays) if stays.is_one() => is_lap_start[state] = true,
            Some(stays) => {
                let visits = (whole(1) - stays).recip();
                row.costs.iter_mut().chain(row.next.values_mut()).for_each(|it| *it *= &visits);
            }
            None => {}
        }
        row.next.keys().for_each(|&to| _ = before[to as usize].remove(&id));
        for from in std::mem::take(&mut before[state]).into_iter().filter(|&from| from != id) {
            deadline.check()?;
            let earlier = &mut rows[from as usize];
            let chance = earlier.next.remove(&id).expect("`before` mirrors `next`");
            if is_lap_start[state] {
                continue;
            }
            add(&mut earlier.costs, &chance, &row.costs);
            for (&to, onward) in &row.next {
                *earlier.next.entry(to).or_default() += &chance * onward;
                before[to as usize].insert(from);
            }
        }
        order.push((state, row));
    }

    let mut to_go = vec![Costs::default(); rows.len()];
    for (state, ChainStep { mut costs, next }) in order.into_iter().rev() {
        deadline.check()?;
        for (&to, chance) in next.iter().filter(|(to, _)| !is_lap_start[**to as usize]) {
            add(&mut costs, chance, &to_go[to as usize]);
        }
        to_go[state] = costs;
    }
    Ok(ChainCosts {
        lap_starts: (0..).zip(is_lap_start).filter(|it| it.1).map(|it| it.0).collect(),
        to_go,
    })
}

pub(super) fn add(sum: &mut Costs, chance: &Fraction, costs: &Costs) {
    let paid = sum.iter_mut().zip(costs).filter(|(_, cost)| !cost.is_zero());
    paid.for_each(|(sum, cost)| *sum += chance * cost);
}

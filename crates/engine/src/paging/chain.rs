//! Markov chains over the pages.

use super::Page;
use crate::collections::AliasTable;
use crate::{Coins, Refusal};

/// The probability of each next request, given the last.
#[derive(Clone, Debug)]
pub struct Chain {
    rows: Vec<Vec<f64>>,
    tables: Vec<AliasTable>,
}

impl Chain {
    /// How far from 1 a row's sum may be. It admits thirds written as 0.333333.
    const SLACK: f64 = 1e-5;

    /// A chain whose row i follows page i + 1. A refusal comes with the index of the bad row.
    pub fn new(mut rows: Vec<Vec<f64>>) -> Result<Self, Vec<(usize, Refusal)>> {
        let pages = rows.len();
        let check = |(index, row): (usize, &Vec<f64>)| Some((index, flaw(index + 1, row, pages)?));
        let mut flaws: Vec<_> = rows.iter().enumerate().filter_map(check).collect();
        if pages == 0 {
            flaws.push((0, Refusal::new("the matrix has no rows", "give one row for each page")));
        }
        if !flaws.is_empty() {
            return Err(flaws);
        }
        for row in &mut rows {
            let sum: f64 = row.iter().sum();
            row.iter_mut().for_each(|probability| *probability /= sum);
        }
        Ok(Self { tables: rows.iter().map(|row| AliasTable::new(row)).collect(), rows })
    }

    /// The number of pages.
    pub fn pages(&self) -> usize {
        self.rows.len()
    }

    /// The probabilities of the pages 1, 2, … after `page`.
    pub fn row(&self, page: Page) -> &[f64] {
        &self.rows[page.index() - 1]
    }

    /// Whether a run from `start` can end up for good in either of two sets of pages.
    pub fn forks(&self, start: Page) -> bool {
        let flood = |from: usize, seen: &mut [bool], leads: &dyn Fn(usize, usize) -> bool| {
            seen[from] = true;
            let mut open = vec![from];
            while let Some(page) = open.pop() {
                let new = (0..seen.len()).filter(|&next| !seen[next] && leads(page, next));
                let before = open.len();
                open.extend(new);
                open[before..].iter().for_each(|&next| seen[next] = true);
            }
        };
        let mut reached = vec![false; self.pages()];
        flood(start.index() - 1, &mut reached, &|from, to| self.rows[from][to] > 0.0);

        // With one such set, every page leads to it, and the last flood backwards begins in it.
        let backwards = |to: usize, from: usize| self.rows[from][to] > 0.0;
        let unreached: Vec<bool> = reached.iter().map(|reached| !reached).collect();
        let (mut seen, mut last) = (unreached.clone(), 0);
        while let Some(page) = seen.iter().position(|seen| !seen) {
            flood(page, &mut seen, &backwards);
            last = page;
        }
        seen = unreached;
        flood(last, &mut seen, &backwards);
        seen.contains(&false)
    }

    pub(super) fn step(&self, page: Page, coins: &mut Coins) -> Page {
        Page(self.tables[page.index() - 1].draw(coins) as u32 + 1)
    }
}

fn flaw(number: usize, row: &[f64], pages: usize) -> Option<Refusal> {
    let sum = row.iter().fold(0.0, |sum, entry| sum + entry);
    if row.len() != pages {
        let reason =
            format!("row {number} has {} entries, but the matrix has {pages} rows", row.len());
        Some(Refusal::new(reason, "make it square: one row and one column for each page"))
    } else if let Some(entry) = row.iter().find(|entry| !(0.0..=1.0).contains(*entry)) {
        let reason = format!("row {number} has the entry {entry}, and sums to {}", tidy(sum));
        Some(Refusal::new(reason, "each entry is a probability, from 0 to 1"))
    } else if (sum - 1.0).abs() > Chain::SLACK {
        let reason = format!("row {number} sums to {}, not to 1", tidy(sum));
        Some(Refusal::new(
            reason,
            "a row gives the probability of each next page: make it sum to 1",
        ))
    } else {
        None
    }
}

/// Drops the noise of binary fractions, so that 0.3 + 0.6 reads as 0.9.
fn tidy(sum: f64) -> f64 {
    (sum * 1e9).round() / 1e9
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chain_forks_if_two_pages_that_it_reaches_have_no_common_future() {
        let (mut coins, mut forked) = (Coins::new(1, "test", 0), 0);
        for _ in 0..500 {
            let mut rows = vec![vec![0.0; 6]; 6];
            for (page, row) in rows.iter_mut().enumerate() {
                for _ in 0..2 {
                    row[if coins.chance(0.3) { page } else { coins.below(6) }] += 0.5;
                }
            }
            let future = |page: usize| {
                let step = |set: u8, _| {
                    let edges = (0..36).filter(|edge| rows[edge / 6][edge % 6] > 0.0);
                    edges.fold(set, |set, edge| set | (set >> (edge / 6) & 1) << (edge % 6))
                };
                (0..6).fold(1 << page, step)
            };
            let start = coins.below(6);
            let reached = (0..6).filter(|page| future(start) >> page & 1 == 1);
            let expected = reached.fold(u8::MAX, |common, page| common & future(page)) == 0;
            let chain = Chain::new(rows.clone()).unwrap();
            assert_eq!(chain.forks(Page(start as u32 + 1)), expected, "{rows:?} from {start}");
            forked += usize::from(expected);
        }
        assert!((10..490).contains(&forked), "{forked}");
    }
}

//! Runs the real player on every fall of its coins.

use super::situation::Case;
use crate::Fraction;
use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;
use nemesis_engine::paging::{Cache, Page, Paging, Player};
use nemesis_engine::{Board, Coins, Foul, Game};
use num_integer::Integer;

/// The most ways in which a player's coins may fall on one request.
pub(super) const MOST_OUTCOMES: usize = 4096;

/// One copy of the player for each state that it may be in, weighted by that state's odds.
#[derive(Clone)]
pub(super) struct Copies(Vec<(Box<dyn Player>, Cache, u64)>);

/// What one request leads to.
pub(super) struct Served {
    pub copies: Copies,
    pub cases: Vec<(Case, u64)>,
    /// The expected number of faults.
    pub cost: Fraction,
}

pub(super) enum Trouble {
    Foul(Foul),
    /// It draws a real number, or has more than [`MOST_OUTCOMES`].
    Uncountable,
    TooManyCases,
    Overflow,
}

impl Copies {
    pub fn start(game: &Paging, player: Box<dyn Player>) -> Served {
        let cache = game.board();
        let case = Case::of(&cache, player.remembers(&cache), game.pages());
        Served { copies: Self(vec![(player, cache, 1)]), cases: vec![(case, 1)], cost: 0.into() }
    }

    pub fn serve(&self, request: Page, pages: usize, most: usize) -> Result<Served, Trouble> {
        let mut next = IndexMap::<Case, _, DefaultHashBuilder>::default();
        let total: u64 = self.0.iter().map(|(_, _, weight)| weight).sum();
        // The new weights are kept whole by counting in parts of `1 / split` of an old weight.
        let (mut split, mut faults) = (1, 0);
        for (player, cache, weight) in &self.0 {
            faults += if cache.holds(request) { 0 } else { *weight };
            let outcomes = Coins::outcomes(MOST_OUTCOMES, |coins| {
                let (mut player, mut cache) = (player.clone(), cache.clone());
                let answer = player.answer(&cache, &request, coins)?;
                cache.serve(&request, &answer).map(|()| (player, cache))
            });
            for (outcome, odds) in outcomes.ok_or(Trouble::Uncountable)? {
                let (player, cache) = outcome.map_err(Trouble::Foul)?;
                if split % odds != 0 {
                    let finer = odds / odds.gcd(&split);
                    (total * split).checked_mul(finer).ok_or(Trouble::Overflow)?;
                    split *= finer;
                    next.values_mut().for_each(|(_, _, weight)| *weight *= finer);
                }
                let case = Case::of(&cache, player.remembers(&cache), pages);
                next.entry(case).or_insert((player, cache, 0)).2 += weight * (split / odds);
            }
            if next.len() > most {
                return Err(Trouble::TooManyCases);
            }
        }
        let common = next.values().fold(0, |common: u64, (_, _, weight)| common.gcd(weight));
        next.values_mut().for_each(|(_, _, weight)| *weight /= common);
        let (cases, copies) = next.into_iter().map(|(case, copy)| ((case, copy.2), copy)).unzip();
        Ok(Served { copies: Self(copies), cases, cost: Fraction::new(faults.into(), total.into()) })
    }
}

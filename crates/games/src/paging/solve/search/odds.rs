//! Runs the real player on every fall of its coins, to find the exact odds of its states. The
//! weights are whole numbers of 64 bits, so their overflow shows that the odds do not repeat.

use super::belief::PlayerState;
use crate::paging::solve::states::{Knowledge, Odds};
use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;
use nemesis_engine::paging::{Cache, Page, Paging, Player};
use nemesis_engine::{Board, Chance, Game};
use nemesis_solver::{Error, Stop, outcomes};
use nemesis_syntax::words::grouped;
use num_integer::Integer;

type Ordered<K, V> = IndexMap<K, V, DefaultHashBuilder>;

/// One copy of the player for each state that it may be in, weighted by that state's odds.
#[derive(Clone)]
pub struct WeightedCopies(Vec<(Box<dyn Player>, Cache, u64)>);

/// One thing that the adversary may learn from a request.
pub struct Observation {
    pub copies: WeightedCopies,
    pub cases: Vec<(PlayerState, u64)>,
    /// The expected number of faults.
    pub cost: Odds,
    pub chance: Odds,
}

/// The stop of a search in which the player alone has over `most` states.
pub(super) fn too_many_states(most: usize) -> Error {
    Error::Stopped(Stop::Other(format!(
        "The player alone has more than {} states, which uses up the budget. Choose a smaller \
         game, or raise --budget. That cannot help a script which keeps an ever longer history, \
         as it has no finite state space.",
        grouped(most as u64)
    )))
}

pub(super) fn ever_finer() -> Error {
    let reason = "The exact odds of the player's states grow ever finer, so there is no finite \
                  state space to search.";
    Error::Stopped(Stop::Other(reason.into()))
}

impl WeightedCopies {
    pub fn start(game: &Paging, player: Box<dyn Player>) -> Observation {
        let cache = game.board();
        let cases = vec![(PlayerState::of(&cache, player.remembers(&cache), game.pages()), 1)];
        Observation {
            copies: Self(vec![(player, cache, 1)]),
            cases,
            cost: 0.into(),
            chance: 1.into(),
        }
    }

    /// What a request may lead to, as far as an adversary with this `knowledge` can tell.
    pub(in crate::paging::solve) fn serve(
        &self,
        request: Page,
        pages: usize,
        knowledge: Knowledge,
        most: usize,
    ) -> Result<Vec<Observation>, Error> {
        let mut next = Ordered::<PlayerState, _>::default();
        let total: u64 = self.0.iter().map(|(_, _, weight)| weight).sum();
        // The new weights are kept whole by counting in parts of `1 / split` of an old weight.
        let (mut split, mut faults) = (1, 0);
        for (player, cache, weight) in &self.0 {
            faults += if cache.holds(request) { 0 } else { *weight };
            let outcomes = outcomes(|coins| {
                let (mut player, mut cache) = (player.clone(), cache.clone());
                let answer = player.answer(&cache, &request, coins)?;
                cache.serve(&request, &answer).map(|()| (player, cache))
            });
            for ((player, cache), Chance { numerator, denominator: odds, .. }) in outcomes? {
                if split % odds != 0 {
                    let finer = odds / odds.gcd(&split);
                    (total * split).checked_mul(finer).ok_or_else(ever_finer)?;
                    split *= finer;
                    next.values_mut().for_each(|(_, _, weight)| *weight *= finer);
                }
                let case = PlayerState::of(&cache, player.remembers(&cache), pages);
                next.entry(case).or_insert((player, cache, 0)).2 +=
                    weight * (split / odds) * numerator;
            }
            if next.len() > most {
                return Err(too_many_states(most));
            }
        }

        let mut groups = Ordered::<Vec<usize>, Vec<_>>::default();
        for (index, (case, copy)) in next.into_iter().enumerate() {
            let seen = match knowledge {
                Knowledge::Odds => Vec::new(),
                Knowledge::Moves => (0..pages).filter(|&it| case.roles[it].is_cached()).collect(),
                Knowledge::Coins => vec![index],
            };
            groups.entry(seen).or_default().push((case, copy));
        }
        let served = |mut group: Vec<(PlayerState, (_, _, u64))>| {
            let mass: u64 = group.iter().map(|(_, copy)| copy.2).sum();
            let common = group.iter().fold(0, |common: u64, (_, copy)| common.gcd(&copy.2));
            group.iter_mut().for_each(|(_, copy)| copy.2 /= common);
            let (cases, copies) =
                group.into_iter().map(|(case, copy)| ((case, copy.2), copy)).unzip();
            let cost = Odds::new(faults.into(), total.into());
            let chance = Odds::new(mass.into(), (total * split).into());
            Observation { copies: Self(copies), cases, cost, chance }
        };
        Ok(groups.into_values().map(served).collect())
    }
}

//! A randomized player's exact expected faults on a short sequence.
//!
//! Every state that the player may be in is followed, with its probability as a whole number over
//! one common denominator. States with the same cache and memory play alike, and are merged.

use super::players::Recipe;
use super::stage::Match;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::{Cache, Page, Player};
use nemesis_engine::{Board, Coins, Game};
use nemesis_matches::results::{Exercise, Expectation, Outcome};
use num_bigint::BigUint;
use num_integer::Integer;
use std::collections::HashMap;

/// The work allowed for one match, in words copied. It is counted, so that every machine gives up
/// on the same matches.
const EFFORT: usize = 60_000_000;
/// What following one outcome costs, besides the words of its cache.
const LISTED_STEP: usize = 200;
const SCRIPTED_STEP: usize = 2000;
/// The outcomes of one request, which are in memory together.
const MOST_AT_ONCE: usize = 50_000;

/// Gives its expectation, or a note on why it has none, to a match that uses coins.
pub(super) fn add(one: &Match, outcome: &mut Outcome) {
    let is_random = match &one.recipe {
        Recipe::Script(_) => true,
        _ => one.entry().is_some_and(|entry| entry.has(Trait::Randomized)),
    };
    if outcome.total().rounds > Exercise::SHORT || !is_random {
        return;
    }
    let Some(requests) = one.stage.fixed_requests(Exercise::SHORT) else { return };
    if one.entry().is_none() && !uses_coins(one, &requests) {
        return;
    }
    outcome.expectation = expectation(one, &requests);
    if outcome.expectation.is_none() && outcome.trials == 1 {
        let note = "this is one toss of the coins, whose outcomes are too many for an exact \
                    expectation; `--trials 1000` gives a mean";
        outcome.notes.push(note.into());
    }
}

#[derive(Clone)]
struct State {
    player: Box<dyn Player>,
    cache: Cache,
}

impl State {
    fn fresh(one: &Match) -> Self {
        Self { player: one.player.clone(), cache: one.game().board() }
    }

    /// `None` on an illegal move.
    fn after(mut self, page: Page, coins: &mut Coins) -> Option<Self> {
        let eviction = self.player.answer(&self.cache, &page, coins).ok()?;
        self.cache.serve(&page, &eviction).ok().map(|()| self)
    }
}

fn uses_coins(one: &Match, requests: &[Page]) -> bool {
    let all = [&one.game().opening(), requests].concat();
    let play = |coins: &mut Coins| {
        all.iter().try_fold(State::fresh(one), |state, &page| state.after(page, coins)).is_some()
    };
    Coins::outcomes(1, play).is_none()
}

fn expectation(one: &Match, requests: &[Page]) -> Option<Expectation> {
    let opening = one.game().opening();
    let highest = opening.iter().chain(requests).max()?.0 as usize;
    let step = if one.entry().is_some() { LISTED_STEP } else { SCRIPTED_STEP };
    let mut outcomes_left = EFFORT / (step + 4 * highest + one.game().k());

    let mut states = vec![(State::fresh(one), BigUint::from(1u8))];
    let (mut faults, mut denominator) = (BigUint::ZERO, BigUint::from(1u8));
    for (index, &page) in opening.iter().chain(requests).enumerate() {
        let mut branches = Vec::new();
        for (state, weight) in &states {
            if index >= opening.len() && !state.cache.holds(page) {
                faults += weight;
            }
            let most = outcomes_left.min(MOST_AT_ONCE - branches.len());
            let outcomes = Coins::outcomes(most, |coins| state.clone().after(page, coins))?;
            outcomes_left -= outcomes.len();
            for (next, odds) in outcomes {
                if odds.numerator != 1 {
                    return None;
                }
                branches.push((next?, weight, BigUint::from(odds.denominator)));
            }
        }
        let scale = branches.iter().fold(BigUint::from(1u8), |scale, (.., odds)| scale.lcm(odds));
        states =
            merged(branches.into_iter().map(|(it, weight, odds)| (it, weight * (&scale / odds))));
        (faults, denominator) = (faults * &scale, denominator * &scale);
    }
    Some(in_lowest_terms(&faults, &denominator))
}

fn merged(branches: impl Iterator<Item = (State, BigUint)>) -> Vec<(State, BigUint)> {
    let (mut states, mut places) = (Vec::<(State, BigUint)>::new(), HashMap::new());
    for (state, weight) in branches {
        let mut pages = state.cache.pages().to_vec();
        pages.sort_unstable();
        let place =
            *places.entry((pages, state.player.remembers(&state.cache))).or_insert(states.len());
        match states.get_mut(place) {
            Some((_, known)) => *known += weight,
            None => states.push((state, weight)),
        }
    }
    states
}

fn in_lowest_terms(numerator: &BigUint, denominator: &BigUint) -> Expectation {
    // A cost is below 2^10, so it fits 128 bits with this many after the point.
    const BITS: i32 = 110;
    let scaled = u128::try_from((numerator << BITS) / denominator).expect("the sequence is short");
    let common = numerator.gcd(denominator);
    let fraction = match (numerator / &common, denominator / &common) {
        (whole, one) if one.bits() == 1 => whole.to_string(),
        (numerator, denominator) => format!("{numerator}/{denominator}"),
    };
    Expectation { value: scaled as f64 / (1u128 << BITS) as f64, fraction }
}

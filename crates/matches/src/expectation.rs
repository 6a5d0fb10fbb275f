//! The exact expected costs of a random match, where its coins can be followed.
//!
//! On a short fixed sequence, the player's states are followed round by round, and equal states are
//! merged. Any other match is played whole, once for each fall of both sides' coins. The work is
//! counted and not timed, so every machine gives up on the same matches.

use crate::jobs::Progress;
use crate::results::Exercise;
use crate::totals::Totals;
use crate::trial::{LEAST_CHANCE, Trial};
use crate::{Footprint, Match, Rules};
use nemesis_engine::stats::Interval;
use nemesis_engine::{Board, Coins, Distribution, Expectation, Game, Online};

/// The work allowed for one match, in steps of about a nanosecond.
const MOST_STEPS: u64 = 60_000_000;

/// The steps that it takes to follow one outcome, besides copying the board.
const STEPS_OF_AN_OUTCOME: u64 = 200;
const STEPS_OF_A_SCRIPTED_OUTCOME: u64 = 2000;

/// The steps that a script adds to a round, on average. It is not asked in every round.
const STEPS_OF_A_SCRIPTED_ROUND: u64 = 70;

/// The outcomes of one request, which are in memory together.
const MOST_AT_ONCE: usize = 50_000;

/// What both sides pay on average, over all their coins.
pub(crate) struct ExactCosts {
    pub online: Expectation,
    /// Its ends are equal unless the optimum is only bounded.
    pub adversary: Interval,
}

/// `totals` are those of the trials that were played.
pub(crate) fn exact_costs<R: Rules>(
    of: &Match<R>,
    totals: &Totals,
    progress: &Progress,
) -> Option<ExactCosts> {
    if !totals.is_random() {
        return None;
    }
    let is_fixed =
        !totals.adversary_drew_coins && totals.tally.rounds.most <= Exercise::SHORT as f64;
    match is_fixed.then(|| of.first_requests(Exercise::SHORT).ok()).flatten().flatten() {
        Some(requests) => {
            let adversary =
                Interval { low: totals.adversary[0].least, high: totals.adversary[1].most };
            Some(ExactCosts { online: round_by_round(of, &requests)?, adversary })
        }
        None => trial_by_trial(of, totals, progress),
    }
}

/// The player's expected cost on `requests`: the sum of what it expects to pay in each round.
fn round_by_round<R: Rules>(
    of: &Match<R>,
    requests: &[<R::Game as Game>::Request],
) -> Option<Expectation> {
    let steps = if of.has_script() { STEPS_OF_A_SCRIPTED_OUTCOME } else { STEPS_OF_AN_OUTCOME };
    let mut outcomes_left = (MOST_STEPS / (steps + of.rules.footprint().player_bytes / 8)) as usize;
    let fresh = (dyn_clone::clone_box(&*of.player), of.game.board(), 0.0);
    let (mut states, mut total) =
        (Distribution::certain(fresh), Expectation::Exact(Default::default()));
    let opening = of.game.opening();
    for (index, request) in opening.iter().chain(requests).enumerate() {
        let branches =
            states.branch(outcomes_left.min(MOST_AT_ONCE), |(player, board, _), coins| {
                let (mut player, mut next) = (dyn_clone::clone_box(&**player), board.clone());
                let answer = player.answer(board, request, coins).ok()?;
                next.serve(request, &answer).ok()?;
                let paid = if index < opening.len() { 0.0 } else { next.cost() - board.cost() };
                Some((player, next, paid))
            })?;
        outcomes_left -= branches.states().len();
        total = total.plus(&branches.expected(|&(.., paid)| paid));
        states = branches.merged(|(player, board, _)| R::state(player, board));
    }
    Some(total)
}

fn trial_by_trial<R: Rules>(
    of: &Match<R>,
    played: &Totals,
    progress: &Progress,
) -> Option<ExactCosts> {
    let Footprint { player_bytes, adversary_bytes, steps_a_round } = of.rules.footprint();
    let steps_a_round = steps_a_round + if of.has_script() { STEPS_OF_A_SCRIPTED_ROUND } else { 0 };
    let steps = |trial: &Totals| {
        let rounds = trial.tally.rounds.most as u64;
        rounds.saturating_mul(steps_a_round).saturating_add((player_bytes + adversary_bytes) / 8)
    };
    // Finding out that there are too many outcomes takes a trial, which must be a short one.
    if steps(played) > MOST_STEPS / 50 {
        return None;
    }
    let mut steps_left = MOST_STEPS;
    let play = |_: &(), coins: &mut Coins| {
        let trial = Trial::following(coins, progress).play(&[of]).ok()??.pop()?;
        steps_left = steps_left.checked_sub(steps(&trial))?;
        // A strict ratio is that of whole games, and the trials did not show that `rounds` cuts one.
        let is_unforeseen =
            R::TERMS.is_strict && trial.stopped_by_rounds > 0 && played.stopped_by_rounds == 0;
        (!is_unforeseen).then(|| (trial.tally.online.mean(), trial.mean_adversary_cost()))
    };
    let outcomes = Distribution::certain(()).branch((1.0 / LEAST_CHANCE) as usize, play)?;
    let low = outcomes.expected(|(_, adversary)| adversary.low).value();
    let high = outcomes.expected(|(_, adversary)| adversary.high).value();
    Some(ExactCosts {
        online: outcomes.expected(|&(online, _)| online),
        adversary: Interval { low, high },
    })
}

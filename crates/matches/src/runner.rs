//! Plays all the matches of a scenario.

use crate::jobs::{self, Group, Progress};
use crate::totals::Totals;
use crate::trial::Trial;
use crate::{Footprint, Match, Measured, Rules, expectation, measure};
use nemesis_syntax::{Result, limits};
use std::ops::Range;
use std::sync::Arc;

/// Plays every match on the current thread pool. One that was stopped gives `None`.
pub fn play<R: Rules>(matches: &[Match<R>], progress: &Progress) -> Result<Vec<Option<Measured>>> {
    let play_block = |group: &[usize], trials| {
        block(&Vec::from_iter(group.iter().map(|&index| &matches[index])), trials, progress)
    };
    let measure = |index: usize, totals: Totals| {
        let exact = expectation::exact_costs(&matches[index], &totals, progress);
        measure::measured(&matches[index], totals, exact)
    };
    jobs::play(&groups(matches), progress, &play_block, &measure)
}

/// The matches that share their requests are played together, as many as fit the memory.
fn groups<R: Rules>(matches: &[Match<R>]) -> Vec<Group> {
    let requests = |it: &Match<R>| it.opponent.is_blind().then_some(Arc::as_ptr(&it.opponent));
    let mut groups = Vec::new();
    for sharing in jobs::sharing(matches.iter().map(requests)) {
        let first = &matches[sharing[0]];
        let Footprint { player_bytes, adversary_bytes, steps_a_round } = first.rules.footprint();
        // An adversary that watches the player may keep a copy of it.
        let adversary_bytes =
            adversary_bytes + if first.opponent.is_blind() { 0 } else { player_bytes };
        let room = limits::BYTES_AT_ONCE.saturating_sub(adversary_bytes);
        groups.extend(sharing.chunks((room / player_bytes).max(1) as usize).map(|players| Group {
            matches: players.to_vec(),
            trials: first.trials,
            weight: first.rounds.saturating_mul(steps_a_round * (1 + players.len() as u64)),
            bytes: adversary_bytes + player_bytes * players.len() as u64,
        }));
    }
    groups
}

/// The totals of some trials, for each match of a `group`, unless the run is stopped.
///
/// A trial in which no coin is drawn is the same as all others, and is not played again.
fn block<R: Rules>(
    group: &[&Match<R>],
    trials: Range<u64>,
    progress: &Progress,
) -> Result<Option<Vec<Totals>>> {
    let (mut totals, mut latest) =
        (vec![Totals::default(); group.len()], vec![Totals::default(); group.len()]);
    for number in trials {
        let may_differ = |&index: &usize| latest[index].trials == 0 || latest[index].is_random();
        let open: Vec<usize> = (0..group.len()).filter(may_differ).collect();
        let mut rounds_played = 0;
        if !open.is_empty() {
            let matches = Vec::from_iter(open.iter().map(|&index| group[index]));
            let Some(played) = Trial::numbered(number, progress).play(&matches)? else {
                return Ok(None);
            };
            for (index, played) in open.into_iter().zip(played) {
                rounds_played += played.tally.rounds.most as u64;
                latest[index] = played;
            }
        }
        // Progress is out of all the rounds that were allowed, so those not played count too.
        if group[0].rounds_in_all().is_some() {
            progress.count(group[0].rounds * group.len() as u64 - rounds_played);
        }
        totals.iter_mut().zip(&latest).for_each(|(total, latest)| total.merge(latest));
    }
    Ok(Some(totals))
}

//! Playing the matches.

use super::measure::{Sample, Samples};
use super::stage::Match;
use nemesis_matches::jobs::{Sitting, Watch};
use nemesis_matches::{Measured, jobs};
use nemesis_syntax::{Result, all};
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

pub(crate) fn play(matches: &[Match], watch: &Watch) -> Result<Vec<Option<Measured>>> {
    let stages = matches.iter().map(|one| one.stage.is_blind().then_some(Arc::as_ptr(&one.stage)));
    let sitting = |seats: Vec<usize>| {
        let first = &matches[seats[0]];
        let weight = first.rounds() * first.named().network().edges().len() as u64;
        Sitting { matches: seats, trials: first.trials(), weight, bytes: 0 }
    };
    let sittings: Vec<Sitting> = jobs::sharing(stages).into_iter().map(sitting).collect();
    let play = |seats: &[usize], trials| {
        block(&Vec::from_iter(seats.iter().map(|&seat| &matches[seat])), trials, watch)
    };
    jobs::play(&sittings, watch, play, |index, blocks| {
        let mut total = Samples::default();
        blocks.iter().for_each(|block| total.merge(block));
        total.measured(&matches[index])
    })
}

/// A tally for each of some matches that share their requests, unless the run is stopped.
fn block(matches: &[&Match], trials: Range<u64>, watch: &Watch) -> Result<Option<Vec<Samples>>> {
    let mut tallies = vec![Samples::default(); matches.len()];
    for trial in trials {
        let dealt = matches[0].deal(trial, watch)?;
        let mut known = BTreeMap::new();
        if let Some(dealt) = &dealt {
            for rounds in checkpoints(dealt.record.steps.len()) {
                let bounds = match rounds == dealt.record.steps.len() {
                    true => dealt.optimum.clone(),
                    false => matches[0].optimum(&dealt.record, rounds)?,
                };
                known.insert(rounds, bounds);
            }
        }
        for (one, tally) in matches.iter().zip(&mut tallies) {
            if watch.is_stopped() {
                return Ok(None);
            }
            let record = one.record(one.sides_on(dealt.as_ref(), trial)?, watch)?;
            if watch.is_stopped() {
                return Ok(None);
            }
            let sample = |rounds| {
                let optimum = one.hindsight(&record, rounds, known.get(&rounds).cloned())?;
                Ok(Sample::of(&record, rounds, optimum.as_ref()))
            };
            tally.merge(&Samples::of(&record, all(checkpoints(record.steps.len()).map(sample))?));
            watch.count(one.rounds());
        }
    }
    Ok(Some(tallies))
}

/// The rounds after which the ratio is taken. Each needs an optimum of its own, so they are few.
fn checkpoints(rounds: usize) -> impl Iterator<Item = usize> {
    let powers = std::iter::successors(Some(10), |power| Some(power * 10));
    powers.take_while(move |power| power * 2 <= rounds).chain([rounds])
}

//! Playing the matches.

use super::measure::{Sample, Tally};
use super::stage::Match;
use nemesis_scenarios::claims::Measured;
use nemesis_scenarios::jobs::{self, Watch};
use nemesis_scenarios::text::{Result, all};
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

/// Some trials of matches that share their requests, or of one match that cannot.
struct Job<'a> {
    seats: &'a [usize],
    trials: Range<u64>,
}

pub(crate) fn play(matches: &[Match], watch: &Watch) -> Result<Vec<Option<Measured>>> {
    let mut sharing = BTreeMap::<_, Vec<usize>>::new();
    for (index, one) in matches.iter().enumerate() {
        let alone = (!one.stage.is_blind()).then_some(index);
        sharing.entry((alone, Arc::as_ptr(&one.stage))).or_default().push(index);
    }
    let mut jobs = Vec::new();
    for seats in sharing.values() {
        jobs.extend(jobs::blocks(matches[seats[0]].trials()).map(|trials| Job { seats, trials }));
    }
    jobs.sort_by_key(|job| (job.seats[0], job.trials.start));
    let weight = |job: &Job<'_>| {
        let first = &matches[job.seats[0]];
        first.rounds()
            * first.named().network().edges().len() as u64
            * (job.trials.end - job.trials.start)
    };
    let played = jobs::run(&jobs, weight, watch, |job| job.play(matches, watch))?;

    let mut totals = vec![Tally::default(); matches.len()];
    for (job, tallies) in jobs.iter().zip(played) {
        for (&index, tally) in job.seats.iter().zip(tallies.iter().flatten()) {
            totals[index].merge(tally);
        }
    }
    Ok(matches.iter().zip(totals).map(|(one, total)| total.measured(one)).collect())
}

impl Job<'_> {
    /// A tally for each seat, unless the run is stopped.
    fn play(&self, matches: &[Match], watch: &Watch) -> Result<Option<Vec<Tally>>> {
        let first = &matches[self.seats[0]];
        let mut tallies = vec![Tally::default(); self.seats.len()];
        for trial in self.trials.clone() {
            let dealt = first.deal(trial, watch)?;
            let mut known = BTreeMap::new();
            if let Some(dealt) = &dealt {
                for rounds in checkpoints(dealt.record.steps.len()) {
                    let is_whole = rounds == dealt.record.steps.len();
                    let bounds = if is_whole {
                        dealt.optimum.clone()
                    } else {
                        first.optimum(&dealt.record, rounds)?
                    };
                    known.insert(rounds, bounds);
                }
            }
            for (&seat, tally) in self.seats.iter().zip(&mut tallies) {
                let one = &matches[seat];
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
                tally.merge(&Tally::of(&record, all(checkpoints(record.steps.len()).map(sample))?));
                watch.count(one.rounds());
            }
        }
        Ok(Some(tallies))
    }
}

/// The rounds after which the ratio is taken. Each needs an optimum of its own, so they are few.
fn checkpoints(rounds: usize) -> impl Iterator<Item = usize> {
    let powers = std::iter::successors(Some(10), |power| Some(power * 10));
    powers.take_while(move |power| power * 2 <= rounds).chain([rounds])
}

//! Spreading matches over the cores, so that the results do not depend on how many there are.

use crate::Measured;
use crate::totals::Totals;
use nemesis_syntax::{Result, limits};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Lets another thread follow a run, and stop it.
///
/// Each match is handed over as soon as it is finished. So whoever gives up on a run need not wait
/// for it to notice, and no long computation has to look at the progress.
#[derive(Default)]
pub struct Progress {
    played: AtomicU64,
    stopped: AtomicBool,
    report: Option<Box<dyn Fn(u64) + Send + Sync>>,
    finished: Mutex<Vec<Option<Measured>>>,
}

impl Progress {
    /// For a host with one thread: the run itself calls `report` with the rounds played so far.
    pub fn reporting(report: impl Fn(u64) + Send + Sync + 'static) -> Self {
        Self { report: Some(Box::new(report)), ..Self::default() }
    }

    /// The rounds played so far, over all matches and trials.
    pub fn played(&self) -> u64 {
        self.played.load(Relaxed)
    }

    /// Ends the run after the stretch that it is in. It returns the matches that were finished.
    pub fn stop(&self) {
        self.stopped.store(true, Relaxed);
    }

    /// Whether the run has been told to stop.
    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Relaxed)
    }

    pub(crate) fn count(&self, rounds: u64) {
        let earlier = self.played.fetch_add(rounds, Relaxed);
        if let Some(report) = &self.report {
            report(earlier + rounds);
        }
    }

    /// Each of the run's `matches`, if it is finished by now.
    pub fn finished(&self, matches: usize) -> Vec<Option<Measured>> {
        let mut finished = locked(&self.finished).clone();
        finished.resize(matches, None);
        finished
    }
}

/// Matches that are played together since they share their requests, or one match alone.
pub(crate) struct Group {
    /// Their positions in the plan.
    pub matches: Vec<usize>,
    pub trials: u64,
    /// The time of one trial, in any unit. The longest jobs start first.
    pub weight: u64,
    /// About how much memory a trial takes.
    pub bytes: u64,
}

/// The positions of the matches that have the same key, in groups. One with no key is alone.
pub(crate) fn sharing<K: Ord>(keys: impl Iterator<Item = Option<K>>) -> Vec<Vec<usize>> {
    let mut groups = BTreeMap::<_, Vec<usize>>::new();
    for (index, key) in keys.enumerate() {
        groups.entry(key.ok_or(index)).or_default().push(index);
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_unstable();
    groups
}

/// Plays every group on the current thread pool. A match that was stopped gives `None`.
///
/// `play` takes a group's matches and a block of trials, and gives the totals of each match, unless
/// it is stopped. `measure` takes a match and the totals of all its trials.
pub(crate) fn play(
    groups: &[Group],
    progress: &Progress,
    play: &PlayBlock<'_>,
    measure: &(dyn Fn(usize, Totals) -> Measured + Sync),
) -> Result<Vec<Option<Measured>>> {
    let count = groups.iter().map(|group| group.matches.len()).sum();
    *locked(&progress.finished) = vec![None; count];
    let played: Vec<Mutex<BTreeMap<u64, Vec<Totals>>>> =
        groups.iter().map(|_| Mutex::default()).collect();
    run(groups, progress, &|job| {
        let group = &groups[job.group];
        let Some(block) = play(&group.matches, job.trials.clone())? else { return Ok(()) };
        let mut by_block = locked(&played[job.group]);
        by_block.insert(job.trials.start, block);
        if by_block.len() < blocks(group.trials).count() {
            return Ok(());
        }
        let mut totals = vec![Totals::default(); group.matches.len()];
        for block in std::mem::take(&mut *by_block).into_values() {
            totals.iter_mut().zip(&block).for_each(|(total, more)| total.merge(more));
        }
        totals.into_par_iter().zip(&group.matches).for_each(|(totals, &index)| {
            let measured = measure(index, totals);
            // Stopping the run may have cut short the work on its exact expectation.
            if !progress.is_stopped() {
                locked(&progress.finished)[index] = Some(measured);
            }
        });
        Ok(())
    })?;
    Ok(progress.finished(count))
}

type PlayBlock<'a> = dyn Fn(&[usize], Range<u64>) -> Result<Option<Vec<Totals>>> + Sync + 'a;

/// Does each of `tasks` once: on as many cores as are free if `in_parallel`, and else in order.
pub(crate) fn side_by_side(mut tasks: Vec<Box<dyn FnMut() + Send + '_>>, in_parallel: bool) {
    match in_parallel {
        true => tasks.par_iter_mut().with_max_len(1).for_each(|task| task()),
        false => tasks.iter_mut().for_each(|task| task()),
    }
}

/// A block of a group's trials.
struct Job {
    group: usize,
    trials: Range<u64>,
}

/// The trials in at most 64 blocks. Sums of floats depend on their order, so each block is summed
/// by one thread, and the blocks are then summed in order.
fn blocks(trials: u64) -> impl Iterator<Item = Range<u64>> {
    let size = trials.div_ceil(64);
    (0..trials).step_by(size as usize).map(move |first| first..trials.min(first + size))
}

/// Runs the jobs, with no more at once than fit the memory. An error stops the others.
///
/// Each thread takes one job at a time from a queue. With plain work stealing, a thread that
/// waits within a job could begin another, and hold the memory of both. A thread that takes no job
/// still helps with the parts of the others'.
fn run(
    groups: &[Group],
    progress: &Progress,
    work: &(dyn Fn(&Job) -> Result<()> + Sync),
) -> Result<()> {
    let threads = rayon::current_num_threads() as u64;
    let at_once =
        |job: &Job| (limits::BYTES_AT_ONCE / groups[job.group].bytes.max(1)).clamp(1, threads);
    let weight =
        |job: &Job| groups[job.group].weight.saturating_mul(job.trials.end - job.trials.start);
    let jobs_of =
        |group: usize| blocks(groups[group].trials).map(move |trials| Job { group, trials });
    let mut jobs: Vec<Job> = (0..groups.len()).flat_map(jobs_of).collect();
    jobs.sort_by_key(|job| (at_once(job), Reverse(weight(job))));

    let errors = Mutex::new(BTreeMap::new());
    for queue in jobs.chunk_by(|a, b| at_once(a) == at_once(b)) {
        let next = AtomicUsize::new(0);
        rayon::broadcast(|thread| {
            while (thread.index() as u64) < at_once(&queue[0])
                && !progress.is_stopped()
                && let Some(job) = queue.get(next.fetch_add(1, Relaxed))
            {
                if let Err(error) = work(job) {
                    progress.stop();
                    locked(&errors).insert((job.group, job.trials.start), error);
                }
            }
        });
    }
    let first = locked(&errors).pop_first();
    first.map_or(Ok(()), |(_, error)| Err(error))
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The threads that take a job when each needs `bytes`, out of four.
    fn threads_used(bytes: u64) -> usize {
        let group = |index| Group { matches: vec![index], trials: 64, weight: 1, bytes };
        let used = Mutex::new(std::collections::BTreeSet::new());
        let expected = (limits::BYTES_AT_ONCE / bytes).clamp(1, 4) as usize;
        // Each thread's first job waits until all that are allowed have one.
        let all_busy = std::sync::Barrier::new(expected);
        let work = |_: &Job| {
            let mut used = locked(&used);
            let must_wait = used.insert(rayon::current_thread_index()) && used.len() <= expected;
            drop(used);
            if must_wait {
                all_busy.wait();
            }
            Ok(())
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
        pool.install(|| run(&[group(0), group(1)], &Progress::default(), &work)).unwrap();
        locked(&used).len()
    }

    #[test]
    fn no_more_jobs_run_at_once_than_fit_the_memory() {
        let most = limits::BYTES_AT_ONCE;
        assert_eq!([1, most / 2, most, 3 * most].map(threads_used), [4, 2, 1, 1]);
    }
}

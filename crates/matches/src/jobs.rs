//! Spreading matches over the cores, so that the results do not depend on how many there are.

use crate::Measured;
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
/// for it to notice, and no long computation has to look at the watch.
#[derive(Default)]
pub struct Watch {
    played: AtomicU64,
    stopped: AtomicBool,
    report: Option<Box<dyn Fn(u64) + Send + Sync>>,
    finished: Mutex<Vec<Option<Measured>>>,
}

impl Watch {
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

    pub fn count(&self, rounds: u64) {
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
pub struct Sitting {
    /// Their positions in the plan.
    pub matches: Vec<usize>,
    pub trials: u64,
    /// The time of one trial, in any unit. The longest jobs start first.
    pub weight: u64,
    /// About how much memory a trial takes.
    pub bytes: u64,
}

/// The positions of the matches that have the same key, in groups. One with no key is alone.
pub fn sharing<K: Ord>(keys: impl Iterator<Item = Option<K>>) -> Vec<Vec<usize>> {
    let mut groups = BTreeMap::<_, Vec<usize>>::new();
    for (index, key) in keys.enumerate() {
        groups.entry(key.ok_or(index)).or_default().push(index);
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_unstable();
    groups
}

/// Plays every sitting on the current thread pool. A match that was stopped gives `None`.
///
/// `play` takes a sitting's matches and a block of trials, and gives a sum for each match, unless
/// it is stopped. `measure` takes a match and the sums of all its blocks, in order.
pub fn play<T: Send>(
    sittings: &[Sitting],
    watch: &Watch,
    play: impl Fn(&[usize], Range<u64>) -> Result<Option<Vec<T>>> + Sync,
    measure: impl Fn(usize, Vec<T>) -> Measured + Sync,
) -> Result<Vec<Option<Measured>>> {
    let count = sittings.iter().map(|sitting| sitting.matches.len()).sum();
    *locked(&watch.finished) = vec![None; count];
    let sums: Vec<Mutex<BTreeMap<u64, Vec<T>>>> =
        sittings.iter().map(|_| Mutex::default()).collect();
    run(sittings, watch, &|job| {
        let sitting = &sittings[job.sitting];
        let Some(played) = play(&sitting.matches, job.trials.clone())? else { return Ok(()) };
        let mut by_block = locked(&sums[job.sitting]);
        by_block.insert(job.trials.start, played);
        if by_block.len() < blocks(sitting.trials).count() {
            return Ok(());
        }
        let mut by_match: Vec<_> = sitting.matches.iter().map(|&one| (one, Vec::new())).collect();
        for block in std::mem::take(&mut *by_block).into_values() {
            by_match.iter_mut().zip(block).for_each(|((_, sums), sum)| sums.push(sum));
        }
        by_match.into_par_iter().for_each(|(one, sums)| {
            let measured = measure(one, sums);
            locked(&watch.finished)[one] = Some(measured);
        });
        Ok(())
    })?;
    Ok(watch.finished(count))
}

/// A block of a sitting's trials.
struct Job {
    sitting: usize,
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
    sittings: &[Sitting],
    watch: &Watch,
    work: &(dyn Fn(&Job) -> Result<()> + Sync),
) -> Result<()> {
    let threads = rayon::current_num_threads() as u64;
    let at_once =
        |job: &Job| (limits::BYTES_AT_ONCE / sittings[job.sitting].bytes.max(1)).clamp(1, threads);
    let weight =
        |job: &Job| sittings[job.sitting].weight.saturating_mul(job.trials.end - job.trials.start);
    let of_sitting = |sitting: usize| {
        blocks(sittings[sitting].trials).map(move |trials| Job { sitting, trials })
    };
    let mut jobs: Vec<Job> = (0..sittings.len()).flat_map(of_sitting).collect();
    jobs.sort_by_key(|job| (at_once(job), Reverse(weight(job))));

    let errors = Mutex::new(BTreeMap::new());
    for queue in jobs.chunk_by(|a, b| at_once(a) == at_once(b)) {
        let next = AtomicUsize::new(0);
        rayon::broadcast(|thread| {
            while (thread.index() as u64) < at_once(&queue[0])
                && !watch.is_stopped()
                && let Some(job) = queue.get(next.fetch_add(1, Relaxed))
            {
                if let Err(error) = work(job) {
                    watch.stop();
                    locked(&errors).insert((job.sitting, job.trials.start), error);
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
        let sitting = |one| Sitting { matches: vec![one], trials: 64, weight: 1, bytes };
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
        pool.install(|| run(&[sitting(0), sitting(1)], &Watch::default(), &work)).unwrap();
        locked(&used).len()
    }

    #[test]
    fn no_more_jobs_run_at_once_than_fit_the_memory() {
        let most = limits::BYTES_AT_ONCE;
        assert_eq!([1, most / 2, most, 3 * most].map(threads_used), [4, 2, 1, 1]);
    }
}

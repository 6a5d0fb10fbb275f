//! Spreading work over the cores, so that the result does not depend on how many there are.

use crate::text::Result;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

/// Lets another thread follow a run, and stop it.
#[derive(Default)]
pub struct Watch {
    played: AtomicU64,
    stopped: AtomicBool,
    report: Option<Box<dyn Fn(u64) + Send + Sync>>,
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

    /// Ends the run soon. It returns the matches that were finished.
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
}

/// A match's trials in at most 64 blocks. Sums of floats depend on their order, so each block is
/// summed by one thread, and the blocks are then summed in order.
pub fn blocks(trials: u64) -> impl Iterator<Item = Range<u64>> {
    let size = trials.div_ceil(64);
    (0..trials).step_by(size as usize).map(move |first| first..trials.min(first + size))
}

/// Runs the jobs on the current thread pool, the heaviest first, and returns their results in the
/// order given. A job that was stopped gives `None`. The first error stops the others.
///
/// Each thread takes one job at a time from a queue. With plain work stealing, a thread that
/// waits within a job could begin another, and hold the memory of both.
pub fn run<J: Sync, T: Send>(
    jobs: &[J],
    weight: impl Fn(&J) -> u64,
    watch: &Watch,
    work: impl Fn(&J) -> Result<Option<T>> + Sync,
) -> Result<Vec<Option<T>>> {
    let mut queue: Vec<usize> = (0..jobs.len()).collect();
    queue.sort_by_key(|&job| std::cmp::Reverse(weight(&jobs[job])));
    let next = AtomicUsize::new(0);
    let by_thread = rayon::broadcast(|_| {
        let mut done = Vec::new();
        while let Some(&job) = queue.get(next.fetch_add(1, Relaxed)).filter(|_| !watch.is_stopped())
        {
            done.push((job, work(&jobs[job]).inspect_err(|_| watch.stop())));
        }
        done
    });
    let mut results: Vec<_> = jobs.iter().map(|_| Ok(None)).collect();
    for (job, result) in by_thread.into_iter().flatten() {
        results[job] = result;
    }
    results.into_iter().collect()
}

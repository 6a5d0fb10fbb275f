//! Limits on the operations, time and memory of one call of a script's function.
//!
//! Counting operations is not enough, since one operation may copy a huge array. Rhai limits the
//! size of a value, but not how many values there are. No sensible script comes near the limits
//! on time and memory, so they do not make a result depend on the machine.

use nemesis_engine::Refusal;
use nemesis_syntax::words::grouped;
use std::cell::Cell;
use web_time::{Duration, Instant};

const OPERATIONS: u64 = 2_000_000;
const SECONDS: u64 = 3;
const MEGABYTES: usize = 400;

/// The clock is first read at this operation, so short calls never read it.
const FIRST_CHECK: u64 = 64;

/// Asking the system for the time and memory used is slow, so it is done only this often.
const MEASURE_EVERY: Duration = Duration::from_millis(20);

#[derive(Clone, Copy)]
struct Usage {
    time: Duration,
    bytes: usize,
}

thread_local! {
    /// Rhai's own count forgets the operations inside a closure once it returns.
    static OPERATIONS_DONE: Cell<u64> = const { Cell::new(0) };
    static NEXT_MEASUREMENT: Cell<Option<Instant>> = const { Cell::new(None) };
    static FIRST_MEASURED: Cell<Option<Usage>> = const { Cell::new(None) };
}

pub(super) fn begin_call() {
    OPERATIONS_DONE.set(0);
    NEXT_MEASUREMENT.set(None);
    FIRST_MEASURED.set(None);
}

/// Counts one more operation, and says why the call must stop if it must.
#[inline]
pub(super) fn check() -> Option<Refusal> {
    let too_long = |limit: String| {
        Refusal::new(format!("one call runs for over {limit}"), "look for a loop that never ends")
    };
    let done = OPERATIONS_DONE.replace(OPERATIONS_DONE.get() + 1);
    if done >= OPERATIONS {
        return Some(too_long(format!("{} operations", grouped(OPERATIONS))));
    }
    if done < FIRST_CHECK || !done.is_multiple_of(8) || !is_time_to_measure() {
        return None;
    }
    let now = usage();
    let first = FIRST_MEASURED.get().unwrap_or(now);
    FIRST_MEASURED.set(Some(first));
    if now.bytes.saturating_sub(first.bytes) > MEGABYTES << 20 {
        let reason = format!("one call takes over {MEGABYTES} MB of memory");
        return Some(Refusal::new(reason, "make fewer copies of large values"));
    }
    let is_late = now.time.saturating_sub(first.time) > Duration::from_secs(SECONDS);
    is_late.then(|| too_long(format!("{SECONDS} seconds")))
}

fn is_time_to_measure() -> bool {
    let (now, due) = (Instant::now(), NEXT_MEASUREMENT.get());
    if due.is_none_or(|due| now >= due) {
        NEXT_MEASUREMENT.set(Some(now + MEASURE_EVERY));
    }
    due.is_some_and(|due| now >= due)
}

/// The time is this thread's CPU time, which stands still while the program is suspended or waits
/// for a busy processor.
#[cfg(not(target_arch = "wasm32"))]
fn usage() -> Usage {
    let time = cpu_time::ThreadTime::try_now().map_or(Duration::ZERO, |now| now.as_duration());
    Usage { time, bytes: memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem) }
}

/// A browser has no clock of CPU time. Its memory grows in pages of 64 KiB, and never shrinks.
#[cfg(target_arch = "wasm32")]
fn usage() -> Usage {
    thread_local!(static START: Instant = Instant::now());
    let bytes = core::arch::wasm32::memory_size::<0>().saturating_mul(1 << 16);
    Usage { time: START.with(Instant::elapsed), bytes }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_in_which_the_program_is_suspended_does_not_count() {
        begin_call();
        for pause in [2 * MEASURE_EVERY, Duration::from_secs(SECONDS + 1), Duration::ZERO] {
            assert_eq!((0..100).find_map(|_| check()), None);
            std::thread::sleep(pause);
        }
        assert!(FIRST_MEASURED.get().is_some());
    }
}

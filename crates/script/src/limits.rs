//! Limits on a call's time and memory.
//!
//! Rhai counts operations, but one operation may copy a huge array, and it limits the size of a
//! value but not how many there are. No sensible script comes near these limits, so they do not
//! make a result depend on the machine.

use nemesis_engine::Refusal;
use std::cell::Cell;
use web_time::{Duration, Instant};

const SECONDS: u64 = 3;
const MEGABYTES: usize = 400;

/// A call is watched from this operation on, so that short ones never read the clock.
const FIRST_CHECK: u64 = 64;

/// Asking the system for the memory in use takes a while, so it is done only this often.
const MEMORY_EVERY: Duration = Duration::from_millis(20);

#[derive(Clone, Copy)]
struct CallClock {
    began: Instant,
    next_memory_check: Instant,
    memory_at_first_check: Option<usize>,
}

thread_local! {
    static WATCH: Cell<Option<CallClock>> = const { Cell::new(None) };
    /// Rhai's own count forgets the operations inside a closure once it returns.
    static OPERATIONS: Cell<u64> = const { Cell::new(0) };
}

pub(super) fn begin_call() {
    WATCH.set(None);
    OPERATIONS.set(0);
}

/// Why the call must stop, after one more operation, if it must.
#[inline]
pub(super) fn check() -> Option<Refusal> {
    let operations = OPERATIONS.replace(OPERATIONS.get() + 1);
    if operations < FIRST_CHECK || !operations.is_multiple_of(8) {
        return None;
    }
    let now = Instant::now();
    let next_memory_check = now + MEMORY_EVERY;
    let fresh = CallClock { began: now, next_memory_check, memory_at_first_check: None };
    let mut watch = WATCH.get().unwrap_or(fresh);
    if now >= watch.next_memory_check {
        let memory = memory_in_use();
        if memory.saturating_sub(*watch.memory_at_first_check.get_or_insert(memory))
            > MEGABYTES << 20
        {
            let reason = format!("one call takes over {MEGABYTES} MB of memory");
            return Some(Refusal::new(reason, "make fewer copies of large values"));
        }
        watch.next_memory_check = next_memory_check;
    }
    WATCH.set(Some(watch));
    (now - watch.began > Duration::from_secs(SECONDS)).then(|| {
        let reason = format!("one call runs for over {SECONDS} seconds");
        Refusal::new(reason, "look for a loop that never ends")
    })
}

#[cfg(not(target_arch = "wasm32"))]
fn memory_in_use() -> usize {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem)
}

/// A module's memory grows in pages of 64 KiB, and never shrinks.
#[cfg(target_arch = "wasm32")]
fn memory_in_use() -> usize {
    core::arch::wasm32::memory_size::<0>().saturating_mul(1 << 16)
}

//! Turns a panic inside Rhai into an error in the script.
//!
//! Where a panic aborts, as in a browser, this catches nothing. So each known cause is prevented,
//! in `sorting` and `sandbox`.

use nemesis_engine::Refusal;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

thread_local! {
    static CONTAINING: Cell<bool> = const { Cell::new(false) };
}

/// Whether a panic on this thread will become a script's error. A panic hook must then do nothing.
pub fn contains_panics() -> bool {
    cfg!(panic = "unwind") && CONTAINING.get()
}

/// Runs `act`, and turns a panic into a refusal, with nothing printed.
pub(super) fn contain<T>(act: impl FnOnce() -> T) -> Result<T, Refusal> {
    static QUIET_HOOK: std::sync::Once = std::sync::Once::new();
    QUIET_HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !contains_panics() {
                report(panic);
            }
        }));
    });
    let outer = CONTAINING.replace(true);
    let result = panic::catch_unwind(AssertUnwindSafe(act));
    CONTAINING.set(outer);
    result.map_err(|payload| {
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let cause =
            owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no cause is given");
        let remedy = "look for a built-in function that is given an extreme value, or write that \
                      step another way";
        Refusal::new(format!("Rhai breaks down here: {cause}"), remedy)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_refusal_with_its_cause() {
        let refusal = contain(|| assert!(!contains_panics(), "out of {}", 7)).unwrap_err();
        assert!(refusal.reason.ends_with("out of 7"));
        assert_eq!((contains_panics(), contain(|| 1)), (false, Ok(1)));
    }
}

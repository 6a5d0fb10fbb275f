//! Notices a counter or a timestamp in a script, which gives it infinitely many states.

use crate::effort::Stop;

/// The largest number that a script has kept in any state so far.
#[derive(Default)]
pub(super) struct LargestNumber {
    value: f64,
    /// The field of `this` that holds it.
    field: Option<String>,
    /// How often a larger one has come.
    pub rises: usize,
}

impl LargestNumber {
    /// Takes in one state of the script, as text like `#{"order": [2, 1], "time": 17}`.
    pub fn update(&mut self, memory: &str) {
        const AFTER_A_NAME: &str = "\": ";
        for digits in memory.split(|c: char| !c.is_ascii_digit() && c != '.') {
            let Some(value) = digits.parse().ok().filter(|&it| it > self.value) else { continue };
            // A table of timestamps holds the same number as the counter, which is a plain field.
            let start = memory.find(&format!("{AFTER_A_NAME}{digits}"));
            let start = start.or_else(|| memory[..memory.find(digits)?].rfind(AFTER_A_NAME));
            self.field = start.and_then(|end| memory[..end].rsplit('"').next()).map(String::from);
            (self.value, self.rises) = (value, self.rises + 1);
        }
    }

    /// Why the search ends, if this number is to blame.
    pub fn as_stop(&self) -> Stop {
        let name = self.field.as_ref().map_or("a number".into(), |it| format!("`this.{it}`"));
        Stop::Other(format!(
            "In the script, {name} keeps growing, and has reached {}. With a counter or a \
             timestamp, a script has no finite state space, and no search can end: keep the order \
             of events in place of their times, or cap the count. If it is capped further on, \
             raise --budget.",
            self.value
        ))
    }
}

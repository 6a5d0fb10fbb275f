//! From the scores of a run to its long-run ratio.
//!
//! A [`Meter`] watches one trial and keeps a few dozen snapshots, however long it runs. A
//! [`Tally`] sums up any number of trials. Neither is ever told what a claim expects.

mod growth;
mod meter;
mod ratio;
mod tally;
mod trend;

pub use growth::Growth;
pub use meter::{Meter, TrialFacts};
pub use ratio::{Estimate, Interval, RatioSums};
pub use tally::{MANY_TRIALS, NoLimit, Spread, Tally};
pub use trend::{LEAST_SPAN, LastSpan, Trend};

//! Clock with the bit clear on load: a page must be hit to earn its second chance.
//!
//! That nearly doubles Clock's ratio: `nemesis solve` proves 2k − 1 on k + 1 pages, for each k up
//! to 12.

use super::clock::Clock;
use super::*;

pub(super) const ENTRY: Entry = Entry {
    name: "ColdClock",
    idea: "second chance; only a hit sets the bit",
    ratio: "2k - 1 (k up to 12)",
    because: clock::ENTRY.because,
    traits: &[],
    make: fresh::<Clock<false>>,
};

//! Clock with the bit clear on load: a page must be hit to earn its second chance.

use super::clock::Clock;
use super::*;

pub(super) const ENTRY: Entry = Entry {
    name: "ColdClock",
    idea: "second chance; only a hit sets the bit",
    ratio: "for the solver",
    because: clock::ENTRY.because,
    traits: &[],
    make: fresh::<Clock<false>>,
};

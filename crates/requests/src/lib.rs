//! Requests as people write them: patterns, exercises copied from a book, and trace files.

#![doc(hidden)]

pub mod names;
pub mod pattern;
mod radix;
pub mod trace;
pub mod wording;

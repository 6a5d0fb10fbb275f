//! Requests in the pattern syntax of scenarios.

use crate::Witness;
use nemesis_engine::paging::Page;

/// A longer pattern is cut short on the screen.
const MOST_SHOWN: usize = 400;

/// The requests, with each run of four or more pages as a range.
pub(crate) fn plain(requests: &[Page]) -> String {
    let words = requests.chunk_by(|a, b| a.0 + 1 == b.0).flat_map(|run| match run {
        [first, _, _, .., last] => vec![format!("{first}..{last}")],
        _ => run.iter().map(Page::to_string).collect(),
    });
    words.collect::<Vec<_>>().join(" ")
}

/// Like [`plain`], without the middle of a long sequence.
pub(crate) fn abridged(requests: &[Page]) -> String {
    let whole = plain(requests);
    if whole.len() <= MOST_SHOWN || requests.len() <= 60 {
        return whole;
    }
    let (head, tail) = (plain(&requests[..30]), plain(&requests[requests.len() - 30..]));
    format!("{head} … ({} more) … {tail}", requests.len() - 60)
}

/// The prefix, and the cycle to the power N.
pub(crate) fn of_witness(witness: &Witness, write: fn(&[Page]) -> String) -> String {
    format!("{} ({})^N", write(&witness.prefix), write(&witness.cycle)).trim_start().to_owned()
}

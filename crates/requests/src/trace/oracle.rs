//! libCacheSim's oracleGeneral records, and whether some bytes are such records.
//!
//! A record is a u32 time, a u64 page, a u32 size and the i64 index of the page's next request, all
//! little-endian. That index repeats what the pages say, so bytes of another form seldom agree.

use foldhash::{HashMap, HashSet};

pub(super) const SIZE: usize = 24;

/// Whether the records' next-access fields agree with their pages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Agreement {
    Agrees,
    /// The next-access field was not filled in, or no page comes again.
    Constant,
    Disagrees,
}

fn time(record: &[u8]) -> u32 {
    u32::from_le_bytes(std::array::from_fn(|byte| record[byte]))
}

#[inline]
pub(super) fn page(record: &[u8]) -> u64 {
    u64::from_le_bytes(std::array::from_fn(|byte| record[4 + byte]))
}

#[inline]
pub(super) fn size(record: &[u8]) -> u32 {
    u32::from_le_bytes(std::array::from_fn(|byte| record[12 + byte]))
}

/// The record's next-access field. `None` if that says that the page never comes again.
fn next(record: &[u8]) -> Option<i64> {
    let next = i64::from_le_bytes(std::array::from_fn(|byte| record[16 + byte]));
    (!matches!(next, -2..=0 | i64::MAX)).then_some(next)
}

/// Judges by the first bytes of a file.
pub(super) fn agreement(start: &[u8]) -> Agreement {
    let records = start.as_chunks::<SIZE>().0;
    let Some(first) = records.first() else { return Agreement::Disagrees };
    let nexts: Vec<i64> = records.iter().filter_map(|record| next(record)).collect();
    let are_small = mostly(nexts.iter().map(|next| (0..1 << 32).contains(next)));
    if records.iter().all(|record| next(record) == next(first)) {
        return if are_small { Agreement::Constant } else { Agreement::Disagrees };
    }

    // For each page that comes again: the index of its earlier record, that record's next-access
    // field, and the index at which the page really came.
    let (mut last_seen, mut returns) = (HashMap::default(), Vec::new());
    for (index, record) in records.iter().enumerate() {
        if let Some(before) = last_seen.insert(page(record), index) {
            returns.push((before as i64, next(&records[before]).unwrap_or(-1), index as i64));
        }
    }
    // A slice of a trace, or a part that was joined on, has all its indices off by one amount.
    let is_right = |(at, &(before, next, index)): (usize, &(i64, i64, i64))| {
        let offset = |&(_, next, index): &(i64, i64, i64)| next.wrapping_sub(index);
        [index, index + 1, index - before].contains(&next)
            || at > 0 && offset(&returns[at - 1]) == offset(&returns[at])
    };
    if !returns.is_empty() && mostly(returns.iter().enumerate().map(is_right)) {
        return Agreement::Agrees;
    }

    // A sample of a trace keeps the whole one's indices. Only their order is left.
    let keeps_order = match returns.len() {
        0 => nexts.iter().all(|&next| next >= records.len() as i64),
        _ => {
            mostly(returns.iter().map(|&(_, next, index)| next >= index))
                && mostly(returns.windows(2).map(|pair| pair[0].1 < pair[1].1))
        }
    };
    let mut distinct = HashSet::default();
    let is_plausible = (are_small || returns.len() >= 20)
        && mostly(nexts.iter().map(|next| distinct.insert(next)))
        && mostly(records.windows(2).map(|pair| time(&pair[0]) <= time(&pair[1])))
        && records.iter().any(|record| size(record) > 0);
    if keeps_order && is_plausible { Agreement::Agrees } else { Agreement::Disagrees }
}

/// Whether nine in ten of the facts hold. Not all need to, since a trace may be joined from several.
fn mostly(facts: impl Iterator<Item = bool>) -> bool {
    let (all, held) = facts.fold((0, 0), |(all, held), fact| (all + 1, held + usize::from(fact)));
    held * 10 >= all * 9
}

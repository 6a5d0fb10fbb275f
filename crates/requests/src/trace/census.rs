//! The names of a trace's pages, found once for a whole sweep.
//!
//! A sweep that needs the names at several points reads the file twice: for the names, and then for
//! the requests, whose pages it keeps in a spool for every point to play.

use super::Trace;
use super::spooled::SpooledPages;
use super::stream::{BATCH, Stream};
use crate::names::Names;
use nemesis_syntax::{Result, Spool};
use std::io::{self, Read};
use std::sync::Arc;

/// What one pass over a trace's first `rounds` requests has found.
pub(super) struct Census {
    rounds: u64,
    /// The requests that it met, which are fewer than `rounds` if the trace ended first.
    length: u64,
    names: Arc<Names>,
    notes: Vec<String>,
    /// The start that was last asked for, and its pages joined with `names`.
    joined: Option<(Names, Arc<Names>)>,
    is_shared: bool,
    pages: Option<Spool>,
}

impl Census {
    fn covers(&self, rounds: u64) -> bool {
        rounds == self.rounds || self.length < self.rounds.min(rounds)
    }
}

impl Trace {
    /// The pages 1..=`preloaded`, and those of the first `rounds` requests.
    pub fn names(&self, rounds: u64, preloaded: u64) -> Result<Arc<Names>> {
        self.with_census(rounds, |census| match preloaded {
            0 => census.names.clone(),
            _ => Arc::new(census.names.with_lowest(preloaded)),
        })
    }

    /// The pages of a `start`, and those of the first `rounds` requests.
    pub fn names_after(&self, start: &Names, rounds: u64) -> Result<Arc<Names>> {
        self.with_census(rounds, |census| {
            let known = census.joined.take().filter(|(last, _)| last == start);
            let joined =
                known.unwrap_or_else(|| (start.clone(), start.joined(&census.names).into()));
            census.joined.insert(joined).1.clone()
        })
    }

    /// The notes of the latest pass for its names. There are none before the first.
    pub fn census_notes(&self) -> Vec<String> {
        let all = self.censuses.lock().expect("no holder panics");
        all.last().map(|census| census.notes.clone()).unwrap_or_default()
    }

    fn with_census<T>(&self, rounds: u64, ask: impl FnOnce(&mut Census) -> T) -> Result<T> {
        let mut all = self.censuses.lock().expect("no holder panics");
        if let Some(census) = all.iter_mut().find(|census| census.covers(rounds)) {
            census.is_shared = true;
            return Ok(ask(census));
        }
        let (names, length, notes) = self.stream_from_file(rounds, 0, None)?.survey()?;
        let (names, joined, pages) = (Arc::new(names), None, None);
        let mut census = Census { rounds, length, names, notes, joined, is_shared: false, pages };
        let answer = ask(&mut census);
        all.push(census);
        Ok(answer)
    }

    /// The first `rounds` requests without the file, if several points of a sweep play them.
    pub(super) fn spooled(&self, rounds: u64) -> Result<Option<SpooledPages>> {
        let mut all = self.censuses.lock().expect("no holder panics");
        let census = all.iter_mut().find(|census| census.covers(rounds) && census.is_shared);
        let Some(census) = census else { return Ok(None) };
        let spool = match &census.pages {
            Some(spool) => spool,
            None => {
                let stream = self.stream_from_file(rounds, 0, Some(census.names.clone()))?;
                census.pages.insert(Spool::of(Packer { stream, bytes: io::Cursor::default() }))
            }
        };
        let (names, notes) = (census.names.clone(), census.notes.clone());
        Ok(Some(SpooledPages {
            bytes: Box::new(spool.reader()),
            left: census.length,
            names,
            notes,
        }))
    }
}

/// A stream's pages, as four bytes each.
struct Packer {
    stream: Stream,
    bytes: io::Cursor<Vec<u8>>,
}

impl Read for Packer {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.bytes.position() == self.bytes.get_ref().len() as u64 {
            let mut pages = Vec::new();
            let changed = |_| io::Error::other("it has changed since it was first read");
            self.stream.read(BATCH, &mut pages).map_err(changed)?;
            self.bytes = io::Cursor::new(pages.iter().flat_map(|it| it.0.to_le_bytes()).collect());
        }
        self.bytes.read(buffer)
    }
}

//! A trace as an oblivious strategy.

use super::options::Options;
use super::seen::Seen;
use super::{Reader, Trace};
use crate::names::{Name, Names};
use crate::text::Result;

use nemesis_engine::paging::{Page, Paging};
use nemesis_engine::{Coins, Foul, ObliviousStrategy, Refusal};
use std::sync::{Arc, Mutex};

/// Requests are read this many at a time, unless a dealer asks for its own number.
const BATCH: u64 = 2048;

/// What has been learnt from reading a trace.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    pub pages: usize,
    pub notes: Vec<String>,
}

pub struct Stream {
    options: Arc<Options>,
    reader: Reader,
    /// Without them, pages are numbered as they first appear. That takes one pass and not two,
    /// and makes no difference to a player that does not compare page numbers.
    names: Option<Arc<Names>>,
    seen: Seen,
    left: u64,
    batch: std::vec::IntoIter<Page>,
    findings: Arc<Mutex<Findings>>,
}

impl Trace {
    /// At most `rounds` requests, after the pages 1..=`preloaded`.
    pub fn stream(&self, rounds: u64, preloaded: u64, names: Option<Arc<Names>>) -> Result<Stream> {
        let seen = Seen::new(if names.is_some() { 0 } else { preloaded });
        let (batch, findings) = Default::default();
        Ok(Stream {
            options: self.options.clone(),
            reader: self.reader()?,
            names,
            seen,
            left: rounds,
            batch,
            findings,
        })
    }

    /// Reads the first `rounds` requests for the names of their pages.
    pub fn names(&self, rounds: u64, preloaded: u64) -> Result<Names> {
        let mut stream = self.stream(rounds, preloaded, None)?;
        while stream.refill()? {}
        Ok(stream.seen.into_names())
    }
}

impl Stream {
    /// Kept up to date as the stream is read.
    pub fn findings(&self) -> Arc<Mutex<Findings>> {
        self.findings.clone()
    }

    /// Reads to the end, and returns the notes on what was read.
    pub fn check(mut self) -> Result<Vec<String>> {
        while self.refill()? {}
        Ok(self.reader.notes(&self.options))
    }

    /// Reads the next batch. False if there is none.
    fn refill(&mut self) -> Result<bool> {
        let mut batch = Vec::new();
        self.read(BATCH, &mut batch)?;
        self.batch = batch.into_iter();
        Ok(self.batch.len() > 0)
    }

    fn read(&mut self, count: u64, into: &mut Vec<Page>) -> Result<()> {
        let (count, before) = (count.min(self.left) as usize, into.len());
        let outside = || {
            let remedy = "on an access graph, a trace may use only the graph's pages";
            Refusal::new("this is not one of the game's pages", remedy)
        };
        match &self.names {
            None => self.reader.read(count, |name: Name<'_>| self.seen.take(name, into)),
            Some(names) => self.reader.read(count, |name: Name<'_>| {
                names.page(name).map(|page| into.push(page)).ok_or_else(outside)
            }),
        }?;
        self.seen.flush(into);
        self.left -= (into.len() - before) as u64;
        let pages = self.names.as_ref().map_or(self.seen.count(), |names| names.count());
        *self.findings.lock().expect("no holder panics") =
            Findings { pages, notes: self.reader.notes(&self.options) };
        Ok(())
    }
}

impl ObliviousStrategy<Paging> for Stream {
    fn request(&mut self, _: &mut Coins) -> std::result::Result<Option<Page>, Foul> {
        if self.batch.len() == 0 {
            self.refill().map_err(Foul::caused_by)?;
        }
        Ok(self.batch.next())
    }

    fn requests(
        &mut self,
        count: u64,
        _: &mut Coins,
        into: &mut Vec<Page>,
    ) -> std::result::Result<(), Foul> {
        let before = into.len();
        into.extend(self.batch.by_ref().take(count as usize));
        self.read(count - (into.len() - before) as u64, into).map_err(Foul::caused_by)
    }
}

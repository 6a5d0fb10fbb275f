//! A trace as an oblivious strategy.

use super::options::Options;
use super::seen::Seen;
use super::spooled::SpooledPages;
use super::{Reader, Trace};
use crate::names::{Name, Names};
use nemesis_syntax::Result;

use nemesis_engine::paging::{Page, Paging};
use nemesis_engine::{Coins, Foul, ObliviousStrategy, Refusal};
use std::sync::{Arc, Mutex};

/// Requests are read this many at a time, unless a dealer asks for its own number.
pub(super) const BATCH: u64 = 2048;

/// What has been learnt from reading a trace.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    pub pages: usize,
    pub notes: Vec<String>,
}

pub struct Stream {
    options: Arc<Options>,
    supply: Supply,
    left: u64,
    batch: std::vec::IntoIter<Page>,
    findings: Arc<Mutex<Findings>>,
}

enum Supply {
    /// Pages are numbered as they first appear. That takes one pass and not two, and makes no
    /// difference to a player that does not compare page numbers.
    Numbered(Reader, Seen),
    Named(Reader, Arc<Names>),
    Spooled(SpooledPages, Arc<Names>),
}

impl Trace {
    /// At most `rounds` requests, after the pages 1..=`preloaded`.
    pub fn stream(&self, rounds: u64, preloaded: u64, names: Option<Arc<Names>>) -> Result<Stream> {
        if let Some(names) = &names
            && let Some(spooled) = self.spooled(rounds)?
        {
            return Ok(self.stream_from(Supply::Spooled(spooled, names.clone()), rounds));
        }
        self.stream_from_file(rounds, preloaded, names)
    }

    pub(super) fn stream_from_file(
        &self,
        rounds: u64,
        preloaded: u64,
        names: Option<Arc<Names>>,
    ) -> Result<Stream> {
        let supply = match names {
            Some(names) => Supply::Named(self.reader()?, names),
            None => Supply::Numbered(self.reader()?, Seen::new(preloaded)),
        };
        Ok(self.stream_from(supply, rounds))
    }

    fn stream_from(&self, supply: Supply, rounds: u64) -> Stream {
        let (batch, findings) = Default::default();
        Stream { options: self.options.clone(), supply, left: rounds, batch, findings }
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
        Ok(self.notes())
    }

    /// Reads to the end, and returns its pages' names, its length and the notes.
    pub(super) fn survey(mut self) -> Result<(Names, u64, Vec<String>)> {
        let rounds = self.left;
        while self.refill()? {}
        let notes = self.notes();
        let names = match self.supply {
            Supply::Numbered(_, seen) => seen.into_names(),
            Supply::Named(_, names) | Supply::Spooled(_, names) => Arc::unwrap_or_clone(names),
        };
        Ok((names, rounds - self.left, notes))
    }

    fn notes(&self) -> Vec<String> {
        match &self.supply {
            Supply::Numbered(reader, _) | Supply::Named(reader, _) => reader.notes(&self.options),
            Supply::Spooled(spooled, _) => spooled.notes.clone(),
        }
    }

    /// Reads the next batch. False if there is none.
    fn refill(&mut self) -> Result<bool> {
        let mut batch = Vec::new();
        self.read(BATCH, &mut batch)?;
        self.batch = batch.into_iter();
        Ok(self.batch.len() > 0)
    }

    pub(super) fn read(&mut self, count: u64, into: &mut Vec<Page>) -> Result<()> {
        let (count, before) = (count.min(self.left) as usize, into.len());
        let outside = || {
            let remedy = "on an access graph, a trace may use only the graph's pages";
            Refusal::new("this is not one of the game's pages", remedy)
        };
        let pages = match &mut self.supply {
            Supply::Numbered(reader, seen) => {
                reader.read(count, |name: Name<'_>| seen.take(name, into))?;
                seen.flush(into);
                seen.count()
            }
            Supply::Named(reader, names) => {
                reader.read(count, |name: Name<'_>| {
                    names.page(name).map(|page| into.push(page)).ok_or_else(outside)
                })?;
                names.count()
            }
            Supply::Spooled(spooled, names) => {
                let read = spooled.read(count as u64, names, into);
                read.map_err(|error| self.options.file.unreadable(&error))?;
                names.count()
            }
        };
        self.left -= (into.len() - before) as u64;
        *self.findings.lock().expect("no holder panics") = Findings { pages, notes: self.notes() };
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

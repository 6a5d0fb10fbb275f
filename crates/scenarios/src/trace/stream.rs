//! A trace as an oblivious strategy.

use super::Trace;
use super::reader::Reader;
use crate::limits;
use crate::names::{Name, Names};
use crate::text::Result;
use crate::text::words::grouped;
use foldhash::HashMap;
use nemesis_engine::paging::{Page, Paging};
use nemesis_engine::{Coins, Foul, ObliviousStrategy, Refusal};
use std::sync::{Arc, Mutex};

/// Requests are read this many at a time, unless a dealer asks for its own number.
const BATCH: u64 = 2048;

/// What has been learnt from reading a trace.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    pub pages: usize,
    pub notes: Vec<String>,
}

pub(crate) struct Stream {
    reader: Reader,
    /// Without them, pages are numbered as they first appear. That takes one pass and not two,
    /// and makes no difference to a player that does not compare page numbers.
    names: Option<Arc<Names>>,
    seen: Seen,
    left: u64,
    batch: std::vec::IntoIter<Page>,
    findings: Arc<Mutex<Findings>>,
}

/// Pages by first appearance, counted from 1.
#[derive(Default)]
struct Seen {
    numbers: HashMap<u64, u32>,
    words: HashMap<Box<[u8]>, u32>,
    count: u32,
}

impl Seen {
    fn preloaded(pages: u64) -> Self {
        Self { numbers: (1..=pages).zip(1..).collect(), count: pages as u32, ..Self::default() }
    }

    #[inline(always)]
    fn page(&mut self, name: Name<'_>) -> std::result::Result<Page, Refusal> {
        let known = match name {
            Name::Number(number) => self.numbers.get(&number),
            Name::Word(word) => self.words.get(word),
        };
        known.copied().map_or_else(|| self.add(name), |page| Ok(Page(page)))
    }

    #[inline(never)]
    fn add(&mut self, name: Name<'_>) -> std::result::Result<Page, Refusal> {
        if self.count as usize == limits::TRACE_PAGES {
            let reason = format!("it has over {} distinct pages", grouped(self.count.into()));
            return Err(Refusal::new(
                reason,
                "play a part of it with `rounds`, or set `page_size`",
            ));
        }
        self.count += 1;
        match name {
            Name::Number(number) => self.numbers.insert(number, self.count),
            Name::Word(word) => self.words.insert(word.into(), self.count),
        };
        Ok(Page(self.count))
    }
}

impl Trace {
    /// At most `rounds` requests, after the pages 1..=`preloaded`.
    pub fn stream(&self, rounds: u64, preloaded: u64, names: Option<Arc<Names>>) -> Result<Stream> {
        let seen = if names.is_some() { Seen::default() } else { Seen::preloaded(preloaded) };
        let (batch, findings) = Default::default();
        Ok(Stream { reader: Reader::open(self)?, names, seen, left: rounds, batch, findings })
    }

    /// Reads the first `rounds` requests for the names of their pages.
    pub fn names(&self, rounds: u64, preloaded: u64) -> Result<Names> {
        let mut stream = self.stream(rounds, preloaded, None)?;
        while stream.refill()? {}
        let Seen { numbers, words, .. } = stream.seen;
        let mut words: Vec<_> = words.iter().map(|(word, page)| (page, &**word)).collect();
        words.sort_unstable();
        Ok(Names::of_sequence(numbers.into_keys().collect(), words.iter().map(|&(_, word)| word)))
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
        Ok(self.reader.notes())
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
            None => {
                self.reader.read(count, |name| self.seen.page(name).map(|page| into.push(page)))
            }
            Some(names) => self.reader.read(count, |name| {
                names.page(name).map(|page| into.push(page)).ok_or_else(outside)
            }),
        }?;
        self.left -= (into.len() - before) as u64;
        let pages = self.names.as_ref().map_or(self.seen.count as usize, |names| names.count());
        *self.findings.lock().expect("no holder panics") =
            Findings { pages, notes: self.reader.notes() };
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

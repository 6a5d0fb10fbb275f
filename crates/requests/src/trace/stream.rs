//! A trace as a stream of numbered items, which are the engine's pages.

use super::numbering::Numbering;
use super::options::Options;
use super::recording::RecordedItems;
use super::{Reader, Trace};
use crate::names::{Name, Names};
use nemesis_engine::Refusal;
use nemesis_engine::paging::Page;
use nemesis_syntax::Result;
use std::sync::Arc;

/// How many requests are read at a time, where only the end of the trace is of interest.
const BATCH: u64 = 2048;

/// What has been learnt from reading a trace.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    /// How many different items its game has.
    pub items: usize,
    pub notes: Vec<String>,
}

/// The requests of a trace, from its first on.
pub struct Stream {
    pub(super) options: Arc<Options>,
    pub(super) supply: Supply,
    /// How many more requests may be read.
    pub(super) left: u64,
}

pub(super) enum Supply {
    /// Items are numbered as they first appear. That takes one pass and not two, and makes no
    /// difference to a player that does not compare their numbers.
    Numbered(Reader, Numbering),
    /// Items have the numbers that these names give them.
    Named(Reader, Arc<Names>),
    Recorded(RecordedItems),
}

impl Trace {
    /// At most `rounds` requests. Without `names`, the items 1..=`preloaded` keep their numbers, and
    /// the others are numbered as they first appear.
    pub fn stream(&self, rounds: u64, preloaded: u64, names: Option<Arc<Names>>) -> Result<Stream> {
        let supply = match names {
            Some(names) => Supply::Named(self.reader()?, names),
            None => Supply::Numbered(self.reader()?, Numbering::new(preloaded)),
        };
        Ok(Stream { options: self.options.clone(), supply, left: rounds })
    }

    /// The names of the items in its first `rounds` requests, with the notes on reading those.
    pub fn names(&self, rounds: u64) -> Result<(Names, Vec<String>)> {
        let mut stream = self.stream(rounds, 0, None)?;
        let notes = stream.read_to_end()?.notes;
        let Supply::Numbered(_, numbering) = stream.supply else {
            unreachable!("it was given no names")
        };
        Ok((numbering.names(), notes))
    }
}

impl Stream {
    /// What the requests read so far have shown.
    pub fn findings(&self) -> Findings {
        match &self.supply {
            Supply::Numbered(reader, numbering) => {
                Findings { items: numbering.count(), notes: reader.notes(&self.options) }
            }
            Supply::Named(reader, names) => {
                Findings { items: names.count(), notes: reader.notes(&self.options) }
            }
            Supply::Recorded(recorded) => recorded.findings(),
        }
    }

    pub fn read_to_end(&mut self) -> Result<Findings> {
        while self.read(BATCH, &mut Vec::new())? {}
        Ok(self.findings())
    }

    /// Appends up to `count` requests, and says whether there may be more.
    pub fn read(&mut self, count: u64, into: &mut Vec<Page>) -> Result<bool> {
        let (count, before) = (count.min(self.left) as usize, into.len());
        let outside = || {
            let remedy = "on an access graph, a trace may use only the graph's pages";
            Refusal::new("this is not one of the game's pages", remedy)
        };
        match &mut self.supply {
            Supply::Numbered(reader, numbering) => {
                reader.read(count, |name: Name<'_>| numbering.take(name, into))?;
                numbering.flush(into);
            }
            Supply::Named(reader, names) => reader.read(count, |name: Name<'_>| {
                names.page(name).map(|page| into.push(page)).ok_or_else(outside)
            })?,
            Supply::Recorded(recorded) => recorded.read(count, into, &self.options.file)?,
        }
        let read = into.len() - before;
        self.left = if read < count { 0 } else { self.left - read as u64 };
        Ok(self.left > 0)
    }
}

//! A trace that is read from its file once, for all the points of a sweep.
//!
//! Its requests are kept as they are first needed, at four bytes each: the number that each item
//! got when it first appeared.

use super::Trace;
use super::options::Options;
use super::stream::{Findings, Stream, Supply};
use crate::names::Names;
use nemesis_engine::paging::Page;
use nemesis_syntax::{File, Result, Spool};
use std::io::{self, Read};
use std::sync::{Arc, OnceLock};

#[derive(Clone)]
pub struct Recording {
    options: Arc<Options>,
    rounds: u64,
    numbers: Spool,
    /// It is set when the file has been read to its end, or has failed.
    end: Arc<OnceLock<Result<End>>>,
}

/// What is known once all the requests have been read.
struct End {
    names: Arc<Names>,
    /// For each recorded number, the item that it is among `names`.
    items: Vec<Page>,
    notes: Vec<String>,
}

impl Trace {
    /// The recording of its first `rounds` requests. Nothing is read yet.
    pub fn recording(&self, rounds: u64) -> Result<Recording> {
        let (mut stream, end) = (self.stream(rounds, 0, None)?, Arc::new(OnceLock::new()));
        let found = Arc::clone(&end);
        let numbers = Spool::of_numbers(move |count| {
            let mut items = Vec::new();
            match stream.read(count as u64, &mut items) {
                Ok(true) => {}
                Ok(false) => _ = found.get_or_init(|| Ok(End::of(&stream))),
                Err(error) => _ = found.set(Err(error)),
            }
            // No number follows an error, so each reader comes to the end and learns of it there.
            let has_failed = matches!(found.get(), Some(Err(_)));
            items.iter().filter(|_| !has_failed).map(|item| item.0).collect()
        });
        Ok(Recording { options: self.options.clone(), rounds, numbers, end })
    }
}

impl End {
    fn of(stream: &Stream) -> Self {
        let Supply::Numbered(_, numbering) = &stream.supply else {
            unreachable!("it was given no names")
        };
        let names = numbering.names();
        Self {
            items: numbering.items_among(&names),
            names: names.into(),
            notes: stream.findings().notes,
        }
    }
}

impl Recording {
    /// The names of its items, with the notes on reading it. The first call reads it to its end.
    pub fn names(&self) -> Result<(Arc<Names>, Vec<String>)> {
        self.end().map(|end| (end.names.clone(), end.notes.clone()))
    }

    /// Its requests: as items of `names`, which has all of its own, or else as they were recorded.
    pub fn stream(&self, names: Option<&Arc<Names>>) -> Result<Stream> {
        let renumbering = |names: &Arc<Names>| -> Result<_> {
            let end = self.end()?;
            let among = |&item: &Page| match Arc::ptr_eq(names, &end.names) {
                true => item,
                false => {
                    end.names.name_at(item).and_then(|name| names.page(name)).unwrap_or_default()
                }
            };
            Ok((end.items.iter().map(among).collect(), names.count()))
        };
        let recorded = RecordedItems {
            numbers: Box::new(self.numbers.reader()),
            renumbering: names.map(renumbering).transpose()?,
            end: self.end.clone(),
        };
        Ok(Stream {
            options: self.options.clone(),
            supply: Supply::Recorded(recorded),
            left: self.rounds,
        })
    }

    fn end(&self) -> Result<&End> {
        if self.end.get().is_none() {
            let read = io::copy(&mut self.numbers.reader(), &mut io::sink());
            read.map_err(|error| self.options.file.unreadable(&error))?;
        }
        self.end.get().expect("the numbers end only after it is set").as_ref().map_err(Clone::clone)
    }
}

/// One reader of a recording.
pub(super) struct RecordedItems {
    numbers: Box<dyn Read + Send>,
    /// The item for each recorded number, and how many items the game has.
    renumbering: Option<(Vec<Page>, usize)>,
    end: Arc<OnceLock<Result<End>>>,
}

impl RecordedItems {
    /// Appends up to `count` requests.
    pub fn read(&mut self, count: usize, into: &mut Vec<Page>, file: &File) -> Result<()> {
        let numbers = Spool::read_numbers(&mut self.numbers, count)
            .map_err(|error| file.unreadable(&error))?;
        match &self.renumbering {
            Some((items, _)) => into.extend(numbers.iter().map(|&number| items[number as usize])),
            None => into.extend(numbers.iter().copied().map(Page)),
        }
        match self.end.get() {
            Some(Err(error)) if numbers.len() < count => Err(error.clone()),
            _ => Ok(()),
        }
    }

    pub fn findings(&self) -> Findings {
        let Some(Ok(end)) = self.end.get() else { return Findings::default() };
        let items = self.renumbering.as_ref().map_or(end.names.count(), |&(_, items)| items);
        Findings { items, notes: end.notes.clone() }
    }
}

//! Traces: requests that stream from a file.
//!
//! How a file is to be read is settled once, from its fields (`options`) and its first bytes: as
//! `binary` records, or as a `table`, which may have one of the published `forms`. Text goes from
//! `bytes` to `lines` to `rows`, and the `reader` turns those into pages' names. A `stream` numbers
//! them for the engine.

mod addresses;
mod advice;
mod binary;
mod bytes;
mod census;
mod counts;
mod forms;
mod layout;
mod lines;
mod list;
mod options;
mod oracle;
mod reader;
mod records;
mod row;
mod rows;
mod seen;
mod separator;
mod spooled;
mod stream;
mod table;

pub use options::TRACE_FLAG;
pub use row::{TableRow, is_total, number, spoilage};
pub use rows::table;
pub use stream::Findings;

use crate::names::Name;
use binary::{RecordReader, Records};
use bytes::Unpacked;
use nemesis_engine::Refusal;
use nemesis_syntax::{Field, Fields, Result};
use options::{Options, TraceFormat};
use reader::TableReader;
use rows::Rows;
use std::sync::{Arc, Mutex};
use table::TextTrace;

/// A trace file, and how to read it.
#[derive(Clone)]
pub struct Trace {
    options: Arc<Options>,
    content: Arc<Content>,
    censuses: Arc<Mutex<Vec<census::Census>>>,
}

enum Content {
    Binary(Records),
    Text(Box<TextTrace>),
}

impl Trace {
    pub const FIELDS: &[Field] = options::FIELDS;

    /// It reads the first request, so that a wrong column is found before anything is played.
    pub fn of(fields: &Fields) -> Result<Self> {
        let options = Arc::new(Options::of(fields)?);
        let bytes = Unpacked::of(&options.file)?;
        let content = match Records::of(&options, &bytes)? {
            Some(records) => {
                Reader::Binary(RecordReader::new(records.clone(), bytes)).try_first(&options)?;
                Content::Binary(records)
            }
            None => Content::Text(Box::new(Self::table(&options, bytes)?)),
        };
        Ok(Self { options, content: Arc::new(content), censuses: Arc::default() })
    }

    fn table(options: &Arc<Options>, bytes: Unpacked) -> Result<TextTrace> {
        let mut rows = Rows::new(&options.file, bytes.text())?;
        let is_by_column = !options.columns.is_empty()
            && !matches!(options.format, Some(TraceFormat::Published(_)));
        let passed_over = table::known_form(options, &rows).filter(|_| is_by_column);
        let table = TextTrace::of(options, &mut rows).and_then(|mut table| {
            table.notes.extend(addresses::notes(options, &rows, &table)?);
            let reader = TableReader::new(options.clone(), table.clone(), rows);
            Reader::Text(Box::new(reader)).try_first(options).map(|()| table)
        });
        table.map_err(|error| match passed_over {
            Some(form) => error.reworded(|message| {
                let (title, name) = (form.title, form.names[0]);
                format!("{message} (`format: {name}` with no `column` reads this file as {title})")
            }),
            None => error,
        })
    }

    fn reader(&self) -> Result<Reader> {
        let bytes = Unpacked::of(&self.options.file)?;
        Ok(match &*self.content {
            Content::Binary(records) => Reader::Binary(RecordReader::new(records.clone(), bytes)),
            Content::Text(table) => {
                let rows = Rows::new(&self.options.file, bytes.text())?;
                let reader = TableReader::new(self.options.clone(), TextTrace::clone(table), rows);
                Reader::Text(Box::new(reader))
            }
        })
    }
}

/// Takes one request. Its refusal is reported at that request.
trait Take: FnMut(Name<'_>) -> std::result::Result<(), Refusal> {}

impl<T: FnMut(Name<'_>) -> std::result::Result<(), Refusal>> Take for T {}

enum Reader {
    Binary(RecordReader),
    Text(Box<TableReader>),
}

impl Reader {
    /// Gives `take` up to `count` more requests.
    fn read(&mut self, count: usize, take: impl Take) -> Result<()> {
        match self {
            Self::Binary(reader) => reader.read(count, take),
            Self::Text(reader) => reader.read(count, take),
        }
    }

    /// What the report should say about the requests read so far.
    fn notes(&self, options: &Options) -> Vec<String> {
        let notes = match self {
            Self::Binary(reader) => reader.notes(),
            Self::Text(reader) => reader.notes(),
        };
        notes.iter().map(|note| format!("{}: {note}", options.file.short_name())).collect()
    }

    fn try_first(mut self, options: &Options) -> Result<()> {
        let mut is_empty = true;
        self.read(1, |_: Name<'_>| {
            is_empty = false;
            Ok(())
        })?;
        if is_empty {
            let skipped = self.notes(options).into_iter().map(|note| note + ". ");
            let remedy = skipped.collect::<String>() + "A trace needs a line with a page on it";
            return Err(options.file.error("it has no requests", remedy));
        }
        Ok(())
    }
}

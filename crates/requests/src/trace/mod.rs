//! Traces: requests that stream from a file.
//!
//! How a file is to be read is settled once, from the fields of `Trace(…)` and the file's first
//! bytes. There are three readers, and each gives the names of the requested pages, one at a time:
//!
//! - `binary` reads records of a fixed size.
//! - `table_reader` reads text with one request in each row, or in each field of a list.
//! - `printed_list` reads text as `--requests` does.
//!
//! A `stream` then turns those names into the numbers that the engine plays.

mod addresses;
mod advice;
mod binary;
mod bytes;
mod counts;
mod forms;
mod json_lines;
mod layout;
mod lines;
mod list;
mod numbering;
mod options;
mod oracle;
mod printed_list;
mod recording;
mod records;
mod row;
mod rows;
mod separator;
mod stream;
mod table;
mod table_reader;

pub use options::TRACE_FLAG;
pub use recording::Recording;
pub use row::{TableRow, is_total, number, spreadsheet_damage};
pub use rows::table;
pub use stream::{Findings, Stream};

use crate::names::Name;
use binary::{RecordReader, Records};
use bytes::{Padding, Unpacked};
use nemesis_engine::Refusal;
use nemesis_syntax::{Error, Field, Fields, Result};
use options::{Options, TraceFormat};
use printed_list::PrintedReader;
use rows::Rows;
use std::sync::Arc;
use table::{RowShape, TableFormat};
use table_reader::TableReader;

/// How many of a trace's requests a report shows.
const SHOWN_REQUESTS: usize = 12;

/// A trace file, and how to read it.
#[derive(Clone)]
pub struct Trace {
    options: Arc<Options>,
    content: Arc<Content>,
    first_requests: Arc<[String]>,
}

enum Content {
    Binary(Records),
    Table(Box<TableFormat>),
    /// The lines before `first_line` are titles.
    Printed {
        first_line: usize,
    },
}

impl Trace {
    pub const FIELDS: &[Field] = options::FIELDS;

    /// Reads the first requests, so that a wrong column is found before anything is played.
    pub fn of(fields: &Fields) -> Result<Self> {
        let options = Arc::new(Options::of(fields)?);
        let bytes = Unpacked::of(&options.file)?;
        let content = match Records::of(&options, &bytes)? {
            Some(records) => Content::Binary(records),
            None => Content::of_text(&options, bytes)?,
        };
        let first_requests = content.first_requests(&options)?.into();
        Ok(Self { options, content: Arc::new(content), first_requests })
    }

    /// The names of the first few requests, in which a person can see whether the file is misread.
    pub fn first_requests(&self) -> &[String] {
        &self.first_requests
    }

    /// Gives `take` the name of each request, and returns the notes on reading them.
    pub fn read_all(
        &self,
        take: impl FnMut(Name<'_>) -> std::result::Result<(), Refusal>,
    ) -> Result<Vec<String>> {
        let mut reader = self.reader()?;
        reader.read(usize::MAX, take)?;
        Ok(reader.notes(&self.options))
    }

    fn reader(&self) -> Result<Reader> {
        self.content.reader(&self.options)
    }
}

impl Content {
    /// Chooses between a table and a printed list. Where both can be read and they differ, `--trace`
    /// takes the printed list. A scenario keeps the table, as it always has, and gets a note.
    fn of_text(options: &Arc<Options>, bytes: Unpacked) -> Result<Self> {
        if matches!(options.format, Some(TraceFormat::Requests)) {
            options.refuse_table_fields("`format: Requests`", &[])?;
            return Ok(Self::Printed { first_line: 0 });
        }
        let mut rows = Rows::new(&options.file, bytes.text())?;
        let published = table::passed_over(options, &rows);
        let name_the_form = |error: Error| match &published {
            Some(note) => error.reworded(|message| format!("{message} ({note})")),
            None => error,
        };
        let mut table = TableFormat::of(options, &mut rows).map_err(name_the_form)?;
        let refusal = Self::Table(Box::new(table.clone())).first_requests(options).err();

        let first_line = table.layout.first_line;
        let is_printed = match (&table.shape, options.format) {
            (RowShape::OneField(_), None) | (RowShape::List, _) if options.of_tables.is_empty() => {
                let bytes = Unpacked::of(&options.file)?;
                PrintedReader::new(options.clone(), bytes, first_line).improves_on(&table)
            }
            _ => Ok(false),
        };
        match (refusal, is_printed) {
            (None, Ok(true)) if !options.is_in_flag() => table.notes.push(format!(
                "each field is one page here, but `--requests` reads this text in another way. For \
                 that reading, {}",
                options.adding("format: Requests")
            )),
            (_, Ok(true)) => return Ok(Self::Printed { first_line }),
            (Some(_), Err(refusal)) => return Err(refusal),
            (Some(refusal), Ok(false)) => return Err(name_the_form(refusal)),
            (None, _) => {}
        }
        Ok(Self::Table(Box::new(table)))
    }

    fn reader(&self, options: &Arc<Options>) -> Result<Reader> {
        let bytes = Unpacked::of(&options.file)?;
        let padding = bytes.padding.clone();
        let format = match self {
            Self::Binary(records) => {
                FormatReader::Binary(RecordReader::new(records.clone(), bytes))
            }
            Self::Table(table) => {
                let rows = Rows::new(&options.file, bytes.text())?;
                let reader = TableReader::new(options.clone(), TableFormat::clone(table), rows);
                FormatReader::Table(Box::new(reader))
            }
            &Self::Printed { first_line } => {
                let reader = PrintedReader::new(options.clone(), bytes, first_line);
                FormatReader::Printed(Box::new(reader))
            }
        };
        Ok(Reader { format, padding })
    }

    /// An error after the first request is left for the match to meet, since `rounds` may end the
    /// match before it.
    fn first_requests(&self, options: &Arc<Options>) -> Result<Vec<String>> {
        let (mut reader, mut names) = (self.reader(options)?, Vec::new());
        let read = reader.read(SHOWN_REQUESTS, |name: Name<'_>| {
            names.push(name.shown());
            Ok(())
        });
        if names.is_empty() {
            read?;
            let skipped = reader.notes(options).into_iter().map(|note| note + ". ");
            let remedy = skipped.collect::<String>() + "A trace needs a line with a page on it";
            return Err(options.file.error("it has no requests", remedy));
        }
        Ok(names)
    }
}

/// A function that is given each request in turn. If it refuses one, the error points at that one.
trait Take: FnMut(Name<'_>) -> std::result::Result<(), Refusal> {}

impl<T: FnMut(Name<'_>) -> std::result::Result<(), Refusal>> Take for T {}

/// One pass over a trace's file.
struct Reader {
    format: FormatReader,
    padding: Padding,
}

enum FormatReader {
    Binary(RecordReader),
    Table(Box<TableReader>),
    Printed(Box<PrintedReader>),
}

impl Reader {
    /// Gives `take` up to `count` more requests.
    fn read(&mut self, count: usize, take: impl Take) -> Result<()> {
        match &mut self.format {
            FormatReader::Binary(reader) => reader.read(count, take),
            FormatReader::Table(reader) => reader.read(count, take),
            FormatReader::Printed(reader) => reader.read(count, take),
        }
    }

    /// What the report should say about the requests read so far.
    fn notes(&self, options: &Options) -> Vec<String> {
        let notes = match &self.format {
            FormatReader::Binary(reader) => reader.notes(),
            FormatReader::Table(reader) => reader.notes(),
            FormatReader::Printed(reader) => reader.notes(),
        };
        let notes = notes.into_iter().chain(self.padding.note());
        notes.map(|note| format!("{}: {note}", options.file.short_name())).collect()
    }
}

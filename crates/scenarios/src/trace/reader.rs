//! A trace's requests, one name at a time.

use super::bytes::{self, Bytes};
use super::layout::Layout;
use super::{Column, Row, Rows, Trace};
use crate::names::{Name, number_in};
use crate::text::words::{counted, grouped, listed, quoted};
use crate::text::{Error, Result, decode};
use nemesis_engine::Refusal;
use std::io::Read;

/// An oracleGeneral record: u32 time, u64 page, u32 size and i64 next access, all little-endian.
const RECORD: usize = 24;

pub(super) enum Reader {
    Binary(Binary),
    Table(Box<Table>),
}

pub(super) struct Binary {
    trace: Trace,
    bytes: Bytes,
    buffer: Vec<u8>,
    at: usize,
}

pub(super) struct Table {
    trace: Trace,
    rows: Rows,
    layout: Layout,
    row: Row,
    numbers: u64,
    words: u64,
    first_word: Option<(usize, String)>,
}

impl Reader {
    pub fn open(trace: &Trace) -> Result<Self> {
        let trace = trace.clone();
        if trace.is_binary() {
            let mut binary =
                Binary { bytes: bytes::unpacked(&trace.file)?, trace, buffer: Vec::new(), at: 0 };
            binary.refill()?;
            let is_text = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
            if !binary.buffer.is_empty() && binary.buffer.iter().all(is_text) {
                let reason = "it is text, and not the oracleGeneral form";
                return Err(binary
                    .trace
                    .file
                    .error(reason, "write `format: Text` or `format: Csv`"));
            }
            return Ok(Self::Binary(binary));
        }
        let rows = Rows::of_trace(&trace.file, trace.format)?;
        let (layout, row) = (Layout::of(&trace, &rows)?, Row::default());
        let table = Table { trace, rows, layout, row, numbers: 0, words: 0, first_word: None };
        Ok(Self::Table(Box::new(table)))
    }

    /// Gives `take` up to `count` more requests. Its refusal is reported at that request.
    pub fn read(
        &mut self,
        mut count: usize,
        mut take: impl FnMut(Name<'_>) -> std::result::Result<(), Refusal>,
    ) -> Result<()> {
        match self {
            Self::Binary(binary) => {
                while count > 0 && binary.has_record()? {
                    let records = binary.buffer[binary.at..].as_chunks::<RECORD>().0;
                    let records = &records[..count.min(records.len())];
                    for record in records {
                        let page = u64::from_le_bytes(std::array::from_fn(|byte| record[4 + byte]));
                        let page = binary.trace.page_size.map_or(page, |size| page / size);
                        take(Name::Number(page))
                            .map_err(|why| binary.trace.file.error(&why.reason, why.remedy))?;
                    }
                    binary.at += records.len() * RECORD;
                    count -= records.len();
                }
            }
            Self::Table(table) => {
                for _ in 0..count {
                    let Some(name) = table.next()? else { break };
                    take(name).map_err(|why| table.error(why.reason, why.remedy))?;
                }
            }
        }
        Ok(())
    }

    /// What the report should say about the lines read so far.
    pub fn notes(&self) -> Vec<String> {
        let Self::Table(table) = self else { return Vec::new() };
        let (name, skipped) = (table.trace.file.path.file_name(), table.rows.skipped);
        let name = name.unwrap_or_default().to_string_lossy();
        let kinds = [
            (skipped.heading, "title or header line"),
            (skipped.blank, "blank line"),
            (skipped.comment, "comment line"),
            (skipped.marker, "`*` marker line"),
        ];
        let kinds = kinds.iter().filter(|(count, _)| *count > 0);
        let kinds: Vec<String> = kinds.map(|&(count, kind)| counted(count, kind)).collect();
        let skipped = (!kinds.is_empty()).then(|| format!("{name}: skipped {}", kinds.join(", ")));
        let stray = table.first_word.as_ref().filter(|_| table.words <= table.numbers);
        let stray = stray.map(|(line, word)| {
            let words = counted(table.words, "word");
            format!("{name}: read {words} among the numbers as pages, first {word} on line {line}")
        });
        skipped.into_iter().chain(stray).collect()
    }
}

impl Binary {
    /// False at the end of the file.
    fn has_record(&mut self) -> Result<bool> {
        if self.buffer.len() - self.at < RECORD {
            self.refill()?;
        }
        match self.buffer.len() - self.at {
            0 => Ok(false),
            RECORD.. => Ok(true),
            left => Err(self.trace.file.error(
                &format!("it ends {} into a record of {RECORD}", counted(left as u64, "byte")),
                "it is cut short, or is not in the oracleGeneral form",
            )),
        }
    }

    fn refill(&mut self) -> Result<()> {
        self.buffer.drain(..std::mem::take(&mut self.at));
        let read = self.bytes.by_ref().take(4096 * RECORD as u64).read_to_end(&mut self.buffer);
        read.map(drop).map_err(|error| self.trace.file.unreadable(&error))
    }
}

impl Table {
    fn next(&mut self) -> Result<Option<Name<'_>>> {
        loop {
            if !self.rows.next(&mut self.row)? {
                return Ok(None);
            }
            let column = self.layout.column;
            let repeats = |header: &Row| {
                self.layout.header_may_recur
                    && header.field(column) == self.row.field(column)
                    && header.fields().eq(self.row.fields())
            };
            if self.row.number >= self.layout.first_line
                && !self.layout.header.as_ref().is_some_and(repeats)
            {
                break;
            }
            self.rows.skipped.heading += 1;
        }
        self.check_shape()?;
        let field = self.row.field(self.layout.column);
        if let Some(number) = self.trace.number(field) {
            self.numbers += 1;
            return Ok(Some(Name::Number(
                self.trace.page_size.map_or(number, |size| number / size),
            )));
        }
        self.check_word(field)?;
        self.words += 1;
        self.first_word.get_or_insert_with(|| (self.row.number, quoted(&decode(field))));
        Ok(Some(Name::Word(field)))
    }

    fn check_shape(&self) -> Result<()> {
        let (row, column) = (&self.row, self.layout.column);
        let line = || row.span(&self.trace.file, None);
        let header = self.layout.header.as_ref();
        let splits =
            || !row.is_quoted(0) && row.field(0).iter().any(|byte| b" \t,;".contains(byte));
        if self.trace.column.is_none() && (row.width() > 1 || splits()) {
            let names: Vec<String> = header.into_iter().flat_map(Row::fields).map(decode).collect();
            let remedy = match names.len() {
                0 | 1 => {
                    "each line is one request. Put one page on each, in quotes if it has a space; \
                          or choose a field with `column: 1` (or 2, …) in `Trace(…)`"
                        .into()
                }
                _ => format!(
                    "add `column: \"…\"` to `Trace(…)`, with one of {}",
                    listed(names.iter().map(String::as_str))
                ),
            };
            return Err(line().error("this line has several fields: which is the page?", remedy));
        }
        if row.field(column).is_empty() {
            let name = match &self.trace.column {
                Some(Column::Named(name, _)) => quoted(name),
                _ => grouped(column as u64 + 1),
            };
            let remedy = "columns count from 1; fill in the page, or put `#` before the line";
            return Err(line().error(format!("this line has nothing in column {name}"), remedy));
        }
        if let Some(header) =
            header.filter(|header| row.width() > header.width() && header.width() > column)
        {
            let message =
                format!("this line has {} fields, and the header {}", row.width(), header.width());
            return Err(
                line().error(message, "put a field that holds a separator in double quotes")
            );
        }
        Ok(())
    }

    fn check_word(&self, word: &[u8]) -> Result<()> {
        let shown = || quoted(&decode(word));
        if super::rows::is_spreadsheet_error(word) {
            let message = format!("{} is a spreadsheet's error, and no page", shown());
            return Err(self.error(message, "mend that cell, or put `# ` before the line"));
        }
        if self.trace.page_size.is_some() || self.trace.hex {
            let remedy =
                "an address is a whole number or `0x…`; `hex: true` reads hex with no `0x`";
            return Err(self.error(format!("{} is not an address", shown()), remedy));
        }
        if let [b'1'..=b'9', rest @ .., b'E', b'+', b'0'..=b'9', b'0'..=b'9'] = word
            && rest.iter().all(|byte| b"0123456789.,".contains(byte))
        {
            let remedy =
                "a spreadsheet has dropped its digits: format the column as text, and save again";
            return Err(self.error(format!("{} is a rounded number", shown()), remedy));
        }
        Ok(())
    }

    fn error(&self, message: String, remedy: impl Into<String>) -> Error {
        self.row.span(&self.trace.file, Some(self.layout.column)).error(message, remedy)
    }
}

impl Trace {
    /// A field as a number. A spreadsheet's `12.0` is 12.
    #[inline]
    pub(super) fn number(&self, field: &[u8]) -> Option<u64> {
        let bare_hex = if self.hex { number_in(16, field) } else { None };
        match Name::of(field) {
            _ if bare_hex.is_some() => bare_hex,
            Name::Number(number) => Some(number),
            Name::Word([whole @ .., b'.', b'0'] | [whole @ .., b'.', b'0', b'0']) => {
                number_in(10, whole)
            }
            Name::Word(_) => None,
        }
    }
}

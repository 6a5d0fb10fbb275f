//! A text file as rows of fields. Traces, matrices and edge lists are all read through this.
//!
//! The `csv` crate does not fit: it knows no runs of blanks as a separator and no space before a
//! quote, and it drops blank lines, which the report has to count.

use super::Format;
use super::bytes::{self, Bytes};
use crate::limits;
use crate::text::words::grouped;
use crate::text::{File, Folder, Result, Source, Span, decode};
use std::collections::VecDeque;
use std::io::{BufRead, BufReader};
use std::ops::Range;

/// How many lines are looked at to tell how a file is laid out.
const SAMPLE: usize = 100;

/// A line that is not blank, a comment or a marker.
#[derive(Clone, Debug, Default)]
pub struct Row {
    line: Vec<u8>,
    pub number: usize,
    /// Trimmed and without their quotes. Empty fields at the end are left out.
    fields: Vec<Range<usize>>,
}

impl Row {
    pub fn width(&self) -> usize {
        self.fields.len()
    }

    /// A field's text, which is empty past the end of the row.
    pub fn field(&self, index: usize) -> &[u8] {
        self.fields.get(index).map_or(&[], |range| &self.line[range.clone()])
    }

    pub fn fields(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.width()).map(|index| self.field(index))
    }

    pub(super) fn is_quoted(&self, index: usize) -> bool {
        self.line[..self.fields[index].start].trim_ascii_end().ends_with(b"\"")
    }

    /// The place of a field, or of the whole line if it has no such field.
    pub fn span(&self, file: &File, index: Option<usize>) -> Span {
        let range = index.and_then(|index| self.fields.get(index).cloned());
        let range = range.unwrap_or(0..self.line.len());
        let pieces = [0..range.start, range.clone(), range.end..self.line.len()];
        let [before, inside, after] = pieces.map(|piece| decode(&self.line[piece]));
        let part = before.len()..before.len() + inside.len();
        let (text, first_line) = ([before, inside, after].concat(), self.number);
        Source { name: file.name(), text, first_line, folder: Folder::current() }
            .into_span()
            .part(part)
    }

    /// Splits at `separator`, or else at any run of blanks, commas and semicolons. False if the
    /// line ends within quotes.
    fn split(&mut self, separator: Option<u8>) -> bool {
        let parts = |byte: u8| separator.map_or(b" \t,;".contains(&byte), |sign| byte == sign);
        self.fields.clear();
        let (line, mut start) = (&self.line, 0);
        while start < line.len() {
            start += line[start..].iter().take_while(|&&byte| byte == b' ').count();
            let quoted = line.get(start) == Some(&b'"');
            let mut within = false;
            let ends = |&byte: &u8| {
                within ^= quoted && byte == b'"';
                !within && parts(byte)
            };
            let end =
                line[start..].iter().position(ends).map_or(line.len(), |length| start + length);
            if within {
                return false;
            }
            let mut field = trimmed(line, start..end);
            if let [b'"', .., b'"'] = line[field.clone()] {
                field = trimmed(line, field.start + 1..field.end - 1);
            }
            if separator.is_some() || !field.is_empty() {
                self.fields.push(field);
            }
            start = end + 1;
        }
        while self.fields.pop_if(|field| field.start == field.end).is_some() {}
        true
    }
}

/// `range` without the spaces at its ends, which include the no-break space and Ctrl-Z.
fn trimmed(line: &[u8], range: Range<usize>) -> Range<usize> {
    let mut text = &line[range.clone()];
    while let [b' ' | b'\t' | 0x1a, rest @ ..]
    | [0xc2, 0xa0, rest @ ..]
    | [0xef, 0xbb, 0xbf, rest @ ..] = text
    {
        text = rest;
    }
    let start = range.end - text.len();
    while let [rest @ .., b' ' | b'\t' | 0x1a] | [rest @ .., 0xc2, 0xa0] = text {
        text = rest;
    }
    start..start + text.len()
}

/// The lines that were passed over, by the rule that applied.
#[derive(Clone, Copy, Debug, Default)]
pub struct Skipped {
    pub blank: u64,
    pub comment: u64,
    pub marker: u64,
    pub heading: u64,
}

pub struct Rows {
    pub file: File,
    pub(super) skipped: Skipped,
    /// Commas separate the fields, though neither the format nor the file's name says so.
    pub(super) guessed_commas: bool,
    bytes: BufReader<Bytes>,
    separator: Option<u8>,
    /// Lines that were read ahead, and are not split yet.
    ahead: VecDeque<Row>,
    lines_read: usize,
    after_return: bool,
}

impl Rows {
    /// The separator is the tab, semicolon, comma or bar that most of the first lines have. If
    /// there is none, any run of blanks is one.
    pub fn open(file: &File) -> Result<Self> {
        Self::among(file, b"|,;\t", None)
    }

    /// Like `open`, for pages that may have blanks in their names. So `format`, or else the
    /// file's extension, can say that blanks do not separate.
    pub(super) fn of_trace(file: &File, format: Option<Format>) -> Result<Self> {
        match format {
            Some(Format::Text) => Self::among(file, b"", None),
            Some(Format::Tsv) => Self::among(file, b"\t", Some(b'\t')),
            Some(Format::Csv) => Self::among(file, b",;", Some(b',')),
            _ if file.has_extension("csv") => Self::among(file, b"|,;\t", Some(b',')),
            _ if file.has_extension("tsv") => Self::among(file, b"|,;\t", Some(b'\t')),
            _ => Self::open(file),
        }
    }

    /// Of `signs` that are equally common, the later wins.
    fn among(file: &File, signs: &[u8], declared: Option<u8>) -> Result<Self> {
        let mut rows = Self {
            file: file.clone(),
            skipped: Skipped::default(),
            guessed_commas: false,
            bytes: BufReader::with_capacity(1 << 16, bytes::text(file)?),
            separator: None,
            ahead: VecDeque::new(),
            lines_read: 0,
            after_return: false,
        };
        let (mut row, mut sample) = (Row::default(), Vec::new());
        while sample.len() < SAMPLE && rows.lines_read < 100 * SAMPLE && rows.read_line(&mut row)? {
            rows.ahead.push_back(row.clone());
            if !matches!(row.line.trim_ascii(), [] | [b'#', ..] | b"*") {
                sample.push(row.clone());
            }
        }
        let lines = sample.len();
        let mut lines_with = |sign| {
            let has = |row: &mut Row| row.split(Some(sign)) && row.width() > 1;
            sample.iter_mut().map(has).filter(|&has| has).count()
        };
        let commonest =
            signs.iter().map(|&sign| (lines_with(sign), sign)).max_by_key(|pair| pair.0);
        let usual = commonest.filter(|&(count, _)| count > 0 && count * 2 >= lines);
        // One column with empty ones after it, as a spreadsheet saves it.
        let trailing =
            |&&sign: &&u8| sample.iter().all(|row| row.line.trim_ascii().ends_with(&[sign]));
        rows.separator =
            usual.map(|(_, sign)| sign).or(signs.iter().find(trailing).copied()).or(declared);
        rows.guessed_commas = rows.separator == Some(b',') && declared.is_none();
        Ok(rows)
    }

    /// The first rows, which `next` will still give.
    pub(super) fn sample(&self) -> Vec<Row> {
        let mut sample: Vec<Row> = self.ahead.iter().cloned().collect();
        sample.retain_mut(|row| {
            !is_comment(row) && row.split(self.separator) && row.width() > 0 && !is_marker(row)
        });
        sample
    }

    /// Reads the next row into `row`. False at the end of the file.
    pub fn next(&mut self, row: &mut Row) -> Result<bool> {
        while self.next_line(row)? {
            if is_comment(row) {
                self.skipped.comment += 1;
                continue;
            }
            while !row.split(self.separator) {
                self.continue_quote(row)?;
            }
            if row.width() == 0 {
                self.skipped.blank += 1;
            } else if is_marker(row) {
                self.skipped.marker += 1;
            } else {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Joins the next line to one that ends within quotes.
    fn continue_quote(&mut self, row: &mut Row) -> Result<()> {
        let mut more = Row::default();
        if row.line.len() > limits::LINE_BYTES || !self.next_line(&mut more)? {
            let remedy = "close the quote, or remove it";
            return Err(row.span(&self.file, None).error("a quote is never closed", remedy));
        }
        row.line.push(b'\n');
        row.line.append(&mut more.line);
        Ok(())
    }

    fn next_line(&mut self, row: &mut Row) -> Result<bool> {
        match self.ahead.pop_front() {
            Some(ahead) => *row = ahead,
            None => return self.read_line(row),
        }
        Ok(true)
    }

    /// A line ends at LF, CR or CRLF, or where the file does.
    fn read_line(&mut self, row: &mut Row) -> Result<bool> {
        row.line.clear();
        row.number = self.lines_read + 1;
        loop {
            let buffer = self.bytes.fill_buf().map_err(|error| self.file.unreadable(&error))?;
            if std::mem::take(&mut self.after_return) && buffer.first() == Some(&b'\n') {
                self.bytes.consume(1);
                continue;
            }
            let end = memchr::memchr3(b'\n', b'\r', 0, buffer);
            let (ending, length) = (end.map(|end| buffer[end]), end.unwrap_or(buffer.len()));
            row.line.extend_from_slice(&buffer[..length]);
            self.bytes.consume(length + usize::from(end.is_some()));
            if ending == Some(0) {
                let remedy = "for libCacheSim's binary form, add `format: OracleGeneral`";
                return Err(self.file.error(&format!("line {} is not text", row.number), remedy));
            }
            if row.line.len() > limits::LINE_BYTES {
                let message =
                    format!("the line is over {} bytes long", grouped(limits::LINE_BYTES as u64));
                return Err(row
                    .span(&self.file, None)
                    .error(message, "put one request on each line"));
            }
            if end.is_some() || length == 0 {
                self.after_return = ending == Some(b'\r');
                self.lines_read += 1;
                return Ok(end.is_some() || !row.line.is_empty());
            }
        }
    }
}

fn is_comment(row: &Row) -> bool {
    let line = row.line.trim_ascii_start();
    line.starts_with(b"#") && !is_spreadsheet_error(line)
}

pub(super) fn is_spreadsheet_error(text: &[u8]) -> bool {
    let errors = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];
    errors.iter().any(|error| text.starts_with(error.as_bytes()))
}

fn is_marker(row: &Row) -> bool {
    row.width() == 1 && row.field(0) == b"*"
}

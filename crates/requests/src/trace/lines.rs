//! A text file as lines. Some may be read ahead, and a very long one comes in pieces.

use super::bytes::Bytes;
use super::row::{Separator, TableRow};
use nemesis_syntax::words::grouped;
use nemesis_syntax::{Error, File, Result, limits};
use std::collections::VecDeque;
use std::io::{BufRead, BufReader};

pub(super) struct Lines {
    pub file: File,
    /// Lines that were read ahead, and are not split yet.
    pub ahead: VecDeque<TableRow>,
    bytes: BufReader<Bytes>,
    /// What is left of a long line, after the piece that was given last.
    remainder: Option<Vec<u8>>,
    lines_read: usize,
    after_return: bool,
}

impl Lines {
    pub fn new(file: &File, text: Bytes) -> Self {
        Self {
            file: file.clone(),
            ahead: VecDeque::new(),
            bytes: BufReader::with_capacity(limits::LINE_BYTES, text),
            remainder: None,
            lines_read: 0,
            after_return: false,
        }
    }

    /// Reads the next line into `row`. False at the end of the file.
    #[inline]
    pub fn next(&mut self, row: &mut TableRow) -> Result<bool> {
        match self.ahead.pop_front() {
            Some(ahead) => *row = ahead,
            None => return self.read(row),
        }
        Ok(true)
    }

    /// The line that `next` will give after `index` others.
    pub fn peek(&mut self, index: usize) -> Result<Option<&TableRow>> {
        while self.ahead.len() <= index {
            let mut row = TableRow::default();
            if !self.read(&mut row)? {
                break;
            }
            self.ahead.push_back(row);
        }
        Ok(self.ahead.get(index))
    }

    pub fn too_long(&self, row: &TableRow) -> Error {
        let message = format!("the line is over {} bytes long", grouped(limits::LINE_BYTES as u64));
        row.span(&self.file, None).error(message, "put one request on each line")
    }

    /// A line ends at LF, CR or CRLF, or where the file does.
    fn read(&mut self, row: &mut TableRow) -> Result<bool> {
        row.line.clear();
        (row.number, row.is_piece, row.ends_within_field) = (self.lines_read + 1, false, false);
        if let Some(remainder) = self.remainder.take() {
            (row.line, row.is_piece) = (remainder, true);
        }
        loop {
            let buffer = self.bytes.fill_buf().map_err(|error| self.file.unreadable(&error))?;
            if std::mem::take(&mut self.after_return) && buffer.first() == Some(&b'\n') {
                self.bytes.consume(1);
                continue;
            }
            let end = memchr::memchr3(b'\n', b'\r', 0, buffer);
            let (ending, length) = (end.map(|end| buffer[end]), end.unwrap_or(buffer.len()));
            row.line.extend_from_slice(&buffer[..length]);
            if row.line.len() > limits::LINE_BYTES {
                self.bytes.consume(length);
                self.cut(row);
                return Ok(true);
            }
            self.bytes.consume(length + usize::from(end.is_some()));
            if ending == Some(0) {
                let reason = format!("line {} is not text", row.number);
                return Err(self.file.error(&reason, "it has a zero byte: check that it is whole"));
            }
            if end.is_some() || length == 0 {
                self.after_return = ending == Some(b'\r');
                self.lines_read += 1;
                return Ok(end.is_some() || !row.line.is_empty());
            }
        }
    }

    /// Ends `row` after its last whole field, or where it is if it has no separator.
    #[cold]
    fn cut(&mut self, row: &mut TableRow) {
        let last = row.line.iter().rposition(|&byte| Separator::Loose.parts(byte));
        self.remainder = Some(row.line.split_off(last.map_or(row.line.len(), |last| last + 1)));
        (row.is_piece, row.ends_within_field) = (true, last.is_none());
    }
}

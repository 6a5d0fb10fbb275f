//! A piece of users' text, and places in it.

use super::Folder;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::ops::Range;
use std::sync::Arc;

/// A file or a flag's value.
#[derive(Debug)]
pub struct Source {
    /// The path or flag, for messages.
    pub name: String,
    pub text: String,
    /// The number of the text's first line, which is above 1 for a line out of a trace.
    pub first_line: usize,
    /// What the paths in the text are relative to.
    pub folder: Folder,
}

impl Source {
    /// The span of a whole text.
    pub fn whole(name: impl Into<String>, text: impl Into<String>, folder: Folder) -> Span {
        Self { name: name.into(), text: text.into(), first_line: 1, folder }.into_span()
    }

    /// The span of a flag's value.
    pub fn flag(name: &str, text: &str) -> Span {
        Self::whole(name, text, Folder::current())
    }

    pub fn into_span(self) -> Span {
        Span { range: 0..self.text.len(), source: Arc::new(self) }
    }
}

/// A stretch of a [`Source`].
#[derive(Clone, Debug)]
pub struct Span {
    pub source: Arc<Source>,
    pub range: Range<usize>,
}

impl Span {
    pub fn text(&self) -> &str {
        &self.source.text[self.range.clone()]
    }

    /// A part of this span, by offsets within it.
    pub fn part(&self, range: Range<usize>) -> Self {
        let start = self.range.start;
        Self { source: self.source.clone(), range: start + range.start..start + range.end }
    }

    /// The span of a slice of this span's own text.
    pub fn of(&self, slice: &str) -> Self {
        let start = slice.as_ptr().addr() - self.text().as_ptr().addr();
        self.part(start..start + slice.len())
    }

    /// The offset of a line and column, both counted from 1.
    pub fn offset_of(&self, line: usize, column: usize) -> usize {
        let text = self.text();
        let start: usize = text.split_inclusive('\n').take(line.max(1) - 1).map(str::len).sum();
        let column = text[start..].char_indices().nth(column.max(1) - 1);
        column.map_or(text.len(), |(offset, _)| start + offset)
    }

    /// The word, or else the one character, at `offset`.
    pub fn token_at(&self, offset: usize) -> Self {
        let rest = &self.text()[offset..];
        let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        self.part(offset..offset + word.max(rest.chars().next().map_or(0, char::len_utf8)))
    }

    /// The pieces between the commas that are outside all brackets and quotes, trimmed.
    pub fn split_at_commas(&self) -> Vec<Self> {
        let (mut depth, mut in_string) = (0i64, false);
        let pieces = self.text().split(|c| {
            match c {
                '"' => in_string = !in_string,
                '(' | '[' | '{' if !in_string => depth += 1,
                ')' | ']' | '}' if !in_string => depth -= 1,
                _ => {}
            }
            c == ',' && depth == 0 && !in_string
        });
        pieces.map(str::trim).filter(|piece| !piece.is_empty()).map(|text| self.of(text)).collect()
    }
}

/// Which kind of UTF-16 a text is in, by its byte-order mark or else by the zeros in its start.
pub fn utf16_of(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// Bytes as text: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> String {
    let eight_bit = if str::from_utf8(bytes).is_ok() { encoding_rs::UTF_8 } else { WINDOWS_1252 };
    utf16_of(bytes).unwrap_or(eight_bit).decode(bytes).0.into_owned()
}

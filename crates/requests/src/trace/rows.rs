//! A text file as rows of fields. Traces, matrices and edge lists are all read through this.
//!
//! The `csv` crate does not fit: it knows no runs of blanks as a separator and no space before a
//! quote, and it drops blank lines, which the report has to count.

use super::bytes::{Bytes, Unpacked};
use super::lines::Lines;
use super::row::{Separator, TableRow, is_spreadsheet_error};
use nemesis_syntax::{File, Result, limits};

/// How many rows are looked at to tell how a file is laid out.
const SAMPLE: usize = 100;

/// How many rows a title and header may take.
pub(super) const HEADING_ROWS: usize = 10;

/// The signs that may separate fields. Of those that are equally common, the later wins.
pub(super) const SIGNS: &[u8] = b"|,;\t";

/// Every row of a small table. Braces at a line's end, as in `1 2 {'weight': 3}`, are left out.
pub fn table(file: &File) -> Result<Vec<TableRow>> {
    let mut lines = Lines::new(file, Unpacked::of(file)?.text());
    lines.peek(usize::MAX)?;
    for row in lines.ahead.iter_mut().filter(|row| row.line.trim_ascii_end().ends_with(b"}")) {
        let opens = |pair: &[u8]| Separator::Loose.parts(pair[0]) && pair[1] == b'{';
        row.line.truncate(row.line.windows(2).position(opens).unwrap_or(usize::MAX));
    }
    let mut rows = Rows::of(lines)?;
    rows.dialect.separator = rows.usual_sign(SIGNS).map_or(Separator::Loose, Separator::Sign);
    let (mut row, mut table) = (TableRow::default(), Vec::new());
    while rows.next(&mut row)? {
        rows.require_closed(&row)?;
        table.push(row.clone());
    }
    Ok(table)
}

/// How lines become rows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dialect {
    pub separator: Separator,
    /// A field in quotes may go on in the next line.
    pub joins_lines: bool,
    /// A line may be of any length, and comes in pieces.
    pub cuts_lines: bool,
}

/// How many lines of some kind there were, and the first one's number.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LineCount {
    pub count: u64,
    pub first: usize,
}

impl LineCount {
    pub fn add(&mut self, row: &TableRow) {
        self.first = if self.count == 0 { row.number } else { self.first };
        self.count += 1;
    }
}

pub(super) struct Rows {
    pub dialect: Dialect,
    /// How many blank lines, comments and `*` markers have been skipped.
    pub blank: u64,
    pub comments: u64,
    pub markers: u64,
    /// The lines that end within quotes.
    pub unclosed: LineCount,
    last_unclosed: usize,
    lines: Lines,
}

impl Rows {
    pub fn new(file: &File, text: Bytes) -> Result<Self> {
        Self::of(Lines::new(file, text))
    }

    fn of(mut lines: Lines) -> Result<Self> {
        let (mut index, mut sampled) = (0, 0);
        while sampled < SAMPLE && index < 100 * SAMPLE {
            let Some(row) = lines.peek(index)? else { break };
            sampled += usize::from(has_content(row));
            index += 1;
        }
        let dialect = Dialect { separator: Separator::Loose, joins_lines: true, cuts_lines: false };
        let (blank, comments, markers, unclosed, last_unclosed) = Default::default();
        Ok(Self { dialect, blank, comments, markers, unclosed, last_unclosed, lines })
    }

    /// The first rows, which `next` will still give, as `separator` splits them.
    pub fn sample(&self, separator: Separator) -> Vec<TableRow> {
        let mut sample: Vec<TableRow> = self.first_lines().cloned().collect();
        sample.retain_mut(|row| {
            row.split(separator);
            row.width() > 0 && !is_marker(row)
        });
        sample
    }

    /// The comments above the first row.
    pub fn opening_comments(&self) -> impl Iterator<Item = &TableRow> {
        self.lines.ahead.iter().take_while(|row| !has_content(row)).filter(|row| is_comment(row))
    }

    /// Those of `signs` that split at least half of the first lines, with the commonest last.
    pub fn common_signs(&self, signs: &[u8]) -> Vec<u8> {
        let lines_with = |&sign: &u8| {
            let splits = |row: &&TableRow| {
                let mut row = (*row).clone();
                row.split(Separator::Sign(sign)) && row.width() > 1 && !only_quotes(&row, sign)
            };
            (self.first_lines().filter(splits).count(), sign)
        };
        let mut common: Vec<_> = signs.iter().map(lines_with).collect();
        common.retain(|&(count, _)| count > 0 && count * 2 >= self.first_lines().count());
        common.sort_by_key(|&(count, _)| count);
        common.into_iter().map(|(_, sign)| sign).collect()
    }

    /// The commonest of `signs`, or else one that ends every line, as when a spreadsheet saves one
    /// column with empty ones after it.
    pub fn usual_sign(&self, signs: &[u8]) -> Option<u8> {
        let ends_all =
            |sign: &u8| self.first_lines().all(|row| row.line.trim_ascii().ends_with(&[*sign]));
        self.common_signs(signs).pop().or_else(|| signs.iter().copied().find(ends_all))
    }

    fn first_lines(&self) -> impl Iterator<Item = &TableRow> {
        self.lines.ahead.iter().filter(|row| has_content(row)).take(SAMPLE)
    }

    /// Reads the next row into `row`. False at the end of the file.
    #[inline]
    pub fn next(&mut self, row: &mut TableRow) -> Result<bool> {
        while self.lines.next(row)? {
            if row.is_piece && (row.ends_within_field || !self.dialect.cuts_lines) {
                return Err(self.lines.too_long(row));
            }
            if is_comment(row) {
                self.comments += 1;
                continue;
            }
            while !row.split(self.dialect.separator) && self.continue_quote(row)? {}
            if row.width() == 0 {
                self.blank += 1;
            } else if is_marker(row) {
                self.markers += 1;
            } else {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether only a few rows are left, and all of them pass the `test`.
    pub fn ends_with_only(&mut self, test: impl Fn(&TableRow) -> bool) -> Result<bool> {
        for index in 0..SAMPLE {
            let Some(mut row) = self.lines.peek(index)?.cloned() else { return Ok(true) };
            row.split(self.dialect.separator);
            if has_content(&row) && row.width() > 0 && !test(&row) {
                break;
            }
        }
        Ok(false)
    }

    /// Refuses the latest row if its last field is cut off.
    pub fn require_closed(&self, row: &TableRow) -> Result<()> {
        if row.number != self.last_unclosed {
            return Ok(());
        }
        let place = row.span(&self.lines.file, None);
        Err(place.error("a quote is never closed", "close the quote, or remove it"))
    }

    /// Joins to `row`, which ends within quotes, the lines up to the one that closes them. If the
    /// next quote opens a field instead, the line was cut short, and nothing is joined.
    #[cold]
    fn continue_quote(&mut self, row: &mut TableRow) -> Result<bool> {
        let (mut index, mut length) = (0, row.line.len());
        while self.dialect.joins_lines && length <= limits::LINE_BYTES {
            let Some(next) = self.lines.peek(index)? else { break };
            match closes_field(&next.line, self.dialect.separator) {
                None => (index, length) = (index + 1, length + next.line.len() + 1),
                Some(false) => break,
                Some(true) => {
                    for mut more in self.lines.ahead.drain(..=index) {
                        row.line.push(b'\n');
                        row.line.append(&mut more.line);
                    }
                    return Ok(true);
                }
            }
        }
        self.unclosed.add(row);
        self.last_unclosed = row.number;
        Ok(false)
    }
}

/// Whether the line has `sign` only between pairs of quotes.
fn only_quotes(row: &TableRow, sign: u8) -> bool {
    let pieces = || row.line.split(|&byte| byte == b'"');
    pieces().count() % 2 == 1 && !pieces().step_by(2).any(|outside| outside.contains(&sign))
}

/// Whether the line's first quote that is not doubled closes a field. `None` if it has no such quote.
fn closes_field(mut line: &[u8], separator: Separator) -> Option<bool> {
    loop {
        line = &line[memchr::memchr(b'"', line)? + 1..];
        match line {
            [b'"', rest @ ..] => line = rest,
            _ => {
                let after = line.iter().find(|&&byte| byte != b' ' || separator.parts(byte));
                return Some(after.is_none_or(|&byte| separator.parts(byte)));
            }
        }
    }
}

fn has_content(row: &TableRow) -> bool {
    !is_comment(row) && !matches!(row.line.trim_ascii(), [] | b"*")
}

/// It begins with `#`, or as valgrind's own lines do, with `==123==` or `--123--`.
#[inline]
pub(super) fn is_comment(row: &TableRow) -> bool {
    match row.line.trim_ascii_start() {
        line @ [b'#', ..] => !is_spreadsheet_error(line),
        line @ ([b'=', b'=', b'0'..=b'9', ..] | [b'-', b'-', b'0'..=b'9', ..]) => {
            let digits = line[2..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            line[2 + digits..].starts_with(&line[..2])
        }
        _ => false,
    }
}

/// Some published traces have lines of just `*` between their parts.
#[inline]
fn is_marker(row: &TableRow) -> bool {
    row.width() == 1 && row.field(0) == b"*"
}

//! One line of a table, and its fields.

use crate::names::{Name, number_in};
use nemesis_syntax::words::quoted;
use nemesis_syntax::{File, Folder, Source, Span, decode};
use std::ops::Range;

/// What stands between two fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Sign(u8),
    /// Any run of spaces and tabs.
    Blanks,
    /// Any run of spaces, tabs, commas and semicolons.
    Loose,
    /// A web server's log: host, time, method, URL and status.
    Log,
    /// The whole line is one field.
    None,
}

impl Separator {
    #[inline]
    pub fn parts(self, byte: u8) -> bool {
        match self {
            Self::Sign(sign) => byte == sign,
            Self::Blanks | Self::Log => matches!(byte, b' ' | b'\t'),
            Self::Loose => matches!(byte, b' ' | b'\t' | b',' | b';'),
            Self::None => false,
        }
    }
}

/// A line that is not blank, a comment or a marker.
#[derive(Clone, Debug, Default)]
pub struct TableRow {
    pub(super) line: Vec<u8>,
    pub number: usize,
    /// It is a piece of a line that is too long to hold.
    pub(super) is_piece: bool,
    /// The piece has no separator, so its one field goes on in the next piece.
    pub(super) ends_within_field: bool,
    /// Trimmed and without their quotes. Empty fields at the end are left out.
    pub(super) fields: Vec<Range<usize>>,
}

impl TableRow {
    pub fn width(&self) -> usize {
        self.fields.len()
    }

    /// A field's text, which is empty past the end of the row.
    #[inline]
    pub fn field(&self, index: usize) -> &[u8] {
        self.fields.get(index).map_or(&[], |range| &self.line[range.clone()])
    }

    pub fn fields(&self) -> impl Iterator<Item = &[u8]> + Clone {
        (0..self.width()).map(|index| self.field(index))
    }

    pub(super) fn is_quoted(&self, index: usize) -> bool {
        self.line[..self.fields[index].start].trim_ascii_end().ends_with(b"\"")
    }

    /// Whether any field is a number, whole or not.
    pub fn has_number(&self) -> bool {
        self.fields().any(is_numeral)
    }

    /// The number, if that is all that it has.
    pub fn lone_number(&self) -> Option<u64> {
        number(self.field(0), false).filter(|_| self.width() == 1)
    }

    /// Whether it begins with a label such as `Total`, or has one in `column`.
    #[inline]
    pub fn is_total(&self, column: usize) -> bool {
        self.fields().find(|field| !field.is_empty()).is_some_and(is_total)
            || column > 0 && is_total(self.field(column))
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

    /// False if the line ends within quotes. The last field then ends with the line.
    #[inline]
    pub(super) fn split(&mut self, separator: Separator) -> bool {
        self.fields.clear();
        match separator {
            Separator::Sign(sign) => self.split_at(|byte| byte == sign, true),
            Separator::Blanks => self.split_at(|byte| Separator::Blanks.parts(byte), false),
            Separator::Loose => self.split_at(|byte| Separator::Loose.parts(byte), false),
            Separator::Log => self.split_log(),
            Separator::None => self.split_at(|_| false, false),
        }
    }

    fn split_at(&mut self, parts: impl Fn(u8) -> bool, keeps_empty: bool) -> bool {
        let (line, mut start, mut within) = (&self.line, 0, false);
        while start < line.len() {
            start += line[start..].iter().take_while(|&&byte| byte == b' ').count();
            let quoted = line.get(start) == Some(&b'"');
            let ends = |&byte: &u8| {
                within ^= quoted && byte == b'"';
                !within && parts(byte)
            };
            let end =
                line[start..].iter().position(ends).map_or(line.len(), |length| start + length);
            let mut field = trimmed(line, start..end);
            if let [b'"', .., b'"'] = line[field.clone()] {
                field = trimmed(line, field.start + 1..field.end - 1);
            }
            if keeps_empty || !field.is_empty() {
                self.fields.push(field);
            }
            start = end + 1;
        }
        while self.fields.pop_if(|field| field.start == field.end).is_some() {}
        !within
    }

    /// Splits a line of a web server's log. A line that is no request becomes one field.
    fn split_log(&mut self) -> bool {
        let line = trimmed(&self.line, 0..self.line.len());
        match log_fields(&self.line[..line.end], line.start) {
            Some(fields) => self.fields.extend(fields),
            None => self.fields.extend((!line.is_empty()).then_some(line)),
        }
        let quotes = memchr::memchr_iter(b'"', &self.line);
        quotes.filter(|&at| !self.line[..at].ends_with(b"\\")).count() % 2 == 0
    }

    /// Drops the brackets of a list that is printed as `[7, 0, 1]`.
    pub(super) fn drop_brackets(&mut self) {
        let line = &self.line;
        if let Some(first) = self.fields.first_mut() {
            first.start += usize::from(line[first.clone()].starts_with(b"["));
        }
        if let Some(last) = self.fields.last_mut() {
            last.end -= usize::from(line[last.clone()].ends_with(b"]"));
        }
        // A bracket has kept the quotes beside it from being seen.
        for field in &mut self.fields {
            if let [b'"', .., b'"'] = line[field.clone()] {
                *field = trimmed(line, field.start + 1..field.end - 1);
            }
        }
        self.fields.retain(|field| !field.is_empty());
    }
}

/// The fields of `host … [time] "METHOD URL PROTOCOL" status …`. Old logs have URLs with spaces
/// in them, and requests with no protocol.
fn log_fields(line: &[u8], start: usize) -> Option<[Range<usize>; 5]> {
    let find = |from: usize, what: &[u8]| {
        line[from..].windows(what.len()).position(|window| window == what).map(|at| from + at)
    };
    let word = |from: usize| from..find(from, b" ").unwrap_or(line.len());
    let opening = find(start, b" [")?;
    let time = opening + 2..find(opening, b"] \"")?;
    let method = word(time.end + 3);
    let target = method.end + 1;
    if method.is_empty() || !line[method.clone()].iter().all(u8::is_ascii_uppercase) {
        return None;
    }
    let closes = |&at: &usize| {
        matches!(line[at..], [b'"'] | [b'"', b' ', b'0'..=b'9' | b'-', ..]) && line[at - 1] != b'\\'
    };
    let closing = (target..line.len()).find(closes);
    let request = line.get(target..closing.unwrap_or(line.len()))?;
    let protocol = request.windows(6).rposition(|window| window == b" HTTP/");
    let url = trimmed(line, target..protocol.map(|at| target + at).or(closing)?);
    let status = word(closing.map_or(line.len(), |at| line.len().min(at + 2)));
    (!url.is_empty()).then(|| [word(start), time, method, url, status])
}

/// `range` without the spaces at its ends, which include the no-break space and Ctrl-Z.
#[inline]
pub(super) fn trimmed(line: &[u8], range: Range<usize>) -> Range<usize> {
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

/// A field as a whole number. A spreadsheet's `12.0` is 12. With `hex`, no `0x` is needed.
#[inline]
pub fn number(field: &[u8], hex: bool) -> Option<u64> {
    if hex && let Some(number) = number_in(16, field) {
        return Some(number);
    }
    match Name::of(field) {
        Name::Number(number) => Some(number),
        Name::Word([whole @ .., b'.', b'0'] | [whole @ .., b'.', b'0', b'0']) => {
            number_in(10, whole)
        }
        Name::Word(_) => None,
    }
}

/// A whole number that is written like `4.096e+03` or `12.00000`, unless digits seem to be lost.
pub(super) fn whole_float(field: &[u8]) -> Option<u64> {
    let text = str::from_utf8(field).ok()?;
    let value: f64 = text.parse().ok().filter(|it| (0.0..2f64.powi(53)).contains(it))?;
    let mantissa = text.split(['e', 'E']).next()?;
    let digits = mantissa.bytes().filter(u8::is_ascii_digit).count();
    // `1e+05` is exact, but `1.40737e+14` has been rounded. `4.000` may mean four thousand.
    let is_rounded = digits > 4 && digits < (value as u64).to_string().len();
    let is_grouped = mantissa == text && text.rsplit_once('.').is_some_and(|it| it.1.len() == 3);
    (value.fract() == 0.0 && !is_rounded && !is_grouped).then_some(value as u64)
}

/// Whether a field is a number, whole or not.
pub(super) fn is_numeral(field: &[u8]) -> bool {
    number(field, false).is_some() || decode(field).parse().is_ok_and(f64::is_finite)
}

/// An address such as `0041f7a0` or `1f`, but no heading such as `c1` or `feed`.
pub(super) fn is_bare_hex(field: &[u8]) -> bool {
    let digits = field.iter().filter(|byte| byte.is_ascii_digit()).count();
    field.iter().all(u8::is_ascii_hexdigit)
        && (field.first().is_some_and(u8::is_ascii_digit) || digits > 0 && field.len() >= 4)
}

/// Whether it is the label of a row or column that sums up the others.
#[inline]
pub fn is_total(field: &[u8]) -> bool {
    const LABELS: [&str; 10] = [
        "total",
        "totals",
        "grand total",
        "sum",
        "average",
        "mean",
        "totale",
        "totaal",
        "summe",
        "gesamt",
    ];
    let label = field.strip_suffix(b":").unwrap_or(field);
    label.first().is_some_and(u8::is_ascii_alphabetic)
        && LABELS.iter().any(|known| label.eq_ignore_ascii_case(known.as_bytes()))
}

pub(super) fn is_spreadsheet_error(text: &[u8]) -> bool {
    let errors = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];
    errors.iter().any(|error| text.starts_with(error.as_bytes()))
}

/// A message and a remedy, if a spreadsheet has replaced a page by an error or by a rounded number.
pub fn spreadsheet_damage(word: &[u8]) -> Option<(String, &'static str)> {
    let shown = || quoted(&decode(word));
    match word {
        [b'#', ..] if is_spreadsheet_error(word) => Some((
            format!("{} is a spreadsheet's error, and no page", shown()),
            "mend that cell, or put `# ` before the line",
        )),
        [b'1'..=b'9', rest @ .., b'E', b'+', b'0'..=b'9', b'0'..=b'9']
            if rest.iter().all(|byte| b"0123456789.,".contains(byte)) =>
        {
            Some((
                format!("{} is a rounded number", shown()),
                "a spreadsheet has dropped its digits: format the column as text, and save again",
            ))
        }
        _ => None,
    }
}

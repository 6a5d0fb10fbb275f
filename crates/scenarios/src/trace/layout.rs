//! Which column of a text trace holds the page, and on which line the requests begin.

use super::{Column, Row, Rows, Trace};
use crate::names::Name;
use crate::text::words::{did_you_mean, listed, quoted};
use crate::text::{Error, Result, Span, decode};

/// How many rows a title and header may take.
const HEADING_ROWS: usize = 10;

/// First words that are taken as a header even above pages that are words too.
const USUAL_HEADERS: [&str; 9] =
    ["page", "pages", "request", "requests", "id", "key", "url", "address", "object"];

pub(super) struct Layout {
    /// The page's field, counted from 0.
    pub column: usize,
    /// Rows before this line are the title and the header.
    pub first_line: usize,
    pub header: Option<Row>,
    /// A row that equals the header is the header again, and could not be a request.
    pub header_may_recur: bool,
}

impl Layout {
    pub fn of(trace: &Trace, rows: &Rows) -> Result<Self> {
        let sample = &rows.sample()[..];
        let column = match &trace.column {
            Some(Column::Named(name, span)) => return Self::by_name(trace, sample, name, span),
            Some(Column::Numbered(column)) => *column,
            None => 0,
        };
        if rows.guessed_commas {
            check_separator(trace, sample, column)?;
        }
        let is_number =
            |row: &Row| trace.number(row.field(column)).is_some() || is_bare_hex(row.field(column));
        let width = sample.last().map_or(0, Row::width);
        let numbers_from = sample.iter().position(is_number).filter(|&first| {
            first <= HEADING_ROWS
                && sample[first..].iter().filter(|row| is_number(row)).count() * 10
                    >= (sample.len() - first) * 9
        });
        // A title is narrower than the table, and has nothing that could be a request.
        let is_title = |row: &&Row| row.width() == 1 && width > 1 && !has_number(row);
        let titles = sample.iter().take(HEADING_ROWS).take_while(is_title).count();

        let headings = match (trace.header, numbers_from) {
            (Some(false), _) => titles,
            (Some(true), Some(first @ 1..)) => {
                let is_prose = |row: &&Row| row.width() != width || row.field(0).contains(&b' ');
                sample[..first - 1].iter().take_while(is_prose).count() + 1
            }
            (Some(true), _) => titles + 1,
            (None, Some(first)) if !recurs(sample, first, column) => {
                check_heading(trace, &sample[..first], width)?;
                first
            }
            (None, _) => {
                titles + usize::from(starts_with_header(trace, &sample[titles..], column)?)
            }
        };
        let last_heading = sample.get(..headings).and_then(<[Row]>::last);
        Ok(Self {
            column,
            first_line: last_heading.map_or(0, |row| row.number + 1),
            header: last_heading.filter(|_| headings > titles).cloned(),
            header_may_recur: last_heading
                .is_some_and(|row| row.width() > 1 || is_usual_header(row, column)),
        })
    }

    fn by_name(trace: &Trace, sample: &[Row], name: &str, span: &Span) -> Result<Self> {
        let wanted = name.trim().to_lowercase();
        let width = sample.last().map_or(0, Row::width);
        let is_wide = |row: &&Row| row.width() >= width;
        let top = &sample[..sample.len().min(HEADING_ROWS)];
        let columns_of = |row: &Row| -> Vec<usize> {
            let named = |&column: &usize| decode(row.field(column)).to_lowercase() == wanted;
            (0..row.width()).filter(named).collect()
        };
        // A title may have the column's name in it too, and the header comes after the title.
        let is_named = |row: &&Row| !columns_of(row).is_empty();
        let named = top.iter().skip_while(|row| !is_named(row)).take_while(is_named);
        let header = named.clone().filter(is_wide).last().or(named.last());
        let Some(header) = header else {
            let first = top.iter().find(is_wide).or(top.first());
            let names: Vec<String> = first.into_iter().flat_map(Row::fields).map(decode).collect();
            let names = || names.iter().map(String::as_str);
            let remedy = format!(
                "{}its first row has {}; a column can also be given by number, from 1",
                did_you_mean(name, names()),
                listed(names())
            );
            let message = format!("`{}` has no column {}", trace.file.name(), quoted(name));
            return Err(span.error(message, remedy));
        };
        match columns_of(header)[..] {
            [column] => Ok(Self {
                column,
                first_line: header.number + 1,
                header_may_recur: true,
                header: Some(header.clone()),
            }),
            ref columns => Err(header.span(&trace.file, Some(columns[1])).error(
                format!("two columns are named {}", quoted(name)),
                format!(
                    "choose by number: `column: {}` or `column: {}`",
                    columns[0] + 1,
                    columns[1] + 1
                ),
            )),
        }
    }
}

/// In a single column, several bare words above the numbers may well be pages.
fn check_heading(trace: &Trace, heading: &[Row], width: usize) -> Result<()> {
    let is_bare = |row: &Row| row.width() == 1 && !row.field(0).contains(&b' ');
    match heading {
        [first, .., last]
            if width == 1 && heading.iter().all(is_bare) && !is_usual_header(last, 0) =>
        {
            Err(ambiguous(trace, first, 0))
        }
        _ => Ok(()),
    }
}

fn ambiguous(trace: &Trace, row: &Row, column: usize) -> Error {
    let remedy = "say which, with `header: true` or `header: false` in `Trace(…)`";
    row.span(&trace.file, Some(column)).error("this line could be a header or a request", remedy)
}

/// An address such as `0041f7a0` or `1f`, but no heading such as `c1` or `feed`.
fn is_bare_hex(field: &[u8]) -> bool {
    let digits = field.iter().filter(|byte| byte.is_ascii_digit()).count();
    field.iter().all(u8::is_ascii_hexdigit)
        && (field.first().is_some_and(u8::is_ascii_digit) || digits > 0 && field.len() >= 4)
}

/// Lines such as `L 04f6b868,8` have one second field between commas, and another between blanks.
fn check_separator(trace: &Trace, sample: &[Row], column: usize) -> Result<()> {
    let is_split = |row: &&Row| {
        let mut before = 0..column.min(row.width());
        before.any(|index| !row.is_quoted(index) && row.field(index).contains(&b' '))
    };
    let split: Vec<&Row> = sample.iter().filter(is_split).collect();
    match split.last().filter(|_| split.len() * 2 > sample.len()) {
        Some(row) => Err(row.span(&trace.file, None).error(
            format!("this line has both blanks and commas: which field is column {}?", column + 1),
            "add `format: Text` if both separate fields, or `format: Csv` if only commas do",
        )),
        None => Ok(()),
    }
}

fn has_number(row: &Row) -> bool {
    let is_number = |field| matches!(Name::of(field), Name::Number(_));
    row.fields().any(|field| is_number(field) || decode(field).parse().is_ok_and(f64::is_finite))
}

/// Whether one of the first `rows` has a page that a later row requests again.
fn recurs(sample: &[Row], rows: usize, column: usize) -> bool {
    let (early, later) = sample.split_at(rows);
    // A header that comes again whole, as in files that were joined, is still a header.
    let again =
        |row: &Row| later.iter().filter(|other| other.field(column) == row.field(column)).count();
    early
        .iter()
        .any(|row| again(row) > usize::from(is_usual_header(row, column) || row.width() > 1))
}

fn is_usual_header(row: &Row, column: usize) -> bool {
    USUAL_HEADERS.iter().any(|usual| row.field(column).eq_ignore_ascii_case(usual.as_bytes()))
}

/// For pages that are words, where the page alone cannot tell a header from a request.
fn starts_with_header(trace: &Trace, rows: &[Row], column: usize) -> Result<bool> {
    let [first, second, ..] = rows else { return Ok(false) };
    if has_number(first) || recurs(rows, 1, column) {
        return Ok(false);
    }
    if is_usual_header(first, column) || first.width() > 1 && has_number(second) {
        return Ok(true);
    }
    let is_table = trace.file.has_extension("csv") || trace.file.has_extension("tsv");
    let has_digit = first.field(column).iter().any(u8::is_ascii_digit);
    if !is_table || has_digit || trace.column.is_none() && first.width() > 1 {
        return Ok(false);
    }
    Err(ambiguous(trace, first, column))
}

//! A trace whose every field is a request, as in `7, 0, 1, 2`.

use super::layout::{Layout, ambiguous};
use super::options::Options;
use super::row::{Separator, TableRow, number};
use super::rows::{HEADING_ROWS, Rows};
use foldhash::HashSet;
use nemesis_syntax::{Error, Result};

pub(super) fn separator(options: &Options, rows: &Rows) -> Separator {
    let bar = || rows.usual_sign(b"|").map(Separator::Sign);
    options.separator.or_else(bar).unwrap_or(Separator::Loose)
}

fn sample(options: &Options, rows: &Rows) -> Vec<TableRow> {
    let mut sample = rows.sample(separator(options, rows));
    sample.iter_mut().for_each(TableRow::drop_brackets);
    sample
}

/// Splits the first rows into titles, lone numbers that may be the list's length, and the list.
fn parts(sample: &[TableRow]) -> (&[TableRow], &[TableRow], &[TableRow]) {
    let titles = sample.iter().take(HEADING_ROWS).position(TableRow::has_number).unwrap_or(0);
    let (titles, rest) = sample.split_at(titles);
    let counts = rest.iter().take(3).position(|row| row.lone_number().is_none()).unwrap_or(0);
    let (counts, rest) = rest.split_at(counts);
    (titles, counts, rest)
}

/// Whether the file could be a list: its fields are all numbers, or all words of which one comes again.
pub(super) fn is_possible(options: &Options, rows: &Rows) -> bool {
    let sample = sample(options, rows);
    let (titles, _, body) = parts(&sample);
    let mut fields = body.iter().flat_map(TableRow::fields);
    let mut seen = HashSet::default();
    let is_header = |title: &TableRow| body.iter().all(|row| row.width() == title.width());
    match body.iter().any(TableRow::has_number) {
        true => {
            fields.all(|field| number(field, options.hex == Some(true)).is_some())
                && !titles.last().is_some_and(is_header)
        }
        false => fields.any(|field| !seen.insert(field)),
    }
}

/// Whether the file is surely a list: its requests are all on one line, or below a line that opens a bracket.
pub(super) fn is_evident(options: &Options, rows: &Rows) -> bool {
    let sample = sample(options, rows);
    let (.., body) = parts(&sample);
    let is_all =
        |first: &TableRow| first.width() > 1 && body.iter().all(|it| it.number == first.number);
    let is_array =
        matches!(&sample[..], [bracket, first, ..] if bracket.width() == 0 && first.width() == 1);
    is_array || body.first().is_some_and(is_all) && is_possible(options, rows)
}

/// A number above the list is skipped if it is the list's length. Any other number there is refused.
pub(super) fn layout(options: &Options, rows: &Rows) -> Result<Layout> {
    let sample = sample(options, rows);
    let (titles, counts, body) = parts(&sample);
    let length = body.iter().map(|row| row.width() as u64).sum();
    let is_counted = counts.iter().any(|row| row.lone_number() == Some(length));
    let headings = match (options.header, counts.first()) {
        (Some(false), _) => 0,
        (None, _) if sample.first().is_some_and(|bracket| bracket.width() == 0) => 0,
        (Some(true), _) => (titles.len() + counts.len()).max(1).min(sample.len()),
        (None, Some(count)) if !is_counted => return Err(ambiguous(options, count, 0)),
        (None, _) => titles.len() + counts.len(),
    };
    Ok(Layout::below(&sample[..headings], false))
}

/// Refuses `[[1, 5], [2, 6]]`, however it is spread over lines.
pub(super) fn check_flat(options: &Options, rows: &Rows) -> Result<()> {
    let sample = rows.sample(Separator::Blanks);
    let text = || sample.iter().flat_map(|row| &row.line).filter(|it| !it.is_ascii_whitespace());
    let goes_on = || text().zip(text().skip(1)).any(|pair| pair == (&b']', &b','));
    match text().take(2).eq(b"[[") && goes_on() {
        true => Err(nested(options, &sample[0], 0)),
        false => Ok(()),
    }
}

/// Refuses an item that opens or closes a group, as `(1` and `5)` do.
pub(super) fn check_items(options: &Options, row: &TableRow) -> Result<()> {
    let is_part = |&index: &usize| {
        let item = row.field(index);
        let has = |signs: &[u8]| item.iter().any(|byte| signs.contains(byte));
        has(b"[({") != has(b"])}") && !row.is_quoted(index)
    };
    (0..row.width()).find(is_part).map_or(Ok(()), |index| Err(nested(options, row, index)))
}

fn nested(options: &Options, row: &TableRow, index: usize) -> Error {
    row.span(&options.file, Some(index)).error(
        "this list has groups in it, and it is not said what in them is a page",
        "write one flat list of pages, or one group a line with no brackets and choose a `column`",
    )
}

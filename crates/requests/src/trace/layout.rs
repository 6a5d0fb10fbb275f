//! On which line a table's requests begin, and which column has which name.

use super::bytes::Unpacked;
use super::options::{ColumnChoice, Options};
use super::row::{Separator, TableRow, is_bare_hex, is_numeral, number};
use super::rows::{HEADING_ROWS, Rows};
use nemesis_syntax::words::{did_you_mean, listed, quoted};
use nemesis_syntax::{Error, Result, Span, decode};

/// First words that are taken as a header even above pages that are words too.
const USUAL_HEADERS: [&str; 9] =
    ["page", "pages", "request", "requests", "id", "key", "url", "address", "object"];

#[derive(Clone, Default)]
pub(super) struct Layout {
    /// Rows before this line are titles, counts and the header.
    pub first_line: usize,
    pub header: Option<TableRow>,
    /// A row that equals the header is the header again, and could not be a request.
    pub header_may_recur: bool,
    /// The first row is played, though it may be the number of rows, or a header of numbers.
    pub may_begin_with_heading: bool,
}

impl Layout {
    /// The requests come after `headings`, of which the last may be a header.
    pub fn below(headings: &[TableRow], has_header: bool) -> Self {
        let header = headings.last().filter(|_| has_header).cloned();
        let first_line = headings.last().map_or(0, |row| row.number + 1);
        Self { first_line, header_may_recur: header.is_some(), header, ..Self::default() }
    }

    /// The first rows below the headings.
    pub fn body(&self, rows: &Rows) -> Vec<TableRow> {
        let mut body = rows.sample(rows.dialect.separator);
        body.retain(|row| row.number >= self.first_line);
        body
    }

    /// How many fields the header has, or else most of the first rows.
    pub fn usual_width(&self, rows: &Rows) -> usize {
        let widths: Vec<usize> = self.body(rows).iter().map(TableRow::width).collect();
        let others = |width: &&usize| (widths.iter().filter(|it| it != width).count(), **width);
        let commonest = widths.iter().min_by_key(others).copied();
        self.header.as_ref().map(TableRow::width).or(commonest).unwrap_or(0)
    }

    /// Guesses the layout from the first rows, when the page's column is known by its number.
    pub fn guess(options: &Options, rows: &Rows, column: usize) -> Result<Self> {
        let sample = &rows.sample(rows.dialect.separator)[..];
        let counts = lone_numbers(sample).filter(|_| !options.columns.is_empty());
        if let Some(counts) = counts.filter(|_| options.header != Some(false)) {
            let rest = Self::of_sample(options, &sample[counts.len()..], column, None)?;
            let first_line = rest.first_line.max(Self::below(counts, false).first_line);
            if options.header == Some(true) || has_count(options, rows, counts, first_line)? {
                return Ok(Self { first_line, ..rest });
            }
        }
        let layout = Self::of_sample(options, sample, column, options.header)?;
        let is_request = |counts: &[TableRow]| counts[0].number >= layout.first_line;
        let may_begin_with_heading = options.header.is_none()
            && (counts.is_some_and(is_request)
                || layout.first_line == 0
                    && options.file.has_extension("csv")
                    && numbers_the_columns(sample, column));
        Ok(Self { may_begin_with_heading, ..layout })
    }

    /// The layout of `sample`, where `has_header` is what the user has said, if anything.
    fn of_sample(
        options: &Options,
        sample: &[TableRow],
        column: usize,
        has_header: Option<bool>,
    ) -> Result<Self> {
        let is_number = |row: &TableRow| {
            let field = row.field(column);
            number(field, options.hex == Some(true)).is_some() || is_bare_hex(field)
        };
        let width = sample.last().map_or(0, TableRow::width);
        // The first row with a number for a page, if nearly all rows from there on have one.
        let numbers_from = sample.iter().position(is_number).filter(|&first| {
            let numbers =
                sample[first..].iter().filter(|row| is_number(row) || row.is_total(column));
            first <= HEADING_ROWS && numbers.count() * 10 >= (sample.len() - first) * 9
        });
        // A title is narrower than the table, and has nothing that could be a request.
        let is_title = |row: &&TableRow| row.width() == 1 && width > 1 && !row.has_number();
        let titles = sample.iter().take(HEADING_ROWS).take_while(is_title).count();

        let headings = match (has_header, numbers_from) {
            (Some(false), _) => titles,
            (Some(true), Some(first @ 1..)) => {
                let is_prose =
                    |row: &&TableRow| row.width() != width || row.field(0).contains(&b' ');
                sample[..first - 1].iter().take_while(is_prose).count() + 1
            }
            (Some(true), _) => titles + 1,
            (None, _) if has_index(&sample[titles..]) => titles + 1,
            (None, Some(first)) if !recurs(sample, first, column) => {
                check_heading(options, &sample[..first], width)?;
                first
            }
            (None, _) => {
                titles + usize::from(starts_with_header(options, &sample[titles..], column)?)
            }
        };
        let mut layout = Self::below(sample.get(..headings).unwrap_or_default(), headings > titles);
        layout.header_may_recur =
            layout.header.as_ref().is_some_and(|it| it.width() > 1 || is_usual_header(it, column));
        Ok(layout)
    }

    /// Finds the header that has a column `name`. The requests begin below it.
    pub fn by_name(options: &Options, rows: &Rows, name: &str, span: &Span) -> Result<Self> {
        let sample = rows.sample(rows.dialect.separator);
        let width = sample.last().map_or(0, TableRow::width);
        let is_wide = |row: &&TableRow| row.width() >= width;
        let top = &sample[..sample.len().min(HEADING_ROWS)];
        // A title may have the column's name in it too, and the header comes after the title.
        let is_named = |row: &&TableRow| !columns_named(row, name).is_empty();
        // But a request may have the name as a value, above all if the name is a number.
        let first_wide = top.iter().find(is_wide).map_or(0, |row| row.number);
        let is_number = is_numeral(name.trim().as_bytes());
        let top_named = top.iter().find(is_named).map_or(0, |row| row.number);
        let is_heading = |row: &&TableRow| {
            row.number <= first_wide || !is_number && (row.number == top_named || !row.has_number())
        };
        let named = top.iter().skip_while(|row| !is_named(row));
        let named = named.take_while(|row| is_named(row) && is_heading(row));
        let commented = commented_header(rows);
        let header = named.clone().filter(is_wide).last().or(named.last());
        match header.or(commented.as_ref().filter(is_named)) {
            Some(header) => Ok(Self::below(std::slice::from_ref(header), true)),
            None => {
                let first = top.iter().find(is_wide).or(top.first());
                let commented =
                    commented.as_ref().filter(|_| first.is_some_and(TableRow::has_number));
                Err(no_column(options, commented.or(first), name, span))
            }
        }
    }

    /// A column's place, counted from 0.
    pub fn index_of(&self, options: &Options, column: &ColumnChoice) -> Result<usize> {
        let (name, span) = match column {
            &ColumnChoice::Numbered(index) => return Ok(index),
            ColumnChoice::Named(name, span) => (name, span),
        };
        let header = self.header.as_ref().expect("a name has led to a header");
        match columns_named(header, name)[..] {
            [] => Err(no_column(options, Some(header), name, span)),
            [index] => Ok(index),
            [first, second, ..] => Err(header.span(&options.file, Some(second)).error(
                format!("two columns are named {}", quoted(name)),
                format!("choose by number: `column: {}` or `column: {}`", first + 1, second + 1),
            )),
        }
    }
}

fn columns_named(row: &TableRow, name: &str) -> Vec<usize> {
    let wanted = name.trim().to_lowercase();
    (0..row.width()).filter(|&index| decode(row.field(index)).to_lowercase() == wanted).collect()
}

fn no_column(options: &Options, header: Option<&TableRow>, name: &str, span: &Span) -> Error {
    let names: Vec<String> = header.into_iter().flat_map(TableRow::fields).map(decode).collect();
    let names = || names.iter().map(String::as_str);
    let remedy = format!(
        "{}its first row has {}; a column can also be given by number, from 1",
        did_you_mean(name, names()),
        listed(names())
    );
    span.error(format!("`{}` has no column {}", options.file.name(), quoted(name)), remedy)
}

/// The last comment above the table that has a name for each column, as `# time, object` does.
pub(super) fn commented_header(rows: &Rows) -> Option<TableRow> {
    let width = rows.sample(rows.dialect.separator).iter().map(TableRow::width).max()?;
    let as_header = |comment: &TableRow| {
        let mut row = comment.clone();
        let marks = row.line.iter().take_while(|byte| b"# \t".contains(byte)).count();
        let label = row.line[marks..].split_inclusive(|&byte| byte == b':').next()?;
        let is_label =
            [&b"fields:"[..], b"columns:"].iter().any(|it| label.eq_ignore_ascii_case(it));
        let start = marks + if is_label { label.len() } else { 0 };
        row.line[..start].fill(b' ');
        let splits = |separator: &Separator| row.split(*separator) && row.width() == width;
        [rows.dialect.separator, Separator::Loose].into_iter().find(splits)?;
        Some(row).filter(|row| !row.has_number())
    };
    rows.opening_comments().filter_map(as_header).last()
}

/// The first rows, if each is one number and all that follow are wider.
pub(super) fn lone_numbers(sample: &[TableRow]) -> Option<&[TableRow]> {
    let count = sample.iter().take(3).take_while(|row| row.lone_number().is_some()).count();
    let (counts, rest) = sample.split_at(count);
    (count > 0 && !rest.is_empty() && rest.iter().all(|row| row.width() > 1)).then_some(counts)
}

/// Whether one of `counts` is the number of rows from `first_line` on.
fn has_count(
    options: &Options,
    like: &Rows,
    counts: &[TableRow],
    first_line: usize,
) -> Result<bool> {
    let counts: Vec<u64> = counts.iter().filter_map(TableRow::lone_number).collect();
    let mut rows = Rows::new(&options.file, Unpacked::of(&options.file)?.text())?;
    rows.dialect = like.dialect;
    let (mut row, mut found) = (TableRow::default(), 0);
    while counts.iter().any(|&count| found <= count) && rows.next(&mut row)? {
        found += u64::from(row.number >= first_line);
    }
    Ok(counts.contains(&found))
}

/// Refuses several single words above a column of numbers, since they could be titles or pages.
fn check_heading(options: &Options, heading: &[TableRow], width: usize) -> Result<()> {
    let is_bare = |row: &TableRow| row.width() == 1 && !row.field(0).contains(&b' ');
    match heading {
        [first, .., last]
            if width == 1 && heading.iter().all(is_bare) && !is_usual_header(last, 0) =>
        {
            Err(ambiguous(options, first, 0))
        }
        _ => Ok(()),
    }
}

pub(super) fn ambiguous(options: &Options, row: &TableRow, column: usize) -> Error {
    let remedy = format!(
        "if it is no request, {}; if it is, `header: false`",
        options.adding("header: true")
    );
    row.span(&options.file, Some(column)).error("this line could be a header or a request", remedy)
}

/// Whether one of the first `rows` has a page that a later row requests again.
fn recurs(sample: &[TableRow], rows: usize, column: usize) -> bool {
    let (early, later) = sample.split_at(rows);
    // A header that comes again whole, as in files that were joined, is still a header.
    let again = |row: &TableRow| {
        later.iter().filter(|other| other.field(column) == row.field(column)).count()
    };
    early
        .iter()
        .any(|row| again(row) > usize::from(is_usual_header(row, column) || row.width() > 1))
}

/// Whether the first row is a header of numbers, as pandas saves a data frame. Such a header begins
/// with an empty field above the row labels, and either its other fields or those labels count up.
fn has_index(rows: &[TableRow]) -> bool {
    let [header, body @ ..] = rows else { return false };
    let counts_from = |first: u64, fields: &[&[u8]]| {
        fields.iter().zip(first..).all(|(field, place)| number(field, false) == Some(place))
    };
    let names: Vec<&[u8]> = header.fields().skip(1).collect();
    let labels: Vec<&[u8]> = body.iter().map(|row| row.field(0)).collect();
    header.field(0).is_empty()
        && !labels.is_empty()
        && labels.iter().all(|label| !label.is_empty())
        && (counts_from(0, &names) || counts_from(0, &labels) || counts_from(1, &labels))
}

/// Whether the first row is `0` or `0,1,2`, as pandas heads the columns that have no names, and its
/// page is not requested again.
fn numbers_the_columns(rows: &[TableRow], column: usize) -> bool {
    let [first, rest @ ..] = rows else { return false };
    first.fields().zip(0..).all(|(field, place)| number(field, false) == Some(place))
        && rest.iter().all(|row| row.field(column) != first.field(column))
}

fn is_usual_header(row: &TableRow, column: usize) -> bool {
    USUAL_HEADERS.iter().any(|usual| row.field(column).eq_ignore_ascii_case(usual.as_bytes()))
}

/// Whether the first row is a header, in a table whose pages are words and so look like headings.
fn starts_with_header(options: &Options, rows: &[TableRow], column: usize) -> Result<bool> {
    let [first, second, ..] = rows else { return Ok(false) };
    if first.has_number() || recurs(rows, 1, column) {
        return Ok(false);
    }
    if is_usual_header(first, column) || first.width() > 1 && second.has_number() {
        return Ok(true);
    }
    let is_table = options.file.has_extension("csv") || options.file.has_extension("tsv");
    let has_digit = first.field(column).iter().any(u8::is_ascii_digit);
    if !is_table || has_digit || options.columns.is_empty() && first.width() > 1 {
        return Ok(false);
    }
    Err(ambiguous(options, first, column))
}

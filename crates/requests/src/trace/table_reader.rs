//! Reads a table's requests, one at a time. A row may stand for several, or for none.

use super::advice::{in_other_base, is_marked_binary};
use super::counts::Counts;
use super::options::{ColumnChoice, Options};
use super::row::{TableRow, number, spreadsheet_damage, whole_float};
use super::rows::Rows;
use super::table::{RowShape, TableFormat, misfit};
use super::{Take, json_lines, list};
use crate::names::Name;
use nemesis_syntax::words::{grouped, quoted};
use nemesis_syntax::{Error, Result, decode, limits};
use std::io::Write;
use std::sync::Arc;

pub(super) struct TableReader {
    options: Arc<Options>,
    table: TableFormat,
    rows: Rows,
    row: TableRow,
    /// The page's field, which moves along the row in a list.
    column: usize,
    run: RowRequests,
    /// The name of a page that has several columns, or is a word.
    name: Vec<u8>,
    counts: Counts,
}

/// The requests that one row stands for.
#[derive(Default)]
struct RowRequests {
    /// `None` if the page is a word.
    first: Option<u64>,
    pages: u64,
    /// A multiple of `pages`, since `twice` and `repeat` request them all again.
    requests: u64,
    /// How many of the requests have been handed on.
    given: u64,
    /// The length of the prefix that its pages' names share, such as a disk's name.
    shared: usize,
}

impl TableReader {
    pub fn new(options: Arc<Options>, table: TableFormat, mut rows: Rows) -> Self {
        rows.dialect = table.dialect;
        let counts = Counts::new(&table);
        let (row, run, name) = Default::default();
        Self { options, column: table.address, table, rows, row, run, name, counts }
    }

    pub fn read(&mut self, mut count: usize, mut take: impl Take) -> Result<()> {
        let TableFormat { qualifiers, length, kind, repeat, unit, page_size, .. } = &self.table;
        // In the common case, a row is one request and its page is one field.
        let is_plain =
            qualifiers.is_empty() && length.or(*kind).or(*repeat).is_none() && *unit == 1;
        let page_size = *page_size;
        while count > 0 && !self.counts.is_finished {
            let name = if self.run.given < self.run.requests {
                self.next_of_run()
            } else if !self.advance()? {
                self.counts.is_finished = true;
                break;
            } else if is_plain {
                match self.address()? {
                    Some(address) => Name::Number(page_size.map_or(address, |size| address / size)),
                    None => Name::Word(self.row.field(self.column)),
                }
            } else {
                self.begin_run()?;
                continue;
            };
            take(name).map_err(|why| self.error(self.column, why.reason, why.remedy))?;
            count -= 1;
        }
        Ok(())
    }

    /// Moves to the next row that is a request, or to the next field of a list.
    #[inline]
    fn advance(&mut self) -> Result<bool> {
        let is_list = matches!(self.table.shape, RowShape::List | RowShape::JsonLines(_));
        if is_list && self.column + 1 < self.row.width() {
            self.column += 1;
            return Ok(true);
        }
        self.column = self.table.address;
        while self.rows.next(&mut self.row)? {
            if self.is_heading() {
                self.counts.headings += 1;
            } else if !is_list && self.row.is_total(self.column) && self.is_footer()? {
                self.counts.totals += 1;
            } else if self.check_row()? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    fn is_heading(&self) -> bool {
        let (layout, row) = (&self.table.layout, &self.row);
        let repeats = |header: &TableRow| {
            header.field(self.column) == row.field(self.column) && header.fields().eq(row.fields())
        };
        row.number < layout.first_line
            || layout.header_may_recur && layout.header.as_ref().is_some_and(repeats)
    }

    /// Whether a row that is labelled as a total ends the table, and is not one more request.
    #[cold]
    fn is_footer(&mut self) -> Result<bool> {
        let Counts { numbers, words, has_total_as_page, .. } = self.counts;
        let says_total = decode(&self.row.line).to_lowercase().contains("total");
        let stands_out = if words == 0 { numbers > 0 } else { says_total && self.row.width() > 1 };
        let is_footer = stands_out
            && !has_total_as_page
            && self.rows.ends_with_only(|row| row.is_total(self.column))?;
        self.counts.has_total_as_page = !is_footer;
        Ok(is_footer)
    }

    /// Refuses a row of the wrong shape. False for a row that is to be skipped.
    #[inline]
    fn check_row(&mut self) -> Result<bool> {
        let row = &self.row;
        let line = || row.span(&self.options.file, None);
        match &self.table.shape {
            RowShape::List => {
                self.rows.require_closed(row)?;
                self.row.drop_brackets();
                list::check_items(&self.options, &self.row)?;
                return Ok(self.row.width() > 0);
            }
            RowShape::JsonLines(keys) => {
                json_lines::select(&mut self.row, keys, &self.options.file)?;
                let has_page = self.row.width() > self.column;
                self.counts.empty += u64::from(!has_page);
                return Ok(has_page);
            }
            RowShape::Published(form) if form.fits(row) => {}
            RowShape::Published(form) if form.is_log => {
                self.counts.misfits.add(row);
                return Ok(false);
            }
            RowShape::Published(form) => return Err(misfit(&self.options, form, row)),
            RowShape::OneField(advice) => {
                let splits = row.field(0).iter().any(|byte| b" \t,;".contains(byte));
                let is_bare = || !row.is_quoted(0) && !row.field(0).starts_with(b"\"");
                if row.width() > 1 || splits && is_bare() && self.options.separator.is_none() {
                    return Err(
                        line().error("this line has several fields: which is the page?", advice)
                    );
                }
            }
            &RowShape::Columns(usual) if row.width() != usual => self.check_odd_width(usual)?,
            RowShape::Columns(_) => {}
        }
        Ok(true)
    }

    /// A row with too many fields may have a separator inside one, which shifts the columns.
    fn check_odd_width(&mut self, usual: usize) -> Result<()> {
        let (row, has_header) = (&self.row, self.table.layout.header.is_some());
        if row.width() < usual {
            if has_header {
                self.counts.narrow.add(row);
            }
        } else if !has_header {
            self.counts.wide.add(row);
        } else if self.column < usual {
            return Err(row.span(&self.options.file, None).error(
                format!("this line has {} fields, and the header {usual}", row.width()),
                "put a field that holds a separator in double quotes",
            ));
        }
        Ok(())
    }

    /// A field that the request depends on. It must not be empty, or cut off inside a quote.
    #[inline]
    fn needed(&self, column: usize) -> Result<&[u8]> {
        let field = self.row.field(column);
        if field.is_empty() {
            return Err(self.nothing_in(column));
        }
        if field[0] == b'"' && column + 1 == self.row.width() {
            self.rows.require_closed(&self.row)?;
        }
        Ok(field)
    }

    #[cold]
    fn nothing_in(&self, column: usize) -> Error {
        if let RowShape::JsonLines(keys) = &self.table.shape {
            return json_lines::no_value(
                &self.row,
                &keys[column.min(keys.len() - 1)],
                &self.options.file,
            );
        }
        let is_named = self.options.columns.iter().any(|it| matches!(it, ColumnChoice::Named(..)));
        let name = match self.table.layout.header.as_ref().filter(|_| is_named) {
            Some(header) => quoted(&decode(header.field(column))),
            None => grouped(column as u64 + 1),
        };
        let remedy = "columns count from 1; fill it in, or put `#` before the line";
        let line = self.row.span(&self.options.file, None);
        line.error(format!("this line has nothing in column {name}"), remedy)
    }

    /// The number in the page's column. `None` if that holds a word.
    #[inline]
    fn address(&mut self) -> Result<Option<u64>> {
        let Some(address) = number(self.row.field(self.column), self.table.hex) else {
            return self.word_or_float();
        };
        if self.counts.numbers == 0 {
            self.counts.first_number = address;
        }
        self.counts.numbers += 1;
        Ok(Some(address))
    }

    /// For a page's field that is not plain digits. Where addresses are expected, it must be one that
    /// is written like `4.096e+03`. Otherwise it is a word, and the result is `None`.
    fn word_or_float(&mut self) -> Result<Option<u64>> {
        let word = self.needed(self.column)?;
        if let Some((message, remedy)) = spreadsheet_damage(word) {
            return Err(self.error(self.column, message, remedy));
        }
        let TableFormat { page_size, hex, length, unit, .. } = self.table;
        if page_size.is_some() || hex || length.is_some() || unit > 1 {
            if let Some(address) = whole_float(word).filter(|_| !hex) {
                return Ok(Some(address));
            }
            let for_hex =
                || format!("for hexadecimal with no `0x`, {}", self.options.adding("hex: true"));
            let remedy = match number(word, true) {
                Some(_) if is_marked_binary(word) => {
                    format!("if it is binary, {}; {}", in_other_base(&self.options), for_hex())
                }
                Some(_) => for_hex(),
                None => "write an address as a whole number with all its digits, or as `0x…`. For pages \
                         that are names, leave out `page_size`, `unit`, `length` and `hex`"
                    .into(),
            };
            let message = format!("{} is not an address", quoted(&decode(word)));
            return Err(self.error(self.column, message, remedy));
        }
        if self.counts.first_word.is_none() {
            self.counts.first_word = Some((self.row.number, quoted(&decode(word))));
        }
        self.counts.words += 1;
        Ok(None)
    }

    /// Works out which requests the current row stands for.
    fn begin_run(&mut self) -> Result<()> {
        let kind = self.table.kind.map_or(&[][..], |column| self.row.field(column));
        let is_kind = |name: &String| kind.eq_ignore_ascii_case(name.as_bytes());
        let mut times = 1 + u64::from(self.table.twice.iter().any(is_kind));
        if !self.counts.plays_kind(&self.table, is_kind) {
            self.column = self.row.width();
            return Ok(());
        }
        if let Some(column) = self.table.repeat {
            times *= self.amount(column, false, "count")?.min(limits::REQUEST_PAGES + 1);
            self.counts.never_repeated += u64::from(times == 0);
        }
        let (first, pages) = match self.address()? {
            Some(address) => self.pages_from(address).map(|(first, pages)| (Some(first), pages))?,
            None => (None, 1),
        };
        if let Some(column) = self.table.repeat.filter(|_| pages * times > limits::REQUEST_PAGES) {
            let most = grouped(limits::REQUEST_PAGES);
            let message = format!("this line stands for over {most} requests");
            return Err(self.error(
                column,
                message,
                "check that `repeat` names a column of counts",
            ));
        }
        let mut name = std::mem::take(&mut self.name);
        name.clear();
        for &column in &self.table.qualifiers {
            let field = self.needed(column)?;
            if let Some((message, remedy)) = spreadsheet_damage(field) {
                return Err(self.error(column, message, remedy));
            }
            push_qualifier(&mut name, field);
        }
        self.note_host();
        if first.is_none() {
            name.extend_from_slice(self.row.field(self.column));
        }
        self.run =
            RowRequests { first, pages, requests: pages * times, given: 0, shared: name.len() };
        self.name = name;
        Ok(())
    }

    /// The whole number in `column`, which messages call `what`.
    #[inline]
    fn amount(&self, column: usize, hex: bool, what: &str) -> Result<u64> {
        let field = self.needed(column)?;
        number(field, hex).or_else(|| whole_float(field)).ok_or_else(|| {
            let message = format!("{} is not a {what}", quoted(&decode(field)));
            self.error(column, message, format!("a {what} is a whole number"))
        })
    }

    fn note_host(&mut self) {
        let (RowShape::Published(_), Some(&column)) =
            (&self.table.shape, self.table.qualifiers.first())
        else {
            return;
        };
        let (field, hosts) = (self.row.field(column), &mut self.counts.hosts);
        let is_new = hosts.len() < 2 && hosts.first().is_none_or(|known| **known != *field);
        if is_new && number(field, false).is_none() {
            hosts.push(field.into());
        }
    }

    /// The first page that the row's request covers, and how many.
    fn pages_from(&mut self, address: u64) -> Result<(u64, u64)> {
        let TableFormat { unit, page_size, hex_length, length_unit, .. } = self.table;
        let Some(start) = address.checked_mul(unit) else {
            let message = format!("this address times {unit} is over 2^64");
            return Err(self.error(self.column, message, "check `column` and `unit`"));
        };
        let page_size = page_size.unwrap_or(unit);
        let first = start / page_size;
        let Some(column) = self.table.length else { return Ok((first, 1)) };
        let length = self.amount(column, hex_length, "length")?.saturating_mul(length_unit);
        if length == 0 && self.options.skip_empty != Some(false) {
            self.counts.empty += 1;
            return Ok((first, 0));
        }
        let pages = start.saturating_add(length.max(1) - 1) / page_size - first + 1;
        if pages > limits::REQUEST_PAGES {
            let message =
                format!("this request covers over {} pages", grouped(limits::REQUEST_PAGES));
            return Err(self.error(column, message, "check the length, or raise `page_size`"));
        }
        Ok((first, pages))
    }

    fn next_of_run(&mut self) -> Name<'_> {
        let RowRequests { first, pages, given, shared, .. } = self.run;
        self.run.given += 1;
        let page = first.map(|first| first + if given < pages { given } else { given % pages });
        match page {
            Some(page) if shared == 0 => return Name::Number(page),
            Some(page) => {
                self.name.truncate(shared);
                write!(self.name, "{page}").expect("into memory");
            }
            None => {}
        }
        Name::Word(&self.name)
    }

    fn error(&self, column: usize, message: String, remedy: impl Into<String>) -> Error {
        self.row.span(&self.options.file, Some(column)).error(message, remedy)
    }

    /// What the report should say about the lines read so far.
    pub fn notes(&self) -> Vec<String> {
        self.counts.notes(&self.options, &self.table, &self.rows)
    }
}

/// Appends `field` and a colon, so that different fields never make the same name.
fn push_qualifier(name: &mut Vec<u8>, field: &[u8]) {
    match number(field, false) {
        Some(number) => write!(name, "{number}").expect("into memory"),
        None => {
            for &byte in field {
                name.extend(matches!(byte, b':' | b'\\').then_some(b'\\'));
                name.push(byte);
            }
        }
    }
    name.push(b':');
}

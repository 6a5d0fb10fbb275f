//! How a table is to be read. The fields of `Trace(…)` come first. What they leave open is taken from
//! the file's published form, or guessed from its first rows.

use super::forms::{self, PublishedForm};
use super::layout::Layout;
use super::options::{ColumnChoice, Options, TraceFormat};
use super::row::{Separator, TableRow};
use super::rows::{Dialect, Rows};
use super::{addresses, advice, json_lines, list, separator};
use nemesis_syntax::words::{grouped, listed, quoted};
use nemesis_syntax::{Error, Result, Text};

/// What each row must be.
#[derive(Clone)]
pub(super) enum RowShape {
    /// One page. A row with several fields is refused, with this remedy.
    OneField(String),
    /// A row of a table, which most often has this many fields.
    Columns(usize),
    Published(&'static PublishedForm),
    /// Every field is a request.
    List,
    /// A JSON object. The values of these keys are its columns, and the last key is the page's.
    JsonLines(Vec<String>),
}

#[derive(Clone)]
pub(super) struct TableFormat {
    pub dialect: Dialect,
    pub shape: RowShape,
    pub layout: Layout,
    /// If a page is named by several columns, all but the last, such as its disk. Columns count from 0.
    pub qualifiers: Vec<usize>,
    pub address: usize,
    pub length: Option<usize>,
    pub kind: Option<usize>,
    pub repeat: Option<usize>,
    pub skip: Vec<String>,
    pub only: Option<Vec<String>>,
    pub twice: Vec<String>,
    pub hex: bool,
    pub hex_length: bool,
    pub unit: u64,
    pub length_unit: u64,
    pub page_size: Option<u64>,
    /// What the report should say about these choices.
    pub notes: Vec<String>,
}

impl TableFormat {
    /// Chooses the format, and sets the separator of `rows` to suit it.
    pub fn of(options: &Options, rows: &mut Rows) -> Result<Self> {
        list::check_flat(options, rows)?;
        let known = forms::evident_form(&options.file, rows);
        let is_list = list::is_evident(options, rows);
        let is_json = matches!(options.columns[..], [.., ColumnChoice::Named(..)])
            && rows.sample(Separator::None).first().and_then(json_lines::keys).is_some();
        let mut table = match (options.format, known) {
            (Some(TraceFormat::Published(form)), _) => Self::published(options, rows, form)?,
            (Some(TraceFormat::List), _) => Self::list(options, rows)?,
            (Some(TraceFormat::JsonLines), _) => Self::json_lines(options, rows)?,
            (None, _) if is_json => Self::json_lines(options, rows)?,
            (None, Some(form)) if options.columns.is_empty() => {
                Self::published(options, rows, form)?
            }
            (None, None) if options.columns.is_empty() && is_list => Self::list(options, rows)?,
            _ => {
                let published = passed_over(options, rows);
                let mut table = Self::general(options, rows)?;
                table.notes.splice(..0, published);
                table
            }
        };
        table.apply(options)?;
        match table.shape {
            RowShape::Published(form) => table.notes.insert(0, table.describe(options, rows, form)),
            _ => table.notes.extend(addresses::notes(options, rows, &table)?),
        }
        Ok(table)
    }

    fn new(options: &Options, rows: &Rows, shape: RowShape, layout: Layout) -> Self {
        let (qualifiers, address, length, kind, repeat, skip, only, twice, notes) =
            Default::default();
        Self {
            dialect: rows.dialect,
            shape,
            layout,
            qualifiers,
            address,
            length,
            kind,
            repeat,
            skip,
            only,
            twice,
            hex: false,
            hex_length: false,
            unit: 1,
            length_unit: options.length_unit.unwrap_or(1),
            page_size: options.page_size,
            notes,
        }
    }

    fn general(options: &Options, rows: &mut Rows) -> Result<Self> {
        let column = match options.columns.last() {
            Some(&ColumnChoice::Numbered(column)) => column,
            _ => 0,
        };
        let note;
        (rows.dialect.separator, note) = separator::choose(options, rows, column)?;
        let layout = match named_layout(options, rows)? {
            Some(layout) => layout,
            None => Layout::guess(options, rows, column)?,
        };
        let mut notes = Vec::from_iter(note);
        let shape = match options.columns[..] {
            [] => {
                notes.extend(advice::on_addresses(options, rows, &layout));
                RowShape::OneField(advice::on_columns(options, rows, &layout))
            }
            _ => RowShape::Columns(layout.usual_width(rows)),
        };
        Ok(Self { notes, ..Self::new(options, rows, shape, layout) })
    }

    fn list(options: &Options, rows: &mut Rows) -> Result<Self> {
        options.refuse_table_fields("a list", &["separator", "header", "hex", "unit"])?;
        let separator = list::separator(options, rows);
        rows.dialect = Dialect { separator, joins_lines: false, cuts_lines: true };
        Ok(Self::new(options, rows, RowShape::List, list::layout(options, rows)?))
    }

    fn json_lines(options: &Options, rows: &mut Rows) -> Result<Self> {
        rows.dialect =
            Dialect { separator: Separator::None, joins_lines: false, cuts_lines: false };
        if options.columns.is_empty() {
            let remedy = advice::on_columns(options, rows, &Layout::default());
            return Err(options.file.error("it is not said which key holds the page", remedy));
        }
        Ok(Self::new(options, rows, RowShape::JsonLines(Vec::new()), Layout::default()))
    }

    fn published(options: &Options, rows: &mut Rows, form: &'static PublishedForm) -> Result<Self> {
        let separator = options.separator.unwrap_or(form.separator);
        rows.dialect = Dialect { separator, joins_lines: false, cuts_lines: false };
        let sample = rows.sample(separator);
        if let Some(first) = sample.first().filter(|_| !sample.iter().any(|row| form.fits(row))) {
            return Err(misfit(options, form, first));
        }
        let headings = match options.header {
            _ if form.is_log => 0,
            Some(false) => 0,
            Some(true) => form.headings(&sample).max(1).min(sample.len()),
            None => form.headings(&sample),
        };
        let has_header = sample[..headings].last().is_some_and(|row| !form.fits(row));
        let layout = named_layout(options, rows)?;
        let layout = layout.unwrap_or_else(|| Layout::below(&sample[..headings], has_header));
        let chosen = options.columns.last().map(|column| layout.index_of(options, column));
        let owned = |kinds: &[&str]| kinds.iter().map(|&kind| kind.to_owned()).collect();
        let mut table = Self {
            kind: form.kind,
            skip: owned(form.skip),
            twice: owned(form.twice),
            ..Self::new(options, rows, RowShape::Published(form), layout)
        };
        // The form's length, unit and base apply only if the page is still the form's own address.
        if chosen.transpose()?.is_none_or(|column| column == form.address()) {
            table.qualifiers = form.columns[..form.columns.len() - 1].into();
            (table.address, table.length) = (form.address(), form.length);
            (table.hex, table.hex_length, table.unit) = (form.hex, form.hex_length, form.unit);
            table.page_size = options.page_size.or(form.page_size);
        }
        Ok(table)
    }

    /// Lets each field that the user gave override the published form's value, or the default.
    fn apply(&mut self, options: &Options) -> Result<()> {
        let mut index = |column: &ColumnChoice| match &mut self.shape {
            RowShape::JsonLines(keys) => json_lines::add_key(keys, &options.file, column),
            _ => self.layout.index_of(options, column),
        };
        self.length = options.length.as_ref().map(&mut index).transpose()?.or(self.length);
        self.kind = options.kind.as_ref().map(&mut index).transpose()?.or(self.kind);
        self.repeat = options.repeat.as_ref().map(&mut index).transpose()?;
        if let [qualifiers @ .., address] = &options.columns[..] {
            self.qualifiers = qualifiers.iter().map(&mut index).collect::<Result<_>>()?;
            self.address = index(address)?;
        }
        self.hex = options.hex.unwrap_or(self.hex);
        self.unit = options.unit.unwrap_or(self.unit);
        if let Some(only) = &options.only {
            (self.only, self.skip) = (Some(self.kinds(options, only)?), Vec::new());
        }
        if let Some(skip) = &options.skip {
            let asked = self.kinds(options, skip)?;
            self.skip.retain(|kind| !asked.iter().any(|it| it.eq_ignore_ascii_case(kind)));
            self.skip.extend(asked);
        }
        if let Some(twice) = &options.twice {
            self.twice = self.kinds(options, twice)?;
        }
        if options.length_unit.is_some() && self.length.is_none() {
            let remedy = "add `length`, with the name or number of the column that holds them";
            return Err(options.file.error("`length_unit` is given, but no lengths", remedy));
        }
        if options.length.is_some() && options.length_unit.is_none() {
            if self.unit > 1 {
                let remedy = options.adding(&format!("length_unit: {}", self.unit));
                self.notes.push(format!(
                    "the lengths were taken as bytes. If they count what the addresses do, {remedy}"
                ));
            } else if self.page_size.is_none() {
                let note = "`length` counts pages. If it counts bytes, give `page_size`, and \
                            `unit: 512` too if the addresses count sectors";
                self.notes.push(note.into());
            }
        }
        Ok(())
    }

    /// The kinds that `skip`, `only` or `twice` names, if the table can have them.
    fn kinds(&self, options: &Options, kinds: &[Text]) -> Result<Vec<String>> {
        let checked = |Text { value, span }: &Text| match self.shape {
            _ if self.kind.is_none() => Err(span.error(
                "it is not said which column holds the kinds",
                "add `kind`, with that column's name or number",
            )),
            RowShape::Published(form)
                if options.kind.is_none() && !form.has_kind(value.as_bytes()) =>
            {
                let message = format!("{} has no kind {}", form.title, quoted(value));
                Err(span.error(message, format!("it has {}", listed(form.kinds.iter().copied()))))
            }
            _ => Ok(value.clone()),
        };
        kinds.iter().map(checked).collect()
    }

    /// The note that says how a published form was read.
    fn describe(&self, options: &Options, rows: &Rows, form: &PublishedForm) -> String {
        let mut note = format!("read as {}", form.title);
        if options.columns.is_empty() {
            note += &format!(", where a line is {}", form.meaning);
        }
        if let Some(size) = self.page_size {
            let unit = if form.page_size.is_some() { "bytes" } else { "blocks" };
            let why = if options.page_size.is_none() { ", as no page size is given" } else { "" };
            note += &format!(". Pages have {} {unit}{why}", grouped(size));
        }
        let is_fetch =
            |row: &TableRow| form.fetch.is_some_and(|kind| row.field(0) == kind.as_bytes());
        let has_fetches = options.skip.is_none()
            && options.only.is_none()
            && rows.sample(form.separator).iter().any(is_fetch);
        if let Some(kind) = form.fetch.filter(|_| has_fetches) {
            let remedy = options.adding(&format!("skip: [\"{kind}\"]"));
            note += &format!(". Instructions count too: to leave them out, {remedy}");
        }
        note
    }
}

/// The layout that the header gives, if a field names a column by its heading.
fn named_layout(options: &Options, rows: &Rows) -> Result<Option<Layout>> {
    let others = [&options.length, &options.kind, &options.repeat].into_iter().flatten();
    let mut columns = options.columns.iter().rev().chain(others);
    let layout = columns.find_map(|column| match column {
        ColumnChoice::Named(name, span) => Some(Layout::by_name(options, rows, name, span)),
        ColumnChoice::Numbered(_) => None,
    });
    layout.transpose()
}

/// A note for a file that is in a published form, but whose fields ask for a plain table.
pub(super) fn passed_over(options: &Options, rows: &Rows) -> Option<String> {
    let is_plain = match options.format {
        Some(format) => matches!(format, TraceFormat::Table(_)),
        None => !options.columns.is_empty(),
    };
    let form = forms::evident_form(&options.file, rows).filter(|_| is_plain)?;
    Some(format!(
        "it is in {}, but only the columns that you name are read. `format: {}` with no `column` \
         reads it as published",
        form.title, form.names[0]
    ))
}

/// The error for a row that does not have the shape of its file's form.
pub(super) fn misfit(options: &Options, form: &PublishedForm, row: &TableRow) -> Error {
    let remedy = format!(
        "such a line is like `{}`. Mend it or put `#` before it; a table of another form is read \
         by `column`",
        form.example
    );
    row.span(&options.file, None).error(format!("this line is not in {}", form.title), remedy)
}

//! The fields of `Trace(…)`.

use super::forms::{self, PublishedForm};
use super::records::{RECORDS, RecordForm};
use super::row::Separator;
use nemesis_syntax::words::quoted;
use nemesis_syntax::{Field, Fields, File, Node, Result, Span, Text, Value, all};

pub(super) const FIELDS: &[Field] = &[
    ("path", "\"web.txt\""),
    ("column", "\"lbn\""),
    ("page_size", "4096"),
    ("format", "Csv"),
    ("header", "true"),
    ("hex", "true"),
    ("length", "\"size\""),
    ("unit", "512"),
    ("separator", "\",\""),
    ("kind", "\"op\""),
    ("skip", "[\"I\"]"),
    ("twice", "[\"M\"]"),
    ("skip_empty", "true"),
    ("repeat", "\"count\""),
    ("length_unit", "512"),
    ("only", "[\"GET\"]"),
];

/// The flag that names a trace, whose other fields are then in `--fields`.
pub const TRACE_FLAG: &str = "--trace";

/// The fields that have a meaning only if the file is a table.
#[rustfmt::skip]
const OF_TABLES: [&str; 12] = [
    "column", "length", "separator", "kind", "skip", "twice", "repeat", "length_unit", "only",
    "header", "hex", "unit",
];

#[derive(Clone, Copy)]
pub(super) enum TraceFormat {
    /// Any table, with the signs that may separate its fields.
    Table(&'static [u8]),
    Published(&'static PublishedForm),
    /// Every field is a request.
    List,
    /// The text is read as that of `--requests` is.
    Requests,
    JsonLines,
    Binary(&'static RecordForm),
}

#[derive(Clone, Debug)]
pub(super) enum ColumnChoice {
    /// Counted from 0.
    Numbered(usize),
    Named(String, Span),
}

/// What the user has said of a trace.
pub(super) struct Options {
    pub file: File,
    pub format: Option<TraceFormat>,
    /// The columns that together name the page. The last may be an address.
    pub columns: Vec<ColumnChoice>,
    pub page_size: Option<u64>,
    pub header: Option<bool>,
    pub hex: Option<bool>,
    pub length: Option<ColumnChoice>,
    pub unit: Option<u64>,
    pub separator: Option<Separator>,
    pub kind: Option<ColumnChoice>,
    pub skip: Option<Vec<Text>>,
    pub twice: Option<Vec<Text>>,
    pub skip_empty: Option<bool>,
    pub repeat: Option<ColumnChoice>,
    pub length_unit: Option<u64>,
    pub only: Option<Vec<Text>>,
    /// Those of the given fields that are only for tables, with their places.
    pub of_tables: Vec<(&'static str, Span)>,
    /// Set if `--trace` names the file. It has the names and values in `--fields`, so that a remedy
    /// can repeat them.
    in_flag: Option<Vec<(&'static str, String)>>,
}

impl Options {
    pub fn of(fields: &Fields) -> Result<Self> {
        let path = fields.required("path")?.text("\"web.txt\"")?;
        let size = |name| fields.optional(name, |node| node.whole(name, 1..=1 << 53));
        let kinds = |node: &Node| all(node.items()?.iter().map(|it| it.word("a kind", "\"I\"")));
        Ok(Self {
            file: File::or_standard_input(path)?,
            format: fields.optional("format", format)?,
            columns: fields.optional("column", columns)?.unwrap_or_default(),
            page_size: size("page_size")?,
            header: fields.optional("header", Node::boolean)?,
            hex: fields.optional("hex", Node::boolean)?,
            length: fields.optional("length", column)?,
            unit: size("unit")?,
            separator: fields.optional("separator", separator)?,
            kind: fields.optional("kind", column)?,
            skip: fields.optional("skip", kinds)?,
            twice: fields.optional("twice", kinds)?,
            skip_empty: fields.optional("skip_empty", Node::boolean)?,
            repeat: fields.optional("repeat", column)?,
            length_unit: size("length_unit")?,
            only: fields.optional("only", kinds)?,
            of_tables: (OF_TABLES.iter())
                .filter_map(|&name| Some((name, fields.get(name)?.span.clone())))
                .collect(),
            in_flag: (path.span.source.name == TRACE_FLAG).then(|| {
                fields.given().skip(1).map(|(it, node)| (it.0, node.canonical(false))).collect()
            }),
        })
    }

    pub fn is_in_flag(&self) -> bool {
        self.in_flag.is_some()
    }

    /// Refuses the fields that are for tables, but for the `allowed`, since the file is `what` instead.
    pub fn refuse_table_fields(&self, what: &str, allowed: &[&str]) -> Result<()> {
        match self.of_tables.iter().find(|(name, _)| !allowed.contains(name)) {
            Some((name, span)) => {
                Err(span.error(format!("{what} has no `{name}`"), format!("leave `{name}` out")))
            }
            None => Ok(()),
        }
    }

    /// A remedy that says how to add `fields`: to `--fields`, or to the scenario's `Trace(…)`.
    pub fn adding(&self, fields: &str) -> String {
        let Some(given) = &self.in_flag else { return format!("add `{fields}` to `Trace(…)`") };
        let is_replaced = |name| fields.split(", ").any(|it| it.starts_with(&format!("{name}:")));
        let kept = given.iter().filter(|(name, _)| !is_replaced(name));
        let kept: String = kept.map(|(name, value)| format!("{name}: {value}, ")).collect();
        format!("give `--fields '{kept}{fields}'`")
    }
}

fn format(node: &Node) -> Result<TraceFormat> {
    let mut formats = vec![
        ("Text", TraceFormat::Table(b"")),
        ("Csv", TraceFormat::Table(b",;")),
        ("Tsv", TraceFormat::Table(b"\t")),
        ("List", TraceFormat::List),
        ("Requests", TraceFormat::Requests),
        ("JsonLines", TraceFormat::JsonLines),
    ];
    for form in forms::FORMS {
        formats.extend(form.names.iter().map(|&name| (name, TraceFormat::Published(form))));
    }
    formats.extend(RECORDS.iter().map(|record| (record.name, TraceFormat::Binary(record))));
    node.choice("format", &formats)
}

fn columns(node: &Node) -> Result<Vec<ColumnChoice>> {
    match &node.items()?[..] {
        [] => Err(node.expected("a column's name or number", "\"lbn\"")),
        items => all(items.iter().map(column)),
    }
}

fn column(node: &Node) -> Result<ColumnChoice> {
    if let Value::Number(_) = node.value {
        return Ok(ColumnChoice::Numbered(node.whole("the column", 1..=10_000)? as usize - 1));
    }
    let Text { value, span } = node.word("a column's name or number", "\"lbn\"")?;
    Ok(ColumnChoice::Named(value, span))
}

fn separator(node: &Node) -> Result<Separator> {
    let Text { value, span } = node.word("a separator", "\",\"")?;
    Ok(match value.to_lowercase().as_bytes() {
        b" " | b"space" | b"blanks" => Separator::Blanks,
        b"tab" => Separator::Sign(b'\t'),
        b"comma" => Separator::Sign(b','),
        b"semicolon" => Separator::Sign(b';'),
        &[sign] if sign == b'\t' || sign.is_ascii_punctuation() && sign != b'"' => {
            Separator::Sign(sign)
        }
        _ => {
            let remedy = "give one sign, such as `\",\"` or `\"\\t\"`, or `\" \"` for any blanks";
            return Err(span.error(format!("{} is not a separator", quoted(&value)), remedy));
        }
    })
}

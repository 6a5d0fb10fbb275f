//! Traces: requests that stream from a file.

mod bytes;
mod layout;
mod reader;
mod rows;
mod seen;
mod stream;

pub use rows::{Row, Rows};
pub use stream::Findings;

use crate::text::{Field, Fields, File, Result, Span, Text, Value};

/// A trace file, and how to read it.
#[derive(Clone, Debug)]
pub struct Trace {
    file: File,
    format: Option<Format>,
    column: Option<Column>,
    page_size: Option<u64>,
    header: Option<bool>,
    hex: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Csv,
    Tsv,
    OracleGeneral,
}

#[derive(Clone, Debug)]
enum Column {
    /// Counted from 0.
    Numbered(usize),
    Named(String, Span),
}

impl Trace {
    pub const FIELDS: &[Field] = &[
        ("path", "\"web.txt\""),
        ("column", "\"lbn\""),
        ("page_size", "4096"),
        ("format", "Csv"),
        ("header", "true"),
        ("hex", "true"),
    ];

    pub fn of(fields: &Fields) -> Result<Self> {
        let formats = [
            ("Text", Format::Text),
            ("Csv", Format::Csv),
            ("Tsv", Format::Tsv),
            ("OracleGeneral", Format::OracleGeneral),
        ];
        let column = |node: &crate::text::Node| match node.value {
            Value::Number(_) => {
                Ok(Column::Numbered(node.whole("the column", 1..=10_000)? as usize - 1))
            }
            _ => {
                let Text { value, span } = node.word("a column's name or number", "\"lbn\"")?;
                Ok(Column::Named(value, span))
            }
        };
        let trace = Self {
            file: File::or_standard_input(fields.required("path")?.text("\"web.txt\"")?)?,
            format: fields.optional("format", |node| node.choice("format", &formats))?,
            column: fields.optional("column", column)?,
            page_size: fields.optional("page_size", |node| node.whole("page_size", 1..=1 << 53))?,
            header: fields.optional("header", |node| node.boolean())?,
            hex: fields.optional("hex", |node| node.boolean())?.unwrap_or(false),
        };
        if let Some(column) = fields.get("column").filter(|_| trace.is_binary()) {
            return Err(column.error("an oracleGeneral trace has no columns", "leave `column` out"));
        }
        // Read the first request now, so that a wrong column is found before anything is played.
        if trace.names(1, 0)?.count() == 0 {
            return Err(trace.file.error("it has no requests", "give it one page on each line"));
        }
        Ok(trace)
    }

    fn is_binary(&self) -> bool {
        let name = self.file.path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let by_name = name.contains("oraclegeneral") || self.file.has_extension("bin");
        self.format.map_or(by_name, |format| format == Format::OracleGeneral)
    }
}

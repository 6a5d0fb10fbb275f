//! A file with the two ends of an edge on each line.

use nemesis_requests::trace;
use nemesis_requests::trace::TableRow;
use nemesis_syntax::words::{counted, quoted};
use nemesis_syntax::{File, Result, all, decode};

/// The names of the two columns that hold the ends, among any others.
const ENDS: [[&str; 2]; 3] = [["from", "to"], ["source", "target"], ["src", "dst"]];

/// Words that show a first row to be a header, if no edge has them.
const HEADINGS: [&str; 12] = [
    "page", "node", "vertex", "from", "to", "source", "target", "start", "end", "parent", "child",
    "id",
];

/// What programs write for a value that they lack.
const MISSING: [&str; 8] = ["na", "n/a", "nan", "null", "none", "<na>", "inf", "infinity"];

/// The edges, without any titles, count, header and totals.
pub(super) fn read(file: &File) -> Result<Vec<[String; 2]>> {
    let table = trace::table(file)?;
    let is_title =
        |row: &&TableRow| row.width() != 2 && !row.has_number() && named_ends(row).is_none();
    let width = table.last().map_or(0, TableRow::width);
    let titles = table.iter().take_while(is_title).take_while(|row| row.width() != width).count();
    let mut rows = &table[titles..];
    if let [count, rest @ ..] = rows
        && count.lone_number().is_some_and(|count| is_size(count, rest))
    {
        rows = rest;
    }
    if let [above @ .., last] = rows
        && last.is_total(0)
        && above.len() > 1
        && above[1..].iter().all(is_numbered)
    {
        rows = above;
    }
    let (ends, width, rows) = match rows {
        [header, rest @ ..] if is_header(header, rest) => match named_ends(header) {
            Some(ends) => (ends, header.width(), rest),
            None => ([0, 1], 2, rest),
        },
        _ => ([0, 1], 2, rows),
    };
    let fields = rows.iter().flat_map(|row| ends.map(|end| row.field(end)));
    let is_named = |field: &[u8]| trace::number(field, false).is_none() && !is_missing(field);
    let has_names = fields.into_iter().any(is_named);
    all(rows.iter().map(|row| {
        if row.width() > width || ends.iter().any(|&end| row.field(end).is_empty()) {
            let fields = counted(row.fields().filter(|it| !it.is_empty()).count() as u64, "field");
            let remedy = "write each edge like `1 2`, and put `#` before any other line. Under a \
                          header that has `source` and `target`, other columns are left out";
            let message = format!("this line has {fields}, and an edge has {width}");
            return Err(row.span(file, None).error(message, remedy));
        }
        Ok([page(file, row, ends[0], has_names)?, page(file, row, ends[1], has_names)?])
    }))
}

fn page(file: &File, row: &TableRow, column: usize, has_names: bool) -> Result<String> {
    let field = row.field(column);
    let missing = (!has_names && is_missing(field)).then(|| {
        let message = format!("{} marks a missing value, and is no page", quoted(&decode(field)));
        (message, "fill it in, or put `# ` before the line")
    });
    match trace::spoilage(field).or(missing) {
        Some((message, remedy)) => Err(row.span(file, Some(column)).error(message, remedy)),
        None => Ok(trace::number(field, false).map_or_else(|| decode(field), |it| it.to_string())),
    }
}

fn is_missing(field: &[u8]) -> bool {
    MISSING.iter().any(|word| field.eq_ignore_ascii_case(word.as_bytes()))
}

fn is_numbered(row: &TableRow) -> bool {
    row.fields().all(|field| trace::number(field, false).is_some())
}

/// Whether `count` is the number of the edges, or of their pages.
fn is_size(count: u64, edges: &[TableRow]) -> bool {
    let pages: std::collections::BTreeSet<_> = edges.iter().flat_map(TableRow::fields).collect();
    [edges.len(), pages.len()].contains(&(count as usize))
}

fn named_ends(header: &TableRow) -> Option<[usize; 2]> {
    let column =
        |name: &str| header.fields().position(|it| it.eq_ignore_ascii_case(name.as_bytes()));
    ENDS.iter().find_map(|[from, to]| Some([column(from)?, column(to)?]))
}

fn is_header(first: &TableRow, rest: &[TableRow]) -> bool {
    let has_heading = |field: &[u8]| {
        let text = decode(field).to_lowercase();
        text.split(|c: char| !c.is_alphabetic()).any(|word| HEADINGS.contains(&word))
    };
    let is_worded =
        first.fields().all(has_heading) && !rest.iter().flat_map(TableRow::fields).any(has_heading);
    let is_word = |field| trace::number(field, false).is_none() && trace::spoilage(field).is_none();
    let is_above_numbers = first.fields().all(is_word) && rest.iter().all(is_numbered);
    named_ends(first).is_some() || !rest.is_empty() && (is_worded || is_above_numbers)
}

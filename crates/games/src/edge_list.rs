//! A file with an edge on each line: its two ends, and in a metric also its length.

use nemesis_requests::names::{Name, Names};
use nemesis_requests::trace;
use nemesis_requests::trace::TableRow;
use nemesis_requests::wording::error_about;
use nemesis_syntax::words::{counted, quoted};
use nemesis_syntax::{File, Result, all, decode};

/// The names of the two columns that hold the ends, among any others.
const ENDS: [[&str; 2]; 3] = [["from", "to"], ["source", "target"], ["src", "dst"]];

/// The names of the column that holds the lengths, among any others.
const LENGTHS: [&str; 4] = ["distance", "length", "weight", "cost"];

/// Words that show a first row to be a header, if no edge has them.
const HEADINGS: [&str; 12] = [
    "page", "node", "vertex", "from", "to", "source", "target", "start", "end", "parent", "child",
    "id",
];

/// What programs write for a value that they lack.
const MISSING: [&str; 8] = ["na", "n/a", "nan", "null", "none", "<na>", "inf", "infinity"];

/// The rows of a file that are edges, without any titles, count, header and totals.
pub(crate) struct EdgeList<'a> {
    pub rows: &'a [TableRow],
    pub names: Names,
    /// The two ends of each row's edge, as places among `names`, counted from 1.
    pub ends: Vec<[u32; 2]>,
    pub length_column: usize,
}

impl<'a> EdgeList<'a> {
    pub fn of(file: &File, table: &'a [TableRow]) -> Result<Self> {
        read(file, table, "1 2")
    }

    pub fn with_lengths(file: &File, table: &'a [TableRow]) -> Result<Self> {
        read(file, table, "1 2 7.5").map_err(|error| error_about("point", error))
    }

    /// Whether a file is more like edges with lengths than like a table of distances.
    pub fn is_likely(table: &[TableRow]) -> bool {
        table.iter().any(|row| named_ends(row).is_some())
            || table.iter().filter(|row| row.width() <= 3).count() * 4 > table.len() * 3
    }
}

/// Numbers the ends of some edges from 1: those that are numbers by value, and then the words.
pub(crate) fn numbered(edges: &[[String; 2]]) -> (Names, Vec<[u32; 2]>) {
    let (mut numbers, mut words) = (Vec::new(), Vec::new());
    for end in edges.iter().flatten() {
        match Name::of(end.as_bytes()) {
            Name::Number(number) => numbers.push(number),
            Name::Word(word) => words.push(word),
        }
    }
    let names = Names::of_sequence(numbers, words).counted_from_one();
    let place = |end: &String| names.find(end).expect("every end has a name").0;
    let ends = edges.iter().map(|edge| edge.each_ref().map(place)).collect();
    (names, ends)
}

/// Each edge has as many fields as the `example`.
fn read<'a>(file: &File, table: &'a [TableRow], example: &str) -> Result<EdgeList<'a>> {
    let edge_width = example.split(' ').count();
    let is_title = |row: &&TableRow| {
        row.width() != edge_width && !row.has_number() && named_ends(row).is_none()
    };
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
        && (edge_width == 3 && last.field(1).is_empty() || above[1..].iter().all(is_numbered))
    {
        rows = above;
    }
    let has_lengths = edge_width == 3;
    let (header, rows) = match rows {
        [first, rest @ ..] if is_header(first, rest) || has_lengths && is_worded(first) => {
            (Some(first), rest)
        }
        _ => (None, rows),
    };
    let (ends, width, length_column) = match header.zip(header.and_then(named_ends)) {
        Some((header, ends)) if has_lengths => {
            (ends, header.width(), length_column(file, header, ends)?)
        }
        Some((header, ends)) => (ends, header.width(), 0),
        None => ([0, 1], edge_width, 2),
    };
    let needed = &[ends[0], ends[1], length_column][..edge_width];
    let fields = rows.iter().flat_map(|row| ends.map(|end| row.field(end)));
    let is_named = |field: &[u8]| trace::number(field, false).is_none() && !is_missing(field);
    let has_names = fields.into_iter().any(is_named);
    let edges = all(rows.iter().map(|row| {
        if row.width() > width || needed.iter().any(|&column| row.field(column).is_empty()) {
            let fields = counted(row.fields().filter(|it| !it.is_empty()).count() as u64, "field");
            let remedy = format!(
                "write each edge like `{example}`, and put `#` before any other line. Under a \
                 header that has `source` and `target`, other columns are left out"
            );
            let message = format!("this line has {fields}, and an edge has {width}");
            return Err(row.span(file, None).error(message, remedy));
        }
        Ok([end_at(file, row, ends[0], has_names)?, end_at(file, row, ends[1], has_names)?])
    }))?;
    let (names, ends) = numbered(&edges);
    Ok(EdgeList { rows, names, ends, length_column })
}

/// The column that is named like a length, or else the only one with a name beside the `ends`.
fn length_column(file: &File, header: &TableRow, ends: [usize; 2]) -> Result<usize> {
    let others =
        (0..header.width()).filter(|at| !ends.contains(at) && !header.field(*at).is_empty());
    let is_length =
        |&at: &usize| LENGTHS.contains(&decode(header.field(at)).to_lowercase().as_str());
    let only = others.clone().next().filter(|_| others.clone().count() == 1);
    others.clone().find(is_length).or(only).ok_or_else(|| {
        let message = "it is not said which column holds the edges' lengths";
        header.span(file, None).error(message, "name that column `distance`")
    })
}

/// Whether the third field is a word, and so heads the lengths.
fn is_worded(row: &TableRow) -> bool {
    !row.has_number()
        && decode(row.field(2)).starts_with(char::is_alphabetic)
        && !is_missing(row.field(2))
}

/// The name of the end of an edge in `column`. Among numbers, a word such as `NaN` is refused.
fn end_at(file: &File, row: &TableRow, column: usize, has_names: bool) -> Result<String> {
    let field = row.field(column);
    let missing = (!has_names && is_missing(field)).then(|| {
        let message = format!("{} marks a missing value, and is no page", quoted(&decode(field)));
        (message, "fill it in, or put `# ` before the line")
    });
    match trace::spreadsheet_damage(field).or(missing) {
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

/// Whether the first row names the columns, and is no edge.
fn is_header(first: &TableRow, rest: &[TableRow]) -> bool {
    let has_heading = |field: &[u8]| {
        let text = decode(field).to_lowercase();
        text.split(|c: char| !c.is_alphabetic()).any(|word| HEADINGS.contains(&word))
    };
    let has_only_headings =
        first.fields().all(has_heading) && !rest.iter().flat_map(TableRow::fields).any(has_heading);
    let is_word =
        |field| trace::number(field, false).is_none() && trace::spreadsheet_damage(field).is_none();
    let is_above_numbers = first.fields().all(is_word) && rest.iter().all(is_numbered);
    named_ends(first).is_some() || !rest.is_empty() && (has_only_headings || is_above_numbers)
}

//! A Markov chain's matrix, from the scenario or from a CSV file.

use nemesis_engine::paging::Chain;
use nemesis_requests::trace;
use nemesis_requests::trace::TableRow;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::{listed, quoted};
use nemesis_syntax::{Error, File, Node, Result, Span, Value, all, decode};
use std::sync::Arc;

pub(super) enum Matrix {
    /// Its entries are formulas, so it may differ along a sweep.
    Written(Vec<(Span, Vec<Formula>)>, Span),
    Read(Arc<Chain>),
}

impl Matrix {
    pub fn of(node: &Node) -> Result<Self> {
        if let Value::Text(path) = &node.value {
            return from_file(&File::named_by(path)?).map(Self::Read);
        }
        let row = |row: &Node| match row.value {
            Value::Number(_) => Err(row.expected("a row in brackets", "[[0.5, 0.5], [1.0, 0.0]]")),
            _ => Ok((row.span.clone(), all(row.items()?.iter().map(Formula::of))?)),
        };
        Ok(Self::Written(all(node.items()?.iter().map(row))?, node.span.clone()))
    }

    pub fn chain(&self, env: &Env) -> Result<Arc<Chain>> {
        match self {
            Self::Read(chain) => Ok(chain.clone()),
            Self::Written(rows, whole) => {
                let values =
                    rows.iter().map(|(_, row)| all(row.iter().map(|entry| entry.value(env))));
                checked(all(values)?, |row| rows.get(row).map_or(whole, |(span, _)| span).clone())
            }
        }
    }
}

fn checked(rows: Vec<Vec<f64>>, place: impl Fn(usize) -> Span) -> Result<Arc<Chain>> {
    Chain::new(rows).map(Arc::new).map_err(|flaws| {
        let mut problems = Error::default();
        flaws
            .into_iter()
            .take(nemesis_syntax::limits::PROBLEMS)
            .for_each(|(row, why)| problems.add(place(row).refusal(why)));
        problems
    })
}

/// One row a line. It may have titles and a header above it, a label before each row, and totals.
fn from_file(file: &File) -> Result<Arc<Chain>> {
    let (whole, table) = (file.read()?, trace::table(file)?);
    let headings = (0..table.len()).take_while(|&at| is_heading(&table[at], &table[at + 1..]));
    let (headings, mut rows) = table.split_at(headings.count());
    let header = headings.last();
    let has_sums = header.and_then(|header| header.fields().last()).is_some_and(trace::is_total);
    let end = |row: &TableRow| row.width() - usize::from(has_sums);
    if let [above @ .., last] = rows
        && last.is_total(0)
        && above.iter().all(|row| end(row) <= above.len() + 1)
    {
        rows = above;
    }

    let pages = rows.len();
    let labels: Vec<String> = rows.iter().map(|row| label(row.field(0))).collect();
    let header = header.filter(|header| (pages..=pages + 1).contains(&end(header)));
    let named = |header: &TableRow| {
        (end(header) - pages..end(header)).map(|at| label(header.field(at))).collect()
    };
    let names: Vec<String> = header.map_or_else(Vec::new, named);
    let is_label =
        |(row, label): (&TableRow, &String)| entry(row.field(0)).is_none() || names.contains(label);
    let has_labels = rows.iter().all(|row| end(row) == pages + 1)
        && (rows.iter().zip(&labels).all(is_label) || numbering(&labels).is_some());
    let (row_order, column_order) = match has_labels {
        true => orders(file, rows, &labels, &names)?,
        false => ((0..pages).collect(), (0..pages).collect()),
    };

    let first = usize::from(has_labels);
    let values = row_order.iter().map(|&row| &rows[row]).map(|row| {
        let place = |column: usize| match end(row) - first == pages {
            true => first + column_order[column],
            false => first + column,
        };
        all((0..end(row) - first).map(|column| probability(file, row, place(column))))
    });
    let span = |row: usize| row_order.get(row).map(|&row| rows[row].span(file, None));
    checked(all(values)?, |row| span(row).unwrap_or_else(|| whole.part(0..0)))
}

/// A row of probabilities has none above 1, so a header can be told even if it numbers the pages.
fn is_heading(row: &TableRow, below: &[TableRow]) -> bool {
    let entries: Vec<_> = row.fields().skip(1).map(entry).collect();
    let names: Vec<String> = row.fields().skip(1).map(label).collect();
    let counts_pages = entries.len() > 1
        && entries.windows(2).all(|pair| pair[0].map(|n| n + 1.0) == pair[1])
        && entries.last() > Some(&Some(1.0));
    let names_rows = entry(row.field(0)).is_none()
        && names.len() == below.len()
        && below.iter().all(|row| names.contains(&label(row.field(0))));
    let is_size = row.lone_number() == Some(below.len() as u64) && !below.is_empty();
    let is_prose = row.fields().all(|field| entry(field).is_none());
    counts_pages || names_rows || is_size || is_prose || row.field(0).is_empty()
}

/// The page that a row's or column's label means.
fn label(field: &[u8]) -> String {
    let text = decode(field);
    let text = match text.split_once([' ', '_']) {
        Some((word, page)) if matches!(&*word.to_lowercase(), "from" | "to") => page,
        _ => &text,
    };
    trace::number(text.as_bytes(), false).map_or(text.into(), |number| number.to_string())
}

/// Where each page's label is, if the labels are 1..n or 0..n−1 in some order.
fn numbering(labels: &[String]) -> Option<Vec<usize>> {
    let numbers: Vec<usize> =
        labels.iter().map(|label| label.parse().ok()).collect::<Option<_>>()?;
    let place = |number: usize| numbers.iter().position(|&label| label == number);
    let from = |first: usize| (first..first + labels.len()).map(place).collect::<Option<Vec<_>>>();
    from(1).or_else(|| from(0))
}

/// For each page, its row and its column. Numbered pages go by number, and others as the header
/// has them. Labels that the header shares none of, in any case, say nothing about the order.
fn orders(
    file: &File,
    rows: &[TableRow],
    labels: &[String],
    names: &[String],
) -> Result<(Vec<usize>, Vec<usize>)> {
    let as_written = || (0..labels.len()).collect::<Vec<_>>();
    let column_of = |label: &String| {
        let same = names.iter().position(|name| name == label);
        same.or_else(|| names.iter().position(|name| name.to_lowercase() == label.to_lowercase()))
    };
    let columns: Vec<Option<usize>> = labels.iter().map(column_of).collect();
    let by_number = numbering(labels);
    if columns.iter().all(Option::is_none) {
        return Ok((by_number.unwrap_or_else(as_written), as_written()));
    }
    let mut row_of = vec![None; labels.len()];
    for (row, column) in columns.iter().enumerate() {
        let problem = match column {
            None => "is not in the header",
            &Some(column) if row_of[column].replace(row).is_some() => "has two rows",
            Some(_) => continue,
        };
        let message = format!("the page {} {problem}", quoted(&labels[row]));
        let remedy =
            format!("give one row to each of {}", listed(names.iter().map(String::as_str)));
        return Err(rows[row].span(file, Some(0)).error(message, remedy));
    }
    let row_order = by_number.unwrap_or_else(|| row_of.into_iter().flatten().collect());
    let column_order = row_order.iter().filter_map(|&row| columns[row]).collect();
    Ok((row_order, column_order))
}

fn probability(file: &File, row: &TableRow, column: usize) -> Result<f64> {
    entry(row.field(column)).ok_or_else(|| {
        let message = format!("{} is not a probability", quoted(&decode(row.field(column))));
        row.span(file, Some(column)).error(message, "write it like `0.25`, `1/4` or `25%`")
    })
}

/// `0.25`, `0,25`, `1/4` or `25%`.
fn entry(field: &[u8]) -> Option<f64> {
    let text = decode(field).replace(',', ".");
    let number = |text: &str| text.trim().parse::<f64>().ok();
    let value = match (text.split_once('/'), text.strip_suffix('%')) {
        (Some((top, bottom)), _) => number(top)? / number(bottom)?,
        (_, Some(percent)) => number(percent)? / 100.0,
        _ => number(&text)?,
    };
    value.is_finite().then_some(value)
}

//! A Markov chain's matrix, from the scenario or from a CSV file.

use nemesis_engine::paging::Chain;
use nemesis_scenarios::formula::{Env, Formula};
use nemesis_scenarios::text::words::quoted;
use nemesis_scenarios::text::{Error, File, Node, Result, Span, Value, all, decode};
use nemesis_scenarios::trace::{Row, Rows};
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
            .take(nemesis_scenarios::limits::PROBLEMS)
            .for_each(|(row, why)| problems.add(place(row).refusal(why)));
        problems
    })
}

/// One row a line. It may have a title and a header above it, and a label before each row.
fn from_file(file: &File) -> Result<Arc<Chain>> {
    let whole = file.read()?;
    let (mut reader, mut row, mut rows) = (Rows::open(file)?, Row::default(), Vec::new());
    while reader.next(&mut row)? {
        rows.push(row.clone());
    }
    // A row of probabilities ends in one, and a header does not, even if it numbers the pages.
    let is_heading = |row: &&Row| {
        let entries: Vec<_> = row.fields().skip(1).map(entry).collect();
        let counts_pages = entries.len() > 1
            && entries.windows(2).all(|pair| pair[0].map(|n| n + 1.0) == pair[1])
            && entries.last() > Some(&Some(1.0));
        counts_pages || row.fields().all(|field| entry(field).is_none()) || row.field(0).is_empty()
    };
    let rows = &rows[rows.iter().take_while(is_heading).count()..];
    let is_label = |(index, row): (usize, &Row)| {
        row.width() == rows.len() + 1
            && entry(row.field(0)).is_none_or(|label| label == index as f64 + 1.0)
    };
    let labels = usize::from(rows.iter().enumerate().all(is_label));
    let values = rows.iter().map(|row| {
        all((labels..row.width()).map(|column| {
            entry(row.field(column)).ok_or_else(|| {
                let message =
                    format!("{} is not a probability", quoted(&decode(row.field(column))));
                row.span(file, Some(column)).error(message, "write it like `0.25`, `1/4` or `25%`")
            })
        }))
    });
    checked(all(values)?, |row| rows.get(row).map_or(whole.part(0..0), |row| row.span(file, None)))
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

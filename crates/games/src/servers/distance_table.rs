//! A matrix of distances in a file: a row a line, with any titles, header and row labels.
//!
//! Only a matrix with its rows and columns in one order has zeros down its diagonal, so labels that
//! are words need no matching.

use super::model::{MOST_POINTS, Metric};
use nemesis_engine::Refusal;
use nemesis_requests::trace;
use nemesis_requests::trace::TableRow;
use nemesis_syntax::words::{counted, grouped, quoted};
use nemesis_syntax::{File, Result, all, decode};

pub(super) fn read(file: &File) -> Result<Metric> {
    let table = trace::table(file)?;
    let Some(last) = table.last() else {
        return Err(file.error("it has no distances", "write a line for each point, as `0, 3`"));
    };
    let first_column = usize::from(has_labels(&table, last.width()));
    let points = last.width() - first_column;
    admit(points).map_err(|why| last.span(file, None).refusal(why))?;

    let above = table.len().saturating_sub(points);
    let headings = table[..above].iter().take_while(|row| is_heading(row, points)).count();
    let rows = &table[headings..];
    let misfit = rows.iter().find(|row| row.width() != last.width());
    if let Some(row) = misfit.or((rows.len() != points).then_some(last)) {
        let refusal = not_square(row.width().saturating_sub(first_column), rows.len());
        return Err(row.span(file, None).refusal(refusal));
    }
    let labels = || rows.iter().map(|row| number(row.field(0)));
    if first_column == 1 && labels().all(|label| label.is_some()) && !counts_up(labels()) {
        let remedy = "points are numbered as they are listed: sort the rows and the columns";
        return Err(rows[0].span(file, Some(0)).error("the labels are not 1, 2, 3, …", remedy));
    }

    let place = |at: usize| rows[at / points].span(file, Some(first_column + at % points));
    let distance = |at: usize| {
        let field = rows[at / points].field(first_column + at % points);
        number(field).ok_or_else(|| {
            let message = format!("{} is not a distance", quoted(&decode(field)));
            place(at).error(message, "fill every cell with a number such as `1200`, `2.5` or `1/3`")
        })
    };
    let distances = all((0..points * points).map(distance))?;
    Metric::matrix(points, &distances).map_err(|flaw| place(flaw.at).refusal(flaw.refusal))
}

/// Refuses a metric with too many points, or none.
pub(super) fn admit(points: usize) -> std::result::Result<(), Refusal> {
    if (1..=MOST_POINTS).contains(&points) {
        return Ok(());
    }
    let reason = format!("the metric has {} points", grouped(points as u64));
    Err(Refusal::new(reason, format!("give it from 1 to {MOST_POINTS}")))
}

pub(super) fn not_square(distances: usize, rows: usize) -> Refusal {
    let (distances, rows) = (counted(distances as u64, "distance"), counted(rows as u64, "row"));
    let reason = format!("this row has {distances}, and the matrix has {rows}");
    Refusal::new(reason, "give each point a row, with its distance to every point")
}

/// Without labels, the matrix is the last `width` rows, and begins with a 0.
fn has_labels(table: &[TableRow], width: usize) -> bool {
    let firsts: Vec<Option<f64>> = table.iter().map(|row| number(row.field(0))).collect();
    let (above, labels) = firsts.split_at(firsts.len().saturating_sub(width.max(2) - 1));
    match above.last() {
        _ if labels.iter().all(Option::is_none) => true,
        Some(None) if table[above.len() - 1].width() >= width - 1 => labels.len() == width - 1,
        Some(&Some(corner)) if corner == 0.0 && table[above.len() - 1].width() == width => false,
        _ => labels.len() == width - 1 && counts_up(labels.iter().copied()),
    }
}

/// A title, the number of points, or the points' names or numbers.
fn is_heading(row: &TableRow, points: usize) -> bool {
    let numbers = || row.fields().map(number);
    numbers().all(|number| number.is_none())
        || row.lone_number() == Some(points as u64)
        || counts_up(numbers().skip(row.width().saturating_sub(points)))
        || number(row.field(0)).is_none() && numbers().skip(1).all(|it| it != Some(0.0))
}

/// Whether they are 0, 1, 2, … or 1, 2, 3, …
fn counts_up(numbers: impl Iterator<Item = Option<f64>> + Clone) -> bool {
    [0, 1].into_iter().any(|first| numbers.clone().zip(first..).all(|(it, n)| it == Some(n.into())))
}

/// `2.5`, `2,5` or `1/3`. `1,200` could be two numbers, and so is none.
fn number(field: &[u8]) -> Option<f64> {
    let text = decode(field);
    let text = match text.split_once(',') {
        Some((whole, rest)) if rest.len() != 3 || whole == "0" => format!("{whole}.{rest}"),
        _ => text,
    };
    let parsed = |text: &str| text.trim().parse::<f64>().ok();
    let (top, bottom) = text.split_once('/').unwrap_or((&text, "1"));
    Some(parsed(top)? / parsed(bottom)?).filter(|number| number.is_finite())
}

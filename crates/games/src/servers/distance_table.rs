//! A table of distances in a file, with a row for each point.
//!
//! It may have titles, a header and a label before each row. Half of it may be left out, and so may
//! its diagonal. A table does not say which of these it has, so each possibility is tried, and the
//! one with the fewest bad cells is taken.

use super::model::{MOST_POINTS, Metric, NotAMetric};
use nemesis_engine::Refusal;
use nemesis_requests::trace::TableRow;
use nemesis_syntax::words::{counted, grouped, quoted};
use nemesis_syntax::{Error, File, Result, Span, all, decode};

/// Makes a metric from its distances, row by row.
pub(super) type Build = fn(&[f64]) -> std::result::Result<Metric, NotAMetric>;

/// One way to read the rows of a file as a table of distances.
pub(super) struct DistanceTable<'a> {
    /// The last row above the distances.
    header: Option<&'a TableRow>,
    rows: &'a [TableRow],
    /// 1 if each row begins with a label, and otherwise 0.
    label_columns: usize,
    /// Each row begins at the diagonal, with no empty cells before it.
    is_upper_half: bool,
}

impl<'a> DistanceTable<'a> {
    pub fn of(file: &File, table: &'a [TableRow]) -> Result<Self> {
        let Some(last) = table.last() else {
            return Err(file.error("it has no distances", "write a line for each point, as `0, 3`"));
        };
        let mut readings = Vec::new();
        for headings in table.len().saturating_sub(MOST_POINTS)..table.len() {
            let (above, rows) = table.split_at(headings);
            if !above.iter().all(|row| is_heading(row, rows.len())) {
                continue;
            }
            let is_upper_half = rows.windows(2).all(|pair| pair[0].width() == pair[1].width() + 1);
            for label_columns in [0, 1] {
                let reading = Self { header: above.last(), rows, label_columns, is_upper_half };
                readings
                    .extend((label_columns == 0 || reading.has_row_labels()).then_some(reading));
            }
        }
        let too_many = || last.span(file, None).refusal(wrong_size(table.len()));
        readings.into_iter().min_by_key(Self::bad_cells).ok_or_else(too_many)
    }

    /// Whether the first column could be labels: words, numbers that count up, or the header's.
    fn has_row_labels(&self) -> bool {
        let labels = || self.rows.iter().map(|row| row.field(0));
        labels().all(|label| !is_blank(label))
            && (labels().any(|label| number(label).is_none())
                || counts_up(labels())
                || self.column_labels().is_some_and(|columns| labels().eq(columns)))
    }

    fn column_labels(&self) -> Option<impl Iterator<Item = &'a [u8]> + use<'a>> {
        let corner = self.header?.width().checked_sub(self.rows.len()).filter(|&it| it <= 1)?;
        Some(self.header?.fields().skip(corner))
    }

    /// The column of the file that has the distance between two points, in the row of `from`.
    fn column(&self, from: usize, to: usize) -> Option<usize> {
        let skipped = if self.is_upper_half { from } else { 0 };
        Some(self.label_columns + to.checked_sub(skipped)?)
    }

    /// The row and column of a distance. If its own cell is blank, it is that of the way back.
    fn cell(&self, from: usize, to: usize) -> Option<(&'a TableRow, usize)> {
        [(from, to), (to, from)].into_iter().find_map(|(from, to)| {
            let (row, column) = (&self.rows[from], self.column(from, to)?);
            (!is_blank(row.field(column))).then_some((row, column))
        })
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let points = self.rows.len();
        (0..points).flat_map(move |from| (0..points).map(move |to| (from, to)))
    }

    fn is_too_wide(&self, index: usize) -> bool {
        self.column(index, self.rows.len()).is_some_and(|end| self.rows[index].width() > end)
    }

    /// Whether the first row, such as `,10,20,30`, is a header and no row with a blank diagonal.
    fn begins_with_header(&self) -> bool {
        let (first, corner) = (&self.rows[0], self.rows[0].field(0));
        let is_unlike_corner = |index| {
            self.column(index, index).is_some_and(|column| self.rows[index].field(column) != corner)
        };
        let has_other_diagonal = (1..self.rows.len()).any(is_unlike_corner);
        let numbers_the_rows = corner.is_empty()
            && counts_up(first.fields().skip(1))
            && self.rows.iter().skip(1).all(|row| !row.field(0).is_empty());
        is_blank(corner) && (has_other_diagonal || numbers_the_rows)
    }

    /// The cells that no table of distances could have, and then those that only a graph's could.
    fn bad_cells(&self) -> (usize, usize) {
        let mut wrong = (0..self.rows.len()).filter(|&index| self.is_too_wide(index)).count();
        wrong += usize::from(self.begins_with_header());
        let mut missing = 0;
        for (from, to) in self.pairs() {
            match (self.cell(from, to).map(|(row, column)| number(row.field(column))), from == to) {
                // A last line of text is not a table of one point.
                (None, true) => wrong += usize::from(self.rows.len() == 1),
                (Some(Some(0.0)), true) => {}
                (Some(_), true) | (Some(None), false) => wrong += 1,
                (None | Some(Some(0.0)), false) => missing += 1,
                (Some(Some(_)), false) => {}
            }
        }
        (wrong, missing)
    }

    /// Whether it is square, with numbers in its cells and none but 0 on its diagonal.
    pub fn is_well_formed(&self) -> bool {
        self.bad_cells().0 == 0
    }

    /// The metric, with the table's labels. If `may_lack_edges`, a blank distance is passed on as 0.
    pub fn metric(&self, file: &File, build: Build, may_lack_edges: bool) -> Result<Metric> {
        let (rows, points) = (self.rows, self.rows.len());
        let is_rectangle = rows.iter().all(|row| row.width() == rows[0].width());
        let is_narrow = is_rectangle && rows[0].width() < self.label_columns + points;
        let misfit = (0..points).find(|&index| self.is_too_wide(index));
        if let Some(index) = misfit.or((is_narrow && !self.is_well_formed()).then_some(0)) {
            let refusal = not_square(rows[index].width() - self.label_columns, points);
            return Err(rows[index].span(file, None).refusal(refusal));
        }
        let labels = self.labels(file)?;
        let distance = |(from, to): (usize, usize)| match self.cell(from, to) {
            Some((row, column)) => number_at(file, row, column, "distance"),
            None if from == to || may_lack_edges => Ok(0.0),
            None => Err(self.place(file, from.max(to), from.min(to)).error(
                format!(
                    "the distance between points {} and {} is missing",
                    from.min(to) + 1,
                    from.max(to) + 1
                ),
                "fill it in, or write `ShortestPaths` in place of `Matrix` to go by other points",
            )),
        };
        let metric = build(&all(self.pairs().map(distance))?);
        let placed = |NotAMetric { at, refusal }| {
            self.place(file, at / points, at % points).refusal(refusal)
        };
        Ok(metric.map_err(placed)?.with_labels(labels))
    }

    fn place(&self, file: &File, from: usize, to: usize) -> Span {
        match self.cell(from, to) {
            Some((row, column)) => row.span(file, Some(column)),
            None => self.rows[from].span(file, self.column(from, to)),
        }
    }

    /// The labels of the rows, or else of the columns. If both have the same, they must be in one order.
    fn labels(&self, file: &File) -> Result<Vec<String>> {
        let of_columns = Vec::from_iter(self.column_labels().into_iter().flatten().map(decode));
        if self.label_columns == 0 {
            return Ok(of_columns);
        }
        let of_rows: Vec<String> = self.rows.iter().map(|row| decode(row.field(0))).collect();
        let are_the_same = of_rows.iter().all(|label| of_columns.contains(label));
        match of_rows.iter().zip(&of_columns).position(|(row, column)| row != column) {
            Some(index) if are_the_same => Err(self.rows[index].span(file, Some(0)).error(
                format!("this row is not that of {}", quoted(&of_columns[index])),
                "list the rows in the order of the columns",
            )),
            _ => Ok(of_rows),
        }
    }
}

/// Refuses a metric with too many points, or none.
pub(super) fn check_size(points: usize) -> std::result::Result<(), Refusal> {
    if (1..=MOST_POINTS).contains(&points) { Ok(()) } else { Err(wrong_size(points)) }
}

fn wrong_size(points: usize) -> Refusal {
    let reason = format!("the metric has {} points", grouped(points as u64));
    Refusal::new(reason, format!("give it from 1 to {MOST_POINTS}"))
}

pub(super) fn not_square(distances: usize, rows: usize) -> Refusal {
    let (distances, rows) = (counted(distances as u64, "distance"), counted(rows as u64, "row"));
    let reason = format!("this row has {distances}, and the matrix has {rows}");
    Refusal::new(reason, "give each point a row, with its distance to every point")
}

/// Whether a row could be a title, the number of points, or the points' labels.
fn is_heading(row: &TableRow, points: usize) -> bool {
    // A row of distances has the point's distance to itself.
    let could_be_diagonal = |field| is_blank(field) || number(field) == Some(0.0);
    row.fields().all(|field| number(field).is_none())
        || row.lone_number() == Some(points as u64)
        || counts_up(row.fields().skip(row.width().saturating_sub(points)))
        || is_blank(row.field(0))
        || number(row.field(0)).is_none() && !row.fields().any(could_be_diagonal)
}

/// Whether a cell says that it has no distance.
fn is_blank(field: &[u8]) -> bool {
    ["", "-", "--", "–", "—", "inf", "∞"].contains(&decode(field).to_lowercase().as_str())
}

/// Whether they are 0, 1, 2, … or 1, 2, 3, …
pub(super) fn counts_up<'a>(fields: impl Iterator<Item = &'a [u8]> + Clone) -> bool {
    let from = |first: u32| fields.clone().zip(first..).all(|(it, n)| number(it) == Some(n.into()));
    from(0) || from(1)
}

/// The number in a cell, which messages call `what`.
pub(super) fn number_at(file: &File, row: &TableRow, column: usize, what: &str) -> Result<f64> {
    let not_a_number = || -> Error {
        let message = format!("{} is not a {what}", quoted(&decode(row.field(column))));
        row.span(file, Some(column)).error(message, "write a number such as `1200`, `2.5` or `1/3`")
    };
    number(row.field(column)).ok_or_else(not_a_number)
}

/// `2.5`, `2,5` or `1/3`. `1,200` could be two different numbers, and so is not read.
pub(super) fn number(field: &[u8]) -> Option<f64> {
    let text = decode(field).replace('−', "-");
    let text = match text.split_once(',') {
        Some((whole, rest)) if rest.len() != 3 || whole == "0" => format!("{whole}.{rest}"),
        _ => text,
    };
    let parsed = |text: &str| text.trim().parse::<f64>().ok();
    let (top, bottom) = text.split_once('/').unwrap_or((&text, "1"));
    Some(parsed(top)? / parsed(bottom)?).filter(|number| number.is_finite())
}

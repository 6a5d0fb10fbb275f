//! Metrics from files: a table of distances, a graph with lengths on its edges, or coordinates.

use super::distance_table::{DistanceTable, check_size, counts_up, number, number_at};
use super::model::{Metric, Norm, NotAMetric};
use crate::edge_list::EdgeList;
use nemesis_requests::trace::{self, TableRow};
use nemesis_syntax::words::counted;
use nemesis_syntax::{File, Result, all, decode};

/// The file of `Matrix("…")`.
pub(super) fn matrix(file: &File) -> Result<Metric> {
    DistanceTable::of(file, &trace::table(file)?)?.metric(file, Metric::matrix, false)
}

/// The file of `ShortestPaths("…")`: a table in which some distances may be missing or too long, or
/// else rows of `from, to, distance`.
pub(super) fn shortest_paths(file: &File) -> Result<Metric> {
    let rows = trace::table(file)?;
    match DistanceTable::of(file, &rows) {
        Ok(table) if table.is_well_formed() || !EdgeList::is_likely(&rows) => {
            table.metric(file, Metric::shortest_paths, true)
        }
        _ => of_edges(file, &EdgeList::with_lengths(file, &rows)?),
    }
}

fn of_edges(file: &File, edges: &EdgeList<'_>) -> Result<Metric> {
    let (names, points) = (&edges.names, edges.names.count());
    check_size(points).map_err(|why| file.error(&why.reason, why.remedy))?;
    // 0 stands for no edge. Of two edges between the same points, the shorter is taken.
    let mut lengths = vec![0.0; points * points];
    for (row, ends) in edges.rows.iter().zip(&edges.ends) {
        let [from, to] = ends.map(|end| end as usize - 1);
        let length = number_at(file, row, edges.length_column, "distance")?;
        if length <= 0.0 && from != to {
            let place = row.span(file, Some(edges.length_column));
            return Err(place.error("this edge has no length", "give it one above 0, or remove it"));
        }
        for at in [from * points + to, to * points + from] {
            if from != to && (lengths[at] == 0.0 || length < lengths[at]) {
                lengths[at] = length;
            }
        }
    }
    let placed = |NotAMetric { at, refusal }| {
        let has_point = |ends: &[u32; 2]| ends.contains(&((at % points) as u32 + 1));
        let row = edges.ends.iter().position(has_point).expect("every point is on an edge");
        edges.rows[row].span(file, None).refusal(refusal)
    };
    let labels = names.pages().map(|point| names.name(point)).collect();
    Ok(Metric::shortest_paths(&lengths).map_err(placed)?.with_labels(labels))
}

/// The file of `Points("…")`: a row for each point, with its coordinates and perhaps a label.
pub(super) fn points(file: &File, norm: Norm) -> Result<Metric> {
    let table = trace::table(file)?;
    let table = match &table[..] {
        [above @ .., last] if last.is_total(0) => above,
        all => all,
    };
    let width = table.last().map_or(0, TableRow::width);
    // Titles are narrower than the table. Only one row of its full width can be a header.
    let is_text = |row: &TableRow| row.fields().all(|field| number(field).is_none());
    let is_title = |row: &&TableRow| row.width() != width && (row.width() == 1 || is_text(row));
    let names_x = |row: &TableRow| row.fields().any(|name| name.eq_ignore_ascii_case(b"x"));
    let titles = table.iter().take_while(|row| is_text(row)).position(names_x);
    let (header, rows) = match &table
        [titles.unwrap_or_else(|| table.iter().take_while(is_title).count())..]
    {
        [first, rest @ ..] if is_text(first) || first.field(0).is_empty() => (Some(first), rest),
        rows => (None, rows),
    };
    check_size(rows.len()).map_err(|why| file.error(&why.reason, why.remedy))?;
    if let Some(row) = rows.iter().find(|row| row.width() != width) {
        let message =
            format!("this row has {}, and the last {width}", counted(row.width() as u64, "field"));
        let remedy = "give each point the same coordinates, and put `#` before any other line";
        return Err(row.span(file, None).error(message, remedy));
    }

    let axes = axes(file, header.filter(|header| header.width() == width), rows)?;
    let cells = || rows.iter().flat_map(|row| axes.iter().map(move |&column| (row, column)));
    let coordinates = all(cells().map(|(row, column)| number_at(file, row, column, "coordinate")))?;
    let metric = Metric::in_space(&coordinates, axes.len(), norm).map_err(
        |NotAMetric { at, refusal }| {
            let (row, column) = cells().nth(at).expect("it is one of the coordinates");
            row.span(file, Some(column)).refusal(refusal)
        },
    )?;
    let is_worded = |&column: &usize| rows.iter().any(|row| number(row.field(column)).is_none());
    let others = (0..width).filter(|column| !axes.contains(column));
    let label_column = others.clone().find(is_worded).or(others.min().filter(|&first| first == 0));
    let labels = label_column.map(|column| rows.iter().map(move |row| decode(row.field(column))));
    Ok(metric.with_labels(labels.into_iter().flatten().collect()))
}

/// The columns that hold coordinates: those headed `x`, `y` and `z`, or else all but the labels.
fn axes(file: &File, header: Option<&TableRow>, rows: &[TableRow]) -> Result<Vec<usize>> {
    let headed = |axis: &[u8; 1]| header?.fields().position(|name| name.eq_ignore_ascii_case(axis));
    let named: Vec<usize> = [b"x", b"y", b"z"].into_iter().map_while(headed).collect();
    if !named.is_empty() {
        return Ok(named);
    }
    let (width, firsts) = (rows[0].width(), rows.iter().map(|row| row.field(0)));
    let has_labels = firsts.clone().all(|field| number(field).is_none())
        || header.is_some_and(|header| header.field(0).is_empty());
    if width > 2 && !has_labels && counts_up(firsts) {
        return Err(rows[0].span(file, Some(0)).error(
            "the first column could number the points, or be a coordinate",
            "head the columns `id x y` or `x y z`, with the separator of the other rows",
        ));
    }
    Ok((usize::from(has_labels && width > 1)..width).collect())
}

//! Both costs as the rounds grow, and a bar for their ratio that is drawn against its limit.

use super::bands::{Band, Priority, stack};
use super::text::{ACCENT, BOLD, Line, PLAIN, bar, over_mark, right, width};
use crate::screen::Convergence;
use ratatui::text::Span;

/// All its rows.
pub(super) fn lines(convergence: &Convergence, columns: usize) -> Vec<Line> {
    stack(bands(convergence, columns), usize::MAX)
}

/// A row for the rounds 10, 100, 1,000 and so on, and a last one for the round on show.
pub(super) fn bands(
    Convergence { headings, rows, limit, .. }: &Convergence,
    columns: usize,
) -> Vec<Band> {
    if rows.is_empty() {
        return Vec::new();
    }
    let widest = |i: usize| {
        rows.iter().map(|row| width(&row.cells[i])).fold(width(&headings[i]), usize::max)
    };
    let widths = [0, 1, 2, 3].map(widest);
    let numbers = |row: &[String; 4]| {
        row.iter().zip(widths).map(|(cell, width)| right(cell, width) + "  ").collect::<String>()
    };
    let room = columns.saturating_sub(width(&numbers(headings)) + 1);
    let ratios = rows.iter().filter_map(|row| row.ratio);
    let top = ratios.chain(limit.as_ref().map(|limit| limit.value)).fold(1.0, f64::max);
    let label = limit.as_ref().map(|limit| over_mark(&limit.label, limit.value / top, room));
    let heading = vec![numbers(headings).into(), Span::styled(label.unwrap_or_default(), ACCENT)];

    let mut bands = vec![Band::new(Priority::Ratio, vec![heading.into()])];
    for (index, row) in rows.iter().enumerate() {
        let (priority, style) = if index + 1 == rows.len() {
            (Priority::Ratio, BOLD)
        } else {
            (Priority::EarlierRatios, PLAIN)
        };
        let mut line = Line::from(Span::styled(numbers(&row.cells), style));
        let mark = limit.as_ref().map(|limit| limit.value / top);
        line.extend(bar(row.ratio.unwrap_or(0.0) / top, mark, room));
        bands.push(Band::new(priority, vec![line]));
    }
    bands
}

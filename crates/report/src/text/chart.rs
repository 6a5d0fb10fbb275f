//! One match's ratio as the rounds grow, drawn against its limit.

use super::grid::{self, Column, grid};
use super::{BOLD, PLAIN, WIDTH, paragraph};
use crate::phrases;
use anstyle::AnsiColor;
use nemesis_matches::results::{Outcome, Point, Results};
use nemesis_syntax::words::{clipped, counted, grouped};
use unicode_width::UnicodeWidthStr;

const BAR: anstyle::Style = AnsiColor::Blue.on_default();

pub(super) fn chart(outcome: &Outcome, results: &Results) -> String {
    let (label, points) = (&outcome.label, shown(&outcome.series));
    let column = |heading, cell: fn(&Point) -> String| {
        Column::numbers(heading, points.iter().map(|point| cell(point)))
    };
    let mut columns = vec![
        column("rounds", |point| grouped(point.rounds)),
        column(results.terms.cost, |point| phrases::cost(point.online_cost)).drop_rank(1),
        column(phrases::adversary_heading(label.class), phrases::adversary_cost_at).drop_rank(1),
        column("ratio", phrases::ratio_at),
    ];

    let reference = reference(outcome);
    let caption = reference.as_ref().map_or(String::new(), |(_, caption)| format!(" {caption}"));
    let room = WIDTH.saturating_sub(grid::width(&columns) + 3 + caption.width()).clamp(10, 36);
    let top = points
        .iter()
        .filter_map(|point| point.ratio)
        .chain(reference.as_ref().map(|reference| reference.0))
        .fold(0.0, f64::max);
    let cells = |value: f64| if top > 0.0 { value / top * room as f64 } else { 0.0 };
    let bars = points.iter().enumerate().map(|(row, point)| {
        let bar = bar(
            cells(point.ratio.unwrap_or(0.0)),
            reference.as_ref().map(|reference| cells(reference.0).round() as usize),
        );
        if row + 1 == points.len() { bar + caption.as_str() } else { bar }
    });
    columns.push(Column::words("", bars).in_style(BAR));

    let mut facts = phrases::values(label, |_| true);
    facts.extend(outcome.items.map(|pages| counted(pages as u64, results.terms.item)));
    facts.extend(
        (outcome.trials > 1).then(|| format!("means of {}", counted(outcome.trials, "trial"))),
    );
    facts.extend(results.terms.start.clone());
    let limit =
        outcome.limit.map(|limit| format!("  {BOLD}limit {}{BOLD:#}\n", phrases::limit(&limit)));
    [
        paragraph(&phrases::pairing(label), "", BOLD),
        paragraph(&facts.join(", "), "", PLAIN),
        grid(columns),
        limit.unwrap_or_default(),
    ]
    .concat()
}

/// The value to draw against, and its caption: a claimed ratio, or else the measured limit.
fn reference(outcome: &Outcome) -> Option<(f64, String)> {
    let claimed = super::targets::target(outcome)
        .map(|target| (target.value, super::targets::claimed(target)));
    let measured = || outcome.limit.map(|limit| (limit.estimate, "limit".to_owned()));
    claimed.or_else(measured).map(|(value, caption)| (value, clipped(&caption, 24)))
}

/// The powers of ten and the end, or every point of a short run.
fn shown(series: &[Point]) -> Vec<&Point> {
    let end = series[series.len() - 1].rounds;
    let is_power = |rounds: u64| rounds >= 10 && 10u64.pow(rounds.ilog10()) == rounds;
    series
        .iter()
        .filter(|point| end <= 200 || point.rounds == end || is_power(point.rounds))
        .collect()
}

/// A bar of `length` cells, with an upright line after `reference` cells.
fn bar(length: f64, reference: Option<usize>) -> String {
    let eighths = (length * 8.0).round() as usize;
    let mut cells = vec!['█'; eighths / 8];
    cells.extend(" ▏▎▍▌▋▊▉".chars().nth(eighths % 8).filter(|&part| part != ' '));
    if let Some(reference) = reference {
        cells.resize(cells.len().max(reference), ' ');
        cells.insert(reference, '│');
    }
    cells.into_iter().collect()
}

/// The same curve in a few cells, from 0 to the limit or its own peak.
pub(super) fn sparkline(outcome: &Outcome) -> String {
    const CELLS: usize = 8;
    let series = &outcome.series[if outcome.series.len() > CELLS + 3 { 3 } else { 0 }..];
    let count = series.len().min(CELLS);
    let ratios: Vec<_> = (0..count)
        .map(|cell| series[cell * (series.len() - 1) / (count - 1).max(1)].ratio)
        .collect();
    let top = ratios
        .iter()
        .flatten()
        .copied()
        .chain(outcome.limit.map(|limit| limit.estimate))
        .fold(1e-9, f64::max);
    // The tallest cell is not a full block, which would join the row above.
    let cell = |ratio: f64| "▁▂▃▄▅▆▇".chars().nth((ratio / top * 6.0).round() as usize);
    ratios.iter().map(|ratio| ratio.and_then(cell).unwrap_or(' ')).collect()
}

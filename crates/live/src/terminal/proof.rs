//! The proof pane: each line of a proof with this run's numbers, and the latest rows of its table.

use super::text::{ACCENT, BOLD, CURRENT, Line, PLAIN, hanging, right, rule, style, width, wrap};
use crate::screen::{ProofLine, ProofPane, ProofRow};
use nemesis_replay::scene::Tone;
use ratatui::text::Span;

/// The table has at least this many rows, even if it must be scrolled to.
const LEAST_ROWS: usize = 3;

/// Its lines, and how many of them lead up to the end of the chosen step. Every step has its reason
/// if `room` allows, and otherwise only the chosen step_lines.
pub(super) fn lines(pane: &ProofPane, columns: usize, room: usize) -> (Vec<Line>, usize) {
    let steps = |has_reasons: bool| -> Vec<Vec<Line>> {
        let step_lines =
            |(number, line)| step(number, line, pane.chosen == Some(number), has_reasons, columns);
        (1..).zip(&pane.lines).map(step_lines).collect()
    };
    let notes: Vec<Line> = pane.notes.iter().flat_map(|note| wrap(note, columns, PLAIN)).collect();
    let steps = steps(steps(true).concat().len() + notes.len() + LEAST_ROWS + 2 <= room);
    let chosen_end = 1 + steps[..pane.chosen.unwrap_or(0).min(steps.len())].concat().len();
    let mut lines = vec![rule(&pane.theorem, "✓ holds  ✗ broken  ? untested", columns)];
    lines.extend(steps.concat());
    let spare = room.saturating_sub(lines.len() + notes.len() + 1);
    if !pane.rows.is_empty() {
        lines.extend((spare > LEAST_ROWS).then(Line::default));
        lines.extend(table(pane, spare.saturating_sub(1).max(LEAST_ROWS)));
    }
    ([lines, notes].concat(), chosen_end)
}

fn step(
    number: usize,
    line: &ProofLine,
    is_chosen: bool,
    has_reason: bool,
    columns: usize,
) -> Vec<Line> {
    let (lead, tone) = (format!("{} {number}. ", line.sign.text), style(line.sign.tone));
    let mut lines = hanging(&lead, &line.claim, columns, if is_chosen { CURRENT } else { BOLD });
    let has_reason = has_reason || is_chosen;
    if has_reason {
        lines.extend(hanging(
            "     ",
            &line.because,
            columns,
            if is_chosen { ACCENT } else { PLAIN },
        ));
    }
    match lines.last_mut() {
        _ if line.evidence.is_empty() => {}
        Some(last) if last.width() + 4 + width(&line.evidence) <= columns => {
            last.push_span(Span::styled(format!("  ▸ {}", line.evidence), tone));
        }
        _ => lines.extend(hanging("     ▸ ", &line.evidence, columns, tone)),
    }
    lines
}

/// The last `most` rows. If a line breaks before those, the first such row takes their top.
fn table(pane: &ProofPane, most: usize) -> Vec<Line> {
    let (earlier, latest) = pane.rows.split_at(pane.rows.len().saturating_sub(most));
    let breach = earlier.iter().find(|row| row.verdict.tone == Tone::Bad);
    let rows: Vec<&ProofRow> =
        breach.into_iter().chain(&latest[2 * breach.iter().count()..]).collect();
    let widest = |(index, heading): (usize, &String)| {
        rows.iter().map(|row| width(&row.cells[index])).fold(width(heading), usize::max)
    };
    let widths: Vec<usize> = pane.columns.iter().enumerate().map(widest).collect();
    let joined = |cells: &[String]| -> String {
        cells.iter().zip(&widths).map(|(cell, width)| right(cell, width + 2)).collect()
    };
    let mut lines = vec![Line::from(joined(&pane.columns))];
    for (index, row) in rows.iter().enumerate() {
        if index > 0 && row.follows_a_gap || index == 1 && breach.is_some() {
            lines.push(right("⋮", widths[0] + 2).into());
        }
        let verdict = Span::styled(format!("  {}", row.verdict.text), style(row.verdict.tone));
        lines.push(vec![joined(&row.cells).into(), verdict].into());
    }
    lines
}

//! The proof pane: each line of a proof with this run's numbers, and the latest rows of its table.

use super::text::{BAD, BOLD, GOOD, Line, PLAIN, hanging, right, rule, width, wrap};
use crate::game::Hint;
use nemesis_engine::ledger::{Ledger, Proof, Row, Standing};
use ratatui::text::Span;

/// The table has at least this many rows, even if it must be scrolled to.
const LEAST_ROWS: usize = 3;

pub(super) fn lines(
    proof: Proof,
    ledger: &Result<Ledger, Hint>,
    round: usize,
    columns: usize,
    room: usize,
) -> Vec<Line> {
    let mut lines = vec![rule(proof.theorem, "✓ holds  ✗ broken  ? untested", columns)];
    let ledger = match ledger {
        Ok(ledger) => ledger,
        Err(hint) => return [lines, wrap(hint, columns, PLAIN)].concat(),
    };
    for (number, line) in (1..).zip(&ledger.lines) {
        let (sign, style) = match line.standing {
            Standing::Holds if round > 0 => ("✓", GOOD),
            Standing::Broken => ("✗", BAD),
            _ => ("?", PLAIN),
        };
        let mut claim = hanging(&format!("{sign} {number}. "), &line.claim, columns, BOLD);
        match claim.last_mut() {
            _ if round == 0 => {}
            Some(last) if last.width() + 4 + width(&line.evidence) <= columns => {
                last.push_span(Span::styled(format!("  ▸ {}", line.evidence), style));
            }
            _ => claim.extend(hanging("     ▸ ", &line.evidence, columns, style)),
        }
        lines.extend(claim);
    }
    let notes: Vec<Line> = ledger.notes.iter().flat_map(|n| wrap(n, columns, PLAIN)).collect();
    let spare = room.saturating_sub(lines.len() + notes.len() + 1);
    if round > 0 && !ledger.rows.is_empty() {
        lines.extend((spare > LEAST_ROWS).then(Line::default));
        lines.extend(table(ledger, spare.saturating_sub(1).max(LEAST_ROWS)));
    }
    [lines, notes].concat()
}

/// The last `most` rows. If a line breaks before those, the first such row takes their top.
fn table(ledger: &Ledger, most: usize) -> Vec<Line> {
    let (earlier, latest) = ledger.rows.split_at(ledger.rows.len().saturating_sub(most));
    let breach = earlier.iter().find(|row| !row.broken.is_empty());
    let rows: Vec<&Row> = breach.into_iter().chain(&latest[2 * breach.iter().count()..]).collect();
    let widest = |(index, heading): (usize, &&str)| {
        rows.iter().map(|row| width(&row.cells[index])).fold(width(heading), usize::max)
    };
    let widths: Vec<usize> = ledger.columns.iter().enumerate().map(widest).collect();
    let joined = |cells: &mut dyn Iterator<Item = &str>| -> String {
        cells.zip(&widths).map(|(cell, width)| right(cell, width + 2)).collect()
    };
    let row = |row: &Row| {
        let broken: Vec<String> = row.broken.iter().map(usize::to_string).collect();
        let verdict = match broken.len() {
            0 => Span::styled("  ✓", GOOD),
            1 => Span::styled(format!("  ✗ line {}", broken[0]), BAD),
            _ => Span::styled(format!("  ✗ lines {}", broken.join(", ")), BAD),
        };
        Line::from(vec![joined(&mut row.cells.iter().map(String::as_str)).into(), verdict])
    };
    let heading = Line::from(joined(&mut ledger.columns.iter().copied()));
    let mut lines: Vec<Line> = [heading].into_iter().chain(rows.iter().copied().map(row)).collect();
    if breach.is_some() {
        lines.insert(2, right("⋮", widths[0] + 2).into());
    }
    lines
}

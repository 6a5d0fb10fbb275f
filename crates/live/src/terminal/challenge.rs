//! A challenge's goal, and how the game stands against it.

use super::text::{ACCENT, BOLD, Line, hanging, style, wrap};
use crate::screen::{ChallengePane, GoalLine};

pub(super) fn lines(pane: &ChallengePane, columns: usize) -> Vec<Line> {
    let goal = |GoalLine { sign, claim, finding }: &GoalLine| {
        let colon = if finding.is_empty() { "" } else { ": " };
        let text = format!("{claim}{colon}{finding}.");
        hanging(&format!("Goal {} ", sign.text), &text, columns, style(sign.tone))
    };
    let mut lines: Vec<Line> = pane.goals.iter().flat_map(goal).collect();
    lines.extend(wrap(&pane.status.text, columns, style(pane.status.tone).patch(BOLD)));
    lines.extend(pane.hint.iter().flat_map(|hint| hanging("Hint: ", hint, columns, ACCENT)));
    lines
}

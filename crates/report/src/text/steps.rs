//! The textbook table.

use super::grid::{Column, grid};
use super::{BOLD, PLAIN, heading, paragraph};
use crate::phrases;
use nemesis_scenarios::Scenario;
use nemesis_scenarios::results::Steps;

/// One match move by move, and how to choose another.
pub fn steps(scenario: &Scenario, steps: &Steps) -> String {
    let column = |(index, (heading, is_number)): (usize, &(String, bool))| {
        let cells = steps.rows.iter().map(|row| row[index].clone());
        let emphasized =
            |cell: String| if cell.starts_with("fault") { (cell, BOLD) } else { (cell, PLAIN) };
        if *is_number {
            Column::numbers(heading, cells)
        } else {
            Column::styled(heading, cells.map(emphasized))
        }
    };
    let which =
        [vec![phrases::pairing(&steps.label)], phrases::values(&steps.label, |_| true)].concat();
    let mut notes = steps.notes.clone();
    if let matches @ 2.. = scenario.plan.labels().len() {
        let sweep = if steps.label.k.is_some() { "--k, --set" } else { "--set" };
        notes.push(format!(
            "This is the first of {matches} matches: choose with --player, --adversary, {sweep}."
        ));
    }
    [
        heading(&scenario.title, &scenario.lesson),
        paragraph(&which.join(", "), "", BOLD)
            + grid(steps.columns.iter().enumerate().map(column).collect()).as_str(),
        notes.iter().map(|note| paragraph(note, "", PLAIN)).collect(),
    ]
    .join("\n")
}

//! One sequence: what each player and the optimum pay on it.

use super::grid::{Column, grid};
use super::{BOLD, PLAIN, paragraph, style_of};
use crate::exercise::ExerciseTable;
use crate::phrases;

pub(super) fn exercise(table: &ExerciseTable) -> String {
    let column = |(index, (heading, is_number)): (usize, &(String, bool))| {
        let cells = table.rows.iter().map(|row| row[index].clone());
        let column = if *is_number {
            Column::numbers(heading, cells)
        } else {
            Column::words(heading, cells)
        };
        column.spare(u8::from(table.spare_column == Some(index)))
    };
    let marks = table.verdicts.iter().map(|verdict| {
        verdict.map(|it| (phrases::mark(it).into(), style_of(it))).unwrap_or_default()
    });
    let columns = table.columns.iter().enumerate().map(column).chain([Column::styled("", marks)]);
    [
        paragraph(&table.facts, "", BOLD),
        paragraph(&format!("  {}", table.requests), "  ", PLAIN),
        "\n".into(),
        grid(columns.collect()),
        table.legend.iter().map(|legend| paragraph(legend, "", PLAIN)).collect(),
    ]
    .concat()
}

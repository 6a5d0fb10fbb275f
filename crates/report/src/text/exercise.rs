//! One sequence: what each player and the optimum pay on it.

use super::grid::{Column, grid};
use super::{BOLD, PLAIN, paragraph, style_of};
use crate::exercise::ExerciseTable;
use crate::phrases;

pub(super) fn exercise(table: &ExerciseTable) -> String {
    let columns = Column::all_of(&table.columns, &table.rows).enumerate();
    let columns = columns.map(|(at, it)| it.drop_rank(u8::from(table.spare_column == Some(at))));
    let marks = table.verdicts.iter().map(|verdict| {
        verdict.map(|it| (phrases::mark(it).into(), style_of(it))).unwrap_or_default()
    });
    let columns = columns.chain([Column::styled("", marks)]);
    [
        paragraph(&table.facts, "", BOLD),
        paragraph(&format!("  {}", table.requests), "  ", PLAIN),
        "\n".into(),
        grid(columns.collect()),
        table.legend.iter().map(|legend| paragraph(legend, "", PLAIN)).collect(),
    ]
    .concat()
}

//! One sequence: what each player and the optimum pay on it.

use super::grid::{Column, grid};
use super::{BOLD, PLAIN, paragraph, style_of};
use crate::exercise::Answer;
use crate::phrases;

pub(super) fn exercise(answer: &Answer) -> String {
    // Where room is short, the second rate gives way, since it follows from the first.
    let spare_from = answer.columns.iter().position(|(heading, _)| heading.ends_with(" rate"));
    let column = |(index, (heading, is_number)): (usize, &(String, bool))| {
        let cells = answer.rows.iter().map(|row| row[index].clone());
        let column = if *is_number {
            Column::numbers(heading, cells)
        } else {
            Column::words(heading, cells)
        };
        column.spare(u8::from(spare_from.is_some_and(|rate| index == rate + 1)))
    };
    let marks = answer.verdicts.iter().map(|verdict| {
        verdict.map(|it| (phrases::mark(it).into(), style_of(it))).unwrap_or_default()
    });
    let columns = answer.columns.iter().enumerate().map(column).chain([Column::styled("", marks)]);
    [
        paragraph(&answer.facts, "", BOLD),
        paragraph(&format!("  {}", answer.requests), "  ", PLAIN),
        "\n".into(),
        grid(columns.collect()),
        answer.legend.iter().map(|legend| paragraph(legend, "", PLAIN)).collect(),
    ]
    .concat()
}

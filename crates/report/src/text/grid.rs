//! Columns that fit the width of the report.

use super::{PLAIN, WIDTH};
use anstyle::Style;
use nemesis_syntax::words::printable;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

const GAP: usize = 2;

/// A column of words is never cut to less than this.
const NARROWEST: usize = 8;

pub(crate) struct Column {
    heading: String,
    cells: Vec<(String, Style)>,
    /// Numbers are set to the right, and are never cut.
    is_number: bool,
    /// When the table is too wide, the columns with the highest value here are left out first. One
    /// with 0 always stays.
    drop_rank: u8,
}

impl Column {
    pub fn words(heading: &str, cells: impl IntoIterator<Item = String>) -> Self {
        Self::styled(heading, cells.into_iter().map(|cell| (cell, PLAIN)))
    }

    pub fn numbers(heading: &str, cells: impl IntoIterator<Item = String>) -> Self {
        Self { is_number: true, ..Self::words(heading, cells) }
    }

    /// The columns of a table that is given by rows. Each heading says whether it is over numbers.
    pub fn all_of(headings: &[(String, bool)], rows: &[Vec<String>]) -> impl Iterator<Item = Self> {
        headings.iter().enumerate().map(|(index, &(ref heading, is_number))| Self {
            is_number,
            ..Self::words(heading, rows.iter().map(|row| row[index].clone()))
        })
    }

    pub fn styled(heading: &str, cells: impl IntoIterator<Item = (String, Style)>) -> Self {
        let cells = cells.into_iter().map(|(text, style)| (printable(&text), style)).collect();
        Self { heading: printable(heading), cells, is_number: false, drop_rank: 0 }
    }

    pub fn drop_rank(self, drop_rank: u8) -> Self {
        Self { drop_rank, ..self }
    }

    pub fn in_style(mut self, style: Style) -> Self {
        self.cells.iter_mut().for_each(|cell| cell.1 = style);
        self
    }

    fn width(&self) -> usize {
        self.cells
            .iter()
            .map(|(text, _)| text)
            .chain([&self.heading])
            .map(|text| text.width())
            .max()
            .unwrap_or(0)
    }
}

/// The width that `columns` would like.
pub(crate) fn width(columns: &[Column]) -> usize {
    columns.iter().map(|column| GAP + column.width()).sum()
}

/// The columns side by side, without those that are empty.
pub(crate) fn grid(mut columns: Vec<Column>) -> String {
    columns.retain(|column| column.cells.iter().any(|(text, _)| !text.is_empty()));
    while let Some(drop_rank @ 1..) =
        columns.iter().map(|column| column.drop_rank).max().filter(|_| width(&columns) > WIDTH)
    {
        columns.retain(|column| column.drop_rank < drop_rank);
    }
    let mut widths: Vec<usize> =
        columns.iter().map(Column::width).map(|width| width.min(WIDTH)).collect();
    for _ in WIDTH..widths.iter().map(|width| GAP + width).sum() {
        let cuttable = widths
            .iter_mut()
            .zip(&columns)
            .filter(|(width, column)| !column.is_number && **width > NARROWEST);
        if let Some(widest) = cuttable.map(|(width, _)| width).max() {
            *widest -= 1;
        }
    }
    let line = |cell: &dyn Fn(&Column) -> (String, Style)| {
        let cells = columns.iter().zip(&widths).map(|(column, &width)| {
            let (text, style) = cell(column);
            let text = cut(&text, width);
            let (style, room) = (
                if text.is_empty() { PLAIN } else { style },
                " ".repeat(width.saturating_sub(text.width())),
            );
            let (before, after) =
                if column.is_number { (room.as_str(), "") } else { ("", room.as_str()) };
            format!("{:GAP$}{before}{style}{text}{style:#}{after}", "")
        });
        format!("{}\n", cells.collect::<String>().trim_end())
    };
    let rows = 0..columns.iter().map(|column| column.cells.len()).max().unwrap_or(0);
    let body = rows.map(|row| line(&|column| column.cells.get(row).cloned().unwrap_or_default()));
    let has_headings = columns.iter().any(|column| !column.heading.is_empty());
    has_headings
        .then(|| line(&|column| (column.heading.clone(), PLAIN)))
        .into_iter()
        .chain(body)
        .collect()
}

/// `text` within `width` cells of the terminal. A list is cut between its items, so that page
/// 12 never shows as page 1.
fn cut(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.to_owned();
    }
    let mut used = 1;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used <= width
    };
    let kept: String = text.chars().take_while(fits).collect();
    let whole = kept.trim_end_matches(|c: char| c.is_ascii_digit());
    format!("{}…", if whole.is_empty() { &kept } else { whole })
}

//! A grid of characters, on which text can be written at any column and row.

use super::text::{Line, PLAIN};
use ratatui::style::Style;
use ratatui::text::Span;
use unicode_width::UnicodeWidthChar;

pub(super) struct Canvas {
    /// The second column of a wide character is empty.
    rows: Vec<Vec<(String, Style)>>,
}

impl Canvas {
    pub fn new(columns: usize, rows: usize) -> Self {
        Self { rows: vec![vec![(" ".into(), PLAIN); columns]; rows] }
    }

    /// Writes `text` from this column on. What falls outside is lost.
    pub fn put(&mut self, mut column: usize, row: usize, text: &str, style: Style) {
        let Some(cells) = self.rows.get_mut(row) else { return };
        for letter in text.chars() {
            let width = letter.width().unwrap_or(1);
            match cells.get_mut(column..column + width) {
                Some([first, rest @ ..]) => {
                    *first = (letter.into(), style);
                    rest.fill((String::new(), style));
                }
                Some([]) if column > 0 => cells[column - 1].0.push(letter),
                _ => {}
            }
            column += width;
        }
    }

    pub fn lines(self) -> Vec<Line> {
        let line = |cells: Vec<(String, Style)>| {
            let run = |run: &[(String, Style)]| {
                Span::styled(
                    run.iter().map(|(text, _)| text.as_str()).collect::<String>(),
                    run[0].1,
                )
            };
            cells.chunk_by(|a, b| a.1 == b.1).map(run).collect()
        };
        self.rows.into_iter().map(line).collect()
    }
}

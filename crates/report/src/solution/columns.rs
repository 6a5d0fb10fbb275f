//! Paragraphs and tables within 80 columns. Names from files cannot steer the terminal.

use nemesis_solver::ProofTable;
use nemesis_syntax::words::printable;
use textwrap::{Options, WordSeparator, WordSplitter, WrapAlgorithm};
use unicode_width::UnicodeWidthStr;

const WIDTH: usize = 80;
const INDENT: &str = "  ";
const GAP: &str = "   ";

fn options<'a>(width: usize) -> Options<'a> {
    Options::new(width)
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation)
        .wrap_algorithm(WrapAlgorithm::FirstFit)
}

/// Lines broken at spaces, with an indent for the `first` and one for the `others`.
pub(super) fn wrap(first: &str, others: &str, text: &str) -> String {
    textwrap::fill(&printable(text), options(WIDTH).initial_indent(first).subsequent_indent(others))
        + "\n"
}

/// The caption, the rows under their headings, and the legend. The widest columns are wrapped.
pub(super) fn table(table: &ProofTable) -> String {
    let lines = || [&table.headings].into_iter().chain(&table.rows);
    let widest = |column: usize| lines().map(|cells| printable(&cells[column]).width()).max();
    let mut widths: Vec<usize> = (0..table.headings.len()).filter_map(widest).collect();
    let room = WIDTH.saturating_sub(INDENT.len() + GAP.len() * widths.len().saturating_sub(1));
    while widths.iter().sum::<usize>() > room.max(widths.len()) {
        widths.iter_mut().max().into_iter().for_each(|width| *width -= 1);
    }
    let rule: Vec<String> = widths.iter().map(|&width| "─".repeat(width)).collect();
    let rows = [&table.headings, &rule].into_iter().chain(&table.rows).map(|it| row(it, &widths));
    let paragraph =
        |text: &str| if text.is_empty() { String::new() } else { wrap(INDENT, INDENT, text) };
    let parts = [paragraph(&table.caption), rows.collect(), paragraph(&table.legend)];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}

fn row(cells: &[String], widths: &[usize]) -> String {
    let cells: Vec<String> = cells.iter().map(|cell| printable(cell)).collect();
    let cells: Vec<_> =
        cells.iter().zip(widths).map(|(cell, &it)| textwrap::wrap(cell, options(it))).collect();
    let line = |line: usize| {
        let parts = cells.iter().zip(widths).map(|(cell, width)| {
            let part = cell.get(line).map_or("", |part| part);
            format!("{part}{}", " ".repeat(width.saturating_sub(part.width())))
        });
        format!("{INDENT}{}", parts.collect::<Vec<_>>().join(GAP)).trim_end().to_owned() + "\n"
    };
    (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
}

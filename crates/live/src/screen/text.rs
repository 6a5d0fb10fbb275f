//! Fitting text into columns. Nothing depends on colour alone, and the only colours are those that
//! read on a light background as well as on a dark one.

use nemesis_scenarios::words::printable;
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub(crate) type Line = ratatui::text::Line<'static>;

pub(crate) const PLAIN: Style = Style::new();
pub(crate) const BOLD: Style = Style::new().add_modifier(Modifier::BOLD);
pub(crate) const CURRENT: Style = BOLD.add_modifier(Modifier::REVERSED);
pub(crate) const BAD: Style = Style::new().fg(Color::Red);
pub(crate) const GOOD: Style = Style::new().fg(Color::Green);
pub(crate) const ACCENT: Style = Style::new().fg(Color::Magenta);

/// The columns that `text` takes.
pub(crate) fn width(text: &str) -> usize {
    text.width()
}

/// `text` in at most `most` columns, with an ellipsis if anything is gone.
pub(crate) fn fit(text: &str, most: usize) -> String {
    let text = printable(text);
    if width(&text) <= most {
        return text;
    }
    let mut used = 0;
    let fits = |c: &char| {
        used += c.width().unwrap_or(1);
        used < most
    };
    text.chars().take_while(fits).chain((most > 0).then_some('…')).collect()
}

/// `text` at the left of exactly `columns` columns.
pub(crate) fn left(text: &str, columns: usize) -> String {
    let text = fit(text, columns);
    format!("{text}{}", gap(columns, &text))
}

/// `text` at the right of exactly `columns` columns.
pub(crate) fn right(text: &str, columns: usize) -> String {
    let text = fit(text, columns);
    format!("{}{text}", gap(columns, &text))
}

fn gap(columns: usize, text: &str) -> String {
    " ".repeat(columns.saturating_sub(width(text)))
}

/// A paragraph.
pub(crate) fn wrap(text: &str, columns: usize, style: Style) -> Vec<Line> {
    hanging("", text, columns, style)
}

/// A paragraph that begins with `lead`, and goes on indented by as much.
pub(crate) fn hanging(lead: &str, text: &str, columns: usize, style: Style) -> Vec<Line> {
    let text = printable(&text.split_whitespace().collect::<Vec<_>>().join(" "));
    let indent = " ".repeat(width(lead));
    let options = textwrap::Options::new(columns).initial_indent(lead).subsequent_indent(&indent);
    let lines = textwrap::wrap(&text, options).into_iter().filter(|_| !text.is_empty());
    lines.map(|line| Line::from(Span::styled(line.into_owned(), style))).collect()
}

/// Text that keeps its own lines, such as an error with its place.
pub(crate) fn verbatim(text: &str, columns: usize, style: Style) -> Vec<Line> {
    let lines = |line: &str| match width(line) <= columns {
        true => vec![Line::from(Span::styled(line.to_owned(), style))],
        false => wrap(line, columns, style),
    };
    text.lines().flat_map(lines).collect()
}

/// `first` at the left, as far as `last` at the right leaves room.
pub(crate) fn apart(first: &str, style: Style, last: &str, columns: usize) -> Line {
    let first = left(first, columns.saturating_sub(width(last) + 1));
    Line::from(vec![Span::styled(first, style), Span::raw(format!(" {last}"))])
}

/// "── title ──────── note ──". The note goes if there is no room for it.
pub(crate) fn rule(title: &str, note: &str, columns: usize) -> Line {
    let title = format!(" {} ", fit(title, columns.saturating_sub(4)));
    let room = columns.saturating_sub(width(&title) + 2);
    let has_room = !note.is_empty() && width(note) + 5 <= room;
    let note = if has_room { format!(" {note} ──") } else { String::new() };
    let dashes = "─".repeat(room - width(&note));
    Line::from(vec!["──".into(), Span::styled(title, BOLD), dashes.into(), note.into()])
}

/// Two blocks side by side. The second begins at `column`.
pub(crate) fn beside(mut first: Vec<Line>, second: Vec<Line>, column: usize) -> Vec<Line> {
    first.resize(first.len().max(second.len()), Line::default());
    for (line, more) in first.iter_mut().zip(second) {
        line.push_span(" ".repeat(column.saturating_sub(line.width())));
        line.spans.extend(more.spans);
    }
    first
}

/// A bar over this `share` of `columns` columns, to an eighth of one, and spaces after it.
pub(crate) fn bar(share: f64, columns: usize) -> Vec<char> {
    const EIGHTHS: [char; 9] = [' ', '▏', '▎', '▍', '▌', '▋', '▊', '▉', '█'];
    let eighths = (share * columns as f64 * 8.0).round() as usize;
    (0..columns).map(|column| EIGHTHS[eighths.saturating_sub(8 * column).min(8)]).collect()
}

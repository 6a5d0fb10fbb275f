//! Fitting text into columns. Nothing depends on colour alone, and the only colours are those that
//! read on a light background as well as on a dark one.

use nemesis_replay::scene::{Legend, Tone};
use nemesis_syntax::words::printable;
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

pub(super) type Line = ratatui::text::Line<'static>;

pub(super) const PLAIN: Style = Style::new();
pub(super) const BOLD: Style = Style::new().add_modifier(Modifier::BOLD);
pub(super) const CURRENT: Style = BOLD.add_modifier(Modifier::REVERSED);
const BAD: Style = Style::new().fg(Color::Red);
const GOOD: Style = Style::new().fg(Color::Green);
pub(super) const ACCENT: Style = Style::new().fg(Color::Magenta);

pub(super) fn style(tone: Tone) -> Style {
    match tone {
        Tone::Plain | Tone::Faint => PLAIN,
        Tone::Current => CURRENT,
        Tone::Bad => BAD,
        Tone::Good => GOOD,
        Tone::Accent => ACCENT,
    }
}

/// The columns that `text` takes.
pub(super) fn width(text: &str) -> usize {
    text.width()
}

/// `text` in at most `most` columns, with an ellipsis if anything is gone.
pub(super) fn fit(text: &str, most: usize) -> String {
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
pub(super) fn left(text: &str, columns: usize) -> String {
    let text = fit(text, columns);
    format!("{text}{}", gap(columns, &text))
}

/// `text` at the right of exactly `columns` columns.
pub(super) fn right(text: &str, columns: usize) -> String {
    let text = fit(text, columns);
    format!("{}{text}", gap(columns, &text))
}

fn gap(columns: usize, text: &str) -> String {
    " ".repeat(columns.saturating_sub(width(text)))
}

/// A paragraph.
pub(super) fn wrap(text: &str, columns: usize, style: Style) -> Vec<Line> {
    hanging("", text, columns, style)
}

/// A paragraph that begins with `lead`, and goes on indented by as much.
pub(super) fn hanging(lead: &str, text: &str, columns: usize, style: Style) -> Vec<Line> {
    let text = printable(&text.split_whitespace().collect::<Vec<_>>().join(" "));
    let indent = " ".repeat(width(lead));
    let options = textwrap::Options::new(columns).initial_indent(lead).subsequent_indent(&indent);
    let lines = textwrap::wrap(&text, options).into_iter().filter(|_| !text.is_empty());
    lines.map(|line| Line::from(Span::styled(line.into_owned(), style))).collect()
}

/// Text that keeps its own lines, such as an error with its place.
pub(super) fn verbatim(text: &str, columns: usize, style: Style) -> Vec<Line> {
    let lines = |line: &str| match width(line) <= columns {
        true => vec![Line::from(Span::styled(line.to_owned(), style))],
        false => wrap(line, columns, style),
    };
    text.lines().flat_map(lines).collect()
}

/// `first` at the left, as far as `last` at the right leaves room.
pub(super) fn left_and_right(first: &str, style: Style, last: &str, columns: usize) -> Line {
    let first = left(first, columns.saturating_sub(width(last) + 1));
    Line::from(vec![Span::styled(first, style), Span::raw(format!(" {last}"))])
}

/// "── title ──────── note ──". The note goes if there is no room for it.
pub(super) fn rule(title: &str, note: &str, columns: usize) -> Line {
    let title = format!(" {} ", fit(title, columns.saturating_sub(4)));
    let room = columns.saturating_sub(width(&title) + 2);
    let has_room = !note.is_empty() && width(note) + 5 <= room;
    let note = if has_room { format!(" {note} ──") } else { String::new() };
    let dashes = "─".repeat(room - width(&note));
    Line::from(vec!["──".into(), Span::styled(title, BOLD), dashes.into(), note.into()])
}

/// Two blocks side by side. The second begins at `column`.
pub(super) fn beside(mut first: Vec<Line>, second: Vec<Line>, column: usize) -> Vec<Line> {
    first.resize(first.len().max(second.len()), Line::default());
    for (line, more) in first.iter_mut().zip(second) {
        line.push_span(" ".repeat(column.saturating_sub(line.width())));
        line.spans.extend(more.spans);
    }
    first
}

/// A bar over this `share` of `columns` columns, to an eighth of one, with a line at the share
/// `mark`. It takes one column more.
pub(super) fn bar(
    share: f64,
    mark: Option<f64>,
    columns: usize,
) -> impl Iterator<Item = Span<'static>> {
    const EIGHTHS: [&str; 9] = [" ", "▏", "▎", "▍", "▌", "▋", "▊", "▉", "█"];
    let eighths = (share.min(1.0) * columns as f64 * 8.0).round() as usize;
    let marked = mark.map(|mark| (mark * columns as f64).round() as usize);
    (0..=columns).map(move |column| match marked == Some(column) {
        true => Span::styled("┃", ACCENT),
        false => Span::raw(EIGHTHS[eighths.saturating_sub(8 * column).min(8)]),
    })
}

/// A `label` that ends over the `mark` of a bar, as far as its `columns` allow.
pub(super) fn over_mark(label: &str, mark: f64, columns: usize) -> String {
    let label = fit(label, columns + 1);
    right(&label, width(&label).max((mark.min(1.0) * columns as f64).round() as usize + 1))
}

/// "● fault  · hit": as many signs as fit into `columns`.
pub(super) fn legend(signs: &[Legend], columns: usize) -> String {
    let mut items: Vec<String> =
        signs.iter().map(|it| format!("{} {}", it.sign, it.meaning)).collect();
    while width(&items.join("  ")) > columns {
        items.pop();
    }
    items.join("  ")
}

/// A question, and the end of what has been typed after it.
pub(super) fn prompt(question: &str, typed: Option<&str>, columns: usize) -> Vec<Line> {
    let mut lines = wrap(question, columns, ACCENT.patch(BOLD));
    let mut answer = typed.map_or(" _".to_owned(), |typed| format!(" {typed}█"));
    while width(&answer) > columns {
        answer.remove(0);
    }
    match lines.last_mut() {
        Some(last) if last.width() + width(&answer) <= columns => last.push_span(answer),
        _ => lines.push(answer.into()),
    }
    lines
}

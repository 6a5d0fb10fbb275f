//! The screens that stand in for the game: the keys, the lesson, a problem and the menus.

use super::text::*;
use crate::screen::{Dialog, Menu};
use ratatui::text::Span;

/// A dialog that is only read, under its title.
pub(super) fn text(dialog: &Dialog, lesson: &str, columns: usize) -> Vec<Line> {
    let key = |(key, what): &(String, String)| match hanging(&left(key, 15), what, columns, PLAIN) {
        lines if lines.is_empty() => vec![Line::default()],
        lines => lines,
    };
    let (title, body) = match dialog {
        Dialog::Menu(menu) => (menu.title, Vec::new()),
        Dialog::Keys { keys } => ("Keys", keys.iter().flat_map(key).collect()),
        Dialog::Lesson if lesson.trim().is_empty() => {
            ("The lesson", wrap("This scenario has no `lesson`.", columns, PLAIN))
        }
        Dialog::Lesson => ("The lesson", wrap(lesson, columns, BOLD)),
        Dialog::Problem { text, .. } => ("Nothing has changed", verbatim(text, columns, PLAIN)),
        Dialog::Confirm { text } => ("Discard your game?", wrap(text, columns, BOLD)),
    };
    [vec![rule(title, "", columns)], body].concat()
}

pub(super) fn menu(menu: &Menu, columns: usize, room: usize) -> Vec<Line> {
    let Menu { title, invitation, .. } = menu;
    let (count, rows) = (menu.items.len(), room.saturating_sub(2));
    let first = menu.chosen.unwrap_or(0).saturating_sub(rows / 2).min(count.saturating_sub(rows));
    let widest = menu.items.iter().map(|(name, _)| width(name)).max().unwrap_or(0);
    let has_notes = menu.items.iter().any(|(_, about)| !about.is_empty());
    let names = widest.min(if has_notes { columns / 2 } else { columns - 3 });
    let item = |(index, (name, about)): (usize, &(String, String))| {
        let (arrow, style) =
            if menu.chosen == Some(index) { ("▸", CURRENT) } else { (" ", PLAIN) };
        let name = Span::styled(format!("{arrow} {} ", left(name, names)), style);
        Line::from(vec![name, fit(&format!(" {about}"), columns - names - 3).into()])
    };
    let more = if first + rows < count { "↓ more" } else { "" };
    let mut lines = vec![rule(title, more, columns)];
    lines.extend(menu.items.iter().enumerate().skip(first).take(rows).map(item));
    lines.extend(prompt(&format!("{invitation}:"), Some(&menu.typed), columns));
    lines
}

//! The screens that stand in for the game: the keys, the lesson, a problem and the menus.

use super::text::{BOLD, CURRENT, Line, PLAIN, fit, hanging, left, rule, verbatim, width, wrap};
use crate::app::{App, Overlay};
use crate::keys::KEYS;
use crate::menu::Menu;
use ratatui::text::Span;

pub(super) fn lines(app: &App, overlay: &Overlay, columns: usize, room: usize) -> Vec<Line> {
    let key = |(key, what): &(&str, &str)| match hanging(&left(key, 15), what, columns, PLAIN) {
        lines if lines.is_empty() => vec![Line::default()],
        lines => lines,
    };
    let (title, body) = match overlay {
        Overlay::Menu(shown) => return menu(shown, columns, room),
        Overlay::Keys => ("Keys", KEYS.iter().flat_map(key).collect()),
        Overlay::Lesson if app.lineup.lesson.trim().is_empty() => {
            ("The lesson", wrap("This scenario has no `lesson`.", columns, PLAIN))
        }
        Overlay::Lesson => ("The lesson", wrap(&app.lineup.lesson, columns, BOLD)),
        Overlay::Problem(error) => {
            ("Nothing has changed", verbatim(&error.render(false), columns, PLAIN))
        }
    };
    app.scrolled([vec![rule(title, "", columns)], body].concat(), room)
}

fn menu(menu: &Menu, columns: usize, room: usize) -> Vec<Line> {
    let (title, invitation) = menu.topic.words();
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
    lines.extend(super::prompt(&format!("{invitation}:"), Some(&menu.typed), columns));
    lines
}

//! A whole screen in the lines of a window.

use super::bands::{Band, Priority, stack};
use super::text::*;
use super::{challenge, dialog, panels, proof, ratios, slide, strip};
use crate::screen::{Dialog, KeyHint, Pace, ProofPane, Screen};
use nemesis_syntax::words::grouped;
use ratatui::style::Modifier;
use ratatui::text::Span;

/// In a window of fewer columns or rows, only the round is shown.
const SMALLEST_WINDOW: (usize, usize) = (28, 8);

/// The rows that the story keeps, with its title, and those of the present ratio.
const STORY_ROWS: usize = 5;
const RATIO_ROWS: usize = 2;

/// `scroll` is how many lines are scrolled off a long text. Only drawing finds out how many can be.
pub(super) fn lines(screen: &Screen, columns: usize, rows: usize, scroll: &mut usize) -> Vec<Line> {
    let mut round = format!("round {}", grouped(screen.scene.round as u64));
    if columns < SMALLEST_WINDOW.0 || rows < SMALLEST_WINDOW.1 {
        return wrap(&format!("Enlarge the window. At {round}; q quits."), columns, PLAIN);
    }
    if let Some(length) = screen.length.filter(|_| columns >= 60) {
        round += &format!(" of {}", grouped(length));
    }
    let on_script = screen.slide.as_ref().filter(|pane| !pane.is_exploring);
    let place = on_script.map_or(round, |pane| format!("slide {} of {}", pane.number, pane.count));
    let mut lines = vec![left_and_right(&screen.title, BOLD, &place, columns)];
    lines.extend(on_script.is_none().then(|| fit(&screen.pairing, columns).into()));
    let mut footer = footer(screen, columns);
    footer.drain(..footer.len().saturating_sub(rows - 4));
    let room = rows - lines.len() - footer.len();
    lines.extend(match (&screen.dialog, &screen.proof) {
        (Some(Dialog::Menu(menu)), _) => dialog::menu(menu, columns, room),
        (Some(text), _) => scrolled(dialog::text(text, &screen.lesson, columns), room, 0, scroll),
        (None, Some(pane)) => with_proof(screen, pane, columns, room, scroll),
        (None, None) => match on_script {
            Some(pane) => scrolled(slide::lines(screen, pane, columns, room), room, 0, scroll),
            None => game(screen, columns, rows, room),
        },
    });
    lines.resize(rows - footer.len(), Line::default());
    lines.extend(footer);
    lines
}

fn game(screen: &Screen, columns: usize, rows: usize, room: usize) -> Vec<Line> {
    let scene = &screen.scene;
    let requests = strip::lines(&scene.strip, scene.round, None, columns);
    // The height alone decides on spacing, so that the parts keep their places from round to round.
    let spacing = || Band::blank(Priority::Spacing, usize::from(rows >= 30));
    let reserved = requests.len() + STORY_ROWS + RATIO_ROWS + if rows >= 30 { 5 } else { 0 };
    let priority = if scene.strip.arcs.is_empty() { Priority::Requests } else { Priority::Future };
    let mut bands = vec![Band::new(priority, requests), spacing()];
    for (index, row) in
        panels::rows(&scene.panels, columns, room.saturating_sub(reserved)).into_iter().enumerate()
    {
        let priority = if index == 0 { Priority::FirstPanels } else { Priority::LaterPanels };
        bands.extend([Band::new(priority, row), spacing()]);
    }
    let story = story(screen, columns);
    let padding = Band::blank(Priority::Padding, STORY_ROWS.saturating_sub(story.len()));
    bands.extend([Band::new(Priority::Story, story), padding]);
    bands.extend(ratios::bands(&screen.convergence, columns));
    stack(bands, room)
}

/// Round 0 has the start of the lesson. A long one is left to its own screen.
fn story(screen: &Screen, columns: usize) -> Vec<Line> {
    let round = screen.scene.round;
    let title =
        if round == 0 { "The lesson".into() } else { format!("Round {}", grouped(round as u64)) };
    let mut lines = vec![rule(&title, "", columns)];
    if round == 0 {
        lines.extend(wrap(&screen.lesson, columns, BOLD));
        if lines.len() > STORY_ROWS {
            lines.splice(STORY_ROWS - 1.., ["… l shows all of it.".into()]);
        }
    }
    for (index, paragraph) in screen.scene.story.iter().enumerate() {
        lines.extend(wrap(paragraph, columns, if index == 0 && round > 0 { BOLD } else { PLAIN }));
    }
    lines
}

/// The requests stand above a proof, and in a high window the first panels too.
fn with_proof(
    screen: &Screen,
    pane: &ProofPane,
    columns: usize,
    room: usize,
    scroll: &mut usize,
) -> Vec<Line> {
    let scene = &screen.scene;
    let lit = pane.chosen.map(|number| format!("line {number}"));
    let mut top = strip::lines(&scene.strip, scene.round, lit.as_deref(), columns);
    top.truncate(if top.len() + 6 <= room { room } else { 0 });
    let spare = room.saturating_sub(top.len() + 22);
    top.extend(
        panels::rows(&scene.panels, columns, spare)
            .into_iter()
            .next()
            .filter(|row| row.len() <= spare)
            .unwrap_or_default(),
    );
    let room = room - top.len();
    let (lines, chosen_end) = proof::lines(pane, columns, room);
    [top, scrolled(lines, room, chosen_end, scroll)].concat()
}

/// The part of a long text that is in view, with its first `wanted` lines scrolled up to. Its
/// first line is its title, and stays.
fn scrolled(mut lines: Vec<Line>, room: usize, wanted: usize, scroll: &mut usize) -> Vec<Line> {
    let room = room.max(2);
    let beyond = lines.len().saturating_sub(room);
    let least = (wanted + 1).saturating_sub(room).min(beyond);
    *scroll = (*scroll).min(beyond - least);
    lines.drain(1..1 + least + *scroll);
    if least + *scroll < beyond {
        lines.splice(room - 1.., [Span::styled("↓ more", ACCENT).into()]);
    }
    lines
}

/// Any challenge, the question, any notice, and the keys.
fn footer(screen: &Screen, columns: usize) -> Vec<Line> {
    let mut lines = Vec::new();
    if screen.dialog.is_none() {
        lines.extend(screen.challenge.iter().flat_map(|pane| challenge::lines(pane, columns)));
        lines.extend(verbatim(screen.scene.ending.as_deref().unwrap_or_default(), columns, ACCENT));
        let notice = screen.notice.iter();
        lines.extend(
            notice.flat_map(|notice| wrap(&notice.text, columns, style(notice.tone).patch(BOLD))),
        );
        let question = screen.scene.question.iter();
        lines.extend(question.flat_map(|it| prompt(&it.text, screen.typed.as_deref(), columns)));
    }
    lines.push(keys(screen, columns).style(PLAIN.add_modifier(Modifier::REVERSED)));
    lines
}

/// As many keys as fit, always with a way out, and then the pace.
fn keys(screen: &Screen, columns: usize) -> Line {
    let pace = match screen.pace {
        Pace { working: Some(round), .. } => format!("working: round {} ", grouped(round as u64)),
        Pace { is_playing: true, speed, .. } => format!("playing {speed}/s "),
        _ if screen.slide.is_some() => String::new(),
        Pace { speed: 1.0, .. } => "paused ".into(),
        Pace { speed, .. } => format!("paused {speed}/s "),
    };
    let takes_text = screen.typed.is_some() || matches!(screen.dialog, Some(Dialog::Menu(_)));
    let last = match screen.keys.iter().any(|hint| hint.key == "?") {
        true => "? keys  q quit",
        false if takes_text => "",
        false => "q quit",
    };
    let hint = |&KeyHint { key, label }: &KeyHint| match key {
        "ArrowLeft" => "←→ step  ".into(),
        "ArrowRight" | "?" => String::new(),
        "PageDown" => format!("→ {label}  "),
        "PageUp" => format!("← {label}  "),
        "ArrowDown" => format!("↑↓ {label}  "),
        "Escape" => format!("Esc {label}  "),
        " " => format!("Space {label}  "),
        _ => format!("{key} {label}  "),
    };
    let pace = if width(&pace) + 20 <= columns { pace } else { String::new() };
    let mut used = width(last) + width(&pace) + 2;
    let fits = |hint: &String| {
        used += width(hint);
        used <= columns
    };
    let hints: String = screen.keys.iter().map(hint).take_while(fits).collect();
    left_and_right(&format!(" {hints}{last}"), PLAIN, &pace, columns)
}

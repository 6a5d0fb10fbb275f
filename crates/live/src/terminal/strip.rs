//! The requests, with their phases, marks, brackets and arcs.

use super::canvas::Canvas;
use super::text::{ACCENT, BOLD, CURRENT, Line, PLAIN, fit, legend, right, rule, style, width};
use nemesis_replay::scene::{Bracket, Link, RequestColumn, Strip};
use std::ops::Range;

/// The least and the most columns for a row's name, and the most for a request.
const LABEL_WIDTHS: (usize, usize) = (11, 16);
const REQUEST_WIDTH: usize = 10;

/// A request, with the column at which it starts and its width.
struct Placed<'a> {
    request: &'a RequestColumn,
    column: usize,
    width: usize,
}

/// As many requests as fit around `round`. With a `line` of a proof, a row points at its rounds.
pub(super) fn lines(strip: &Strip, round: usize, lit: Option<&str>, columns: usize) -> Vec<Line> {
    let widest = strip.rows.iter().map(|name| width(name) + 1).max().unwrap_or(0);
    let margin = widest.min(columns / 4).clamp(LABEL_WIDTHS.0, LABEL_WIDTHS.1);
    let placed = place(&strip.requests, round as i64, margin..columns);
    let has_phases = strip.requests.iter().any(|request| request.phase.is_some());
    let mut names: Vec<&str> =
        has_phases.then_some("phase").into_iter().chain(["request"]).collect();
    let top = names.len() - 1;
    names.extend(strip.rows.iter().map(String::as_str));
    let below = names.len();
    names.extend((!strip.brackets_name.is_empty()).then_some(&*strip.brackets_name));
    let first_arc = names.len();
    names.extend(strip.arcs.iter().map(|arc| arc.label.as_str()).chain(lit));

    let mut canvas = Canvas::new(columns, names.len());
    for (row, name) in names.iter().enumerate() {
        canvas.put(0, row, &fit(name, margin - 1), PLAIN);
    }
    for &Placed { request, column, width } in &placed {
        let emphasis = match request.round {
            _ if request.is_lit => ACCENT.patch(BOLD),
            now if now > 0 && now == round as i64 => CURRENT,
            _ => PLAIN,
        };
        canvas.put(column, top, &right(&request.text, width), emphasis);
        for (row, mark) in (top + 1..).zip(&request.marks) {
            canvas.put(column, row, &right(&mark.text, width), style(mark.tone));
        }
        if request.is_lit {
            canvas.put(column + width - 1, names.len() - 1, "▲", ACCENT);
        }
    }
    if has_phases {
        phases(&mut canvas, &placed, below, columns);
    }
    strip.brackets.iter().for_each(|it| bracket(&mut canvas, below, it, &placed));
    (first_arc..)
        .zip(&strip.arcs)
        .for_each(|(row, it)| arc(&mut canvas, row, it, &placed, margin..columns));
    [
        vec![rule("Requests", &legend(&strip.legend, columns.saturating_sub(17)), columns)],
        canvas.lines(),
    ]
    .concat()
}

/// The past takes the whole width, or a third of it if the future needs the rest.
fn place(requests: &[RequestColumn], round: i64, columns: Range<usize>) -> Vec<Placed<'_>> {
    let widest = |request: &RequestColumn| {
        let texts = request.marks.iter().map(|mark| &mark.text).chain([&request.text]);
        texts.map(|text| width(text)).max().unwrap_or(0).clamp(1, REQUEST_WIDTH)
    };
    let begins_phase =
        |index: usize| index > 0 && requests[index].phase != requests[index - 1].phase;
    let needs = |index: usize| widest(&requests[index]) + if begins_phase(index) { 3 } else { 1 };
    let (now, room) = (requests.partition_point(|it| it.round <= round), columns.len());
    let future: usize = (now..requests.len()).map(needs).sum();
    let mut used = future.min(room * 2 / 3);
    let fits = |&index: &usize| {
        used += needs(index);
        used <= room
    };
    let first = (0..now).rev().take_while(fits).last().unwrap_or(now);

    let mut end = columns.start;
    let placed = |index: usize| {
        let column = end + if begins_phase(index) && index > first { 2 } else { 0 };
        let (request, width) = (&requests[index], widest(&requests[index]));
        end = column + width + 1;
        (column + width <= columns.end).then_some(Placed { request, column, width })
    };
    (first..requests.len()).map_while(placed).collect()
}

/// A bar before each phase, down to the row `below`, and its number if that has room. Requests that
/// are yet to come have no phase, and a broken bar.
fn phases(canvas: &mut Canvas, placed: &[Placed], below: usize, columns: usize) {
    let mut phases = placed.chunk_by(|a, b| a.request.phase == b.request.phase).peekable();
    while let Some([first, ..]) = phases.next() {
        let next = phases.peek().map(|next| &next[0]);
        let name = first.request.phase.map_or("to come".into(), |phase| phase.to_string());
        if first.column + name.len() <= next.map_or(columns, |next| next.column - 2) {
            canvas.put(first.column, 0, &name, PLAIN);
        }
        if let Some(next) = next {
            let bar = if next.request.phase.is_some() { "│" } else { "┊" };
            (0..below).for_each(|row| canvas.put(next.column - 2, row, bar, PLAIN));
        }
    }
}

/// The first and last column of the request in `round`, if it is in view.
fn find(placed: &[Placed], round: i64) -> Option<(usize, usize)> {
    let found = placed.iter().find(|it| it.request.round == round)?;
    Some((found.column, found.column + found.width - 1))
}

fn bracket(canvas: &mut Canvas, row: usize, bracket: &Bracket, placed: &[Placed]) {
    let within: Vec<_> = placed
        .iter()
        .filter(|it| (bracket.from..=bracket.to).contains(&it.request.round))
        .collect();
    let (Some(first), Some(last)) = (within.first(), within.last()) else { return };
    let (start, length) = (first.column, last.column + last.width - first.column);
    let (is_open, label) = (first.request.round > bracket.from, &bracket.label);
    let text = match length.checked_sub(2) {
        Some(inside) if inside >= width(label) => {
            let (left, right) = (
                if is_open { '─' } else { '└' },
                if last.request.round < bracket.to { '─' } else { '┘' },
            );
            format!("{left}{label:─^inside$}{right}")
        }
        _ if is_open => format!("{:─>length$}", '┘'),
        _ => fit(label, length),
    };
    canvas.put(start, row, &text, ACCENT);
}

fn arc(canvas: &mut Canvas, row: usize, arc: &Link, placed: &[Placed], columns: Range<usize>) {
    let Range { start: margin, end: columns } = columns;
    let (from, to) = (find(placed, arc.from), arc.to.and_then(|to| find(placed, to)));
    let (start, end) =
        (from.map_or(margin, |(_, last)| last), to.map_or(columns, |(_, last)| last));
    let line = if arc.to.is_some() { "─" } else { "╌" };
    canvas.put(start, row, &line.repeat(end.saturating_sub(start)), ACCENT);
    canvas.put(start, row, if from.is_some() { "╰" } else { line }, ACCENT);
    canvas.put(end, row, "╯", ACCENT);
    if to.is_none() {
        let note = format!(" {} ", arc.note);
        canvas.put(columns.saturating_sub(width(&note) + 2), row, &note, PLAIN);
    }
}

//! The paging screen: the requests, both caches, the chances, the story and the ratio.

use super::cast::Cast;
use super::odds;
use super::scene::{Beat, Scene, Shelf};
use crate::game::Seat;
use crate::screen::text::*;
use crate::screen::{self, Band, Worth};
use nemesis_engine::Class;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::proofs::Basis;
use nemesis_report::phrases;
use nemesis_scenarios::words::grouped;
use ratatui::layout::Size;
use ratatui::text::Span;

/// The columns for a row's name, and the most for a page's.
const LABEL: usize = 11;
const NAME: usize = 10;

pub(super) fn bands(scene: &Scene, cast: &Cast, size: Size, lesson: &str) -> Vec<Band> {
    let (columns, half) = (usize::from(size.width), usize::from(size.width) / 2);
    let rows = (usize::from(size.height).saturating_sub(18) / 2).max(1);
    let shelves = beside(
        shelf(&scene.player, half - 1, rows),
        shelf(&scene.rival, columns - half - 1, rows),
        half + 1,
    );
    let is_crowded = cast.may_toss() || cast.seat != Seat::Audience;
    let air = || Band::air(size, if is_crowded { 29 } else { 24 });
    let mut bands = vec![Band::air(size, 32), requests(scene, cast, columns)];
    bands.extend([air(), Band::new(Worth::Boards, shelves), air()]);
    if let Some(lines) = chances(scene, cast, columns) {
        bands.extend([Band::new(Worth::Detail, lines), air()]);
    }

    let [player, rival] = &scene.story;
    let (title, first) = match scene.round {
        0 => ("The lesson".into(), screen::lesson(lesson, columns)),
        round => (format!("Round {}", grouped(round as u64)), wrap(player, columns, BOLD)),
    };
    bands.extend(Band::story(&title, [first, wrap(rival, columns, PLAIN)].concat(), 4, columns));
    bands.push(Band::air(size, 32));
    let headings = [
        if scene.is_hidden { "expected faults" } else { "faults" },
        phrases::adversary_heading(cast.class),
    ];
    bands.extend(screen::ratios(&scene.points, headings, Some(&cast.mark()), columns));
    bands
}

/// As many of the latest requests as fit, with their phases and each side's faults.
pub(super) fn requests(scene: &Scene, cast: &Cast, columns: usize) -> Band {
    let name = |beat: &Beat| fit(&cast.names.shown(beat.page), NAME);
    let opens = |i: usize| i > 0 && scene.beats[i].phase != scene.beats[i - 1].phase;
    let mut used = LABEL;
    let fits = |&index: &usize| {
        used += width(&name(&scene.beats[index])) + if opens(index) { 3 } else { 1 };
        used <= columns
    };
    let first = (0..scene.beats.len()).rev().take_while(fits).last().unwrap_or(scene.beats.len());

    let mut rows = ["request", cast.player(), cast.rival()].map(|row| Line::from(left(row, LABEL)));
    let mut phases = left("phase", LABEL);
    for (index, beat) in scene.beats.iter().enumerate().skip(first) {
        if opens(index) && index > first {
            // A number that would run into the next phase is left out.
            let column = rows[0].width();
            if width(&phases) > column {
                phases.truncate(phases.trim_end_matches(|c: char| c.is_ascii_digit()).len());
            }
            phases = left(&phases, column) + "│ ";
            rows.iter_mut().for_each(|row| row.push_span("│ "));
        }
        if (opens(index) || index == first)
            && width(&phases) + beat.phase.to_string().len() <= columns
        {
            phases += &beat.phase.to_string();
        }
        let (name, is_now) = (name(beat), scene.round > 0 && index + 1 == scene.beats.len());
        for (row, paid) in rows[1..].iter_mut().zip(beat.paid) {
            let (sign, style) = match paid {
                None => (" ", PLAIN),
                Some(0.0) => ("·", PLAIN),
                Some(..0.75) => ("○", BAD),
                Some(_) => ("●", BAD),
            };
            row.push_span(Span::styled(right(sign, width(&name)) + " ", style));
        }
        rows[0].extend([Span::styled(name, if is_now { CURRENT } else { PLAIN }), " ".into()]);
    }
    let has_shares =
        scene.beats.iter().filter_map(|beat| beat.paid[1]).any(|p| p > 0.0 && p < 0.75);
    let legend =
        if has_shares { "● fault  ○ 1/k of a fault  · hit" } else { "● fault  · hit" };
    let head = [rule("Requests", legend, columns), phases.into()];
    Band::new(Worth::Requests, head.into_iter().chain(rows).collect())
}

/// A cache in at most `rows` rows. If it needs more, its middle is left out.
fn shelf(shelf: &Shelf, columns: usize, rows: usize) -> Vec<Line> {
    let widest = shelf.slots.iter().map(|(text, _)| width(text)).max().unwrap_or(1);
    let widest = widest.min(NAME + 6).min(columns - 2);
    let across = columns / (widest + 2);
    let cell = |(text, is_now): &(String, bool)| match is_now {
        true => Span::styled(right(&format!("[{}]", fit(text, widest)), widest + 2), CURRENT),
        false => Span::styled(format!(" {} ", right(text, widest)), BOLD),
    };
    let mut cells: Vec<Span> = shelf.slots.iter().map(cell).collect();
    if cells.len() > across * rows || shelf.is_abridged {
        let kept = (across * rows).min(cells.len()) - 1;
        cells.splice(kept.div_ceil(2)..cells.len() - kept / 2, [cell(&("…".into(), false))]);
    }
    let mut lines = vec![rule(&shelf.title, "", columns)];
    lines.extend(cells.chunks(across).map(|row| Line::from(row.to_vec())));
    let mut caption = wrap(&shelf.caption, columns, PLAIN);
    caption.resize(caption.len().clamp(1, 2), Line::default());
    [lines, caption].concat()
}

/// The chance that each page is missing, or why a randomized player has none on show.
fn chances(scene: &Scene, cast: &Cast, columns: usize) -> Option<Vec<Line>> {
    let Some(row) = &scene.odds else {
        let why = match cast.class {
            Class::Oblivious if cast.names.count() > odds::MOST_PAGES => {
                format!("Chances are shown for up to {} pages", odds::MOST_PAGES)
            }
            Class::Oblivious => format!("Chances are shown up to round {}", odds::MOST_ROUNDS),
            _ if cast.seat == Seat::Adversary => "You see how the coins fell".into(),
            _ => "No chances to weigh: this adversary sees how the coins fell".into(),
        };
        return cast
            .has(Trait::Randomized)
            .then(|| vec![fit(&format!("({why}.)"), columns).into()]);
    };
    let (title, about) = match row.basis {
        Basis::Exact => ("Chance that a page is missing".to_owned(), ""),
        Basis::Copies(copies) => {
            (format!("Missing in {} copies", grouped(copies as u64)), "about ")
        }
    };
    let mut cells: Vec<_> = row.missing.iter().collect();
    let text = |&&(page, chance): &&_| {
        [fit(&cast.names.shown(page), NAME), odds::shown(chance, row.basis)]
    };
    let widest = cells.iter().flat_map(text).map(|text| width(&text)).fold(3, usize::max) + 1;
    let (room, mut more) = (columns - "missing ".len(), "");
    if cells.len() > room / widest {
        // The pages in doubt are kept first, and those that are surely missing last.
        cells.sort_by_key(|(_, chance)| (*chance == 1.0, *chance == 0.0));
        cells.truncate((room - 2) / widest);
        cells.sort_by_key(|&&(page, _)| page);
        more = " …";
    }
    let line = |label: &'static str, part: usize, style| {
        let cells: String = cells.iter().map(|cell| right(&text(cell)[part], widest)).collect();
        Line::from(vec![label.into(), Span::styled(cells + more, style)])
    };
    let expected = format!("expected faults so far: {about}{}", phrases::cost(row.expected));
    let rows = [line("page    ", 0, PLAIN), line("missing ", 1, BOLD)];
    Some([rule(&title, &expected, columns)].into_iter().chain(rows).collect())
}

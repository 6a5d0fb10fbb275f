//! Drawing. A screen is a stack of bands, and a small window loses the least important first.

mod ledger;
mod overlay;
mod ratios;
pub(crate) mod text;

pub(crate) use ratios::{Mark, ratios};

use crate::app::{App, FIRST_SPEED, Overlay, SPEEDS};
use crate::game::Seat;
use nemesis_scenarios::words::{grouped, printable};
use ratatui::Frame;
use ratatui::layout::{Margin, Size};
use ratatui::style::{Color, Modifier};
use ratatui::text::{Span, Text};
use text::{ACCENT, BAD, BOLD, GOOD, Line, PLAIN, apart, fit, verbatim, width, wrap};

/// In a smaller window, only the round is shown.
const LEAST: Size = Size::new(28, 8);

/// How much a band matters, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Worth {
    History,
    /// Blank lines between the parts.
    Air,
    /// Blank lines that only keep what is below them from moving.
    Steadiness,
    Requests,
    Detail,
    Ratio,
    Boards,
    Story,
}

/// Some lines that are shown whole, or not at all.
pub(crate) struct Band {
    pub worth: Worth,
    pub lines: Vec<Line>,
}

impl Band {
    pub fn new(worth: Worth, lines: Vec<Line>) -> Self {
        Self { worth, lines }
    }

    /// A blank line in a window of at least this height. The height alone decides, so that the
    /// parts of the screen keep their places from round to round.
    pub fn air(size: Size, least: u16) -> Self {
        Self::new(Worth::Air, vec![Line::default(); usize::from(size.height >= least)])
    }

    /// The account of a round under its `title`, in at least `rows` rows if there is room.
    pub fn story(title: &str, mut lines: Vec<Line>, rows: usize, columns: usize) -> [Self; 2] {
        let rest = vec![Line::default(); rows.saturating_sub(lines.len())];
        lines.insert(0, text::rule(title, "", columns));
        [Self::new(Worth::Story, lines), Self::new(Worth::Steadiness, rest)]
    }
}

/// The start of a lesson. A long one is left to its own screen.
pub(crate) fn lesson(text: &str, columns: usize) -> Vec<Line> {
    const MOST_LINES: usize = 4;
    let mut lines = wrap(text, columns, BOLD);
    if lines.len() > MOST_LINES {
        lines.truncate(MOST_LINES - 1);
        lines.push("… l shows all of it.".into());
    }
    lines
}

impl App {
    /// Draws the classroom as it stands.
    pub fn draw(&self, frame: &mut Frame) {
        let area = frame.area().inner(Margin::new(1, 0));
        let mut lines = self.lines(area.as_size());
        // Everything passes through here, so no text can send the terminal a command.
        for span in lines.iter_mut().flat_map(|line| &mut line.spans) {
            span.content = printable(&span.content).into();
        }
        frame.render_widget(Text::from(lines), area);
        if !self.has_colour {
            frame.buffer_mut().content.iter_mut().for_each(|cell| cell.fg = Color::Reset);
        }
    }

    fn lines(&self, size: Size) -> Vec<Line> {
        let (columns, rows) = (usize::from(size.width), usize::from(size.height));
        let mut round = format!("round {}", grouped(self.game.round() as u64));
        if size.width < LEAST.width || size.height < LEAST.height {
            return wrap(&format!("Enlarge the window. At {round}; q quits."), columns, PLAIN);
        }
        if let Some(length) = self.game.length().filter(|_| columns >= 60) {
            round += &format!(" of {}", grouped(length));
        }
        let mut lines = vec![
            apart(&self.lineup.title, BOLD, &round, columns),
            fit(&self.game.pairing(), columns).into(),
        ];
        let mut foot = self.foot(columns);
        foot.drain(..foot.len().saturating_sub(rows - 4));
        let room = rows - lines.len() - foot.len();
        lines.extend(match (&self.overlay, &self.proof) {
            (Some(overlay), _) => overlay::lines(self, overlay, columns, room),
            (None, Some((proof, ledger))) => {
                let mut top = stack(self.game.summary(columns), room / 3);
                let (round, room) = (self.game.round(), room - top.len());
                let pane = ledger::lines(*proof, ledger, round, columns, room);
                top.extend(self.scrolled(pane, room));
                top
            }
            (None, None) => stack(self.game.bands(size, &self.lineup.lesson), room),
        });
        lines.resize(rows - foot.len(), Line::default());
        lines.extend(foot);
        lines
    }

    /// The part of a long text that is in view. Its first line is its title, and stays.
    fn scrolled(&self, mut lines: Vec<Line>, room: usize) -> Vec<Line> {
        let beyond = lines.len().saturating_sub(room.max(2));
        let scroll = self.scroll.get().min(beyond);
        self.scroll.set(scroll);
        lines.drain(1..1 + scroll);
        if scroll < beyond {
            lines.truncate(room.max(2) - 1);
            lines.push(Span::styled("↓ more", ACCENT).into());
        }
        lines
    }

    /// The question, any hint, and the keys.
    fn foot(&self, columns: usize) -> Vec<Line> {
        let mut lines = Vec::new();
        if self.overlay.is_none() {
            lines.extend(verbatim(self.game.ending().unwrap_or_default(), columns, ACCENT));
            let hint = self.hint.as_deref().unwrap_or_default();
            let colour = if hint.starts_with('✓') { GOOD } else { BAD };
            lines.extend(wrap(hint, columns, colour.patch(BOLD)));
            if let Some(question) = self.game.question() {
                lines.extend(prompt(&question.text, self.typed.as_deref(), columns));
            }
        }
        let pace = match self.goal {
            Some(_) => format!("working: round {}", grouped(self.game.played() as u64)),
            None if self.is_playing => format!("playing {}/s", SPEEDS[self.speed]),
            None if self.speed == FIRST_SPEED => "paused".into(),
            None => format!("paused {}/s", SPEEDS[self.speed]),
        };
        let (keys, pace) = (self.keys(), pace + " ");
        let line = match width(keys) + width(&pace) < columns {
            true => apart(keys, PLAIN, &pace, columns),
            false if self.overlay.is_some() || self.typed.is_some() => fit(keys, columns).into(),
            false => apart(" ? keys  q quit", PLAIN, &pace, columns),
        };
        lines.push(line.style(PLAIN.add_modifier(Modifier::REVERSED)));
        lines
    }

    fn keys(&self) -> &'static str {
        match &self.overlay {
            _ if self.goal.is_some() => " Esc stop  q quit",
            Some(Overlay::Menu(_)) => " ↑↓ choose  Enter take it  Esc back",
            Some(_) => " Esc back  q quit",
            None if self.typed.is_some() => " Enter answer  ↑↓ legal pages  Esc cancel",
            None if self.watched.is_some() => {
                " ←→ step  u undo  w back to the real game  ? keys  q quit"
            }
            None if self.proof.is_some() => {
                " ←→ step  ] phase  Tab next proof  Esc game  ? keys  q quit"
            }
            None if self.game.seat() == Seat::Audience => {
                " ←→ step  Space play  ] phase  f far  Tab proof  ? keys  q quit"
            }
            None => " ←→ step  u undo  s save  Tab proof  ? keys  q quit",
        }
    }
}

/// A question, and the end of what has been typed after it.
fn prompt(question: &str, typed: Option<&str>, columns: usize) -> Vec<Line> {
    let mut lines = wrap(question, columns, ACCENT.patch(BOLD));
    let mut answer = match typed {
        Some(typed) => format!(" {typed}█"),
        None => " _".to_owned(),
    };
    while width(&answer) > columns {
        answer.remove(0);
    }
    match lines.last_mut() {
        Some(last) if last.width() + width(&answer) <= columns => last.push_span(answer),
        _ => lines.push(answer.into()),
    }
    lines
}

/// The lines of the worthiest `bands` that fit into `room`. Of two alike, the later is kept.
fn stack(mut bands: Vec<Band>, mut room: usize) -> Vec<Line> {
    let mut by_worth: Vec<&mut Band> = bands.iter_mut().collect();
    by_worth.sort_by_key(|band| band.worth);
    for band in by_worth.into_iter().rev() {
        // Half a story is better than none.
        let is_kept = band.lines.len() <= room || band.worth == Worth::Story;
        band.lines.truncate(if is_kept { room } else { 0 });
        room -= band.lines.len();
    }
    bands.into_iter().flat_map(|band| band.lines).collect()
}

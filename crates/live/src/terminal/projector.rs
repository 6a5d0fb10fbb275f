//! A classroom that takes a terminal's keys, and draws on any frame.

use super::files::{self, WriteNew};
use super::window;
use crate::classroom::Classroom;
use crate::input::Input;
use crate::screen::Dialog;
use nemesis_syntax::words::printable;
use ratatui::Frame;
use ratatui::crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Margin;
use ratatui::style::Color;
use ratatui::text::Text;
use std::cell::Cell;

/// How the classroom was left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// By `q`.
    Quit,
    /// By Ctrl-C.
    Interrupted,
}

/// A classroom, with the scrolling, colour and saving to disk that only a terminal has.
pub struct Projector {
    /// What it shows.
    pub classroom: Classroom,
    write_new: WriteNew,
    /// The lines scrolled off a long text.
    scroll: Cell<usize>,
    has_colour: bool,
    is_interrupted: bool,
}

impl Projector {
    /// It saves games through `write_new`.
    pub fn new(classroom: Classroom, write_new: WriteNew) -> Self {
        Self { classroom, write_new, scroll: Cell::new(0), has_colour: true, is_interrupted: false }
    }

    /// The same, drawn with or without colour.
    pub fn coloured(self, has_colour: bool) -> Self {
        Self { has_colour, ..self }
    }

    /// How it was left, once it has been.
    pub fn exit(&self) -> Option<Exit> {
        let quit = self.classroom.is_left().then_some(Exit::Quit);
        quit.or(self.is_interrupted.then_some(Exit::Interrupted))
    }

    /// Acts on a key. What takes time is left to the classroom's `work`.
    pub fn press(&mut self, key: KeyEvent) {
        // AltGr, which some keyboards need for `[`, arrives as Ctrl and Alt together.
        if key.modifiers - KeyModifiers::SHIFT == KeyModifiers::CONTROL {
            self.is_interrupted |= key.code == KeyCode::Char('c');
            return;
        }
        let scroll = self.scroll.get();
        match key.code {
            KeyCode::Down if self.down_scrolls() => return self.scroll.set(scroll + 1),
            KeyCode::Up if scroll > 0 => return self.scroll.set(scroll - 1),
            KeyCode::Left | KeyCode::Right if self.classroom.proof.is_some() => {}
            _ => self.scroll.set(0),
        }
        if key.code == KeyCode::Char('s') {
            self.classroom.offer_file_name(files::free_name());
        }
        let Some(name) = name(key.code) else { return };
        self.classroom.take(Input::Key(name));
        if let Some(saved) = self.classroom.take_save() {
            self.classroom.saving_ended(files::write(&saved, self.write_new));
        }
    }

    /// Whether ↓ scrolls the text, because no menu item or proof line is left for it to choose.
    fn down_scrolls(&self) -> bool {
        let screen = self.classroom.screen();
        match (screen.dialog, screen.proof) {
            (Some(dialog), _) => !matches!(dialog, Dialog::Menu(_)),
            (None, Some(pane)) => screen.typed.is_none() && pane.chosen == Some(pane.lines.len()),
            (None, None) => {
                screen.scene.question.is_none() && screen.slide.is_some_and(|it| !it.is_exploring)
            }
        }
    }

    /// Draws the classroom as it stands.
    pub fn draw(&self, frame: &mut Frame) {
        let (area, mut scroll) = (frame.area().inner(Margin::new(1, 0)), self.scroll.get());
        let screen = self.classroom.screen();
        let mut lines = window::lines(&screen, area.width.into(), area.height.into(), &mut scroll);
        self.scroll.set(scroll);
        // Everything passes through here, so no text can send the terminal a command.
        for span in lines.iter_mut().flat_map(|line| &mut line.spans) {
            span.content = printable(&span.content).into();
        }
        frame.render_widget(Text::from(lines), area);
        if !self.has_colour {
            frame.buffer_mut().content.iter_mut().for_each(|cell| cell.fg = Color::Reset);
        }
    }
}

/// The name that browsers give to a key.
fn name(key: KeyCode) -> Option<String> {
    let name = match key {
        KeyCode::Char(letter) => return Some(letter.into()),
        KeyCode::Left => "ArrowLeft",
        KeyCode::Right => "ArrowRight",
        KeyCode::Up => "ArrowUp",
        KeyCode::Down => "ArrowDown",
        KeyCode::PageUp => "PageUp",
        KeyCode::PageDown => "PageDown",
        KeyCode::Home => "Home",
        KeyCode::End => "End",
        KeyCode::Enter => "Enter",
        KeyCode::Esc => "Escape",
        KeyCode::Tab => "Tab",
        KeyCode::Backspace => "Backspace",
        KeyCode::F(1) => "F1",
        _ => return None,
    };
    Some(name.into())
}

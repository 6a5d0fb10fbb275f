//! A classroom with a projector of 80 by 24.

use nemesis_live::terminal::{Projector, WriteNew};
use nemesis_live::{Bookmark, Classroom, Lesson, LessonBookmark, Seat};
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Point;
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Error;
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::crossterm::event::KeyCode;
use std::io::Write;
use std::path::Path;
use tempfile::TempDir;

pub struct Room {
    pub projector: Projector,
    pub folder: TempDir,
}

/// Flags such as `k=4 player=Fifo`.
pub fn changes(flags: &str) -> Changes {
    let mut changes = Changes::default();
    for (flag, value) in flags.split_whitespace().filter_map(|flag| flag.split_once('=')) {
        match flag {
            "k" => changes.k = Some(value.into()),
            "seed" => changes.seed = Some(value.into()),
            "rounds" => changes.rounds = Some(value.into()),
            "trials" => changes.trials = Some(value.into()),
            "player" => changes.players.push(value.into()),
            "adversary" => changes.adversaries.push(value.into()),
            _ => changes.set.push(format!("{flag}={value}")),
        }
    }
    changes
}

/// The costs that `play` finds in a scenario's first match.
pub fn played(path: impl AsRef<Path>, flags: &str) -> Point {
    let scenario = Scenario::load(nemesis_games::GAMES, path.as_ref(), &changes(flags)).unwrap();
    *scenario.play(&Progress::default()).unwrap().outcomes[0].total()
}

fn write_new(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let written = std::fs::File::create_new(path).and_then(|mut file| file.write_all(bytes));
    written.map_err(|error| Error::new(error.kind().to_string(), "choose another name"))
}

/// What `nemesis live` opens.
pub fn projector(path: &Path, flags: &str, seat: Seat, write_new: WriteNew) -> Projector {
    let path = path.to_owned();
    let load = Box::new(move |it: &Changes| Scenario::load(nemesis_games::GAMES, &path, it));
    let classroom =
        Classroom::open(load, changes(flags), Bookmark { seat: Some(seat), ..Bookmark::default() });
    Projector::new(classroom.unwrap_or_else(|error| panic!("{error}")), write_new)
}

impl Room {
    pub fn watching(name: &str, flags: &str) -> Self {
        Self::seated(name, flags, Seat::Audience)
    }

    pub fn seated(name: &str, flags: &str, seat: Seat) -> Self {
        let projector = projector(Path::new(name), flags, seat, write_new);
        Self { projector, folder: TempDir::new().unwrap() }
    }

    pub fn in_lesson(lesson: Lesson, bookmark: LessonBookmark) -> Self {
        let mut classroom =
            Classroom::open_lesson(lesson, bookmark).unwrap_or_else(|error| panic!("{error}"));
        while classroom.work() {}
        Self { projector: Projector::new(classroom, write_new), folder: TempDir::new().unwrap() }
    }

    /// A scenario of this text, with some files beside it.
    pub fn written(text: &str, files: &[(&str, &str)], seat: Seat) -> Self {
        let folder = TempDir::new().unwrap();
        for (name, text) in files.iter().chain([&("lesson.ron", text)]) {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        Self {
            projector: projector(&folder.path().join("lesson.ron"), "", seat, write_new),
            folder,
        }
    }

    /// Presses each key, and waits for its work. `\n` is Enter, ⇤ is Home, ⇥ is End and ⎋ is Esc.
    /// ⇟ and ⇞ are Page Down and Page Up.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            let code = match key {
                '→' => KeyCode::Right,
                '←' => KeyCode::Left,
                '↑' => KeyCode::Up,
                '↓' => KeyCode::Down,
                '⇤' => KeyCode::Home,
                '⇥' => KeyCode::End,
                '⇟' => KeyCode::PageDown,
                '⇞' => KeyCode::PageUp,
                '⎋' => KeyCode::Esc,
                '\n' => KeyCode::Enter,
                '\t' => KeyCode::Tab,
                letter => KeyCode::Char(letter),
            };
            self.projector.press(code.into());
            while self.projector.classroom.work() {}
        }
        self
    }

    pub fn sized(&self, width: u16, height: u16) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
        terminal.draw(|frame| self.projector.draw(frame)).unwrap().buffer.clone()
    }

    pub fn screen(&self) -> Buffer {
        self.sized(80, 24)
    }

    pub fn text(&self) -> String {
        text_of(&self.screen())
    }

    /// Checks that the screen has these words in a row, however they are spaced and wrapped.
    #[track_caller]
    pub fn shows(&mut self, words: &str) -> &mut Self {
        assert!(squeezed(&self.text()).contains(words), "no `{words}` in\n{}", self.text());
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, words: &str) -> &mut Self {
        assert!(!squeezed(&self.text()).contains(words), "`{words}` in\n{}", self.text());
        self
    }

    /// Checks the last row of the ratio's table against `point`.
    #[track_caller]
    pub fn shows_costs(&mut self, point: &Point) -> &mut Self {
        use nemesis_report::phrases::{adversary_cost_at, cost, ratio_at};
        let [rounds, online] = [point.rounds as f64, point.online_cost].map(cost);
        self.shows(&format!("{rounds} {online} {} {}", adversary_cost_at(point), ratio_at(point)))
    }
}

pub fn text_of(screen: &Buffer) -> String {
    let rows = screen.content.chunks(usize::from(screen.area.width).max(1));
    rows.map(|row| row.iter().map(|cell| cell.symbol()).chain(["\n"]).collect::<String>()).collect()
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

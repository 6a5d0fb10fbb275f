//! A classroom with a projector of 80 by 24.

use nemesis_live::{App, Seat};
use nemesis_scenarios::results::Point;
use nemesis_scenarios::{Changes, Error, Scenario, Watch};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::crossterm::event::KeyCode;
use std::io::Write;
use std::path::Path;
use tempfile::TempDir;

pub struct Room {
    pub app: App,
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
    *scenario.play(&Watch::default()).unwrap().outcomes[0].total()
}

fn write_new(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let written = std::fs::File::create_new(path).and_then(|mut file| file.write_all(bytes));
    written.map_err(|error| Error::new(error.kind().to_string(), "choose another name"))
}

impl Room {
    pub fn watching(name: &str, flags: &str) -> Self {
        Self::seated(name, flags, Seat::Audience)
    }

    pub fn seated(name: &str, flags: &str, seat: Seat) -> Self {
        let app = App::open(Path::new(name), changes(flags), seat, write_new).unwrap();
        Self { app, folder: TempDir::new().unwrap() }
    }

    /// A scenario of this text, with some files beside it.
    pub fn written(text: &str, files: &[(&str, &str)], seat: Seat) -> Self {
        let folder = TempDir::new().unwrap();
        for (name, text) in files.iter().chain([&("lesson.ron", text)]) {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        let app = App::open(&folder.path().join("lesson.ron"), changes(""), seat, write_new);
        Self { app: app.unwrap_or_else(|error| panic!("{error}")), folder }
    }

    /// Presses each key, and waits for its work. `\n` is Enter, ⇤ is Home, ⇥ is End and ⎋ is Esc.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            let code = match key {
                '→' => KeyCode::Right,
                '←' => KeyCode::Left,
                '↑' => KeyCode::Up,
                '↓' => KeyCode::Down,
                '⇤' => KeyCode::Home,
                '⇥' => KeyCode::End,
                '⎋' => KeyCode::Esc,
                '\n' => KeyCode::Enter,
                '\t' => KeyCode::Tab,
                letter => KeyCode::Char(letter),
            };
            self.app.press(code.into());
            while self.app.work() {}
        }
        self
    }

    pub fn sized(&self, width: u16, height: u16) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
        terminal.draw(|frame| self.app.draw(frame)).unwrap().buffer.clone()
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

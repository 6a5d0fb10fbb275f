//! What each key does.

use crate::app::{App, Exit, Overlay, SPEEDS};
use crate::game::{Goal, Seat};
use crate::menu::{Menu, Topic, cycle};
use crate::save;
use ratatui::crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

/// The keys as `?` shows them.
pub(crate) const KEYS: &[(&str, &str)] = &[
    ("→ ←", "one round on, or back; also Page Down and Page Up"),
    ("] [", "to the start of the next phase, or the one before"),
    ("f", "far ahead: to round 100, then 1,000, and so on"),
    ("Home End g", "to round 0, to the end, or to any round"),
    ("Space + -", "play or pause; faster; slower"),
    ("", ""),
    ("p a k v", "switch the player, adversary, k, or parameters' values"),
    ("Tab", "the proofs that fit, one by one; ↑ ↓ scroll, Esc closes"),
    ("t", "any proof, whether it fits or not"),
    ("l", "the lesson"),
    ("", ""),
    ("w", "what if? Make the last eviction yourself; w goes back"),
    ("m", "take a side: the player's, the adversary's, or neither"),
    ("3 Enter", "answer with page 3. ↑ ↓ offer the legal pages"),
    ("Enter a Enter", "answer with a page whose name is also a key"),
    ("u", "undo your last move"),
    ("r", "reveal the player, if you are an oblivious adversary"),
    ("s", "save the game up to this round, as a scenario"),
    ("", ""),
    ("q", "quit"),
];

/// The most characters that can be typed in one go.
const MOST_TYPED: usize = 2000;

impl App {
    /// Acts on a key. What takes time is left to [`work`](Self::work).
    pub fn press(&mut self, key: KeyEvent) {
        // AltGr, which some keyboards need for `[`, arrives as Ctrl and Alt together.
        if key.modifiers - KeyModifiers::SHIFT == KeyModifiers::CONTROL {
            self.exit = self.exit.or((key.code == KeyCode::Char('c')).then_some(Exit::Interrupted));
            return;
        }
        self.hint = None;
        if self.goal.is_some() {
            return self.interrupt(key.code);
        }
        match (self.overlay.take(), self.typed.take()) {
            (Some(Overlay::Menu(menu)), _) => self.in_menu(menu, key.code),
            (Some(text), _) => self.in_text(text, key.code),
            (None, Some(typed)) => self.in_answer(typed, key.code),
            (None, None) => self.in_game(key.code),
        }
    }

    fn interrupt(&mut self, key: KeyCode) {
        match key {
            KeyCode::Char('q') => self.exit = Some(Exit::Quit),
            KeyCode::Esc | KeyCode::Char(' ') => {
                self.answers.clear();
                self.follow(Ok(Goal::Round(self.game.round())));
            }
            _ => {}
        }
    }

    fn in_game(&mut self, key: KeyCode) {
        use KeyCode::*;
        let (round, is_asked) = (self.game.round(), self.game.question().is_some());
        match key {
            Right | PageDown if is_asked && round == self.game.played() => {
                self.follow(Err("It is your move: type a page, and press Enter.".into()));
            }
            Right | PageDown => self.follow(Ok(Goal::Round(round + 1))),
            Left | PageUp => self.follow(Ok(Goal::Round(round.saturating_sub(1)))),
            Char(']') => self.follow(Ok(Goal::NextPhase)),
            Char('[') => self.follow(Ok(Goal::PreviousPhase)),
            Char('f') => self.follow(Ok(Goal::Round(10_usize.pow(round.max(10).ilog10() + 1)))),
            Home => self.follow(Ok(Goal::Round(0))),
            End => self.follow(Ok(Goal::END)),
            Char(' ') => {
                self.is_playing = !self.is_playing;
                self.tick();
            }
            Char('+' | '=') => self.speed = (self.speed + 1).min(SPEEDS.len() - 1),
            Char('-') => self.speed = self.speed.saturating_sub(1),
            Tab => self.next_proof(),
            Esc => self.proof = None,
            Up | Down if self.proof.is_some() => self.scroll_by(key),
            Up | Down | Enter if is_asked => {
                self.typed = Some(String::new());
                if key != Enter {
                    self.in_answer(String::new(), key);
                }
            }
            Char('w') => self.what_if(),
            Char('u') => {
                let outcome = self.game.undo();
                self.follow(outcome);
            }
            Char('r') => {
                let outcome = self.game.reveal();
                self.follow(outcome);
            }
            Char('?') | F(1) => self.show(Some(Overlay::Keys)),
            Char('l') => self.show(Some(Overlay::Lesson)),
            Char('q') => self.exit = Some(Exit::Quit),
            Char(letter) => match self.menu(letter) {
                Some(menu) => self.show(Some(Overlay::Menu(menu))),
                None if is_asked => self.typed = Some(letter.into()),
                None if self.game.seat() == Seat::Audience || self.game.ending().is_some() => {
                    self.hint = Some("That key does nothing here. ? shows the keys.".into());
                }
                None => self.hint = Some("The next round needs no eviction: press →.".into()),
            },
            _ => {}
        }
    }

    fn menu(&self, letter: char) -> Option<Menu> {
        let (lineup, pick) = (&self.lineup, &self.pick);
        let plain = |text: &String| (text.clone(), String::new());
        Some(match (letter, &pick.k) {
            ('p', _) => Menu::players(lineup, pick),
            ('a', _) => Menu::adversaries(lineup, pick),
            ('k', Some(k)) => Menu::sizes(lineup, k),
            ('k' | 'v', _) => {
                let points = self.points.iter().filter(|point| !point.is_empty());
                Menu::new(Topic::Values, points.map(plain), &self.points[pick.point])
            }
            ('m', _) => Menu::seats(self.game.seat()),
            ('t', _) => Menu::proofs(&self.game.proofs(), self.lineup.game.proofs()),
            ('g', _) => Menu::new(Topic::Round, [], ""),
            ('s', _) => Menu::new(Topic::File, [plain(&save::free_name())], ""),
            _ => return None,
        })
    }

    fn in_menu(&mut self, mut menu: Menu, key: KeyCode) {
        match key {
            KeyCode::Esc => return,
            KeyCode::Enter => {
                let problem = self.choose(&menu).err();
                return self.show(problem.map(Overlay::Problem));
            }
            KeyCode::Up => menu.step(-1),
            KeyCode::Down => menu.step(1),
            KeyCode::Char(_) | KeyCode::Backspace => menu.retype(edited(menu.typed.clone(), key)),
            _ => {}
        }
        self.overlay = Some(Overlay::Menu(menu));
    }

    fn in_text(&mut self, text: Overlay, key: KeyCode) {
        match key {
            KeyCode::Up | KeyCode::Down => {
                self.scroll_by(key);
                self.overlay = Some(text);
            }
            KeyCode::Char('q') => self.exit = Some(Exit::Quit),
            _ => self.show(None),
        }
    }

    fn in_answer(&mut self, typed: String, key: KeyCode) {
        match key {
            KeyCode::Esc => {}
            KeyCode::Enter if self.game.knows(&typed) => self.answers.push_back(typed),
            KeyCode::Enter => {
                let pages = typed.split([' ', ',']).filter(|page| !page.is_empty());
                self.answers.extend(pages.map(String::from));
            }
            KeyCode::Up | KeyCode::Down => {
                let choices = self.game.question().map_or(&[][..], |asked| &asked.choices);
                let place = choices.iter().position(|choice| *choice == typed);
                let next = cycle(place, if key == KeyCode::Up { -1 } else { 1 }, choices.len());
                self.typed = Some(next.map_or(typed, |next| choices[next].clone()));
            }
            KeyCode::Char(_) | KeyCode::Backspace => {
                self.typed = Some(edited(typed, key)).filter(|typed| !typed.is_empty());
            }
            _ => self.in_game(key),
        }
    }

    fn scroll_by(&self, key: KeyCode) {
        let by = if key == KeyCode::Up { -1 } else { 1 };
        self.scroll.update(|lines| lines.saturating_add_signed(by));
    }
}

fn edited(mut text: String, key: KeyCode) -> String {
    match key {
        KeyCode::Char(letter) => text.extend((text.len() < MOST_TYPED).then_some(letter)),
        _ => drop(text.pop()),
    }
    text
}

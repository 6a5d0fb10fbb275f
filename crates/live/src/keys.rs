//! What each input does.

use crate::classroom::{Classroom, Overlay, SPEEDS};
use crate::input::Input;
use crate::menu::{self, Topic, cycle};
use crate::screen::Menu;
use nemesis_replay::{Action, Goal, Seat};

/// The most characters that can be typed in one go.
const MOST_TYPED: usize = 2000;

impl Classroom {
    /// Acts on an input. What takes time is left to [`work`](Self::work).
    pub fn take(&mut self, input: Input) {
        self.notice = None;
        if self.take_in_lesson(&input) {
            return;
        }
        match (input, self.overlay.take()) {
            (Input::Key(key), _) if self.is_busy => self.interrupt(&key),
            (Input::Round(round), _) => self.go(Goal::Round(round)),
            (_, _) if self.is_busy => {}
            (Input::Key(key), Some(overlay)) => self.in_overlay(overlay, &key),
            (Input::Key(key), None) => match self.typed.take() {
                Some(typed) => self.in_answer(typed, &key),
                None => self.in_game(&key),
            },
            (Input::Answer(text), _) => {
                self.typed = None;
                self.answer(text);
            }
            (Input::Choose(index), Some(Overlay::Menu(topic, menu)))
                if index < menu.items.len() =>
            {
                self.in_menu(topic, Menu { chosen: Some(index), ..menu }, "Enter");
            }
            (Input::Submit(text), Some(Overlay::Menu(topic, mut menu))) => {
                topic.retype(&mut menu, text);
                self.in_menu(topic, menu, "Enter");
            }
            (Input::StartAgain, _) => self.start_again(),
            (Input::Line(number), _) => self.choose_line(number),
            (Input::Choose(_) | Input::Submit(_) | Input::Slide(_), overlay) => {
                self.overlay = overlay
            }
        }
    }

    fn interrupt(&mut self, key: &str) {
        match key {
            "q" => self.is_left = true,
            "Escape" | " " => {
                self.answers.clear();
                self.go(Goal::Round(self.round()));
            }
            _ => {}
        }
    }

    fn in_game(&mut self, key: &str) {
        let (round, is_asked) = (self.round(), self.game().shown().scene.question.is_some());
        let line = self.proof.as_ref().map(|open| open.line.unwrap_or(0));
        match (key, line) {
            ("ArrowRight" | "PageDown", _) if is_asked && round == self.game().played() => {
                self.refuse("It is your move: choose an answer, or type it and press Enter.");
            }
            ("ArrowRight" | "PageDown", _) => self.go(Goal::Round(round + 1)),
            ("ArrowLeft" | "PageUp", _) => self.go(Goal::Round(round.saturating_sub(1))),
            ("]", _) => self.go(Goal::NextPhase),
            ("[", _) => self.go(Goal::PreviousPhase),
            ("f", _) => self.go(Goal::Round(10_usize.pow(round.max(10).ilog10() + 1))),
            ("Home", _) => self.go(Goal::Round(0)),
            ("End", _) => self.go(Goal::END),
            (" ", _) => {
                self.is_playing = !self.is_playing;
                self.tick();
            }
            ("+" | "=", _) => self.speed = (self.speed + 1).min(SPEEDS.len() - 1),
            ("-", _) => self.speed = self.speed.saturating_sub(1),
            ("Tab", _) => self.next_proof(),
            ("Escape", _) => self.proof = None,
            ("ArrowDown", Some(line)) => self.choose_line(Some(line.saturating_add(1))),
            ("ArrowUp", Some(line)) => self.choose_line(line.checked_sub(1)),
            ("ArrowUp" | "ArrowDown", _) if is_asked => self.in_answer(String::new(), key),
            ("Enter", _) if is_asked => self.typed = Some(String::new()),
            ("w", _) => self.toggle_what_if(),
            ("u", _) => self.undo(),
            ("U", _) => self.redo(),
            ("*", _) => self.is_plain = !self.is_plain,
            ("r", _) if self.can_look() || !is_asked => self.act(Action::Reveal),
            ("n", _) => self.act(Action::Foresee),
            ("?" | "F1", _) => self.overlay = Some(Overlay::Keys),
            ("h", _) if self.challenge.is_some() => self.toggle_hint(),
            ("l", _) => self.overlay = Some(Overlay::Lesson),
            ("q", _) => self.is_left = true,
            _ if is_letter(key) => self.on_letter(key, is_asked),
            _ => {}
        }
    }

    fn on_letter(&mut self, letter: &str, is_asked: bool) {
        let is_watching = self.game().participation().seat == Seat::Audience;
        match self.menu(letter) {
            Some((topic, menu)) => self.overlay = Some(Overlay::Menu(topic, menu)),
            None if is_asked => self.typed = Some(letter.into()),
            None if is_watching || self.game().shown().scene.ending.is_some() => {
                self.refuse("That key does nothing here. ? shows the keys.");
            }
            None => self.refuse("The next round needs no move from you: step on (key →)."),
        }
    }

    fn menu(&self, letter: &str) -> Option<(Topic, Menu)> {
        let (lineup, opened, game) = (&self.lineup, &self.opened, self.game());
        let seat = game.participation().seat;
        Some(match (letter, game.about().label.size("k")) {
            ("p", _) => (Topic::Player, menu::players(lineup, opened)),
            ("a", _) if seat == Seat::Adversary => (Topic::Class, menu::classes(game.class())),
            ("a", _) => (Topic::Adversary, menu::adversaries(lineup, opened)),
            ("k", Some(k)) => (Topic::K, menu::sizes(lineup, opened, k)),
            ("k" | "v", _) => (Topic::Values, menu::values(opened)),
            ("m", _) => (Topic::Seat, menu::seats(seat)),
            ("t", _) => (Topic::Proof, menu::proofs(&game.proofs(), lineup.scenario.game.proofs())),
            ("g", _) => (Topic::Round, Topic::Round.menu([], "")),
            ("s", _) => {
                (Topic::File, Topic::File.menu([(self.file_name.clone(), String::new())], ""))
            }
            _ => return None,
        })
    }

    fn in_overlay(&mut self, overlay: Overlay, key: &str) {
        match (overlay, key) {
            (Overlay::Menu(topic, menu), _) => self.in_menu(topic, menu, key),
            (_, "q") => self.is_left = true,
            (Overlay::Confirm(opened), "Enter" | "y") => self.switch_to(*opened),
            (Overlay::Confirm(_), "Escape" | "n") => {}
            (stays @ Overlay::Confirm(_), _) | (stays, "ArrowUp" | "ArrowDown") => {
                self.overlay = Some(stays);
            }
            _ => {}
        }
    }

    fn in_menu(&mut self, topic: Topic, mut menu: Menu, key: &str) {
        match key {
            "Escape" => return,
            "Enter" => {
                if let Err(problem) = self.choose(topic, &menu) {
                    self.overlay = Some(Overlay::Problem(problem));
                }
                return;
            }
            "ArrowUp" | "ArrowDown" => {
                menu.typed.clear();
                menu.chosen = cycle(menu.chosen, step(key), menu.items.len());
            }
            _ if is_letter(key) || key == "Backspace" => {
                let typed = edited(menu.typed.clone(), key);
                topic.retype(&mut menu, typed);
            }
            _ => {}
        }
        self.overlay = Some(Overlay::Menu(topic, menu));
    }

    fn in_answer(&mut self, typed: String, key: &str) {
        match key {
            "Escape" => {}
            "Enter" => self.answer(typed),
            "ArrowUp" | "ArrowDown" => {
                let question = self.game().shown().scene.question.as_ref();
                let answers = question.map_or(&[][..], |question| &question.answers);
                let place = answers.iter().position(|answer| *answer == typed);
                let next = cycle(place, step(key), answers.len());
                self.typed = Some(next.map_or(typed, |next| answers[next].clone()));
            }
            _ if is_letter(key) || key == "Backspace" => {
                self.typed = Some(edited(typed, key)).filter(|typed| !typed.is_empty());
            }
            _ => self.in_game(key),
        }
    }

    /// Text that is no answer may be several, if it begins with one.
    fn answer(&mut self, text: String) {
        let words: Vec<&str> = text.split([' ', ',']).filter(|word| !word.is_empty()).collect();
        let game = self.game();
        match words.first() {
            None if !game.accepts(&text) => {}
            Some(first) if !game.accepts(&text) && game.accepts(first) => {
                self.answers.extend(words.into_iter().map(String::from));
            }
            _ => self.answers.push_back(text),
        }
    }
}

fn is_letter(key: &str) -> bool {
    key.chars().count() == 1
}

fn step(arrow: &str) -> isize {
    if arrow == "ArrowUp" { -1 } else { 1 }
}

fn edited(mut text: String, key: &str) -> String {
    match key {
        "Backspace" => drop(text.pop()),
        letter => text.extend((text.len() < MOST_TYPED).then_some(letter)),
    }
    text
}

//! The state of the classroom, and what can be done to it.

use crate::game::{Game, Goal, Hint, Seat};
use crate::lineup::{Lineup, Opened, Pick};
use crate::menu::{CLASSES, Menu, SEATS, Topic};
use crate::save::{self, WriteNew};
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_scenarios::words::quoted;
use nemesis_scenarios::{Changes, Error};
use std::cell::Cell;
use std::collections::VecDeque;
use std::path::Path;
use std::time::Duration;

/// In rounds a second.
pub(crate) const SPEEDS: [f64; 6] = [0.5, 1.0, 2.0, 5.0, 15.0, 50.0];
pub(crate) const FIRST_SPEED: usize = 1;

/// How the classroom was left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// By `q`.
    Quit,
    /// By Ctrl-C.
    Interrupted,
}

/// What is shown in place of the game, until it is closed.
pub(crate) enum Overlay {
    Keys,
    Lesson,
    Problem(Error),
    Menu(Menu),
}

/// The classroom. It knows no terminal: it is given keys, and draws on any frame.
pub struct App {
    pub(crate) lineup: Lineup,
    pub(crate) pick: Pick,
    pub(crate) points: Vec<String>,
    pub(crate) game: Box<dyn Game>,
    /// The game that was being watched when "what if" was asked.
    pub(crate) watched: Option<Box<dyn Game>>,
    pub(crate) goal: Option<Goal>,
    /// The proof pane, if it is open.
    pub(crate) proof: Option<(Proof, Result<Ledger, Hint>)>,
    pub(crate) overlay: Option<Overlay>,
    /// The lines scrolled off a long text. Only drawing finds out how many there can be.
    pub(crate) scroll: Cell<usize>,
    /// The answer that is being typed.
    pub(crate) typed: Option<String>,
    /// Answers that were typed together, and wait for their questions.
    pub(crate) answers: VecDeque<String>,
    pub(crate) hint: Option<Hint>,
    pub(crate) is_playing: bool,
    pub(crate) speed: usize,
    pub(crate) has_colour: bool,
    pub(crate) exit: Option<Exit>,
    write_new: WriteNew,
}

impl App {
    /// The classroom, paused at round 0 of the scenario's first match.
    pub fn open(
        path: &Path,
        changes: Changes,
        seat: Seat,
        write_new: WriteNew,
    ) -> Result<Self, Error> {
        let (lineup, Opened { game, pick, points }) = Lineup::load(path, changes, seat)?;
        Ok(Self {
            lineup,
            pick,
            points,
            game,
            watched: None,
            goal: None,
            proof: None,
            overlay: None,
            scroll: Cell::new(0),
            typed: None,
            answers: VecDeque::new(),
            hint: None,
            is_playing: false,
            speed: FIRST_SPEED,
            has_colour: true,
            exit: None,
            write_new,
        })
    }

    /// The same, drawn with or without colour.
    pub fn coloured(self, has_colour: bool) -> Self {
        Self { has_colour, ..self }
    }

    /// How it was left, once it has been.
    pub fn exit(&self) -> Option<Exit> {
        self.exit
    }

    /// Does a moment's work on what the keys have asked for, and says whether any is left.
    pub fn work(&mut self) -> bool {
        if let Some(goal) = self.goal {
            if self.game.approach(goal) {
                self.goal = None;
                self.show_proof(self.proof.as_ref().map(|&(proof, _)| proof));
                self.is_playing &= self.game.ending().is_none() && self.game.question().is_none();
            }
        } else if let Some(answer) = self.answers.pop_front() {
            let outcome = self.game.answer(&answer);
            self.follow(outcome);
        }
        self.goal.is_some() || !self.answers.is_empty()
    }

    /// The time between two ticks, while it plays.
    pub fn pace(&self) -> Option<Duration> {
        let is_running = self.is_playing && self.overlay.is_none();
        is_running.then(|| Duration::from_secs_f64(1.0 / SPEEDS[self.speed]))
    }

    /// Lets the time of one round pass.
    pub fn tick(&mut self) {
        if self.pace().is_some() && self.goal.is_none() {
            self.goal = Some(Goal::Round(self.game.round() + 1));
        }
    }

    /// Pauses, and sets out for a goal or shows why not.
    pub(crate) fn follow(&mut self, outcome: Result<Goal, Hint>) {
        self.is_playing = false;
        match outcome {
            Ok(goal) => self.goal = Some(goal),
            Err(hint) => {
                self.answers.clear();
                self.hint = Some(hint);
            }
        }
    }

    pub(crate) fn show(&mut self, overlay: Option<Overlay>) {
        self.scroll.set(0);
        self.overlay = overlay;
    }

    pub(crate) fn show_proof(&mut self, proof: Option<Proof>) {
        self.proof = proof.map(|proof| (proof, self.game.ledger(proof)));
    }

    /// Goes on to the next proof that fits, and after the last one back to the game.
    pub(crate) fn next_proof(&mut self) {
        let shown = self.proof.as_ref().map(|&(proof, _)| proof);
        self.scroll.set(0);
        let place =
            |proof| self.lineup.game.proofs().iter().position(|&known| Some(known) == proof);
        self.show_proof(
            self.game.proofs().into_iter().find(|&proof| place(Some(proof)) > place(shown)),
        );
    }

    /// Takes over the player's last eviction, or goes back to the game as it was.
    pub(crate) fn what_if(&mut self) {
        let goal = match self.watched.take() {
            Some(watched) => {
                self.game = watched;
                Ok(Goal::Round(self.game.round()))
            }
            None => self.game.what_if().map(|game| {
                self.watched = Some(std::mem::replace(&mut self.game, game));
                Goal::END
            }),
        };
        self.follow(goal);
    }

    /// Acts on what a menu was given.
    pub(crate) fn choose(&mut self, menu: &Menu) -> Result<(), Error> {
        let (answer, mut pick) = (menu.answer().to_owned(), self.pick.clone());
        match (menu.topic, menu.chosen) {
            _ if answer.is_empty() => return Ok(()),
            (Topic::Player, _) => pick.player = answer,
            (Topic::Adversary, _) => pick.adversary = answer,
            (Topic::K, _) => pick.k = Some(answer),
            (Topic::Values, Some(point)) => pick.point = point,
            (Topic::Values, None) => pick.set.push(answer),
            (Topic::Class, Some(class)) => pick.class = CLASSES[class],
            (Topic::Seat, Some(seat)) => pick.seat = SEATS[seat].0,
            (Topic::Proof, Some(_)) => {
                self.show_proof(
                    self.lineup.game.proofs().iter().copied().find(|proof| proof.is_named(&answer)),
                );
                return Ok(());
            }
            (Topic::Round, _) => {
                let round = answer.replace([',', '_'], "").parse().map(Goal::Round);
                self.follow(round.map_err(|_| "A round is a whole number, such as 100.".into()));
                return Ok(());
            }
            (Topic::File, _) => {
                let path = save::write(&*self.game, &self.lineup.title, &answer, self.write_new)?;
                self.hint = Some(format!("✓ Saved as {path}. `nemesis play` replays it."));
                return Ok(());
            }
            (_, None) => {
                self.hint = Some(format!("{} is not one of the choices.", quoted(&answer)));
                return Ok(());
            }
        }
        Opened { game: self.game, pick: self.pick, points: self.points } =
            self.lineup.open(pick)?;
        (self.watched, self.proof, self.is_playing) = (None, None, false);
        if menu.topic == Topic::Player && self.pick.seat == Seat::Player {
            let hint = "You are still the player: this is only whom an oblivious adversary copies.";
            self.hint = Some(hint.into());
        }
        Ok(())
    }
}

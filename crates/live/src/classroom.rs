//! The state of the classroom, and what can be done to it.

use crate::bookmark::Bookmark;
use crate::challenge::Attempt;
use crate::lesson::Lecture;
use crate::lineup::{Lineup, Loader, Opened};
use crate::menu::{SEATS, Topic};
use crate::screen::{ChallengePane, Menu};
use nemesis_engine::Class;
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_replay::scene::{Cell, Tone};
use nemesis_replay::{Action, Goal, Hint, LiveGame, MOST_PROVED, Seat};
use nemesis_scenarios::{Changes, SavedGame};
use nemesis_syntax::Error;
use nemesis_syntax::words::{counted, grouped, quoted};
use std::collections::VecDeque;
use std::time::Duration;

/// In rounds a second.
pub(crate) const SPEEDS: [f64; 6] = [0.5, 1.0, 2.0, 5.0, 15.0, 50.0];

/// What stands in front of the game, until it is closed.
pub(crate) enum Overlay {
    Keys,
    Lesson,
    Problem(Error),
    Menu(Topic, Menu),
    /// The match that would replace a game played by hand.
    Confirm(Box<Opened>),
}

pub(crate) struct OpenProof {
    pub proof: Proof,
    /// Up to the round on show.
    pub ledger: Result<Ledger, Hint>,
    /// The line whose rounds are lit, counted from 1.
    pub line: Option<usize>,
}

/// A live game with its menus and proofs. It is given inputs, and says what to show.
pub struct Classroom {
    pub(crate) lineup: Lineup,
    pub(crate) opened: Opened,
    /// Whether the game is on its way to another round.
    pub(crate) is_busy: bool,
    pub(crate) proof: Option<OpenProof>,
    /// Judged on the rounds up to the one on show.
    pub(crate) challenge: Option<ChallengePane>,
    pub(crate) overlay: Option<Overlay>,
    /// The answer that is being typed.
    pub(crate) typed: Option<String>,
    /// Answers that were typed together, and wait for their questions.
    pub(crate) answers: VecDeque<String>,
    pub(crate) notice: Option<Cell>,
    pub(crate) is_playing: bool,
    pub(crate) speed: usize,
    pub(crate) is_left: bool,
    /// As in a [`Bookmark`].
    pub(crate) is_plain: bool,
    /// The name that is offered for a saved game.
    pub(crate) file_name: String,
    to_save: Option<SavedGame>,
    /// Where it stands, if it is in a lesson.
    pub(crate) lecture: Option<Lecture>,
}

impl Classroom {
    /// The classroom, paused. It has `work` left if the `bookmark` is past round 0.
    pub fn open(load: Loader, changes: Changes, bookmark: Bookmark) -> Result<Self, Error> {
        let lineup = Lineup::new(load, changes)?;
        let mut classroom = Self {
            opened: lineup.open(&bookmark)?,
            lineup,
            is_busy: false,
            proof: None,
            challenge: None,
            overlay: None,
            typed: None,
            answers: VecDeque::new(),
            notice: None,
            is_playing: false,
            speed: 1,
            is_left: false,
            is_plain: bookmark.is_plain,
            file_name: "game.ron".into(),
            to_save: None,
            lecture: None,
        };
        classroom.show_proof(bookmark.proof.and_then(|name| classroom.find_proof(&name)));
        classroom.choose_line(bookmark.line);
        classroom.judge();
        if bookmark.is_looking {
            classroom.act(Action::Reveal);
        }
        if bookmark.round > 0 {
            classroom.go(Goal::Round(bookmark.round));
        }
        Ok(classroom)
    }

    /// Its whole state, but for menus and what is half typed.
    pub fn bookmark(&self) -> Bookmark {
        let (participation, proof) = (self.game().participation(), self.proof.as_ref());
        Bookmark {
            seat: Some(participation.seat).filter(|&seat| seat != self.lineup.usual_seat()),
            class: (participation.seat == Seat::Adversary).then(|| self.game().class().to_string()),
            takeover: participation.takeover,
            moves: participation.moves.clone(),
            what_if: participation.what_if,
            round: self.round(),
            proof: proof.map(|open| open.proof.name.into()),
            line: proof.and_then(|open| open.line),
            shows_future: participation.shows_future,
            has_looked: participation.has_looked,
            is_looking: self.can_look() && !self.game().shown().is_hidden,
            is_plain: self.is_plain,
            ..self.opened.pick.clone()
        }
    }

    /// Whether `q` has been pressed.
    pub fn is_left(&self) -> bool {
        self.is_left
    }

    /// Does a moment's work on what the inputs have asked for, and says whether any is left.
    pub fn work(&mut self) -> bool {
        if self.is_busy {
            self.is_busy = self.opened.game.work();
            if !self.is_busy {
                self.arrive();
            }
        } else if let Some(answer) = self.answers.pop_front() {
            self.make_move(answer);
            if self.is_busy && self.passes_forced_rounds() {
                self.go(Goal::END);
            }
        } else if self.opened.is_plain != self.wants_plain() {
            self.opened.is_plain = self.wants_plain();
            self.is_busy = self.opened.game.act(Action::Plain(self.opened.is_plain)).is_ok();
        }
        self.is_busy || !self.answers.is_empty() || self.opened.is_plain != self.wants_plain()
    }

    fn wants_plain(&self) -> bool {
        self.is_plain && self.proof.is_none()
    }

    /// Whether the people at the keys are an oblivious adversary, who may look at the player.
    pub(crate) fn can_look(&self) -> bool {
        self.game().participation().seat == Seat::Adversary
            && self.game().class() == Class::Oblivious
    }

    /// The time between two ticks, while it plays.
    pub fn pace(&self) -> Option<Duration> {
        let is_running = self.is_playing && self.overlay.is_none();
        is_running.then(|| Duration::from_secs_f64(1.0 / SPEEDS[self.speed]))
    }

    /// Lets the time of one round pass.
    pub fn tick(&mut self) {
        if self.pace().is_some() && !self.is_busy {
            self.go(Goal::Round(self.round() + 1));
            self.is_playing = true;
        }
    }

    /// The rounds up to the one on show, as a scenario called `name`. No work may be left.
    pub fn saved(&self, name: &str) -> Result<SavedGame, Error> {
        let mut saved = self.written_out(name)?;
        if let Some(attempt) = self.attempt() {
            attempt.keep_challenge_in(&mut saved);
        }
        Ok(saved)
    }

    /// The same rounds as one match, with no challenge.
    pub(crate) fn written_out(&self, name: &str) -> Result<SavedGame, Error> {
        SavedGame::of(self.game(), &self.lineup.scenario, self.opened.seed, name)
    }

    /// Offers this name for the next saved game.
    pub fn offer_file_name(&mut self, name: String) {
        self.file_name = name;
    }

    /// The game that the last input has asked to save. Write it, and call `saving_ended`.
    pub fn take_save(&mut self) -> Option<SavedGame> {
        self.to_save.take()
    }

    /// Says how saving went.
    pub fn saving_ended(&mut self, outcome: Result<(), Error>) {
        match outcome {
            Ok(()) => {
                let text = format!("✓ Saved as {}. `nemesis play` replays it.", self.file_name);
                self.notice = Some(Cell::new(text, Tone::Good));
            }
            Err(error) => self.overlay = Some(Overlay::Problem(error)),
        }
    }

    pub(crate) fn game(&self) -> &dyn LiveGame {
        &*self.opened.game
    }

    pub(crate) fn round(&self) -> usize {
        self.game().shown().scene.round
    }

    pub(crate) fn refuse(&mut self, hint: impl Into<String>) {
        self.answers.clear();
        self.notice = Some(Cell::new(hint, Tone::Bad));
    }

    /// Pauses, and sets out to do `action` or shows why not.
    pub(crate) fn act(&mut self, action: Action) {
        self.is_playing = false;
        match self.opened.game.act(action) {
            Ok(()) => self.is_busy = true,
            Err(hint) => self.refuse(hint),
        }
    }

    pub(crate) fn go(&mut self, goal: Goal) {
        self.act(Action::Go(goal));
    }

    fn arrive(&mut self) {
        if let Some(open) = self.proof.take() {
            self.proof = Some(OpenProof { ledger: self.ledger(open.proof), ..open });
            self.choose_line(open.line);
        }
        self.judge();
        let scene = &self.game().shown().scene;
        self.is_playing &= scene.ending.is_none() && scene.question.is_none();
    }

    pub(crate) fn attempt(&self) -> Option<Attempt<'_>> {
        Attempt::of(&self.lineup, &self.opened)
    }

    fn judge(&mut self) {
        let hint = self.challenge.take().and_then(|pane| pane.hint);
        self.challenge = self.attempt().map(|attempt| ChallengePane { hint, ..attempt.judged() });
    }

    pub(crate) fn toggle_hint(&mut self) {
        let hint = self.attempt().map(|attempt| attempt.hint());
        if let Some(pane) = &mut self.challenge {
            pane.hint = hint.filter(|_| pane.hint.is_none());
        }
    }

    pub(crate) fn find_proof(&self, name: &str) -> Option<Proof> {
        self.lineup.scenario.game.proofs().iter().copied().find(|proof| proof.is_named(name))
    }

    fn ledger(&self, proof: Proof) -> Result<Ledger, Hint> {
        if self.game().shown().is_hidden {
            return Err(
                "A proof counts the player's cost, which is hidden. Reveal it (key r).".into()
            );
        }
        let mut ledgers = self.game().ledgers(&[proof]).map_err(|error| error.to_string())?;
        let mut ledger = ledgers.pop().ok_or("This proof cannot be checked on this match.")?;
        if self.round() > MOST_PROVED {
            let rounds = grouped(MOST_PROVED as u64);
            ledger.notes.push(format!("The proof is checked on the first {rounds} rounds."));
        }
        Ok(ledger)
    }

    pub(crate) fn show_proof(&mut self, proof: Option<Proof>) {
        self.proof = proof.map(|proof| OpenProof { proof, ledger: self.ledger(proof), line: None });
    }

    /// Goes on to the next proof that fits, and after the last one back to the game.
    pub(crate) fn next_proof(&mut self) {
        let course = self.lineup.scenario.game.proofs();
        let shown =
            self.proof.as_ref().and_then(|open| course.iter().position(|&it| it == open.proof));
        let (later, fitting) =
            (&course[shown.map_or(0, |place| place + 1)..], self.game().proofs());
        if fitting.is_empty() && shown.is_none() {
            self.refuse("No proof is about this match. You can choose one all the same (key t).");
        }
        self.show_proof(later.iter().copied().find(|proof| fitting.contains(proof)));
    }

    /// A number past the last line means the last. While the proof is hidden, any number is kept.
    pub(crate) fn choose_line(&mut self, number: Option<usize>) {
        if let Some(OpenProof { ledger, line, .. }) = &mut self.proof {
            let last = ledger.as_ref().map_or(usize::MAX, |ledger| ledger.lines.len());
            *line = number.map(|number| number.min(last)).filter(|&number| number > 0);
        }
    }

    /// Acts on what a menu was given.
    pub(crate) fn choose(&mut self, topic: Topic, menu: &Menu) -> Result<(), Error> {
        let answer =
            menu.chosen.map_or(menu.typed.trim(), |chosen| &menu.items[chosen].0).to_owned();
        let Bookmark { seat, class, .. } = self.bookmark();
        let now = Bookmark { seat, class, ..self.opened.pick.clone() };
        match (topic, menu.chosen) {
            _ if answer.is_empty() => {}
            (Topic::Player, _) => self.propose(Bookmark { player: Some(answer), ..now })?,
            (Topic::Adversary, _) => self.propose(Bookmark { adversary: Some(answer), ..now })?,
            (Topic::K, _) => self.propose(Bookmark { k: Some(answer), ..now })?,
            (Topic::Values, Some(point)) => self.propose(Bookmark { point, ..now })?,
            (Topic::Values, None) => {
                self.propose(Bookmark { set: [now.set.clone(), vec![answer]].concat(), ..now })?;
            }
            (Topic::Class, Some(_)) => self.propose(Bookmark { class: Some(answer), ..now })?,
            (Topic::Seat, Some(at)) => self.propose(Bookmark { seat: Some(SEATS[at].0), ..now })?,
            (Topic::Proof, Some(_)) => self.show_proof(self.find_proof(&answer)),
            (Topic::Round, _) => self.go_to_typed(&answer),
            (Topic::File, _) => self.save_as(&answer)?,
            (_, None) => self.refuse(format!("{} is not one of the choices.", quoted(&answer))),
        }
        Ok(())
    }

    /// Switches to another match, but asks first if that would discard moves made by hand.
    fn propose(&mut self, pick: Bookmark) -> Result<(), Error> {
        let opened = self.lineup.open(&pick)?;
        match self.game().participation().moves.is_empty() {
            true => self.switch_to(opened),
            false => self.overlay = Some(Overlay::Confirm(Box::new(opened))),
        }
        Ok(())
    }

    fn go_to_typed(&mut self, round: &str) {
        match round.replace([',', '_'], "").parse() {
            Ok(round) => self.go(Goal::Round(round)),
            Err(_) => self.refuse("A round is a whole number, such as 100."),
        }
    }

    fn save_as(&mut self, name: &str) -> Result<(), Error> {
        let saved = self.saved(name)?;
        self.file_name.clone_from(&saved.files[0].0);
        self.to_save = Some(saved);
        Ok(())
    }

    /// What would be lost by a switch.
    pub(crate) fn warning(&self) -> String {
        let moves = counted(self.game().participation().moves.len() as u64, "move");
        format!("This starts a new game, and discards the one in which you have made {moves}.")
    }

    pub(crate) fn switch_to(&mut self, opened: Opened) {
        let is_other_player = opened.pick.player != self.opened.pick.player;
        (self.opened, self.proof, self.is_playing) = (opened, None, false);
        self.judge();
        if is_other_player && self.game().participation().seat == Seat::Player {
            let text = "You are still the player: this is only whom an oblivious adversary copies.";
            self.notice = Some(Cell::new(text, Tone::Accent));
        }
    }
}

//! A paging match in the classroom.

mod cast;
mod human;
mod moves;
mod odds;
mod optimum;
mod saved;
mod scene;
mod story;
mod tape;
mod view;

pub(crate) use cast::Cast;

use crate::game::{Game, Goal, Hint, Question, Seat};
use crate::save::Saved;
use crate::screen::Band;
use nemesis_engine::Class;
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::paging::Page;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::proofs::{Case, Record, Setting};
use nemesis_scenarios::Error;
use nemesis_scenarios::words::grouped;
use odds::Odds;
use optimum::Foresight;
use ratatui::layout::Size;
use scene::Scene;
use tape::Tape;

/// The most rounds on which a proof is checked.
const PROOF_ROUNDS: usize = 100_000;

/// The rounds in one moment's work. A script may take long over each.
const MOMENT: usize = 16;

pub(crate) struct Live {
    cast: Cast,
    /// Those of the people at the keys.
    moves: Vec<Page>,
    tape: Tape,
    foresight: Option<Foresight>,
    odds: Option<Odds>,
    /// Whether an oblivious human adversary is looking at the player, and has ever done so.
    is_looking: bool,
    has_looked: bool,
    scene: Scene,
}

impl Live {
    pub fn open(cast: Cast, moves: Vec<Page>) -> Result<Self, Error> {
        let (mut tape, odds) = (Tape::new(&cast, &moves)?, Odds::new(&cast));
        tape.extend();
        let (is_looking, has_looked, scene) = (false, false, Scene::default());
        let mut live =
            Self { cast, moves, tape, foresight: None, odds, is_looking, has_looked, scene };
        live.scene = Scene::of(&live, 0);
        Ok(live)
    }

    /// Whether the player's moves and cost are kept off the screen.
    fn is_hidden(&self) -> bool {
        self.cast.seat == Seat::Adversary && self.cast.class == Class::Oblivious && !self.is_looking
    }

    /// Whether the optimum is shown with the requests after `round`. With a human at the keys,
    /// they do not exist yet, or must not be given away.
    fn sees_past(&self, round: usize) -> bool {
        self.cast.seat == Seat::Audience && self.cast.class != Class::AdaptiveOnline && round > 0
    }

    fn horizon(&self, round: usize) -> usize {
        if self.sees_past(round) { optimum::horizon(self.cast.game(), round) } else { round + 1 }
    }

    /// The round that `goal` means, as far as the tape can tell yet.
    fn locate(&self, goal: Goal) -> usize {
        let (round, firsts) = (self.scene.round, &self.tape.phases);
        let round = match goal {
            Goal::Round(round) => round,
            Goal::NextPhase => firsts.get(self.tape.phase(round) - 1).map_or(usize::MAX, |&r| r),
            Goal::PreviousPhase => {
                firsts[..firsts.partition_point(|&first| first < round)].last().map_or(0, |&r| r)
            }
        };
        round.min(if self.tape.stop.is_some() { self.tape.len() } else { tape::MOST_ROUNDS })
    }

    /// The rounds on which proofs are checked, and who played them.
    fn evidence(&self) -> (Record, Setting) {
        let turns = self.tape.turns()[..self.scene.round.min(PROOF_ROUNDS)].to_vec();
        let record = Record { game: self.cast.game().clone(), turns };
        let is_script = self.cast.player() == "Script";
        let randomized = self.cast.has(Trait::Randomized)
            || is_script && self.cast.one.sides(0).is_ok_and(|s| record.needs_coins(&*s.player));
        (record, self.cast.setting(randomized))
    }
}

impl Game for Live {
    fn round(&self) -> usize {
        self.scene.round
    }

    fn approach(&mut self, goal: Goal) -> bool {
        let round = self.locate(goal);
        let horizon = self.horizon(round);
        if !self.tape.reaches(horizon) {
            (0..MOMENT.min(horizon - self.tape.len())).for_each(|_| self.tape.extend());
            return false;
        }
        if self.odds.as_mut().is_some_and(|odds| !odds.follow(&self.tape.turns()[..round])) {
            return false;
        }
        if self.sees_past(round) && self.foresight.as_ref().is_none_or(|f| f.horizon != horizon) {
            self.foresight = Some(Foresight::new(&self.tape, horizon));
        }
        self.scene = Scene::of(self, round);
        true
    }

    fn played(&self) -> usize {
        self.tape.len()
    }

    fn length(&self) -> Option<u64> {
        let rounds = self.cast.one.rounds();
        (rounds != u64::MAX && self.cast.seat != Seat::Adversary).then_some(rounds)
    }

    fn pairing(&self) -> String {
        self.cast.pairing() + if self.has_looked { "; you have looked" } else { "" }
    }

    fn bands(&self, size: Size, lesson: &str) -> Vec<Band> {
        view::bands(&self.scene, &self.cast, size, lesson)
    }

    fn summary(&self, width: usize) -> Vec<Band> {
        vec![view::requests(&self.scene, &self.cast, width)]
    }

    fn ending(&self) -> Option<&str> {
        self.scene.ending.as_deref()
    }

    fn proofs(&self) -> Vec<Proof> {
        self.evidence().1.fitting(self.cast.game())
    }

    fn ledger(&self, proof: Proof) -> Result<Ledger, Hint> {
        if self.is_hidden() {
            return Err(
                "A proof counts the player's faults, which are hidden. r reveals them.".into()
            );
        }
        let player = self.cast.sides(&self.moves).map_err(|error| error.to_string())?.player;
        let ((record, setting), name) = (self.evidence(), |page| self.cast.names.shown(page));
        let case = Case { name: &name, ..Case::new(&record, setting, &*player, self.cast.seed) };
        let mut ledger = case.ledger(proof).ok_or("That proof is about routing.")?;
        if self.scene.round > PROOF_ROUNDS {
            let rounds = grouped(PROOF_ROUNDS as u64);
            ledger.notes.push(format!("The proof is checked on the first {rounds} rounds."));
        }
        Ok(ledger)
    }

    fn saved(&self, title: &str, stem: &str) -> Result<Saved, Error> {
        saved::of(self, title, stem)
    }

    fn seat(&self) -> Seat {
        self.cast.seat
    }

    fn question(&self) -> Option<&Question> {
        self.scene.question.as_ref()
    }

    fn knows(&self, text: &str) -> bool {
        self.cast.names.find(text).is_some()
    }

    fn answer(&mut self, text: &str) -> Result<Goal, Hint> {
        let page = self.legal(text)?;
        self.replay(self.moves_made(), Some(page))?;
        self.is_looking = false;
        Ok(Goal::Round(self.scene.round + 1))
    }

    fn undo(&mut self) -> Result<Goal, Hint> {
        let kept = self.moves_made().checked_sub(1);
        self.replay(kept.ok_or("You have made no move to undo. ← steps back.")?, None)?;
        Ok(Goal::END)
    }

    fn what_if(&self) -> Result<Box<dyn Game>, Hint> {
        let moves = self.evictions_but_the_last()?;
        let mut cast = self.cast.clone();
        cast.seat = Seat::Player;
        Ok(Box::new(Self::open(cast, moves).map_err(|error| error.to_string())?))
    }

    fn reveal(&mut self) -> Result<Goal, Hint> {
        if !self.is_hidden() && !self.is_looking {
            return Err("Nothing is hidden.".into());
        }
        (self.is_looking, self.has_looked) = (!self.is_looking, true);
        Ok(Goal::Round(self.scene.round))
    }
}

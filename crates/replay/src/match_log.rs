//! A match as far as it has been played, and the way back to any of its rounds.
//!
//! The log keeps each round's moves, and a few copies of the player with its coins. An earlier
//! round is found by playing the recorded requests to the nearest copy before it.

use super::live_match::{Board, GameOf, LiveMatch, Move, Player, Request, Rival};
use super::participation::{Participation, Seat};
use super::person::{Decision, Person};
use super::round_view::Played;
use dyn_clone::clone_box;
use nemesis_engine::{
    AdaptiveOffline, AdaptiveOnline, Adversary, Board as _, Class, Coins, Foul, Game, Oblivious,
    Online, Referee, Round,
};
use nemesis_matches::{Match, Sides};
use nemesis_syntax::{Error, Result};
use std::rc::Rc;

/// The most rounds in a log, and the most copies of the player. Together they bound the memory of a
/// live game.
pub(super) const MOST_ROUNDS: usize = 1_000_000;
const MOST_COPIES: usize = 32;

/// Why a log goes no further.
pub(super) enum LogEnd<R> {
    Over,
    /// The match has more than `MOST_ROUNDS` rounds.
    Full,
    Illegal(Error),
    Waits(Decision<R>),
}

/// Both boards after some round.
pub(super) struct Position<M: LiveMatch> {
    pub referee: Referee<GameOf<M>>,
    /// `None` once a person has taken its seat.
    pub player: Option<Box<Player<M>>>,
    /// An adaptive-online adversary's.
    pub rival: Option<Rival<M>>,
}

impl<M: LiveMatch> Clone for Position<M> {
    fn clone(&self) -> Self {
        let player = self.player.as_deref().map(clone_box);
        Self { referee: self.referee.clone(), player, rival: self.rival.clone() }
    }
}

impl<M: LiveMatch> Position<M> {
    pub fn round(&self) -> usize {
        self.referee.score().rounds as usize
    }
}

pub(super) struct MatchLog<M: LiveMatch> {
    pub turns: Vec<Played<GameOf<M>>>,
    /// The rounds that begin a phase.
    pub phases: Vec<usize>,
    pub stop: Option<LogEnd<Request<M>>>,
    pub analysis: M::Analysis,
    live: Rc<M>,
    paired: Match<M::Rules>,
    length: u64,
    /// How many rounds the match's player plays, before a person takes its place.
    takeover: usize,
    person: Person<M>,
    /// After the last round. Its `rival` is `None`, since `adversary` has that board.
    latest: Position<M>,
    adversary: Box<dyn Adversary<GameOf<M>>>,
    /// The positions after 0, `copy_every`, 2·`copy_every`, … rounds.
    copies: Vec<Position<M>>,
    copy_every: usize,
}

impl<M: LiveMatch> MatchLog<M> {
    /// The match at round 0. An oblivious adversary cannot copy a person, so any copy that it has
    /// is still of the match's player.
    pub fn new(
        live: &Rc<M>,
        paired: &Match<M::Rules>,
        participation: &Participation,
    ) -> Result<Self> {
        let Sides { game, mut player, coins, adversary } = paired.sides(0)?;
        let person = Person::new(live, &participation.moves, game.opening().pop());
        let (side, unused) = (person.shared(), coins.clone());
        let adversary: Box<dyn Adversary<GameOf<M>>> = match participation.class_in(&paired.label) {
            _ if participation.seat != Seat::Adversary => adversary,
            Class::Oblivious => Box::new(Oblivious::new(&game, side, unused)),
            Class::AdaptiveOnline => Box::new(AdaptiveOnline::new(&game, side, unused)),
            Class::AdaptiveOffline => Box::new(AdaptiveOffline::new(&game, side, unused)),
        };
        let referee =
            Referee::new(&game, &mut *player, coins).map_err(|foul| paired.explain(&foul))?;
        let player = Some(player).filter(|_| !participation.plays(0));
        let latest = Position { referee, player, rival: None };
        let mut log = Self {
            paired: paired.clone(),
            turns: Vec::new(),
            phases: Vec::new(),
            stop: None,
            analysis: M::Analysis::default(),
            live: live.clone(),
            length: if participation.seat == Seat::Adversary { u64::MAX } else { paired.rounds },
            takeover: if participation.seat == Seat::Player {
                participation.takeover
            } else {
                usize::MAX
            },
            person,
            latest,
            adversary,
            copies: Vec::new(),
            copy_every: 256,
        };
        log.keep_copy();
        Ok(log)
    }

    /// Plays up to `most` more rounds, unless it has `rounds` already or all that it will ever
    /// have. Says whether that was so.
    pub fn extend(&mut self, rounds: usize, most: usize) -> bool {
        let missing = if self.stop.is_some() { 0 } else { rounds.saturating_sub(self.turns.len()) };
        if missing > 0 {
            self.stop = (0..missing.min(most)).try_for_each(|_| self.play()).err();
        }
        missing == 0
    }

    fn play(&mut self) -> std::result::Result<(), LogEnd<Request<M>>> {
        match self.turns.len() {
            played if played as u64 == self.length => return Err(LogEnd::Over),
            MOST_ROUNDS => return Err(LogEnd::Full),
            played if played == self.takeover => self.latest.player = None,
            _ => {}
        }
        let (Position { referee, player, .. }, mut seen) = (&mut self.latest, None);
        let (adversary, see) = (&mut *self.adversary, &mut |round: &Round<'_, GameOf<M>>| {
            seen = Some((round.request.clone(), round.answer.clone()));
        });
        let outcome = match player {
            Some(player) => referee.watch(&mut **player, adversary, 1, see),
            None => referee.watch(&mut self.person, adversary, 1, see),
        };
        let score = outcome.map_err(|illegal| {
            match self.person.progress.borrow_mut().stopped_at.take() {
                Some(Ok(decision)) => LogEnd::Waits(decision),
                Some(Err(hint)) => {
                    LogEnd::Illegal(Error::new("a move by hand is not legal here", hint))
                }
                None => LogEnd::Illegal(self.paired.explain(&illegal)),
            }
        })?;
        let (request, answer) = seen.ok_or(LogEnd::Over)?;

        let (online, own) = (score.online, self.adversary.own_move().cloned());
        let answers = self.person.progress.borrow().answered as u32;
        self.turns.push(Played {
            request,
            answer,
            own,
            online,
            adversary: score.adversary,
            answers,
        });
        let player = player.as_deref().map(|player| (player, referee.board()));
        if self.live.after_round(&mut self.analysis, &self.turns, player) {
            self.phases.push(self.turns.len());
        }
        if self.turns.len().is_multiple_of(self.copy_every) {
            self.keep_copy();
        }
        Ok(())
    }

    fn keep_copy(&mut self) {
        self.copies
            .push(Position { rival: self.adversary.rival().cloned(), ..self.latest.clone() });
        if self.copies.len() > MOST_COPIES {
            self.copies = std::mem::take(&mut self.copies).into_iter().step_by(2).collect();
            self.copy_every *= 2;
        }
    }

    /// The position after `round` rounds.
    pub fn position(&self, round: usize) -> Position<M> {
        let mut position = self.copies[round / self.copy_every].clone();
        self.advance(&mut position, round);
        position
    }

    /// Takes one of this log's positions to `round`, by the shorter way.
    pub fn seek(&self, position: &mut Position<M>, round: usize) {
        match (round - round % self.copy_every..=round).contains(&position.round()) {
            true => self.advance(position, round),
            false => *position = self.position(round),
        }
    }

    fn advance(&self, position: &mut Position<M>, round: usize) {
        for index in position.round()..round {
            let Played { request, answer, own, adversary, .. } = &self.turns[index];
            let referee = &mut position.referee;
            // A script may run out of time where it did not before. Its move is known all the same.
            position.player.take_if(|player| {
                index >= self.takeover
                    || referee.repeat(&mut **player, request, *adversary).is_err()
            });
            if position.player.is_none() {
                let repeated = referee.repeat(&mut Recorded::<M>(answer), request, *adversary);
                repeated.expect("the referee has passed this move");
            }
            if let Some((rival, own)) = position.rival.as_mut().zip(own.as_ref()) {
                rival.serve(request, own).expect("the referee has passed this move");
            }
        }
    }
}

/// A player that makes one known move.
struct Recorded<'a, M: LiveMatch>(&'a Move<M>);

impl<M: LiveMatch> Online<GameOf<M>> for Recorded<'_, M> {
    fn answer(
        &mut self,
        _: &Board<M>,
        _: &Request<M>,
        _: &mut Coins,
    ) -> std::result::Result<Move<M>, Foul> {
        Ok(self.0.clone())
    }
}

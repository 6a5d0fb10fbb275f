//! A match as far as it has been played, and the way back to any of its rounds.
//!
//! The tape keeps each round's moves, and a few copies of the player with its coins. An earlier
//! round is found by playing the recorded requests to the nearest copy before it.

use super::commentary::{Board, LiveMatch, Move, Played, Request, Rival, Sides};
use super::person::{Decision, Person};
use super::seating::{Seat, Seating};
use dyn_clone::clone_box;
use nemesis_engine::{
    AdaptiveOffline, AdaptiveOnline, Adversary, Board as _, Class, Coins, Foul, Game, Oblivious,
    Online, Referee, Round,
};
use nemesis_syntax::{Error, Result};
use std::rc::Rc;

/// The most rounds on a tape. With the next limit, it bounds the memory of a live game.
pub(super) const MOST_ROUNDS: usize = 1_000_000;
const MOST_COPIES: usize = 32;

/// Why a tape goes no further.
pub(super) enum TapeEnd<R> {
    Over,
    /// The match has more than `MOST_ROUNDS` rounds.
    Full,
    Illegal(Error),
    Waits(Decision<R>),
}

/// Both boards after some round.
pub(super) struct Position<M: LiveMatch> {
    pub referee: Referee<M::Rules>,
    /// `None` once a person has taken its seat.
    pub player: Option<Box<M::Player>>,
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

pub(super) struct Tape<M: LiveMatch> {
    pub game: M::Rules,
    pub turns: Vec<Played<M::Rules>>,
    /// The rounds that begin a phase.
    pub phases: Vec<usize>,
    pub stop: Option<TapeEnd<Request<M>>>,
    pub memo: M::Memo,
    one: Rc<M>,
    length: u64,
    /// The rounds that the match's player plays.
    takeover: usize,
    person: Person<M>,
    /// After the last round. Its rival is the adversary's to keep.
    latest: Position<M>,
    adversary: Box<dyn Adversary<M::Rules>>,
    /// The positions after 0, `stride`, 2·`stride`, … rounds.
    copies: Vec<Position<M>>,
    stride: usize,
}

impl<M: LiveMatch> Tape<M> {
    /// A match of at most `length` rounds, at round 0. An oblivious adversary cannot copy a
    /// person, so any copy that it has is still of the match's player.
    pub fn new(one: &Rc<M>, seating: &Seating, class: Class, length: u64) -> Result<Self> {
        let Sides { game, mut player, coins, adversary } = one.sides()?;
        let person = Person::new(one, &seating.moves, game.opening().pop());
        let (side, unused) = (person.shared(), coins.clone());
        let adversary: Box<dyn Adversary<M::Rules>> = match class {
            _ if seating.seat != Seat::Adversary => adversary,
            Class::Oblivious => Box::new(Oblivious::new(&game, side, unused)),
            Class::AdaptiveOnline => Box::new(AdaptiveOnline::new(&game, side, unused)),
            Class::AdaptiveOffline => Box::new(AdaptiveOffline::new(&game, side, unused)),
        };
        let referee =
            Referee::new(&game, &mut *player, coins).map_err(|foul| one.explain(&foul))?;
        let player = Some(player).filter(|_| !seating.plays(0));
        let latest = Position { referee, player, rival: None };
        let mut tape = Self {
            game,
            turns: Vec::new(),
            phases: Vec::new(),
            stop: None,
            memo: M::Memo::default(),
            one: one.clone(),
            length: if seating.seat == Seat::Adversary { u64::MAX } else { length },
            takeover: if seating.seat == Seat::Player { seating.takeover } else { usize::MAX },
            person,
            latest,
            adversary,
            copies: Vec::new(),
            stride: 256,
        };
        tape.keep_copy();
        Ok(tape)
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

    fn play(&mut self) -> std::result::Result<(), TapeEnd<Request<M>>> {
        match self.turns.len() {
            played if played as u64 == self.length => return Err(TapeEnd::Over),
            MOST_ROUNDS => return Err(TapeEnd::Full),
            played if played == self.takeover => self.latest.player = None,
            _ => {}
        }
        let (Position { referee, player, .. }, mut seen) = (&mut self.latest, None);
        let (adversary, see) = (&mut *self.adversary, &mut |round: &Round<'_, M::Rules>| {
            seen = Some((round.request.clone(), round.answer.clone()));
        });
        let outcome = match player {
            Some(player) => referee.watch(&mut **player, adversary, 1, see),
            None => referee.watch(&mut self.person, adversary, 1, see),
        };
        let score =
            outcome.map_err(|illegal| match self.person.progress.borrow_mut().halt.take() {
                Some(Ok(decision)) => TapeEnd::Waits(decision),
                Some(Err(hint)) => {
                    TapeEnd::Illegal(Error::new("a move by hand is not legal here", hint))
                }
                None => TapeEnd::Illegal(self.one.explain(&illegal)),
            })?;
        let (request, answer) = seen.ok_or(TapeEnd::Over)?;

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
        if self.one.follow(&mut self.memo, &self.turns, player) {
            self.phases.push(self.turns.len());
        }
        if self.turns.len().is_multiple_of(self.stride) {
            self.keep_copy();
        }
        Ok(())
    }

    fn keep_copy(&mut self) {
        self.copies
            .push(Position { rival: self.adversary.rival().cloned(), ..self.latest.clone() });
        if self.copies.len() > MOST_COPIES {
            self.copies = std::mem::take(&mut self.copies).into_iter().step_by(2).collect();
            self.stride *= 2;
        }
    }

    /// The position after `round` rounds.
    pub fn position(&self, round: usize) -> Position<M> {
        let mut position = self.copies[round / self.stride].clone();
        self.advance(&mut position, round);
        position
    }

    /// Takes one of this tape's positions to `round`, by the shorter way.
    pub fn seek(&self, position: &mut Position<M>, round: usize) {
        match (round - round % self.stride..=round).contains(&position.round()) {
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

impl<M: LiveMatch> Online<M::Rules> for Recorded<'_, M> {
    fn answer(
        &mut self,
        _: &Board<M>,
        _: &Request<M>,
        _: &mut Coins,
    ) -> std::result::Result<Move<M>, Foul> {
        Ok(self.0.clone())
    }
}

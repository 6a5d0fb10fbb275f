//! A match as far as it has been played, and the way back to any of its rounds.
//!
//! The tape keeps each round's moves, and a few copies of the player with its coins. An earlier
//! round is found by playing the recorded requests to the nearest copy before it.

use super::cast::Cast;
use super::human::Wanted;
use crate::game::Seat;
use nemesis_engine::paging::proofs::{Record, Turn};
use nemesis_engine::paging::strategies::Sequence;
use nemesis_engine::paging::{Eviction, Page, Paging, Player, Rival};
use nemesis_engine::{Adversary, Board, Coins, Game, Oblivious, Referee};
use nemesis_games::paging::Sides;
use nemesis_scenarios::Error;
use std::collections::HashSet;
use std::error::Error as _;

/// The most rounds on a tape. With the next limit, it bounds the memory of a live game.
pub(super) const MOST_ROUNDS: usize = 1_000_000;
const MOST_COPIES: usize = 64;

/// Why a tape goes no further.
pub(super) enum Stop {
    Over,
    /// The match has more than `MOST_ROUNDS` rounds.
    Full,
    Illegal(Error),
    Waits(Wanted),
}

/// Both boards after some round.
#[derive(Clone)]
pub(super) struct Position {
    pub referee: Referee<Paging>,
    pub player: Box<dyn Player>,
    /// An adaptive-online adversary's.
    pub rival: Option<Rival>,
}

pub(super) struct Tape {
    cast: Cast,
    pub record: Record,
    /// What an adaptive-online adversary evicted in each round.
    pub own: Vec<Eviction>,
    /// The round that begins each phase but the first.
    pub phases: Vec<usize>,
    pub stop: Option<Stop>,
    in_phase: HashSet<Page>,
    referee: Referee<Paging>,
    player: Box<dyn Player>,
    adversary: Box<dyn Adversary<Paging> + Send>,
    /// The positions after 0, `stride`, 2·`stride`, … rounds.
    copies: Vec<Position>,
    stride: usize,
}

impl Tape {
    /// A match at round 0, in which a human side will make these `moves`.
    pub fn new(cast: &Cast, moves: &[Page]) -> Result<Self, Error> {
        let (game, Sides { mut player, coins, adversary }) = (cast.game(), cast.sides(moves)?);
        let referee =
            Referee::new(game, &mut *player, coins).map_err(|foul| cast.one.explain(&foul))?;
        let mut tape = Self {
            cast: cast.clone(),
            record: Record::new(game),
            own: Vec::new(),
            phases: Vec::new(),
            stop: None,
            in_phase: game.opening().into_iter().collect(),
            referee,
            player,
            adversary,
            copies: Vec::new(),
            // A copy's size follows the number of pages, so a large game has fewer.
            stride: cast.names.count().max(256),
        };
        tape.keep_copy();
        Ok(tape)
    }

    pub fn len(&self) -> usize {
        self.record.turns.len()
    }

    pub fn turns(&self) -> &[Turn] {
        &self.record.turns
    }

    /// Whether it has this many rounds, or all that it will ever have.
    pub fn reaches(&self, rounds: usize) -> bool {
        self.len() >= rounds || self.stop.is_some()
    }

    /// Plays one more round, if there is one.
    pub fn extend(&mut self) {
        if self.stop.is_none() {
            self.stop = self.play().err();
        }
    }

    fn play(&mut self) -> Result<(), Stop> {
        let played = self.len();
        if played as u64 == self.cast.one.rounds() && self.cast.seat != Seat::Adversary {
            return Err(Stop::Over);
        }
        if played == MOST_ROUNDS {
            return Err(Stop::Full);
        }
        let previous = self.referee.board().last_request();
        let (player, adversary) = (&mut *self.player, &mut *self.adversary);
        self.referee.watch(player, adversary, 1, &mut self.record).map_err(
            |illegal| match illegal.foul.source().and_then(|cause| cause.downcast_ref()) {
                Some(&wanted) => Stop::Waits(wanted),
                None => Stop::Illegal(self.cast.one.explain(&illegal)),
            },
        )?;
        let request = self.turns().get(played).ok_or(Stop::Over)?.request;

        if let Some(rival) = self.adversary.rival() {
            // Of k caches, the one that faults evicts the previous request.
            let of_team = previous.filter(|&previous| previous != request);
            let victim = rival.cache().map_or(of_team, |own| own.evicted().first().copied());
            self.own.push(victim.map_or(Eviction::Nothing, Eviction::Page));
        }
        if self.in_phase.len() == self.cast.game().k() && !self.in_phase.contains(&request) {
            self.in_phase.clear();
            self.phases.push(self.len());
        }
        self.in_phase.insert(request);
        if self.len().is_multiple_of(self.stride) {
            self.keep_copy();
        }
        Ok(())
    }

    fn keep_copy(&mut self) {
        let (referee, player) = (self.referee.clone(), self.player.clone());
        self.copies.push(Position { referee, player, rival: self.adversary.rival().cloned() });
        if self.copies.len() > MOST_COPIES {
            self.copies = std::mem::take(&mut self.copies).into_iter().step_by(2).collect();
            self.stride *= 2;
        }
    }

    /// The position after `round` rounds.
    pub fn position(&self, round: usize) -> Position {
        let mut position = self.copies[round / self.stride].clone();
        let rounds = round - round % self.stride..round;
        let turns = &self.turns()[rounds.clone()];
        let requests = Sequence::new(turns.iter().map(|turn| turn.request));
        let mut again = Oblivious::new(self.cast.game(), requests, Coins::new(0, "unused", 0));
        let played = position.referee.play(&mut *position.player, &mut again, u64::MAX);
        played.expect("the same player with the same coins makes the same legal moves");
        if let Some(rival) = &mut position.rival {
            for (turn, eviction) in turns.iter().zip(&self.own[rounds]) {
                rival.serve(&turn.request, eviction).expect("the referee has passed this move");
            }
        }
        position
    }

    /// The phase that `round` is in.
    pub fn phase(&self, round: usize) -> usize {
        1 + self.phases.partition_point(|&first| first <= round)
    }

    /// What the adversary paid in `round`.
    pub fn paid(&self, round: usize) -> f64 {
        let turns = &self.turns()[..round];
        turns[round - 1].adversary - round.checked_sub(2).map_or(0.0, |last| turns[last].adversary)
    }
}

/// The pages that `evictions` name.
pub(super) fn victims(evictions: impl Iterator<Item = Eviction>) -> impl Iterator<Item = Page> {
    evictions.filter_map(|eviction| match eviction {
        Eviction::Page(page) => Some(page),
        _ => None,
    })
}

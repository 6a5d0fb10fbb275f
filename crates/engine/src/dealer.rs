//! One oblivious sequence for many players.
//!
//! An oblivious adversary's requests and cost do not depend on who answers. So they are worked
//! out once, a stretch at a time, and each player's referee then plays that stretch.

use crate::adversary::sealed::Sealed;
use crate::{Adversary, Foul, Game, IllegalMove, MoveKind, Oblivious, ObliviousStrategy, Optimum};
use crate::{Online, Referee};
use std::iter::Zip;
use std::slice::{Iter, from_ref};

/// How many requests are prefetched at a time.
const AHEAD: usize = 256;

/// Draws stretches of requests from an oblivious adversary.
pub struct Dealer<G: Game, S> {
    game: G,
    adversary: Oblivious<G, S>,
    previous: Option<G::Request>,
    dealt: u64,
}

/// A stretch of requests, each with the optimum's cost up to it.
pub struct Deal<G: Game> {
    requests: Vec<G::Request>,
    costs: Vec<G::Cost>,
}

impl<G: Game, S: ObliviousStrategy<G>> Dealer<G, S> {
    /// A dealer at the start of `game`.
    pub fn new(game: &G, adversary: Oblivious<G, S>) -> Self {
        Self { game: game.clone(), adversary, previous: game.opening().pop(), dealt: 0 }
    }

    /// Replaces `deal` with the next `rounds` requests, or fewer if the sequence ends.
    pub fn deal(&mut self, rounds: u64, deal: &mut Deal<G>) -> Result<(), IllegalMove> {
        let Oblivious { strategy, optimum, coins } = &mut self.adversary;
        deal.requests.clear();
        let drawn = strategy.requests(rounds, coins, &mut deal.requests);
        let mut previous = self.previous.as_ref();
        for (round, request) in (self.dealt + 1..).zip(&deal.requests) {
            self.game
                .admit(previous, request)
                .map_err(IllegalMove::at(MoveKind::Request, round))?;
            previous = Some(request);
        }
        self.previous = previous.cloned();
        self.dealt += deal.rounds();
        drawn.map_err(IllegalMove::at(MoveKind::Request, self.dealt + 1))?;

        deal.costs.resize(deal.requests.len(), G::Cost::default());
        for (costs, requests) in deal.costs.chunks_mut(AHEAD).zip(deal.requests.chunks(AHEAD)) {
            optimum.prefetch(requests);
            for (cost, request) in costs.iter_mut().zip(requests) {
                *cost = optimum.charge(request);
            }
        }
        Ok(())
    }
}

impl<G: Game> Default for Deal<G> {
    fn default() -> Self {
        Self { requests: Vec::new(), costs: Vec::new() }
    }
}

impl<G: Game> Deal<G> {
    /// How many requests the stretch has.
    pub fn rounds(&self) -> u64 {
        self.requests.len() as u64
    }

    /// The stretch in short parts: their requests, to be prefetched, and an adversary that makes them.
    pub(crate) fn parts(&self) -> impl Iterator<Item = (&[G::Request], impl Adversary<G>)> {
        let parts = self.requests.chunks(AHEAD).zip(self.costs.chunks(AHEAD));
        parts.map(|(requests, costs)| {
            (requests, Replay { rounds: requests.iter().zip(costs), cost: G::Cost::default() })
        })
    }
}

impl<G: Game> Referee<G> {
    /// Plays a round again, whose `request` brought the adversary's total to `cost`.
    #[doc(hidden)]
    pub fn repeat<P: Online<G> + ?Sized>(
        &mut self,
        player: &mut P,
        request: &G::Request,
        cost: G::Cost,
    ) -> Result<(), IllegalMove> {
        let rounds = from_ref(request).iter().zip(from_ref(&cost));
        self.play(player, &mut Replay { rounds, cost }, 1).map(drop)
    }
}

struct Replay<'a, G: Game> {
    rounds: Zip<Iter<'a, G::Request>, Iter<'a, G::Cost>>,
    cost: G::Cost,
}

impl<G: Game> Sealed for Replay<'_, G> {}

impl<G: Game> Adversary<G> for Replay<'_, G> {
    #[inline]
    fn request(&mut self, _player: &G::Board) -> Result<Option<G::Request>, Foul> {
        let Some((request, &cost)) = self.rounds.next() else { return Ok(None) };
        self.cost = cost;
        Ok(Some(request.clone()))
    }

    #[inline]
    fn pay(&mut self, _request: &G::Request) -> Result<G::Cost, Foul> {
        Ok(self.cost)
    }
}

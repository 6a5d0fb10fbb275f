//! What the referee needs to know about a game, and about a player of it.

use crate::{Coins, Foul};

/// The rules of one online problem, with its sizes fixed.
pub trait Game: Clone {
    /// What the adversary asks for.
    type Request: Clone;
    /// How a side serves a request.
    type Move;
    /// What the adversary has paid: a number, or less than that where the optimum is hard.
    type Cost: Copy + Default + From<f64>;
    /// The player's state, such as its cache.
    type Board: Board<Self>;
    /// The state of an adversary that serves its own requests.
    type Rival: Board<Self>;
    /// The meter of the best cost in hindsight.
    type Optimum: Optimum<Self>;

    /// The player's board before the opening.
    fn board(&self) -> Self::Board;

    /// An adaptive-online adversary's board after the opening.
    fn rival(&self) -> Self::Rival;

    /// That board as a player's, if it is of the same kind. A script's or a person's always is.
    #[doc(hidden)]
    fn own_board(_rival: &Self::Rival) -> Option<&Self::Board> {
        None
    }

    /// The optimum after the opening.
    fn optimum(&self) -> Self::Optimum;

    /// The requests that both sides serve free before round 1.
    fn opening(&self) -> Vec<Self::Request> {
        Vec::new()
    }

    /// Rejects a request that may not follow `previous`.
    fn admit(&self, previous: Option<&Self::Request>, request: &Self::Request) -> Result<(), Foul>;

    /// A quick test of a whole stretch. If it passes, `admit` would pass each request anywhere.
    #[doc(hidden)]
    fn are_always_legal(&self, _requests: &[Self::Request]) -> bool {
        false
    }
}

/// One side's state. Sides only ever read a board: the referee applies their moves.
pub trait Board<G: Game> {
    /// Serves `request` by `answer`, or rejects the move and changes nothing.
    fn serve(&mut self, request: &G::Request, answer: &G::Move) -> Result<(), Foul>;

    /// What this side has paid so far.
    fn cost(&self) -> f64;
}

/// Follows the best possible cost of the requests so far.
pub trait Optimum<G: Game> {
    /// Takes in one more request, and returns the cost of all of them.
    fn charge(&mut self, request: &G::Request) -> G::Cost;

    /// Takes in a stretch of requests, and notes what `charge` would return for each.
    #[doc(hidden)]
    fn charge_all(&mut self, requests: &[G::Request], costs: &mut [G::Cost]) {
        costs.iter_mut().zip(requests).for_each(|(cost, request)| *cost = self.charge(request));
    }
}

/// A player: it serves each request without knowing the next.
pub trait Online<G: Game> {
    /// Chooses how to serve `request`. The board is as the request found it.
    fn answer(
        &mut self,
        board: &G::Board,
        request: &G::Request,
        coins: &mut Coins,
    ) -> Result<G::Move, Foul>;
}

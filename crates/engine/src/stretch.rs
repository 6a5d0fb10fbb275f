//! One oblivious sequence for many players.
//!
//! An oblivious adversary's requests and cost do not depend on who answers. So they are worked out
//! once, a stretch at a time, in three loops that may run on different cores: the source draws and
//! admits the requests, the optimum is charged for them, and each player's referee plays them.

use crate::adversary::sealed::Sealed;
use crate::{Adversary, Coins, Foul, Game, IllegalMove, MoveKind, ObliviousStrategy, Optimum};

/// Draws stretches of requests from an oblivious strategy.
pub struct StretchSource<G: Game, S> {
    game: G,
    strategy: S,
    coins: Coins,
    previous: Option<G::Request>,
    drawn_so_far: u64,
}

/// A stretch of requests that the game has admitted. It can be played once it is charged.
pub struct Stretch<G: Game> {
    requests: Vec<G::Request>,
    /// The optimum's cost up to each request.
    costs: Vec<G::Cost>,
    is_charged: bool,
}

impl<G: Game, S: ObliviousStrategy<G>> StretchSource<G, S> {
    /// A source at the start of `game`. `coins` are the adversary's.
    pub fn new(game: &G, strategy: S, coins: Coins) -> Self {
        Self {
            game: game.clone(),
            strategy,
            coins,
            previous: game.opening().pop(),
            drawn_so_far: 0,
        }
    }

    /// The adversary's coins, as they are now.
    pub fn coins(&self) -> &Coins {
        &self.coins
    }

    /// Replaces `stretch` with the next `rounds` requests, or fewer if the sequence ends.
    pub fn draw(&mut self, rounds: u64, stretch: &mut Stretch<G>) -> Result<(), IllegalMove> {
        stretch.clear();
        let mut requests = std::mem::take(&mut stretch.requests);
        let drawn = self.strategy.requests(rounds, &mut self.coins, &mut requests);
        let illegal = |round| IllegalMove::at(MoveKind::Request, round);
        if !self.game.are_always_legal(&requests) {
            let mut previous = self.previous.as_ref();
            for (round, request) in (self.drawn_so_far + 1..).zip(&requests) {
                self.game.admit(previous, request).map_err(illegal(round))?;
                previous = Some(request);
            }
        }
        self.previous = requests.last().cloned().or(self.previous.take());
        self.drawn_so_far += requests.len() as u64;
        drawn.map_err(illegal(self.drawn_so_far + 1))?;
        stretch.requests = requests;
        Ok(())
    }
}

impl<G: Game> Default for Stretch<G> {
    fn default() -> Self {
        Self { requests: Vec::new(), costs: Vec::new(), is_charged: false }
    }
}

impl<G: Game> Stretch<G> {
    /// How many requests the stretch has.
    pub fn rounds(&self) -> u64 {
        self.requests.len() as u64
    }

    /// Its requests, in order.
    pub fn requests(&self) -> &[G::Request] {
        &self.requests
    }

    /// An adversary that makes these requests, and pays what they were charged.
    pub fn as_adversary(&self) -> impl Adversary<G> {
        Replayed { stretch: self, played: 0 }
    }

    /// Leaves it with no requests.
    pub fn clear(&mut self) {
        self.requests.clear();
        self.is_charged = false;
    }

    /// Has `optimum`, which has served all earlier stretches, serve this one.
    pub fn charge(&mut self, optimum: &mut G::Optimum) {
        self.costs.resize(self.requests.len(), G::Cost::default());
        optimum.charge_all(&self.requests, &mut self.costs);
        self.is_charged = true;
    }

    /// The requests, and the optimum's cost up to each.
    pub fn charged(&self) -> (&[G::Request], &[G::Cost]) {
        assert!(
            self.is_charged || self.requests.is_empty(),
            "a stretch is charged before it is played"
        );
        (&self.requests, &self.costs)
    }
}

struct Replayed<'a, G: Game> {
    stretch: &'a Stretch<G>,
    played: usize,
}

impl<G: Game> Sealed for Replayed<'_, G> {}

impl<G: Game> Adversary<G> for Replayed<'_, G> {
    fn request(&mut self, _: &G::Board) -> Result<Option<G::Request>, Foul> {
        Ok(self.stretch.requests.get(self.played).cloned())
    }

    fn pay(&mut self, _: &G::Request) -> Result<G::Cost, Foul> {
        self.played += 1;
        Ok(self.stretch.charged().1[self.played - 1])
    }
}

//! The three classes of adversary. Each is a type around a strategy, and decides what the
//! strategy is shown and what it pays.

use crate::{Board, Coins, Foul, Game, Optimum};
use std::any::Any;
use std::fmt;

/// What an adversary sees and pays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    /// Sees the algorithm, but never its coins or moves. Pays the optimum.
    Oblivious,
    /// Sees every earlier move. Pays for its own moves, each made before it sees the answer.
    AdaptiveOnline,
    /// Sees every earlier move. Pays the optimum, in hindsight.
    AdaptiveOffline,
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Oblivious => "oblivious",
            Self::AdaptiveOnline => "adaptive-online",
            Self::AdaptiveOffline => "adaptive-offline",
        })
    }
}

pub(crate) mod sealed {
    pub trait Sealed {}
}

/// The referee's view of [`Oblivious`], [`AdaptiveOnline`] and [`AdaptiveOffline`].
///
/// It is sealed, so that no adversary keeps its own score. Write a strategy instead.
pub trait Adversary<G: Game>: sealed::Sealed {
    /// The next request, or `None` when the sequence is over.
    fn request(&mut self, player: &G::Board) -> Result<Option<G::Request>, Foul>;

    /// Pays for an admitted request, before the player answers it. Returns the total so far.
    fn pay(&mut self, request: &G::Request) -> Result<G::Cost, Foul>;

    /// Its coins, as they are now.
    #[doc(hidden)]
    fn coins(&self) -> Option<&Coins> {
        None
    }

    /// The board on which it serves its own requests, if it is adaptive-online.
    fn rival(&self) -> Option<&G::Rival> {
        None
    }

    /// How it served the last request on that board.
    #[doc(hidden)]
    fn own_move(&self) -> Option<&G::Move> {
        None
    }
}

/// An adversary behind a pointer, whose own type can still be asked for.
pub trait AnyAdversary<G: Game>: Adversary<G> + Any + Send {}

impl<G: Game, A: Adversary<G> + Any + Send> AnyAdversary<G> for A {}

/// A strategy that is shown nothing of the game in progress.
///
/// There is no way to ask for the player's board, so this does not compile:
///
/// ```compile_fail,E0050
/// use nemesis_engine::paging::{Cache, Page, Paging};
/// use nemesis_engine::{Coins, Foul, ObliviousStrategy};
///
/// struct Peek;
///
/// impl ObliviousStrategy<Paging> for Peek {
///     fn request(&mut self, player: &Cache, _: &mut Coins) -> Result<Option<Page>, Foul> {
///         Ok((1..).map(Page).find(|&page| !player.holds(page)))
///     }
/// }
/// ```
///
/// The same rule compiles as an [`OfflineStrategy`], and then [`Oblivious`] does not take it:
///
/// ```compile_fail,E0277
/// use nemesis_engine::paging::{Paging, strategies::MissingPage};
/// use nemesis_engine::{Coins, Oblivious};
///
/// let game = Paging::new(2, 3).unwrap();
/// Oblivious::new(&game, MissingPage::new(&game).unwrap(), Coins::new(1, "adversary", 0));
/// ```
pub trait ObliviousStrategy<G: Game> {
    /// The next request, or `None` when the sequence is over.
    fn request(&mut self, coins: &mut Coins) -> Result<Option<G::Request>, Foul>;

    /// Appends up to `count` requests, at the price of one dynamic call for them all.
    #[doc(hidden)]
    fn requests(
        &mut self,
        count: u64,
        coins: &mut Coins,
        into: &mut Vec<G::Request>,
    ) -> Result<(), Foul> {
        for _ in 0..count {
            let Some(request) = self.request(coins)? else { break };
            into.push(request);
        }
        Ok(())
    }
}

impl<G: Game, S: ObliviousStrategy<G> + ?Sized> ObliviousStrategy<G> for Box<S> {
    #[inline(always)]
    fn request(&mut self, coins: &mut Coins) -> Result<Option<G::Request>, Foul> {
        (**self).request(coins)
    }

    fn requests(
        &mut self,
        count: u64,
        coins: &mut Coins,
        into: &mut Vec<G::Request>,
    ) -> Result<(), Foul> {
        (**self).requests(count, coins, into)
    }
}

/// A strategy that reads the player's board before each request.
///
/// ```
/// use nemesis_engine::paging::{Cache, Page, Paging};
/// use nemesis_engine::{Coins, Foul, OfflineStrategy};
///
/// struct Peek;
///
/// impl OfflineStrategy<Paging> for Peek {
///     fn request(&mut self, player: &Cache, _: &mut Coins) -> Result<Option<Page>, Foul> {
///         Ok((1..).map(Page).find(|&page| !player.holds(page)))
///     }
/// }
/// ```
pub trait OfflineStrategy<G: Game> {
    /// The next request, or `None` when the sequence is over.
    fn request(&mut self, player: &G::Board, coins: &mut Coins)
    -> Result<Option<G::Request>, Foul>;
}

/// A strategy that reads the player's board, and serves its own requests.
pub trait OnlineStrategy<G: Game> {
    /// The board that it starts from.
    fn rival(&self, game: &G) -> G::Rival {
        game.rival()
    }

    /// The next request, or `None` when the sequence is over.
    fn request(
        &mut self,
        player: &G::Board,
        own: &G::Rival,
        coins: &mut Coins,
    ) -> Result<Option<G::Request>, Foul>;

    /// How it serves that request itself. The player has not answered yet.
    fn serve(
        &mut self,
        own: &G::Rival,
        request: &G::Request,
        coins: &mut Coins,
    ) -> Result<G::Move, Foul>;
}

/// An adversary of [`Class::Oblivious`].
pub struct Oblivious<G: Game, S> {
    pub(crate) strategy: S,
    pub(crate) optimum: G::Optimum,
    pub(crate) coins: Coins,
}

impl<G: Game, S: ObliviousStrategy<G>> Oblivious<G, S> {
    /// The adversary at the start of `game`.
    pub fn new(game: &G, strategy: S, coins: Coins) -> Self {
        Self { strategy, optimum: game.optimum(), coins }
    }
}

impl<G: Game, S> sealed::Sealed for Oblivious<G, S> {}

impl<G: Game, S: ObliviousStrategy<G>> Adversary<G> for Oblivious<G, S> {
    fn coins(&self) -> Option<&Coins> {
        Some(&self.coins)
    }

    #[inline(always)]
    fn request(&mut self, _player: &G::Board) -> Result<Option<G::Request>, Foul> {
        self.strategy.request(&mut self.coins)
    }

    #[inline(always)]
    fn pay(&mut self, request: &G::Request) -> Result<G::Cost, Foul> {
        Ok(self.optimum.charge(request))
    }
}

/// An adversary of [`Class::AdaptiveOffline`].
pub struct AdaptiveOffline<G: Game, S> {
    strategy: S,
    optimum: G::Optimum,
    coins: Coins,
}

impl<G: Game, S: OfflineStrategy<G>> AdaptiveOffline<G, S> {
    /// The adversary at the start of `game`.
    pub fn new(game: &G, strategy: S, coins: Coins) -> Self {
        Self { strategy, optimum: game.optimum(), coins }
    }
}

impl<G: Game, S> sealed::Sealed for AdaptiveOffline<G, S> {}

impl<G: Game, S: OfflineStrategy<G>> Adversary<G> for AdaptiveOffline<G, S> {
    fn coins(&self) -> Option<&Coins> {
        Some(&self.coins)
    }

    #[inline(always)]
    fn request(&mut self, player: &G::Board) -> Result<Option<G::Request>, Foul> {
        self.strategy.request(player, &mut self.coins)
    }

    #[inline(always)]
    fn pay(&mut self, request: &G::Request) -> Result<G::Cost, Foul> {
        Ok(self.optimum.charge(request))
    }
}

/// An adversary of [`Class::AdaptiveOnline`].
pub struct AdaptiveOnline<G: Game, S> {
    strategy: S,
    own: G::Rival,
    own_move: Option<G::Move>,
    coins: Coins,
}

impl<G: Game, S: OnlineStrategy<G>> AdaptiveOnline<G, S> {
    /// The adversary at the start of `game`.
    pub fn new(game: &G, strategy: S, coins: Coins) -> Self {
        Self { own: strategy.rival(game), own_move: None, strategy, coins }
    }
}

impl<G: Game, S> sealed::Sealed for AdaptiveOnline<G, S> {}

impl<G: Game, S: OnlineStrategy<G>> Adversary<G> for AdaptiveOnline<G, S> {
    fn coins(&self) -> Option<&Coins> {
        Some(&self.coins)
    }

    #[inline(always)]
    fn request(&mut self, player: &G::Board) -> Result<Option<G::Request>, Foul> {
        self.strategy.request(player, &self.own, &mut self.coins)
    }

    #[inline(always)]
    fn pay(&mut self, request: &G::Request) -> Result<G::Cost, Foul> {
        let answer = self.strategy.serve(&self.own, request, &mut self.coins)?;
        self.own.serve(request, &answer)?;
        self.own_move = Some(answer);
        Ok(self.own.cost().into())
    }

    fn rival(&self) -> Option<&G::Rival> {
        Some(&self.own)
    }

    fn own_move(&self) -> Option<&G::Move> {
        self.own_move.as_ref()
    }
}

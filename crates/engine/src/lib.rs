//! The game between an [`Online`] player and an [`Adversary`], run by one [`Referee`].
//!
//! # Your own player
//!
//! A paging player is a [`Policy`](paging::Policy): it answers "what do I evict?".
//!
//! ```
//! use nemesis_engine::paging::{Cache, Page, Paging, Policy, strategies::MissingPage};
//! use nemesis_engine::{AdaptiveOffline, Coins, Referee};
//!
//! #[derive(Clone)]
//! struct Highest;
//!
//! impl Policy for Highest {
//!     fn victim(&mut self, cache: &Cache, _request: Page, _coins: &mut Coins) -> Page {
//!         *cache.pages().iter().max().expect("a full cache has a page")
//!     }
//! }
//!
//! let game = Paging::new(4, 5)?;
//! let mut player = Highest;
//! let strategy = MissingPage::new(&game)?;
//! let mut adversary = AdaptiveOffline::new(&game, strategy, Coins::new(1, "adversary", 0));
//! let mut referee = Referee::new(&game, &mut player, Coins::new(1, "player", 0))?;
//! let score = referee.play(&mut player, &mut adversary, 1000)?;
//! assert_eq!((score.online, score.adversary), (1000.0, 5.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Your own adversary
//!
//! An adversary is a class around a strategy. The class decides what the strategy is shown.
//!
//! ```
//! use nemesis_engine::paging::{Page, Paging, players};
//! use nemesis_engine::{Coins, Foul, Oblivious, ObliviousStrategy, Referee};
//!
//! struct RoundRobin(u32);
//!
//! impl ObliviousStrategy<Paging> for RoundRobin {
//!     fn request(&mut self, _coins: &mut Coins) -> Result<Option<Page>, Foul> {
//!         self.0 = self.0 % 3 + 1;
//!         Ok(Some(Page(self.0)))
//!     }
//! }
//!
//! let game = Paging::new(2, 3)?;
//! let mut lru = players::find("Lru").expect("in the catalogue").build(&game)?;
//! let mut adversary = Oblivious::new(&game, RoundRobin(0), Coins::new(1, "adversary", 0));
//! let mut referee = Referee::new(&game, &mut *lru, Coins::new(1, "player", 0))?;
//! let score = referee.play(&mut *lru, &mut adversary, 100)?;
//! assert_eq!((score.online, score.adversary), (100.0, 51.0));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Items that this documentation hides serve the other Nemesis crates, and are no part of the
//! library's interface.

mod adversary;
mod against_a_copy;
mod chance;
mod coins;
mod collections;
mod distribution;
mod error;
mod game;
#[doc(hidden)]
pub mod ledger;
mod page;
pub mod paging;
mod referee;
mod sequence;
#[doc(hidden)]
pub mod stats;
mod stretch;

#[doc(hidden)]
pub use adversary::AnyAdversary;
pub use adversary::{
    AdaptiveOffline, AdaptiveOnline, Adversary, Class, Oblivious, ObliviousStrategy,
    OfflineStrategy, OnlineStrategy,
};
#[doc(hidden)]
pub use against_a_copy::AgainstACopy;
#[doc(hidden)]
pub use chance::Chance;
pub use coins::Coins;
#[doc(hidden)]
pub use distribution::{Distribution, Expectation};
pub use error::{Foul, IllegalMove, Refusal, Side};
#[doc(hidden)]
pub use error::{MoveKind, RefusalKind};
pub use game::{Board, Game, Online, Optimum};
/// The version of `rand` whose generator [`Coins`] is.
pub use rand;
pub use referee::{Observer, Referee, Round, Score};
#[doc(hidden)]
pub use sequence::Sequence;
#[doc(hidden)]
pub use stretch::{Stretch, StretchSource};

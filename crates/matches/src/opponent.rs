//! A strategy within its class, ready to meet any player.

use super::{Match, Rules};
use crate::named_side::NamedSide;
use nemesis_engine::{
    AdaptiveOffline, AdaptiveOnline, Adversary, Class, Coins, Oblivious, ObliviousStrategy,
    OfflineStrategy, OnlineStrategy, Rehearsal,
};
use nemesis_syntax::Result;
use std::sync::Arc;

type Entered<G> = Box<dyn Adversary<G> + Send>;
type Maker<G> = dyn Fn(&G, &<G as Rules>::Player, Coins) -> Entered<G> + Send + Sync;
type Tailor<G> = fn(&Match<G>) -> Result<Opponent<G>>;

/// Makes a fresh adversary for each trial.
#[derive(Clone)]
pub struct Opponent<G: Rules> {
    make: Arc<Maker<G>>,
    /// How many requests it has, if that is finite and known.
    pub length: Option<u64>,
    /// What replaces it, once its match is known.
    pub tailor: Option<Tailor<G>>,
}

impl<G: Rules> Opponent<G> {
    /// Any rule for making an adversary from the game, the player and its own coins.
    pub fn new(make: impl Fn(&G, &G::Player, Coins) -> Entered<G> + Send + Sync + 'static) -> Self {
        Self { make: Arc::new(make), length: None, tailor: None }
    }

    /// A strategy that is worked out for each match, as `Worst` is for its player.
    pub fn tailored(tailor: Tailor<G>) -> Self {
        Self { tailor: Some(tailor), ..Self::new(|_, _, _| unreachable!("`pair` replaces it")) }
    }

    /// A strategy that never looks, and so is the same as oblivious and as adaptive-offline.
    pub fn blind(strategy: impl ObliviousStrategy<G> + Clone + Send + Sync + 'static) -> Self {
        Self::new(move |game, _, coins| Box::new(Oblivious::new(game, strategy.clone(), coins)))
    }

    /// A strategy that reads the player's board. If it is oblivious, it reads that of a copy.
    pub fn watching(
        strategy: impl OfflineStrategy<G> + Clone + Send + Sync + 'static,
        class: Class,
    ) -> Self {
        Self::new(move |game, player, coins| {
            if class != Class::Oblivious {
                return Box::new(AdaptiveOffline::new(game, strategy.clone(), coins));
            }
            let rehearsal = Rehearsal::new(game, strategy.clone(), dyn_clone::clone_box(player));
            Box::new(Oblivious::new(game, rehearsal, coins))
        })
    }

    /// An adaptive-online strategy.
    pub fn serving(strategy: impl OnlineStrategy<G> + Clone + Send + Sync + 'static) -> Self {
        Self::new(move |game, _, coins| {
            Box::new(AdaptiveOnline::new(game, strategy.clone(), coins))
        })
    }

    /// A script, which is shown what its class may see.
    pub fn scripted<S>(script: S, class: Class) -> Self
    where
        S: ObliviousStrategy<G> + OfflineStrategy<G> + OnlineStrategy<G>,
        S: Clone + Send + Sync + 'static,
    {
        match class {
            Class::Oblivious => Self::blind(script),
            Class::AdaptiveOnline => Self::serving(script),
            Class::AdaptiveOffline => Self::watching(script, class),
        }
    }

    /// The same, known to end after `length` requests.
    pub fn of_length(self, length: u64) -> Self {
        Self { length: Some(length), ..self }
    }

    pub(super) fn enter(&self, game: &G, player: &G::Player, coins: Coins) -> Entered<G> {
        (self.make)(game, player, coins)
    }
}

impl NamedSide {
    /// An adversary's class. It is refused as adaptive-online unless it is one of `serving`.
    pub fn class_given(&self, serving: &[&str]) -> Result<Class> {
        let class = self.class.expect("an adversary has a class");
        if class != Class::AdaptiveOnline || serving.contains(&self.name) {
            return Ok(class);
        }
        let message = format!(
            "`{}` cannot be adaptive-online: it has no rule for serving its own requests",
            self.name
        );
        let remedy = format!(
            "only {} can. Use `Oblivious(…)` or `AdaptiveOffline(…)`, which pay the optimum",
            nemesis_syntax::words::listed(serving.iter().copied())
        );
        Err(self.span.error(message, remedy))
    }
}

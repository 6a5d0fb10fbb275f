//! A strategy within its class, from which each trial gets a fresh adversary.

use crate::rules::Request;
use crate::{Match, Rules};
use nemesis_engine::{
    AdaptiveOffline, AdaptiveOnline, AgainstACopy, AnyAdversary, Class, Coins, Oblivious,
    ObliviousStrategy, OfflineStrategy, OnlineStrategy, Sequence,
};
use nemesis_syntax::Result;

/// The adversary of a match, before any trial.
pub struct Opponent<R: Rules> {
    pub(crate) origin: RequestOrigin<R>,
    pub length: SequenceLength,
    /// What a reader should know of it, such as how its requests were read.
    pub notes: Vec<String>,
    /// If its requests are in a file, the names of the first few, so that a misreading shows.
    pub first_requests: Vec<String>,
}

/// How many requests a strategy makes, if `rounds` lets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SequenceLength {
    Exactly(u64),
    /// It ends by itself, but only playing shows when: a trace, or a season of random length.
    Finite,
    /// It goes on for ever, unless it is a script that chooses to end.
    Endless,
}

pub(crate) enum RequestOrigin<R: Rules> {
    /// Its requests are the same whoever plays, so the players of a trial share them.
    Blind(Box<dyn Fn() -> Result<BlindStrategy<R>> + Send + Sync>),
    /// Its requests depend on the player.
    Watching(Box<AdversaryMaker<R>>),
    /// The solver works it out for each match, when that is first played.
    Solved(Box<Solver<R>>),
}

pub(crate) type BlindStrategy<R> = Box<dyn ObliviousStrategy<<R as Rules>::Game> + Send>;
type Solver<R> = dyn Fn(&Match<R>) -> Result<Opponent<R>> + Send + Sync;
type AdversaryMaker<R> = dyn Fn(
        &<R as Rules>::Game,
        &<R as Rules>::Player,
        Coins,
    ) -> Box<dyn AnyAdversary<<R as Rules>::Game>>
    + Send
    + Sync;

impl<R: Rules> Opponent<R> {
    fn new(origin: RequestOrigin<R>) -> Self {
        Self {
            origin,
            length: SequenceLength::Endless,
            notes: Vec::new(),
            first_requests: Vec::new(),
        }
    }

    /// A strategy that never looks, and so is the same as oblivious and as adaptive-offline.
    pub fn blind(
        strategy: impl ObliviousStrategy<R::Game> + Clone + Send + Sync + 'static,
    ) -> Self {
        Self::blind_from(move || Ok(strategy.clone()))
    }

    /// The same, for a strategy that `start` begins afresh for each trial.
    pub fn blind_from<S: ObliviousStrategy<R::Game> + Send + 'static>(
        start: impl Fn() -> Result<S> + Send + Sync + 'static,
    ) -> Self {
        Self::new(RequestOrigin::Blind(Box::new(move || Ok(Box::new(start()?)))))
    }

    /// A fixed sequence of `length` requests.
    pub fn sequence<I: Iterator<Item = Request<R>> + Send + 'static>(
        length: u64,
        requests: impl Fn() -> I + Send + Sync + 'static,
    ) -> Self {
        Self::blind_from(move || Ok(Sequence::new(requests())))
            .of_length(SequenceLength::Exactly(length))
    }

    /// A strategy that reads the player's board. If it is oblivious, it reads that of a copy.
    pub fn watching(
        strategy: impl OfflineStrategy<R::Game> + Clone + Send + Sync + 'static,
        class: Class,
    ) -> Self {
        Self::new(RequestOrigin::Watching(Box::new(move |game, player, coins| {
            if class != Class::Oblivious {
                return Box::new(AdaptiveOffline::new(game, strategy.clone(), coins));
            }
            let strategy = AgainstACopy::new(game, strategy.clone(), dyn_clone::clone_box(player));
            Box::new(Oblivious::new(game, strategy, coins))
        })))
    }

    /// An adaptive-online strategy.
    pub fn serving(strategy: impl OnlineStrategy<R::Game> + Clone + Send + Sync + 'static) -> Self {
        Self::new(RequestOrigin::Watching(Box::new(move |game, _, coins| {
            Box::new(AdaptiveOnline::new(game, strategy.clone(), coins))
        })))
    }

    /// A strategy that has a form for each class, as a script has.
    pub fn of_class<S>(strategy: S, class: Class) -> Self
    where
        S: ObliviousStrategy<R::Game> + OfflineStrategy<R::Game> + OnlineStrategy<R::Game>,
        S: Clone + Send + Sync + 'static,
    {
        match class {
            Class::Oblivious => Self::blind(strategy),
            Class::AdaptiveOnline => Self::serving(strategy),
            Class::AdaptiveOffline => Self::watching(strategy, class),
        }
    }

    /// A strategy that `solve` works out for each match, as `Worst` is for its player.
    pub fn solved(solve: impl Fn(&Match<R>) -> Result<Self> + Send + Sync + 'static) -> Self {
        Self::new(RequestOrigin::Solved(Box::new(solve)))
    }

    pub fn of_length(self, length: SequenceLength) -> Self {
        Self { length, ..self }
    }

    pub fn with_notes(mut self, notes: impl IntoIterator<Item = String>) -> Self {
        self.notes.extend(notes);
        self
    }

    pub fn with_first_requests(self, names: &[String]) -> Self {
        Self { first_requests: names.into(), ..self }
    }

    /// Whether its requests are the same whoever plays.
    pub fn is_blind(&self) -> bool {
        matches!(self.origin, RequestOrigin::Blind(_))
    }
}

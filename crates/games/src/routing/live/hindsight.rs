//! The routing that the player's is compared with.

use crate::routing::NamedNetwork;
use crate::routing::model::{Bounds, Path, Potential, Request, Routing, optimum};
use nemesis_replay::{History, Played};
use std::collections::BTreeMap;

#[derive(Default)]
pub(in crate::routing) struct Memo {
    /// The player's potential after each round, if it keeps one.
    pub potentials: Vec<Option<Potential>>,
    /// The best routing of a whole watched match, unless the adversary pays for its own.
    pub whole: Option<Bounds>,
    /// The best routing of the requests up to the round on show, and up to each of its milestones.
    pub so_far: BTreeMap<usize, Bounds>,
}

/// One round of a routing match.
pub(super) struct RoundView<'a> {
    pub named: &'a NamedNetwork,
    pub history: &'a History<'a, Routing>,
    pub memo: &'a Memo,
    /// Whether the adversary routes its own requests.
    pub is_online: bool,
}

impl RoundView<'_> {
    /// The best routing of the rounds so far, or else of the whole match.
    pub fn best(&self) -> Option<&Bounds> {
        self.memo.so_far.get(&self.history.turns.len()).or(self.memo.whole.as_ref())
    }

    /// The opponent's path in the round at `index`.
    pub fn other_path(&self, index: usize) -> Option<&Path> {
        self.history.turns[index].own.as_ref().or(self.best().map(|best| &best.routing[index]))
    }

    /// The player's potential after `round`.
    pub fn potential(&self, round: usize) -> Option<Potential> {
        self.memo.potentials[round.checked_sub(1)?]
    }
}

/// The requests of these rounds, and the player's paths for them.
pub(super) fn routed(turns: &[Played<Routing>]) -> (Vec<Request>, Vec<Path>) {
    turns.iter().map(|turn| (turn.request.clone(), turn.answer.clone())).unzip()
}

/// The optimum of `turns`. The search starts from the `whole` match's, or from the adversary's own
/// paths, and ends no worse than the player's.
pub(super) fn best(game: &Routing, turns: &[Played<Routing>], whole: Option<&Bounds>) -> Bounds {
    let ((requests, paths), own) = (routed(turns), turns.iter().map(|turn| turn.own.clone()));
    let found = match whole {
        Some(whole) if whole.routing.len() == turns.len() => Ok(whole.clone()),
        Some(whole) => optimum(game, &requests, whole.routing[..turns.len()].to_vec()),
        None => optimum(game, &requests, own.collect::<Option<_>>().unwrap_or(paths.clone())),
    };
    let improved = found.and_then(|mut best| best.offer(game, &requests, paths).map(|()| best));
    improved.expect("the referee has passed both routings")
}

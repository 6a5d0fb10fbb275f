//! The routing that the player's is compared with.

use crate::routing::model::{Bounds, Path, Potential, Request, Routing, optimum};
use nemesis_replay::Played;
use std::collections::BTreeMap;

#[derive(Default)]
pub(in crate::routing) struct Analysis {
    /// The player's potential after each round, if it keeps one.
    pub potentials: Vec<Option<Potential>>,
    /// The best routing of a whole watched match, unless the adversary pays for its own.
    pub whole: Option<Bounds>,
    /// The best routing of the requests up to the round on show, and up to each of its milestones.
    pub so_far: BTreeMap<usize, Bounds>,
}

pub(super) type RoundView<'a> = nemesis_replay::RoundView<'a, super::LiveRouting>;

/// The best routing of the rounds so far, or else of the whole match.
pub(super) fn best_known<'a>(view: &RoundView<'a>) -> Option<&'a Bounds> {
    view.analysis.so_far.get(&view.round).or(view.analysis.whole.as_ref())
}

/// The opponent's path in the round at `index`.
pub(super) fn other_path<'a>(view: &RoundView<'a>, index: usize) -> Option<&'a Path> {
    view.turns[index].own.as_ref().or(best_known(view).map(|best| &best.routing[index]))
}

impl Analysis {
    /// The player's potential after `round`.
    pub fn potential(&self, round: usize) -> Option<Potential> {
        self.potentials[round.checked_sub(1)?]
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

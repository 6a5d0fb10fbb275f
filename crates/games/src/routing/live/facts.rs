//! One match, round by round, beside the best routing.

use super::hindsight::{RoundView, other_path};
use crate::routing::model::{Bandwidth, Path};
use crate::routing::named_network::figure;
use crate::routing::optima::lower_bound;
use nemesis_engine::Side;
use nemesis_replay::Fact;
use nemesis_syntax::words::{clipped, counted};

/// The most characters of a path that are shown.
const PATH_WIDTH: usize = 40;

pub(super) fn of(view: &RoundView) -> Vec<Fact> {
    let (named, round) = (view.live.named(), view.round);
    let Some(turn) = view.turns.last() else { return Vec::new() };
    let route = |path: &Path| clipped(&named.route(&turn.request, path), PATH_WIDTH);
    let mut facts = vec![
        Fact::new(Side::Player, "bandwidth", named.bandwidth(&turn.request)),
        Fact::new(Side::Player, "player", route(&turn.answer)),
        Fact::number(Side::Player, "congestion", figure(turn.online)),
    ];
    if view.analysis.potentials.iter().any(Option::is_some) {
        let potential = view.analysis.potential(round);
        let scale = potential.map(|potential| figure(potential.scale)).unwrap_or_default();
        let guesses = view.paired.game.told().is_none();
        facts.extend(guesses.then(|| Fact::number(Side::Player, "λ", scale)));
        let value = potential.map(|potential| potential.to_string()).unwrap_or_default();
        facts.push(Fact::number(Side::Player, "potential", value));
    }
    let opponent = match &view.analysis.whole {
        None => "adversary",
        Some(bounds) if bounds.exact().is_some() => "optimum",
        Some(_) => "best found",
    };
    facts.push(Fact::new(
        Side::Adversary,
        opponent,
        other_path(view, round - 1).map(route).unwrap_or_default(),
    ));
    facts
}

pub(super) fn summary(view: &RoundView) -> Vec<String> {
    let (named, turns) = (view.live.named(), view.turns);
    let potential = view.analysis.potentials.iter().find_map(|&potential| potential);
    let potential = potential.map(|potential| match view.paired.game.told().map(figure) {
        Some(told) => {
            format!(
                "The potential is Σ 1.5^(load/L), with L = {told}, and 2m = {}.",
                potential.limit
            )
        }
        None => "The potential is Σ 1.5^(load/λ), over the loads since λ last doubled. It may \
                 pass 2m: λ doubles only when one of those loads would pass c·λ."
            .into(),
    });
    let is_by_edge =
        |bandwidth: &Bandwidth| matches!(bandwidth, Bandwidth::ByEdge(it) if it.len() <= 3);
    let by_edge = turns.iter().any(|turn| is_by_edge(&turn.request.bandwidth));
    let by_edge =
        by_edge.then_some("A bandwidth of 2:5 is 5 on edge 2. Other edges are closed to it.");
    let is_numbered = turns.iter().any(|it| named.route(&it.request, &it.answer).contains('#'));
    let signs = by_edge.into_iter().chain(is_numbered.then_some("#2 is a step along edge 2."));
    [totals(view)].into_iter().chain(potential).chain(signs.map(String::from)).collect()
}

/// Of the whole match, since only that has an optimum.
fn totals(view: &RoundView) -> String {
    let all = view.known();
    let (ours, own) = all.last().map_or((0.0, None), |turn| (turn.online, turn.adversary));
    let theirs = match &view.analysis.whole {
        None => format!("the adversary's is {}", figure(own.unwrap_or_default())),
        Some(bounds) if bounds.exact().is_some() => {
            format!("the optimum is {}", figure(bounds.high))
        }
        Some(bounds) => {
            let (low, high) = (figure(bounds.low), figure(bounds.high));
            format!("the optimum lies between {low}, {}, and {high}", lower_bound(bounds.source))
        }
    };
    let rounds = counted(all.len() as u64, "round");
    format!("After {rounds}: the player's congestion is {}, and {theirs}.", figure(ours))
}

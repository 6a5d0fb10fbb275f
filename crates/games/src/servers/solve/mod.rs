//! Exact ratios, and the sides that play by them.

mod best;
mod chase;
mod worst;

pub(super) use best::Best;
pub(super) use worst::worst;

use super::metric_field;
use super::model::{Length, Metric, Servers};
use best::Duel;
use chase::Chase;
use nemesis_engine::Refusal;
use nemesis_scenarios::matches::Match;
use nemesis_solver::{Effort, Fraction, Result, Solution, Solved, fraction};

/// The exact ratio of a match's player against the class of its adversary.
pub(super) fn solution(one: &Match<Servers>, effort: &mut Effort<'_>) -> Result<Solution> {
    let (Match { label, game, .. }, metric) = (one, one.game.metric());
    let bounds = match one.named_player.name {
        "Best" => Solved::find(Duel::new(game)?, effort)?.bounds(),
        _ => Solved::find(Chase::new(one)?, effort)?.bounds(),
    };
    let sizes = [("k", game.k() as f64), ("points", metric.points() as f64)];
    let mut solution = Solution::new(&label.player, label.class, &sizes, bounds);
    solution.words.cost = "distance".into();
    solution.words.sizes = format!("k = {}, {}", game.k(), metric_field::size(metric));
    Ok(solution)
}

/// Refuses a game whose distances have been rounded, or in which nobody ever moves.
fn admit(game: &Servers) -> Result<()> {
    let refusal = match game.metric() {
        metric if !metric.scale().is_exact() => Refusal::new(
            "the metric's distances have no common unit, so no ratio is exact",
            "round them to whole numbers",
        ),
        metric if metric.points() == game.k() => Refusal::new(
            "the servers cover every point, so nobody pays",
            "give the metric at least k + 1 points",
        ),
        _ => return Ok(()),
    };
    Err(refusal.into())
}

fn cost(metric: &Metric, length: Length) -> Fraction {
    fraction(length, metric.scale().units())
}

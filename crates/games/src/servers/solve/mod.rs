//! Exact ratios, and the sides that play by them.

mod best;
mod chase;
mod worst;

pub(super) use best::Best;
pub(super) use worst::worst;

use super::metric_field;
use super::model::{Length, Metric, Servers};
use best::OpenChase;
use chase::Chase;
use nemesis_engine::Refusal;
use nemesis_matches::Match;
use nemesis_solver::{Effort, Fraction, Result, Solution, Solved, fraction};

/// The most entries in a work function that is part of a state.
const MOST_PLACEMENTS: u64 = 500;

/// The exact ratio of a match's player against the class of its adversary.
pub(super) fn solution(one: &Match<Servers>, effort: &mut Effort<'_>) -> Result<Solution> {
    let (Match { label, game, .. }, metric) = (one, one.game.metric());
    let bounds = match one.named_player.name {
        "Best" => Solved::find(OpenChase::new(game)?, effort)?.bounds(),
        _ => Solved::find(Chase::new(one)?, effort)?.bounds(),
    };
    let sizes = [("k", game.k() as f64), ("points", metric.points() as f64)];
    let mut solution = Solution::new(&label.player, label.class, &sizes, bounds);
    solution.words.cost = "distance".into();
    solution.words.sizes = format!("k = {}, {}", game.k(), metric_field::size(metric));
    Ok(solution)
}

/// Refuses a game whose distances have been rounded, in which nobody ever moves, or whose states
/// would each hold a large work function.
fn admit(game: &Servers, has_work_function: bool) -> Result<()> {
    let refusal = match game.metric() {
        metric if !metric.ruler().is_exact() => Refusal::new(
            "the metric's distances have no common unit, so no ratio is exact",
            "round them to whole numbers",
        ),
        metric if metric.points() == game.k() => Refusal::new(
            "the servers cover every point, so nobody pays",
            "give the metric at least k + 1 points",
        ),
        _ if has_work_function && game.steps() > MOST_PLACEMENTS * game.k() as u64 => Refusal::new(
            format!(
                "the servers can be placed in over {MOST_PLACEMENTS} ways, which is too many for \
                 the solver to follow the work function"
            ),
            "give the metric fewer points",
        ),
        _ => return Ok(()),
    };
    Err(refusal.into())
}

fn cost(metric: &Metric, length: Length) -> Fraction {
    fraction(length, metric.ruler().units())
}

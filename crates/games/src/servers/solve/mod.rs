//! The k-server problem for the solver: exact ratios, and the sides `Worst` and `Best`.

mod best;
mod player_model;
mod worst;

pub(super) use best::Best;
pub(super) use player_model::PlayerModel;

use super::metric_field;
use super::model::{Length, Metric, Servers};
use best::BestModel;
use nemesis_engine::Refusal;
use nemesis_matches::Match;
use nemesis_scenarios::solve::{PlayableModel, Question, SettingValue};
use nemesis_solver::{Fraction, Result, fraction};

/// The most entries in a work function that is part of a state.
const MOST_PLACEMENTS: u64 = 500;

/// The question of a match's player against the class of its adversary.
pub(super) fn question(of: &Match<Servers>) -> Question {
    let metric = of.game.metric();
    let question = match of.named_player.name {
        "Best" => Question::of_model(of, |of, _| BestModel::new(&of.game)),
        _ => Question::of_model(of, PlayerModel::of),
    };
    let mut question = question.with_size("k", "k", of.game.k() as u64);
    question.sizes += &format!(", {}", metric_field::size(metric));
    question.settings.push(("points", SettingValue::Number(metric.point_count() as f64)));
    question.setup.fields.extend(metric_field::written(&of.game));
    question
}

/// Refuses a game whose distances have been rounded, in which nobody ever moves, or whose states
/// would each hold a large work function.
fn admit(game: &Servers, has_work_function: bool) -> Result<()> {
    let refusal = match game.metric() {
        metric if !metric.unit().is_exact() => Refusal::new(
            "the metric's distances have no common unit, so no ratio is exact",
            "round them to whole numbers",
        ),
        metric if metric.point_count() == game.k() => Refusal::new(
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
    fraction(length, metric.unit().per_one())
}

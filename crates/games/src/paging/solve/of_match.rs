//! The solver's question about a player in a scenario's match.

use super::player_to_solve::PlayerToSolve;
use super::question::{MOST_PAGES, RatioQuestion};
use crate::paging::Match;
use crate::paging::strategies::Opponent;
use nemesis_scenarios::solve::{Question, explain_at};
use nemesis_solver::simplest_near;
use nemesis_syntax::Result;
use nemesis_syntax::formula::Formula;

/// The player's ratio against its adversary's class, or if that adversary has an epsilon, against
/// every diffuse one with that epsilon.
///
/// A sequence that brings its own pages sets no limit on them. So the question is then about
/// any number, or else about k + 1. More pages than the solver takes are as good as any number.
fn ratio_question(of: &Match) -> Result<RatioQuestion> {
    let (game, label) = (&of.game, &of.label);
    let names = of.rules.known_names().filter(|names| names.count() == game.pages());
    let pages = names.map_or(game.k() + 1, |_| game.pages());
    let player = PlayerToSolve::of(&of.named_player, names.cloned(), &label.env)?;
    let epsilon = of.named_adversary.fields.given().find(|(field, _)| field.0 == "epsilon");
    let epsilon = epsilon.map(|(_, it)| Formula::of(it)?.value(&label.env)).transpose()?;
    let mut question = RatioQuestion {
        against: label.class,
        epsilon: epsilon.and_then(simplest_near),
        ..RatioQuestion::about(player, game, Some(pages))
    };
    question.graph.names = names.filter(|_| game.graph().is_some()).cloned();
    let on_any_number = RatioQuestion { pages: None, ..question.clone() };
    let has_any_number_of_pages =
        (names.is_none() || pages > MOST_PAGES) && on_any_number.admit().is_ok();
    Ok(if has_any_number_of_pages { on_any_number } else { question })
}

/// That question, with its words for a report.
pub(in crate::paging) fn question(of: &Match) -> Result<Question> {
    Ok(ratio_question(of)?.with_words(vec![(*of.named_player).clone()]))
}

/// The adversary that answers that question, before the first request.
pub(in crate::paging) fn worst(of: &Match) -> Result<Opponent> {
    let mut question = ratio_question(of)?;
    // `Best` has made its choices, and is now one player among others.
    if question.player.is_best() {
        question.player = PlayerToSolve::custom("Best", dyn_clone::clone_box(&*of.player));
    }
    super::worst::opponent(&question, &of.game)
        .map_err(|it| explain_at(&of.named_adversary.span, it))
}

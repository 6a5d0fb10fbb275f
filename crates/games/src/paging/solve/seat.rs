//! The solver's question about a player in a scenario's match.

use super::question::{MOST_PAGES, RatioQuestion};
use super::subject::Subject;
use super::worst::Worst;
use nemesis_engine::paging::{Paging, Player};
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::results::Label;
use nemesis_requests::names::Names;
use nemesis_scenarios::solve::{Question, explain_at};
use nemesis_solver::simplest_near;
use nemesis_syntax::Result;
use nemesis_syntax::formula::Formula;
use std::sync::Arc;

/// A player in its match.
pub(in crate::paging) struct SeatedPlayer<'a> {
    pub label: &'a Label,
    pub game: &'a Paging,
    /// The pages' names, unless a trace has yet to be read for them.
    pub names: Option<&'a Arc<Names>>,
    pub named_player: &'a NamedSide,
    pub named_adversary: &'a NamedSide,
    /// The player before its first move.
    pub player: Box<dyn Player>,
}

impl SeatedPlayer<'_> {
    /// Its ratio against its adversary's class, or if that adversary has an epsilon, against every
    /// diffuse one with that epsilon.
    ///
    /// A sequence that brings its own pages sets no limit on them. So the question is then about
    /// any number, or else about k + 1. More pages than the solver takes are as good as any number.
    fn ratio_question(&self) -> Result<RatioQuestion> {
        let (game, label) = (self.game, self.label);
        let names = self.names.filter(|names| names.count() == game.pages());
        let pages = names.map_or(game.k() + 1, |_| game.pages());
        let subject = Subject::of(self.named_player, names.cloned(), &label.env)?;
        let epsilon = self.named_adversary.fields.given().find(|(field, _)| field.0 == "epsilon");
        let epsilon = epsilon.map(|(_, it)| Formula::of(it)?.value(&label.env)).transpose()?;
        let mut question = RatioQuestion {
            against: label.class,
            epsilon: epsilon.and_then(simplest_near),
            ..RatioQuestion::about(subject, game, Some(pages))
        };
        question.graph.names = names.filter(|_| game.graph().is_some()).cloned();
        let on_any_number = RatioQuestion { pages: None, ..question.clone() };
        let is_open = (names.is_none() || pages > MOST_PAGES) && on_any_number.admit().is_ok();
        Ok(if is_open { on_any_number } else { question })
    }

    /// That question, with its words for a report.
    pub fn question(&self) -> Result<Question> {
        Ok(self.ratio_question()?.with_words(vec![self.named_player.clone()]))
    }

    /// The adversary that answers that question, before the first request.
    pub fn worst(self) -> Result<Worst> {
        let mut question = self.ratio_question()?;
        // `Best` has made its choices, and is now one player among others.
        if question.subject.is_best() {
            question.subject = Subject::custom("Best", self.player);
        }
        Worst::new(&question, self.game).map_err(|it| explain_at(&self.named_adversary.span, it))
    }
}

//! The solver's questions about a player in a scenario.

use super::question::{MOST_PAGES, RatioQuestion};
use super::subject::Subject;
use super::worst::Worst;
use crate::paging::scripted;
use nemesis_engine::Refusal;
use nemesis_engine::paging::{Page, Paging, Player};
use nemesis_matches::results::Label;
use nemesis_requests::names::Names;
use nemesis_script::Script;
use nemesis_solver::{Error, Fraction};
use std::sync::Arc;

/// A player in its match.
pub(in crate::paging) struct SeatedPlayer<'a> {
    pub label: &'a Label,
    pub game: &'a Paging,
    /// The pages' names, unless a trace has yet to be read for them.
    pub names: Option<&'a Arc<Names>>,
    /// The player's name in the catalogue.
    pub name: &'a str,
    /// The player before its first move.
    pub player: Box<dyn Player>,
    pub script: Option<&'a Script>,
}

impl SeatedPlayer<'_> {
    /// Its ratio against its adversary's class.
    ///
    /// A sequence that brings its own pages sets no limit on them. So the question is then about
    /// any number, or else about k + 1. More pages than the solver takes are as good as any number.
    pub fn question(&self) -> Result<RatioQuestion, Refusal> {
        let (game, name) = (self.game, &self.label.player);
        let names = self.names.filter(|names| names.count() == game.pages());
        let pages = names.map_or(game.k() + 1, |_| game.pages());
        let subject = match self.script {
            Some(script) if names.is_none() => {
                let game = Paging::new(game.k(), pages)?.with_h(game.h())?;
                let (names, env) = (Names::plain(pages).into(), &self.label.env);
                let player = scripted::player(script, &game, &names, env)
                    .expect("the plan has checked `env`");
                Subject::custom(name, player, Some(script.clone()))
            }
            Some(script) => Subject::custom(name, self.player.clone(), Some(script.clone())),
            None => Subject::named(self.name)?,
        };
        let mut question = RatioQuestion {
            against: self.label.class,
            ..RatioQuestion::about(subject, game, Some(pages))
        };
        if let Some(names) = names.filter(|_| game.graph().is_some()) {
            question.graph.pages = (1..=pages as u32).map(|page| names.name(Page(page))).collect();
        }
        let open = RatioQuestion { pages: None, ..question.clone() };
        let is_open = (names.is_none() || pages > MOST_PAGES) && open.admit().is_ok();
        Ok(if is_open { open } else { question })
    }

    /// The solver's adversary for it, before the first request. With `epsilon`, it is diffuse.
    pub fn worst(self, epsilon: Option<Fraction>) -> Result<Worst, Error> {
        let mut question = self.question()?;
        if epsilon.is_some() {
            (question.pages, question.epsilon) = (Some(self.game.pages()), epsilon);
        }
        // `Best` has made its choices, and is now one player among others.
        if question.subject.is_best() {
            question.subject = Subject::custom("Best", self.player, None);
        }
        Worst::new(&question, self.game)
    }
}

//! The solver's question about a scenario's match.

use super::question::Question;
use super::subject::Subject;
use super::worst::Worst;
use crate::paging::players::Recipe;
use crate::paging::script_facts::Role;
use crate::paging::scripted::Scripted;
use crate::paging::stage::Match;
use crate::paging::strategies::Opponent;
use nemesis_engine::Refusal;
use nemesis_engine::paging::{Page, Paging};
use nemesis_scenarios::names::Names;
use nemesis_scenarios::solve::explain_at;
use nemesis_scenarios::text;

impl Match {
    /// Its player's ratio against its adversary's class.
    ///
    /// A sequence that brings its own pages sets no limit on them. So the question is then about
    /// any number, or else about k + 1.
    pub(in crate::paging) fn question(&self) -> Result<Question, Refusal> {
        let (game, name) = (self.game(), &self.label.player);
        let names = self.stage.known_names().filter(|names| names.count() == game.pages());
        let pages = names.map_or(game.k() + 1, |_| game.pages());
        let subject = match &self.recipe {
            Recipe::Script(script) if names.is_none() => {
                let game = Paging::new(game.k(), pages)?.with_h(game.h())?;
                let (names, env) = (Names::plain(pages).into(), &self.label.env);
                let player = Box::new(Scripted::new(script, Role::Player, &game, &names, env));
                Subject::custom(name, player, Some(script.clone()))
            }
            Recipe::Script(script) => {
                Subject::custom(name, self.player.clone(), Some(script.clone()))
            }
            _ => Subject::named(self.who.name)?,
        };
        let mut question =
            Question { against: self.label.class, ..Question::about(subject, game, Some(pages)) };
        if let Some(names) = names.filter(|_| game.graph().is_some()) {
            question.graph.pages = (1..=pages as u32).map(|page| names.name(Page(page))).collect();
        }
        let open = Question { pages: None, ..question.clone() };
        Ok(if names.is_none() && open.admit().is_ok() { open } else { question })
    }

    pub(in crate::paging) fn meets_worst(&self) -> bool {
        matches!(self.stage.opponent, Opponent::Worst { .. })
    }

    /// The solver's adversary for this player, before its first request.
    pub(in crate::paging) fn worst(&self) -> text::Result<&Worst> {
        let find = || {
            let mut question = self.question()?;
            if let Opponent::Worst { epsilon } = &self.stage.opponent {
                question.epsilon.clone_from(epsilon);
            }
            // `Best` has made its choices, and is now one player among others.
            if question.subject.is_best() {
                question.subject = Subject::custom("Best", self.player.clone(), None);
            }
            Worst::new(&question, self.game())
        };
        let explain = |error| explain_at(&self.stage.adversary.span, error);
        self.worst.get_or_init(|| find().map_err(explain)).as_ref().map_err(Clone::clone)
    }
}

//! Searching for the answer to a question, and checking its witness.

use super::arena::{Knowledge, PageAction, Payer, Witness};
use super::check::{self, WitnessCosts};
use super::question::{RatioQuestion, remembers_too_much};
use super::search::explorer::{Explorer, Setback};
use super::search::witness;
use nemesis_engine::paging::Page;
use nemesis_engine::{Class, Foul, MoveKind};
use nemesis_solver::{Answer, Deadline, Effort, Error, Stop, abridged, solve};
use std::error::Error as _;

/// The odds of coins that no move shows seldom repeat, so they get only this budget.
const HIDDEN_COINS_BUDGET: usize = 20_000;

/// An answer, with what its states stand for. The checker has verified all of it.
pub struct Found {
    pub(super) question: RatioQuestion,
    pub(super) explorer: Explorer,
    pub(super) answer: Answer,
    /// The worst sequence, if nothing is left to chance or to the player.
    pub(super) sequence: Option<(Witness, WitnessCosts)>,
}

impl RatioQuestion {
    /// Finds the ratio, or the bounds that one search can give within the `effort`.
    pub fn find(&self, effort: &mut Effort<'_>) -> Result<Found, Error> {
        let budget = effort.limits.budget;
        let may_hide_coins = self.against != Class::Oblivious && !self.subject.is_deterministic();
        if may_hide_coins && budget > HIDDEN_COINS_BUDGET {
            effort.limits.budget = HIDDEN_COINS_BUDGET;
            let first = self.search(Knowledge::Moves, effort);
            effort.limits.budget = budget;
            let is_final = |found: &Found| {
                found.hides_coins() || matches!(found.answer.stop(), None | Some(Stop::Time(_)))
            };
            if first.as_ref().map_or(true, is_final) {
                return first;
            }
        }
        self.search(Knowledge::Moves, effort)
    }

    /// One search, in which an adaptive adversary knows what it has `seen`.
    pub(super) fn search(&self, seen: Knowledge, effort: &mut Effort<'_>) -> Result<Found, Error> {
        self.admit()?;
        let (first, budget) = (self.first_pages()?, effort.limits.budget);
        let mut explorer = Explorer::new(self.rules(first, seen)?, budget);
        explorer.is_on_trial = self.may_change_payer();
        loop {
            let error = match solve(&mut explorer, effort) {
                Ok(answer) => return Found::checked(self.clone(), explorer, answer, effort),
                Err(error) => error,
            };
            let pages = explorer.rules.pages();
            match explorer.setback.take() {
                Some(Setback::ManyStates) => explorer.restart(Payer::OwnCache),
                Some(Setback::FewPages) if pages < first + 4 * self.k => {
                    explorer = Explorer::new(self.rules(pages + self.k, seen)?, budget);
                }
                Some(Setback::FewPages) => {
                    return Err(remembers_too_much(&self.subject.name).into());
                }
                Some(Setback::Foul { is_rival, requests, foul }) => {
                    return Err(self.blame(is_rival, &requests, foul));
                }
                Some(Setback::EndlessOdds) | None => return Err(error),
            }
        }
    }

    /// A script's illegal move gets its place in the script.
    fn blame(&self, is_rival: bool, requests: &[Page], foul: Foul) -> Error {
        let culprit = self.versus.as_ref().filter(|_| is_rival).unwrap_or(&self.subject);
        let foul = match culprit.script() {
            Some(script) if foul.source().is_none() => {
                let text = format!("the script {}", foul.describe(|it| self.graph.page(Page(it))));
                let remedy = "`evict` must return one of `game.cache`";
                Foul::caused_by(script.place_of(MoveKind::Answer).error(text, remedy))
            }
            _ => foul,
        };
        Error::Foul {
            requests: format!("{} at k = {}", abridged(&self.graph.plain(requests)), self.k),
            foul,
        }
    }
}

impl Found {
    fn checked(
        question: RatioQuestion,
        explorer: Explorer,
        answer: Answer,
        effort: &Effort<'_>,
    ) -> Result<Self, Error> {
        let mut found = Self { question, explorer, answer, sequence: None };
        if found.answer.lap().is_some() && !found.answer.graph().has_chances() {
            match witness::shortest(&found.explorer, &found.answer) {
                Some(witness) => effort.check(|deadline| found.accept(witness, deadline))?,
                None if found.answer.stop().is_some() => {}
                None => return Err(Error::Unproved("the worst cycle is too long to play".into())),
            }
        }
        Ok(found)
    }

    /// Plays a witness. After a stop it may do better than the search knew, as the optimum may beat
    /// the adversary's own cache.
    pub(super) fn accept(&mut self, witness: Witness, deadline: Deadline) -> Result<(), String> {
        let replay = check::replay(&self.explorer.rules, &witness, deadline)?;
        let (played, claimed) = (Some(&replay.ratio), self.answer.at_least());
        if played < claimed || played > claimed && self.answer.stop().is_none() {
            return Err("the witness has another ratio".into());
        }
        self.sequence = Some((witness, replay));
        Ok(())
    }

    /// The request or eviction that an edge stands for, if there is such an edge.
    pub(super) fn action(&self, edge: u32) -> Option<PageAction> {
        Some(PageAction::of(self.answer.graph().edges.get(edge as usize)?.label))
    }

    /// The sequence that proves the lower bound, unless the adversary adapts or draws lots.
    pub fn witness(&self) -> Option<&Witness> {
        self.sequence.as_ref().map(|(witness, _)| witness)
    }

    /// Whether an adaptive adversary's search was stopped among the odds of coins that it cannot see.
    pub(super) fn hides_coins(&self) -> bool {
        let is_adaptive = self.question.against != Class::Oblivious;
        is_adaptive && self.answer.stop().is_some() && self.explorer.has_odds()
    }

    /// Whether the search ended because the odds of the player's states do not repeat.
    pub(super) fn has_endless_odds(&self) -> bool {
        matches!(self.explorer.setback, Some(Setback::EndlessOdds)) && self.answer.stop().is_some()
    }
}

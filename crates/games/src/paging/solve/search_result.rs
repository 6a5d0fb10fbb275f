//! Searching for the answer to a question, and checking its witness.

use super::check::{self, WitnessCosts};
use super::question::{RatioQuestion, remembers_too_much};
use super::search::explorer::{EarlyEnd, Explorer};
use super::search::witness;
use super::states::{Knowledge, PageAction, Witness};
use nemesis_engine::paging::Page;
use nemesis_engine::{Class, Foul, MoveKind};
use nemesis_solver::{Answer, Deadline, Effort, Error, Stop, abridged, solve};
use std::error::Error as _;

/// If no move shows a player's coins, the odds of its states seldom repeat, and the search would
/// never end. So a search that meets such coins gets only this budget.
const HIDDEN_COINS_BUDGET: usize = 20_000;

/// An answer, with what its states stand for. The checker has verified all of it.
pub struct SearchResult {
    pub(super) question: RatioQuestion,
    pub(super) explorer: Explorer,
    pub(super) answer: Answer,
    /// The worst sequence, if nothing is left to chance or to the player.
    pub(super) sequence: Option<(Witness, WitnessCosts)>,
}

impl RatioQuestion {
    /// Finds the ratio, or the bounds that one search can give within the `effort`.
    pub fn find(&self, effort: &mut Effort<'_>) -> Result<SearchResult, Error> {
        let budget = effort.limits.budget;
        let may_hide_coins = self.against != Class::Oblivious && !self.player.is_deterministic();
        if may_hide_coins && budget > HIDDEN_COINS_BUDGET {
            effort.limits.budget = HIDDEN_COINS_BUDGET;
            let first = self.search(Knowledge::Moves, effort);
            effort.limits.budget = budget;
            let is_final = |found: &SearchResult| {
                found.has_endless_odds()
                    || matches!(found.answer.stop(), None | Some(Stop::Time(_)))
            };
            if first.as_ref().map_or(true, is_final) {
                return first;
            }
        }
        self.search(Knowledge::Moves, effort)
    }

    /// One search, in which an adaptive adversary knows what it has `seen`.
    pub(super) fn search(
        &self,
        seen: Knowledge,
        effort: &mut Effort<'_>,
    ) -> Result<SearchResult, Error> {
        self.admit()?;
        let first = self.first_pages()?;
        let mut explorer = Explorer::new(self.rules(first, seen)?, effort);
        explorer.may_give_up = self.may_change_payer();
        loop {
            let error = match solve(&mut explorer, effort) {
                Ok(answer) => return SearchResult::checked(self.clone(), explorer, answer, effort),
                Err(error) => error,
            };
            let pages = explorer.rules.pages();
            match explorer.early_end.take() {
                Some(EarlyEnd::ManyStates) => explorer.restart_with_own_cache(),
                Some(EarlyEnd::FewPages) if pages < first + 4 * self.k => {
                    explorer = Explorer::new(self.rules(pages + self.k, seen)?, effort);
                }
                Some(EarlyEnd::FewPages) => {
                    return Err(remembers_too_much(&self.player.name).into());
                }
                Some(EarlyEnd::Foul { is_second, requests, foul }) => {
                    return Err(self.blame(is_second, &requests, foul));
                }
                None => return Err(error),
            }
        }
    }

    /// A script's illegal move gets its place in the script.
    fn blame(&self, is_second: bool, requests: &[Page], foul: Foul) -> Error {
        let culprit = self.versus.as_ref().filter(|_| is_second).unwrap_or(&self.player);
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

impl SearchResult {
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

    /// Plays a witness on real pages, and keeps it if it has the ratio that was found. After a stop
    /// it may have a greater one, as the optimum may pay less than the adversary's own cache did.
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

    /// The sequence that proves the lower bound, unless the adversary adapts or draws at random.
    pub fn witness(&self) -> Option<&Witness> {
        self.sequence.as_ref().map(|(witness, _)| witness)
    }

    /// Whether the search was stopped among the odds of the player's states, which seem never to
    /// repeat. For an adaptive adversary, they are the odds of coins that no move shows.
    pub(super) fn has_endless_odds(&self) -> bool {
        let is_adaptive = self.question.against != Class::Oblivious;
        let may_be_the_cause = |stop: &Stop| is_adaptive || matches!(stop, Stop::Other(_));
        self.answer.stop().is_some_and(may_be_the_cause) && self.explorer.has_odds()
    }
}

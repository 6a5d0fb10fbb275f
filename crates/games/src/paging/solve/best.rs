//! The best deterministic player, as the solver finds it for one game.

use super::player_to_solve::PlayerToSolve;
use super::question::RatioQuestion;
use super::search::position::Position;
use super::search_result::SearchResult;
use super::states::{PageAction, Payer};
use nemesis_engine::paging::{Cache, Eviction, Memory, Note, Page, Paging, Player};
use nemesis_engine::{Coins, Foul, Game, Online, Refusal};
use nemesis_scenarios::solve::too_large;
use nemesis_solver::{Effort, Error, Limits};
use std::sync::Arc;

/// Follows the optimum's work function, and evicts the page that leaves the least potential.
#[derive(Clone)]
pub struct Best {
    /// The search's result, and the best edge from each of its states.
    solved: Arc<(SearchResult, Vec<u32>)>,
    position: Position,
    /// The game's page for each of the solver's. Where a sequence brings its own pages, they are
    /// numbered as they come.
    pages: Vec<Page>,
}

impl Best {
    /// The player for `game`, in which so many different `pages` may be requested.
    pub fn new(game: &Paging, pages: usize) -> Result<Self, Error> {
        let question =
            RatioQuestion::about(PlayerToSolve::named("Best"), game, Some(pages.max(game.k() + 1)));
        let found = question.find(&mut Effort::new(Limits::FOR_PLAY))?;
        let edges = found.answer.best_edges().ok_or_else(|| too_large(found.answer.stop()))?;
        let mut opening = game.opening().into_iter();
        let mut previous = opening.next();
        if opening.any(|page| game.admit(previous.replace(page).as_ref(), &page).is_err()) {
            let reason = "`Best` knows only walks, and the start does not follow the access graph";
            return Err(Refusal::new(reason, "start Empty").into());
        }
        let pages = (1..=pages as u32).filter(|_| game.pages() == pages).map(Page).collect();
        Ok(Self {
            position: Position::start(&found.explorer),
            solved: Arc::new((found, edges)),
            pages,
        })
    }

    fn serve(&mut self, request: Page) -> Option<Eviction> {
        let (found @ SearchResult { explorer, .. }, edges) = &*self.solved;
        let number = self.pages.iter().position(|&page| page == request).unwrap_or_else(|| {
            self.pages.push(request);
            self.pages.len() - 1
        });
        let page = self.position.name(Page(number as u32 + 1))?;
        self.position.take(explorer, Payer::WorkFunction, PageAction { page, victim: None })?;
        if !explorer.explored.nodes[self.position.node as usize].evicting {
            return Some(Eviction::Nothing);
        }
        let action = found.action(edges[self.position.state(explorer)? as usize])?;
        let victim = self.pages[self.position.real(action.page).0 as usize - 1];
        self.position.take(explorer, Payer::WorkFunction, action).map(|_| Eviction::Page(victim))
    }
}

impl Online<Paging> for Best {
    fn answer(&mut self, _: &Cache, &page: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        self.serve(page)
            .ok_or_else(|| Foul::about("was not solved for a request for page {}", &[page.0]))
    }
}

impl Player for Best {
    /// On an access graph it lists every page, since their order says which automorphism maps the
    /// solver's pages to the real ones.
    fn remembers(&self, cache: &Cache) -> Memory {
        let is_on_a_graph = self.solved.0.question.graph.edges.is_some();
        let note = |&(layer, number): &(u8, Page)| {
            let page = *self.pages.get(number.0 as usize - 1)?;
            let note = Note { count: Some(layer.into()), ..Note::of(page) };
            (layer > 0 || cache.holds(page) || is_on_a_graph).then_some(note)
        };
        Memory::ordered("with the optimum's layers", self.position.pages.iter().filter_map(note))
    }
}

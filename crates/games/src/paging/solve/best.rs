//! The best deterministic player, as the solver finds it for one game.

use super::arena::{PageAction, Payer};
use super::found::Found;
use super::question::RatioQuestion;
use super::search::cursor::Cursor;
use super::subject::Subject;
use nemesis_engine::paging::{Cache, Eviction, Memory, Note, Page, Paging, Player};
use nemesis_engine::{Coins, Foul, Game, Online, Refusal};
use nemesis_scenarios::solve::too_large;
use nemesis_solver::{Effort, Error, Limits};
use std::sync::Arc;

/// Follows the optimum's work function, and evicts the page that leaves the least potential.
#[derive(Clone)]
pub struct Best {
    /// The answer, and the edge to take from each state.
    solved: Arc<(Found, Vec<u32>)>,
    cursor: Cursor,
    /// The game's page for each of the solver's. Where a sequence brings its own pages, they are
    /// numbered as they come.
    pages: Vec<Page>,
}

impl Best {
    /// The player for `game`, in which so many different `pages` may be requested.
    pub fn new(game: &Paging, pages: usize) -> Result<Self, Error> {
        let question =
            RatioQuestion::about(Subject::named("Best"), game, Some(pages.max(game.k() + 1)));
        let found = question.find(&mut Effort::new(Limits::FOR_PLAY))?;
        let edges = found.answer.best_edges().ok_or_else(|| too_large(found.answer.stop()))?;
        let mut opening = game.opening().into_iter();
        let mut previous = opening.next();
        if opening.any(|page| game.admit(previous.replace(page).as_ref(), &page).is_err()) {
            let reason = "`Best` knows only walks, and the start does not follow the access graph";
            return Err(Refusal::new(reason, "start Empty").into());
        }
        let pages = (1..=pages as u32).filter(|_| game.pages() == pages).map(Page).collect();
        Ok(Self { cursor: Cursor::start(&found.explorer), solved: Arc::new((found, edges)), pages })
    }

    fn serve(&mut self, request: Page) -> Option<Eviction> {
        let (found @ Found { explorer, .. }, edges) = &*self.solved;
        let number = self.pages.iter().position(|&page| page == request).unwrap_or_else(|| {
            self.pages.push(request);
            self.pages.len() - 1
        });
        let page = self.cursor.name(Page(number as u32 + 1))?;
        self.cursor.take(explorer, Payer::WorkFunction, PageAction { page, victim: None })?;
        if !explorer.arena.nodes[self.cursor.node as usize].evicting {
            return Some(Eviction::Nothing);
        }
        let action = found.action(edges[self.cursor.state(explorer)? as usize])?;
        let victim = self.pages[self.cursor.real(action.page).0 as usize - 1];
        self.cursor.take(explorer, Payer::WorkFunction, action).map(|_| Eviction::Page(victim))
    }
}

impl Online<Paging> for Best {
    fn answer(&mut self, _: &Cache, &page: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        self.serve(page)
            .ok_or_else(|| Foul::about("was not solved for a request for page {}", &[page.0]))
    }
}

impl Player for Best {
    /// On a graph, the order also says which way round the solver's picture lies.
    fn remembers(&self, cache: &Cache) -> Memory {
        let is_on_a_graph = self.solved.0.question.graph.edges.is_some();
        let note = |&(layer, number): &(u8, Page)| {
            let page = *self.pages.get(number.0 as usize - 1)?;
            let note = Note { count: Some(layer.into()), ..Note::of(page) };
            (layer > 0 || cache.holds(page) || is_on_a_graph).then_some(note)
        };
        Memory::ordered("with the optimum's layers", self.cursor.pages.iter().filter_map(note))
    }
}

//! What an adaptive-online adversary serves its own requests from.

use super::{Cache, Eviction, Page, Paging};
use crate::collections::PageMap;
use crate::{Board, Foul, Game};

/// The board of an adaptive-online adversary.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Rival {
    /// One cache of h slots.
    Cache(Cache),
    /// The k caches of `MissingPage`.
    #[doc(hidden)]
    Team(Team),
}

impl Rival {
    /// The adversary's cache, if it has just one.
    pub fn cache(&self) -> Option<&Cache> {
        match self {
            Self::Cache(cache) => Some(cache),
            Self::Team(_) => None,
        }
    }
}

impl Board<Paging> for Rival {
    #[inline]
    fn serve(&mut self, request: &Page, answer: &Eviction) -> Result<(), Foul> {
        match self {
            Self::Cache(cache) => cache.serve(request, answer),
            Self::Team(team) => team.serve(*request, *answer),
        }
    }

    #[inline]
    fn cost(&self) -> f64 {
        match self {
            Self::Cache(cache) => cache.cost(),
            Self::Team(team) => team.faults as f64 / team.shared.size() as f64,
        }
    }
}

/// k caches over k + 1 pages, each stored as the one page that it lacks.
///
/// They fill up as one. At their first eviction, cache i evicts the i-th lowest page. After that
/// no two may lack the same page. The adversary is one of them by lot, so it pays their mean.
#[derive(Clone, Debug)]
pub struct Team {
    /// What all the caches hold until their first eviction.
    shared: Cache,
    holes: Vec<Page>,
    /// The cache that lacks a page, counted from 1. It is 0 if none does.
    lacking: PageMap<u32>,
    /// The one page that all the caches hold, once they have parted.
    common: Page,
    faults: u64,
}

impl Team {
    pub(super) fn new(game: &Paging) -> Self {
        let mut shared = game.board();
        game.opening().into_iter().for_each(|page| shared.preload(page));
        Self { shared, holes: Vec::new(), lacking: PageMap::default(), common: Page(0), faults: 0 }
    }

    /// The page that each cache lacks. Empty before their first eviction.
    pub fn holes(&self) -> &[Page] {
        &self.holes
    }

    /// What all the caches hold before their first eviction.
    pub fn shared(&self) -> &Cache {
        &self.shared
    }

    fn serve(&mut self, request: Page, answer: Eviction) -> Result<(), Foul> {
        if self.holes.is_empty() {
            self.serve_as_one(request);
            return Ok(());
        }
        match (self.lacking.get(request), answer) {
            (0, Eviction::Nothing) if request == self.common => {}
            (cache @ 1.., Eviction::Page(victim)) if victim == self.common => {
                self.lacking.set(request, 0);
                self.lacking.set(victim, cache);
                self.holes[cache as usize - 1] = victim;
                self.common = request;
                self.faults += 1;
            }
            _ => return Err(Foul::about("cannot serve page {} from its k caches", &[request.0])),
        }
        Ok(())
    }

    fn serve_as_one(&mut self, request: Page) {
        if self.shared.holds(request) {
            return;
        }
        self.faults += self.shared.size() as u64;
        if !self.shared.is_full() {
            return self.shared.load(request);
        }
        self.holes = self.shared.pages().to_vec();
        self.holes.sort_unstable();
        for (cache, &hole) in (1..).zip(&self.holes) {
            self.lacking.set(hole, cache);
        }
        self.common = request;
    }
}

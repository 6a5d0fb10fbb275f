//! The sizes and rules of one paging game.

use super::{Chain, Graph, Page};
use crate::collections::PageSet;
use crate::{Foul, Game, Refusal};
use std::sync::Arc;

/// What the caches hold before round 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// Nothing, so the cold faults count.
    #[default]
    Empty,
    /// Both sides have served the requests 1..k free.
    Full,
    /// Both sides have served free the requests given to [`Paging::with_opening`].
    Given,
}

/// A paging game.
#[derive(Clone, Debug)]
pub struct Paging {
    k: usize,
    h: usize,
    lowest: u32,
    highest: u32,
    /// The pages 1..=`free` may follow any page: all of them, or on a graph none.
    free: u32,
    start: Start,
    /// The opening of a given start.
    pub(super) given: Arc<[Page]>,
    graph: Option<Arc<Graph>>,
    chain: Option<Arc<Chain>>,
}

impl Paging {
    /// The highest page number. Arrays over the pages, and the optimum's clock, rely on it.
    const MOST_PAGES: usize = 1 << 28;

    /// A game with caches of `k` slots, on the pages 1..=`pages`, from an empty start.
    pub fn new(k: usize, pages: usize) -> Result<Self, Refusal> {
        for (name, size) in [("k", k), ("the number of pages", pages)] {
            if !(1..=Self::MOST_PAGES).contains(&size) {
                let remedy = format!("choose a value from 1 to {}", Self::MOST_PAGES);
                return Err(Refusal::new(format!("{name} is {size}"), remedy));
            }
        }
        let (highest, (start, given, graph, chain)) = (pages as u32, Default::default());
        Ok(Self { k, h: k, lowest: 1, highest, free: highest, start, given, graph, chain })
    }

    /// A game for a sequence that brings its own pages, which may include a page 0.
    #[doc(hidden)]
    pub fn open(k: usize) -> Result<Self, Refusal> {
        Ok(Self { lowest: 0, ..Self::new(k, Self::MOST_PAGES)? })
    }

    /// Gives the adversary `h` slots in place of k.
    pub fn with_h(self, h: usize) -> Result<Self, Refusal> {
        if !(1..=self.k).contains(&h) {
            let reason = format!("h is {h}, but the adversary's cache has from 1 to k slots");
            return Err(Refusal::new(reason, format!("choose an h from 1 to {}", self.k)));
        }
        Ok(Self { h, ..self })
    }

    /// Sets what the caches hold before round 1.
    pub fn with_start(self, start: Start) -> Result<Self, Refusal> {
        if start == Start::Full {
            self.need_pages("a Full start", self.k)?;
        }
        if start == Start::Given && self.given.is_empty() {
            return Err(Refusal::new("no start was given", "give its requests to `with_opening`"));
        }
        Ok(Self { start, ..self })
    }

    /// Has both sides serve `requests` free before round 1. They may name up to k distinct pages.
    pub fn with_opening(self, requests: &[Page]) -> Result<Self, Refusal> {
        let (k, lowest, highest) = (self.k, self.lowest, self.highest);
        if let Some(page) = requests.iter().find(|page| !(lowest..=highest).contains(&page.0)) {
            let reason =
                format!("the start has page {page}, but the pages are {lowest}..{highest}");
            return Err(Refusal::new(reason, "start with the game's own pages"));
        }
        let start = if requests.is_empty() { Start::Empty } else { Start::Given };
        let game = Self { start, given: requests.into(), ..self };
        match game.held().len() {
            pages if pages <= k => Ok(game),
            pages => Err(Refusal::new(
                format!("the start has {pages} different pages, and the cache holds k = {k}"),
                "list only the pages that the cache holds, or raise k",
            )),
        }
    }

    /// Allows only requests that follow an edge of `graph`, whose nodes are the game's pages.
    #[doc(hidden)]
    pub fn with_graph(self, graph: Arc<Graph>) -> Result<Self, Refusal> {
        self.same_pages("the access graph", graph.pages())?;
        Ok(Self { graph: Some(graph), free: 0, ..self })
    }

    /// Tells the players the Markov chain that the requests follow.
    #[doc(hidden)]
    pub fn with_chain(self, chain: Arc<Chain>) -> Result<Self, Refusal> {
        self.same_pages("the Markov chain", chain.pages())?;
        Ok(Self { chain: Some(chain), ..self })
    }

    /// The size of the player's cache.
    pub fn k(&self) -> usize {
        self.k
    }

    /// The size of the adversary's cache.
    pub fn h(&self) -> usize {
        self.h
    }

    /// The number of pages.
    pub fn pages(&self) -> usize {
        self.highest as usize
    }

    /// What the caches hold before round 1.
    pub fn start(&self) -> Start {
        self.start
    }

    /// The access graph, unless any page may follow any other.
    #[doc(hidden)]
    pub fn graph(&self) -> Option<&Arc<Graph>> {
        self.graph.as_ref()
    }

    /// The Markov chain that the requests follow, if the players are told one.
    #[doc(hidden)]
    pub fn chain(&self) -> Option<&Arc<Chain>> {
        self.chain.as_ref()
    }

    /// The player's cache before round 1, slot by slot.
    #[doc(hidden)]
    pub fn held(&self) -> Vec<Page> {
        match self.start {
            Start::Given => self.given.iter().copied().collect::<PageSet>().pages().to_vec(),
            _ => self.opening(),
        }
    }

    /// The opening with each page once. So it binds an optimum with too few slots to the last
    /// request, and to nothing else.
    #[doc(hidden)]
    pub fn opening_of_optimum(&self) -> Vec<Page> {
        let mut pages = self.held();
        if pages.len() > self.h {
            pages.sort_by_key(|&page| Some(page) == self.last_preloaded());
        }
        pages
    }

    /// The pages up to `highest` that the player lacks before round 1, lowest first.
    pub(super) fn lacking(&self, highest: usize) -> impl Iterator<Item = Page> + use<> {
        let held: PageSet = self.held().into_iter().collect();
        (1..=highest as u32).map(Page).filter(move |&page| !held.contains(page))
    }

    /// The last request of the opening.
    #[doc(hidden)]
    pub fn last_preloaded(&self) -> Option<Page> {
        match self.start {
            Start::Empty => None,
            Start::Full => Some(Page(self.k as u32)),
            Start::Given => self.given.last().copied(),
        }
    }

    #[doc(hidden)]
    pub fn need_pages(&self, who: &str, least: usize) -> Result<(), Refusal> {
        let (k, pages) = (self.k, self.pages());
        if pages >= least {
            return Ok(());
        }
        let reason = format!("{who} needs at least {least} at k = {k}, and has {pages}");
        Err(Refusal::too_few_pages(reason, format!("give it {least} pages or more, or lower k")))
    }

    fn same_pages(&self, what: &str, pages: usize) -> Result<(), Refusal> {
        if pages == self.pages() {
            return Ok(());
        }
        let reason = format!("{what} has {pages} pages, but the game has {}", self.pages());
        Err(Refusal::new(reason, "give both the same number of pages"))
    }

    /// Whether `page` may follow any other.
    #[inline(always)]
    pub(super) fn is_free(&self, page: Page) -> bool {
        page.0.wrapping_sub(1) < self.free
    }

    #[inline(never)]
    pub(super) fn check(&self, previous: Option<Page>, page: Page) -> Result<(), Foul> {
        let (lowest, highest) = (self.lowest, self.highest);
        if !(lowest..=highest).contains(&page.0) {
            return Err(Foul::new(format!(
                "requests page {page}, but the pages are {lowest}..{highest}"
            )));
        }
        self.graph.as_ref().map_or(Ok(()), |graph| graph.admit(previous, page))
    }
}

//! Far (Borodin, Irani, Raghavan, Schieber): a marking algorithm that reads the access graph.
//! It evicts the unmarked page that is furthest, in the graph, from the marked ones.
//!
//! On a cycle of k + 1 pages its ratio is about log2 k, where LRU's is k.

use super::*;
use crate::paging::Graph;
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::Arc;

pub(super) const ENTRY: Entry = Entry {
    name: "Far",
    idea: "evicts the furthest unmarked page",
    ratio: "k; ~log2 k on a cycle",
    because: "the unmarked page furthest from the marked ones",
    traits: &[Trait::Marking, Trait::ReadsNumbers],
    make: |game| Ok(Box::new(Far { graph: game.graph().cloned(), unmarked: BTreeSet::new() })),
};

#[derive(Clone)]
struct Far {
    graph: Option<Arc<Graph>>,
    unmarked: BTreeSet<Page>,
}

impl Far {
    /// Ties go to the page nearest the request, and then to the lowest-numbered.
    fn furthest(&self, cache: &Cache, request: Page) -> Option<Page> {
        let Some(graph) = &self.graph else {
            // On the complete graph, all pages are equally far.
            return self.unmarked.first().copied();
        };
        let marked = cache.pages().iter().filter(|page| !self.unmarked.contains(page));
        let from_marked = graph.distances(marked.copied().chain([request]));
        let from_request = graph.distances([request]);
        let rank = |page: &Page| (Reverse(from_marked[page.index()]), from_request[page.index()]);
        self.unmarked.iter().copied().min_by_key(rank)
    }
}

impl Policy for Far {
    fn victim(&mut self, cache: &Cache, request: Page, _: &mut Coins) -> Page {
        if self.unmarked.is_empty() {
            self.unmarked.extend(cache.pages());
        }
        let victim = self.furthest(cache, request).expect("the cache is full");
        self.unmarked.remove(&victim);
        victim
    }

    fn on_request(&mut self, page: Page, _: bool, _: &mut Coins) {
        self.unmarked.remove(&page);
    }

    fn memory(&self, cache: &Cache) -> Memory {
        Memory::of_marks(cache, |page| self.unmarked.contains(&page))
    }
}

//! The missing page: with k + 1 pages the player always lacks one, so ask for it.
//!
//! The player faults in every round, and the optimum at most once in k. So no deterministic
//! player beats k.

use super::*;
use crate::paging::Graph;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

/// Requests the lowest-numbered page that the player lacks. On an access graph, it walks by a
/// shortest way to the nearest such page.
///
/// Put it in a [`Shadow`] for the oblivious class, or use [`KCaches`] for the adaptive-online one.
#[derive(Clone, Debug)]
pub struct MissingPage {
    /// Which of the pages 1..=k+1 the player lacks. The lowest missing page is always among them.
    /// On a graph nothing is taken from it, so there too it is never empty.
    missing: BinaryHeap<Reverse<Page>>,
    graph: Option<Arc<Graph>>,
    /// The rest of the walk, backwards.
    way: Vec<Page>,
}

impl MissingPage {
    /// The strategy for `game`.
    pub fn new(game: &Paging) -> Result<Self, Refusal> {
        Self::beginning_with(game, game.k() + 1)
    }

    /// The same on just k + 1 pages: those of the start, and the lowest others.
    pub(super) fn confined(game: &Paging) -> Result<Self, Refusal> {
        Self::beginning_with(game, game.k() + 1 - game.held().len())
    }

    fn beginning_with(game: &Paging, most_missing: usize) -> Result<Self, Refusal> {
        game.need_pages("MissingPage", game.k() + 1)?;
        let missing = game.lacking(game.k() + 1).take(most_missing).map(Reverse).collect();
        Ok(Self { missing, graph: game.graph().cloned(), way: Vec::new() })
    }

    #[inline(never)]
    fn search(&mut self, player: &Cache) -> Option<Page> {
        if self.graph.is_some() {
            return self.walk(player);
        }
        self.missing.extend(player.evicted().iter().copied().map(Reverse));
        self.missing.pop().map(|Reverse(lowest)| lowest)
    }

    /// Every step but the last is a hit, so the player's cache cannot change on the way.
    fn walk(&mut self, player: &Cache) -> Option<Page> {
        let (Some(graph), Some(here)) = (&self.graph, player.last_request()) else {
            return Some(Page(1));
        };
        if self.way.is_empty() {
            self.way = graph.way_back_from_nearest(here, |page| !player.holds(page));
        }
        self.way.pop()
    }
}

impl OfflineStrategy<Paging> for MissingPage {
    #[inline]
    fn request(&mut self, player: &Cache, _: &mut Coins) -> Next {
        Ok(match player.evicted() {
            &[only] if self.missing.is_empty() => Some(only),
            _ => self.search(player),
        })
    }
}

//! A random walk on the access graph.

use super::*;
use crate::paging::Graph;
use std::sync::Arc;

/// Requests a uniformly random neighbour of the last request. From an Empty start it begins at
/// page 1.
#[derive(Clone, Debug)]
pub struct Walk {
    graph: Option<Arc<Graph>>,
    pages: u32,
    here: Option<Page>,
}

impl Walk {
    /// The strategy for `game`.
    pub fn new(game: &Paging) -> Result<Self, Refusal> {
        game.need_pages("Walk", 2)?;
        let graph = game.graph().cloned();
        Ok(Self { graph, pages: game.pages() as u32, here: game.last_preloaded() })
    }
}

impl ObliviousStrategy<Paging> for Walk {
    fn request(&mut self, coins: &mut Coins) -> Next {
        self.here = match (self.here, &self.graph) {
            (None, _) => Some(Page(1)),
            (Some(here), Some(graph)) => {
                let neighbours = graph.neighbours(here);
                neighbours.get(coins.below(neighbours.len())).copied()
            }
            (Some(here), None) => {
                let skip = coins.below(self.pages as usize - 1) as u32;
                Some(Page((here.0 + skip) % self.pages + 1))
            }
        };
        Ok(self.here)
    }
}

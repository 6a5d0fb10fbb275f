//! The mathematics behind the players that read the Markov chain.
//!
//! All copies of a player share what has been worked out. Each stored value depends on its key
//! alone, so it does not matter which copy asked first. States count from 0: page p is state p − 1.

mod caches;
mod dominating;
mod hitting;
mod iteration;
mod process;

pub(super) use dominating::Dominating;
pub(super) use process::Process;

use crate::Refusal;
use crate::paging::{Chain, Page, Paging};
use std::sync::Arc;

/// The chain of `game`, without which `player` cannot play.
pub(super) fn chain_for(player: &str, game: &Paging) -> Result<Arc<Chain>, Refusal> {
    game.chain().cloned().ok_or_else(|| {
        Refusal::new(
            format!("{player} reads the Markov chain of the requests, and this match has none"),
            "play it against `Oblivious(Markov(matrix: …))`, or choose another player",
        )
    })
}

fn page_of(state: usize) -> Page {
    Page(state as u32 + 1)
}

fn state_of(page: Page) -> usize {
    page.index() - 1
}

/// The states of these pages, in rising order.
fn states_of(pages: &[Page]) -> Vec<usize> {
    let mut states: Vec<usize> = pages.iter().copied().map(state_of).collect();
    states.sort_unstable();
    states
}

//! Phases: the longest runs of requests with at most k distinct pages.

use nemesis_engine::Game;
use nemesis_engine::ledger::grouped;
use nemesis_engine::paging::{Page, PageSet, Paging};
use std::ops::Range;

/// One phase of a sequence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phase {
    /// Its place in the requests, counted from 0. The opening is part of the first phase, which
    /// may therefore have no round.
    pub rounds: Range<usize>,
    /// Its distinct pages in order of first request, those of the opening included.
    pub pages: Vec<Page>,
    /// Whether the next phase has begun.
    pub full: bool,
}

/// Cuts `requests` into phases. There is always at least one, and the last is not full.
pub fn phases(game: &Paging, requests: &[Page]) -> Vec<Phase> {
    let mut phases = Vec::new();
    let mut pages: PageSet = game.opening().into_iter().collect();
    let mut first = 0;
    for (index, &page) in requests.iter().enumerate() {
        if !pages.contains(page) && pages.len() == game.k() {
            phases.push(Phase { rounds: first..index, pages: pages.pages().to_vec(), full: true });
            pages.clear();
            first = index;
        }
        pages.insert(page);
    }
    phases.push(Phase {
        rounds: first..requests.len(),
        pages: pages.pages().to_vec(),
        full: false,
    });
    phases
}

impl Phase {
    /// Its rounds as a reader counts them, such as "5-8".
    pub(super) fn span(&self) -> String {
        match self.rounds.len() {
            0 => "opening".to_owned(),
            1 => grouped(self.rounds.end),
            _ => format!("{}-{}", grouped(self.rounds.start + 1), grouped(self.rounds.end)),
        }
    }
}

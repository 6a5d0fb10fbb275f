//! Moves between merged states, and keeps track of the real pages behind the names.

use super::explorer::Explorer;
use super::layers::{first_twin, sort_twins};
use super::payer::{self, PayerStep};
use crate::paging::solve::arena::{JointState, Move, Odds, PageAction, Payer};
use nemesis_engine::paging::{Cache, Page};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::paging::solve) struct Cursor {
    pub node: u32,
    rival: u32,
    /// Each name's mark and real page. Among pages that nothing tells apart, the lowest is first.
    pub pages: Vec<(u8, Page)>,
}

impl Cursor {
    pub fn start(explorer: &Explorer) -> Self {
        let marks = explorer.arena.states.get(0).marks.iter().copied();
        Self { node: 0, rival: 0, pages: marks.zip((1..).map(Page)).collect() }
    }

    /// The number of the state that it is at, if the search has met that.
    pub fn state(&self, explorer: &Explorer) -> Option<u32> {
        let mut key = Vec::with_capacity(explorer.arena.states.width);
        JointState { node: self.node, rival: self.rival, marks: &[] }.write(&mut key);
        key.extend(self.pages.iter().map(|&(mark, _)| mark));
        explorer.arena.states.find(&key)
    }

    pub fn real(&self, name: usize) -> Page {
        self.pages[name].1
    }

    pub fn name(&self, page: Page) -> Option<usize> {
        self.pages.iter().position(|&(_, real)| real == page)
    }

    /// What may follow a move about `name`: nothing, if it is illegal or the search has not been here.
    pub fn outcomes<'a>(&self, explorer: &'a Explorer, name: usize) -> &'a [Move] {
        let Explorer { arena, .. } = explorer;
        let node = &arena.nodes[self.node as usize];
        let is_known =
            arena.rival_nodes.get(self.rival as usize).is_none_or(|it| !it.moves.is_empty());
        node.moves.get(first_twin(&node.twin, name)).filter(|_| is_known).map_or(&[], Vec::as_slice)
    }

    /// Makes a move that has only one outcome. Returns what both sides pay.
    pub fn take(
        &mut self,
        explorer: &Explorer,
        payer: Payer,
        action: PageAction,
    ) -> Option<(Odds, bool)> {
        let step = self.outcomes(explorer, action.page).first()?;
        Some((explorer.cost(step.toll), self.advance(explorer, payer, action, step)))
    }

    /// Makes a move, after which the player is seen to hold `cache`. `None` if it cannot.
    pub fn observe(
        &mut self,
        explorer: &Explorer,
        action: PageAction,
        cache: &Cache,
    ) -> Option<()> {
        let first = first_twin(&explorer.arena.nodes[self.node as usize].twin, action.page);
        let mut real: Vec<Page> = self.pages.iter().map(|&(_, page)| page).collect();
        real.swap(first, action.page);
        let fits = |step: &&Move| {
            let roles = &explorer.situation(step.to).cases[0].0.roles;
            let mut pages = step.renaming.iter().zip(&real);
            pages.all(|(&name, &page)| roles[usize::from(name)].is_cached() == cache.holds(page))
        };
        let step = self.outcomes(explorer, action.page).iter().find(fits)?;
        self.advance(explorer, explorer.rules.payer, action, step);
        Some(())
    }

    /// Returns whether the payer pays.
    fn advance(
        &mut self,
        explorer: &Explorer,
        payer: Payer,
        action: PageAction,
        step: &Move,
    ) -> bool {
        let Explorer { arena, rules, .. } = explorer;
        let node = &arena.nodes[self.node as usize];
        let (mut marks, mut real) = ([0; 256], [Page(0); 256]);
        for (name, &(mark, page)) in self.pages.iter().enumerate() {
            (marks[name], real[name]) = (mark, page);
        }
        let (marks, side) = (&mut marks[..self.pages.len()], (arena, self.rival, rules.h()));
        let payment = match node.evicting {
            true => PayerStep::Own { pays: false },
            false => payer::serve(payer, side, marks, action, &mut [0; 256]),
        };
        let first = first_twin(&node.twin, action.page);
        marks.swap(first, action.page);
        real.swap(first, action.page);
        for (old, &new) in step.renaming.iter().enumerate() {
            self.pages[usize::from(new)] = (marks[old], real[old]);
        }
        sort_twins(&mut self.pages, &arena.nodes[step.to as usize].twin);
        (self.node, self.rival) = (step.to, payment.node());
        explorer.pays(&payment)
    }
}

//! A real game's position among the solver's states. Each of those stands for many that differ only
//! in the pages' names, so a position also knows the real page behind each name.

use super::explorer::Explorer;
use super::layers::{first_twin, sort_twins};
use crate::paging::solve::states::{JointState, NodeEdge, Odds, PageAction, Payer};
use nemesis_engine::paging::{Cache, Page};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::paging::solve) struct Position {
    pub node: u32,
    second: u32,
    /// For each name, the payer's tag and the real page. Of pages that are alike, the lowest is
    /// first.
    pub pages: Vec<(u8, Page)>,
}

impl Position {
    pub fn start(explorer: &Explorer) -> Self {
        let tags = explorer.explored.states.get(0).tags.iter().copied();
        Self { node: 0, second: 0, pages: tags.zip((1..).map(Page)).collect() }
    }

    /// The number of the state that it is at, if the search has met that.
    pub fn state(&self, explorer: &Explorer) -> Option<u32> {
        let mut key = Vec::with_capacity(explorer.explored.states.width);
        JointState { node: self.node, second: self.second, tags: &[] }.write(&mut key);
        key.extend(self.pages.iter().map(|&(tag, _)| tag));
        explorer.explored.states.find(&key)
    }

    pub fn real(&self, name: usize) -> Page {
        self.pages[name].1
    }

    pub fn name(&self, page: Page) -> Option<usize> {
        self.pages.iter().position(|&(_, real)| real == page)
    }

    /// What may follow a move about `name`: nothing, if it is illegal or the search has not been here.
    pub fn outcomes<'a>(&self, explorer: &'a Explorer, name: usize) -> &'a [NodeEdge] {
        let Explorer { explored, .. } = explorer;
        let node = &explored.nodes[self.node as usize];
        let is_known =
            explored.second_nodes.get(self.second as usize).is_none_or(|it| !it.moves.is_empty());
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
        Some((explorer.automaton.cost(step), self.advance(explorer, payer, action, step)))
    }

    /// Makes a move, after which the player is seen to hold `cache`. `None` if it cannot.
    pub fn observe(
        &mut self,
        explorer: &Explorer,
        action: PageAction,
        cache: &Cache,
    ) -> Option<()> {
        let first = first_twin(&explorer.explored.nodes[self.node as usize].twin, action.page);
        let mut real: Vec<Page> = self.pages.iter().map(|&(_, page)| page).collect();
        real.swap(first, action.page);
        let fits = |step: &&NodeEdge| {
            let roles = &explorer.belief(step.to).cases[0].0.roles;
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
        step: &NodeEdge,
    ) -> bool {
        let Explorer { explored, .. } = explorer;
        let node = &explored.nodes[self.node as usize];
        let (mut tags, mut real) = ([0; 256], [Page(0); 256]);
        for (name, &(tag, page)) in self.pages.iter().enumerate() {
            (tags[name], real[name]) = (tag, page);
        }
        let (tags, nodes) = (&mut tags[..self.pages.len()], (self.node, self.second));
        let (pays, second) = explorer.serve(payer, nodes, tags, action, &mut [0; 256]);
        let first = first_twin(&node.twin, action.page);
        tags.swap(first, action.page);
        real.swap(first, action.page);
        for (old, &new) in step.renaming.iter().enumerate() {
            self.pages[usize::from(new)] = (tags[old], real[old]);
        }
        sort_twins(&mut self.pages, &explored.nodes[step.to as usize].twin);
        (self.node, self.second) = (step.to, second);
        pays
    }
}

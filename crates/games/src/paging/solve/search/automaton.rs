//! One player alone, as an automaton. A node is what the adversary believes of the player's state.
//! Nodes that differ only in the pages' names are merged, so each edge renames the pages.
//!
//! The player's code runs once for each node and request, however many states of the other side
//! that node is later paired with.

use super::belief::{Belief, PageRole, PlayerState};
use super::odds::{Observation, WeightedCopies, ever_finer, too_many_states};
use super::symmetry::Symmetry;
use crate::paging::solve::rules::PlayerInGame;
use crate::paging::solve::states::{Knowledge, NodeEdge, Odds, PlayerNode};
use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use nemesis_engine::Game;
use nemesis_engine::paging::{Page, Paging};
use nemesis_solver::{Effort, Error};

/// A state of the player's own takes about as long to reach as this many states of the game.
const STATES_PER_OWN_STATE: usize = 25;

pub struct Automaton {
    game: Paging,
    knowledge: Knowledge,
    symmetry: Symmetry,
    pub beliefs: IndexSet<Belief, DefaultHashBuilder>,
    /// The cost and the chance of each kind of move.
    pub move_payoffs: IndexSet<(Odds, Odds), DefaultHashBuilder>,
    origins: Vec<FirstVisit>,
    /// The player's states in all the nodes.
    pub cases: usize,
    most_cases: usize,
    /// About how much memory the nodes take, here and in the checker.
    pub bytes: usize,
}

/// How a node was first reached.
struct FirstVisit {
    /// The node before it, and the real request.
    parent: Option<(usize, Page)>,
    /// The real page behind each of the node's names.
    real: Box<[Page]>,
    /// The player there, until the node has its moves. `Best` has no code to run.
    copies: Option<WeightedCopies>,
}

/// Where a move leads, its cost and its chance, and the player afterwards.
type Step = (Belief, (Odds, Odds), Option<WeightedCopies>);

impl Automaton {
    /// The automaton with only its start, which it puts into `nodes`.
    pub(super) fn new(
        in_game: &PlayerInGame,
        knowledge: Knowledge,
        effort: &Effort<'_>,
        nodes: &mut Vec<PlayerNode>,
    ) -> Self {
        let (game, budget) = (&in_game.game, effort.limits.budget);
        let mut automaton = Self {
            game: game.clone(),
            knowledge,
            symmetry: Symmetry::new(game, in_game.is_symmetric, effort.deadline(0.5)),
            beliefs: IndexSet::default(),
            move_payoffs: IndexSet::default(),
            origins: Vec::new(),
            cases: 0,
            most_cases: (budget / STATES_PER_OWN_STATE).max(budget.min(1000)),
            bytes: 0,
        };
        let (cases, copies) = match in_game.player.clone().map(|it| WeightedCopies::start(game, it))
        {
            Some(start) => (start.cases, Some(start.copies)),
            None => {
                (vec![(PlayerState::of(&game.board(), Default::default(), game.pages()), 1)], None)
            }
        };
        let real = (1..=game.pages() as u32).map(Page).collect();
        let origin = FirstVisit { parent: None, real, copies };
        automaton.intern(nodes, Belief { cases, last: None }, origin, 0);
        automaton
    }

    /// Works out the moves of a node. An error comes with the requests that lead to it.
    #[cold]
    pub(super) fn expand(
        &mut self,
        nodes: &mut Vec<PlayerNode>,
        node: usize,
    ) -> Result<(), (Error, Vec<Page>)> {
        let copies = self.origins[node].copies.take();
        let mut moves = vec![Vec::new(); self.game.pages()];
        for (page, outcomes) in (0..=u8::MAX).zip(&mut moves) {
            let evicting = nodes[node].evicting;
            if nodes[node].twin[usize::from(page)] != page || !self.allows(node, evicting, page) {
                continue;
            }
            let request = self.origins[node].real[usize::from(page)];
            let steps = match &copies {
                Some(copies) => self.run(node, copies, page),
                None => Ok(vec![self.choose(node, evicting, page)]),
            };
            for (belief, payoff, copies) in steps.map_err(|it| (it, self.way(node, request)))? {
                let payoff = u16::try_from(self.move_payoffs.insert_full(payoff).0);
                let payoff = payoff.map_err(|_| (ever_finer(), Vec::new()))?;
                let (parent, real) = (Some((node, request)), self.origins[node].real.clone());
                let origin = FirstVisit { parent, real, copies };
                outcomes.push(self.intern(nodes, belief, origin, payoff));
            }
        }
        nodes[node].moves = moves;
        let has_room = self.cases <= self.most_cases;
        if has_room { Ok(()) } else { Err((too_many_states(self.most_cases), Vec::new())) }
    }

    /// What the player expects to pay on an edge.
    #[inline]
    pub(super) fn cost(&self, edge: &NodeEdge) -> Odds {
        self.move_payoffs[usize::from(edge.move_payoff)].0
    }

    fn allows(&self, node: usize, evicting: bool, page: u8) -> bool {
        let Belief { cases, last } = &self.beliefs[node];
        if evicting {
            return cases[0].0.roles[usize::from(page)].is_cached() && *last != Some(page);
        }
        let named = |page: u8| Page(u32::from(page) + 1);
        self.game.admit(last.map(named).as_ref(), &named(page)).is_ok()
    }

    /// The moves of a player that has code. The new beliefs are in the names of `node`.
    fn run(&self, node: usize, copies: &WeightedCopies, page: u8) -> Result<Vec<Step>, Error> {
        let real = &self.origins[node].real;
        let step = |Observation { copies, mut cases, cost, chance }| {
            for (case, _) in &mut cases {
                case.roles = real.iter().map(|page| case.roles[page.0 as usize - 1]).collect();
            }
            (Belief { cases, last: self.game.graph().map(|_| page) }, (cost, chance), Some(copies))
        };
        let served =
            copies.serve(real[usize::from(page)], real.len(), self.knowledge, self.most_cases);
        Ok(served?.into_iter().map(step).collect())
    }

    /// A move of `Best`. A request may overfill its cache, and then it evicts in a move of its own.
    fn choose(&self, node: usize, evicting: bool, page: u8) -> Step {
        let mut next = self.beliefs[node].clone();
        let role = if evicting { PageRole::ABSENT } else { PageRole::CACHED };
        let before = std::mem::replace(&mut next.cases[0].0.roles[usize::from(page)], role);
        let last = if evicting { next.last } else { Some(page) };
        next.last = last.filter(|_| self.game.graph().is_some() || self.is_overfull(&next));
        (next, (i128::from(!before.is_cached()).into(), 1.into()), None)
    }

    fn is_overfull(&self, belief: &Belief) -> bool {
        belief.cases[0].0.roles.iter().filter(|role| role.is_cached()).count() > self.game.k()
    }

    /// The move to the node that stands for `belief`.
    fn intern(
        &mut self,
        nodes: &mut Vec<PlayerNode>,
        belief: Belief,
        mut origin: FirstVisit,
        move_payoff: u16,
    ) -> NodeEdge {
        let renaming = self.symmetry.least(&belief.ranks());
        let (node, discovers) = self.beliefs.insert_full(belief.renamed(&renaming));
        if discovers {
            let (twin, evicting) =
                (self.beliefs[node].twins(&self.symmetry), self.is_overfull(&belief));
            nodes.push(PlayerNode { twin, moves: Vec::new(), evicting });
            for (&name, page) in renaming.iter().zip(origin.real.clone()) {
                origin.real[usize::from(name)] = page;
            }
            self.origins.push(origin);
            self.cases += belief.cases.len();
            let bytes = |case: &PlayerState| 1000 + 128 * case.roles.len() + 8 * case.rest.len();
            self.bytes += belief.cases.iter().map(|(case, _)| bytes(case)).sum::<usize>();
        }
        NodeEdge { to: node as u32, renaming, move_payoff, discovers }
    }

    /// The real requests that lead to `node`, and then `request`.
    fn way(&self, node: usize, request: Page) -> Vec<Page> {
        let back = |&(node, _): &(usize, Page)| self.origins[node].parent;
        let steps = std::iter::successors(Some((node, request)), back);
        let mut requests: Vec<Page> = steps.map(|(_, request)| request).collect();
        requests.reverse();
        requests
    }
}

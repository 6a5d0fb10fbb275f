//! The player alone, as an automaton whose edges rename the pages.
//!
//! The player's code runs once for each node and request, however many work functions that node
//! is later paired with.

use super::Halt;
use super::odds::{Copies, MOST_OUTCOMES, Trouble};
use super::situation::{Case, Role, Situation};
use super::symmetry::Symmetry;
use crate::certificate::{Move, Node};
use crate::solution::Stop;
use crate::{Error, Fraction, Subject};
use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use nemesis_engine::paging::{Page, Paging};
use nemesis_engine::{Game, Refusal};
use num_integer::Integer;

/// A state of the player's own takes about as long to reach as this many states of the game.
const STATES_PER_OWN_STATE: usize = 25;

/// A potential is at most the costs' common denominator times the square of the number of states.
/// While that is below this, no sum overflows.
const MOST_POTENTIAL: i128 = 1 << 124;

pub(super) struct Automaton {
    game: Paging,
    symmetry: Symmetry,
    budget: usize,
    custom: bool,
    pub situations: IndexSet<Situation, DefaultHashBuilder>,
    /// Every cost that the player pays on some move.
    pub costs: IndexSet<Fraction, DefaultHashBuilder>,
    denominator: i128,
    /// The most states on which these costs can be added up.
    pub most_states: usize,
    origins: Vec<Origin>,
    cases: usize,
    /// About how much memory the nodes take, here and in the checker.
    pub bytes: usize,
}

/// How a node was first reached.
struct Origin {
    /// The node before it, and the real request.
    parent: Option<(usize, Page)>,
    /// The real page behind each of the node's names.
    real: Box<[Page]>,
    /// The player there, until the node has its moves. `Best` has no code to run.
    copies: Option<Copies>,
}

impl Automaton {
    /// The automaton with only its start, which it puts into `nodes`.
    pub fn new(
        game: &Paging,
        subject: &Subject,
        budget: usize,
        nodes: &mut Vec<Node>,
    ) -> Result<Self, Refusal> {
        let mut automaton = Self {
            game: game.clone(),
            symmetry: Symmetry::new(game, subject.is_symmetric()),
            budget,
            custom: subject.is_custom(),
            situations: IndexSet::default(),
            costs: IndexSet::default(),
            denominator: 1,
            most_states: usize::MAX,
            origins: Vec::new(),
            cases: 0,
            bytes: 0,
        };
        let (cases, copies) = match subject.player(game)?.map(|it| Copies::start(game, it)) {
            Some(start) => (start.cases, Some(start.copies)),
            None => (vec![(Case::of(&game.board(), Default::default(), game.pages()), 1)], None),
        };
        let real = (1..=game.pages() as u32).map(Page).collect();
        let origin = Origin { parent: None, real, copies };
        automaton.intern(nodes, Situation { cases, last: None }, origin);
        Ok(automaton)
    }

    /// Works out the moves of a node, when the game has so many `states`.
    #[cold]
    pub fn expand(
        &mut self,
        nodes: &mut Vec<Node>,
        node: usize,
        states: usize,
    ) -> Result<(), Halt> {
        let copies = self.origins[node].copies.take();
        let mut moves = vec![None; self.game.pages()];
        for page in 0..self.game.pages() as u8 {
            let evicting = nodes[node].evicting;
            if nodes[node].twin[usize::from(page)] != page || !self.allows(node, evicting, page) {
                continue;
            }
            let real = self.origins[node].real.clone();
            let parent = Some((node, real[usize::from(page)]));
            let (situation, cost, copies) = match &copies {
                Some(copies) => self.run(node, copies, page)?,
                None => self.choose(node, evicting, page),
            };
            let cost = self.price(cost, states)?;
            let (to, renaming) = self.intern(nodes, situation, Origin { parent, real, copies });
            moves[usize::from(page)] = Some(Move { to, renaming, cost });
        }
        nodes[node].moves = moves;
        if self.cases > self.most_cases() { Err(self.too_many_cases()) } else { Ok(()) }
    }

    fn allows(&self, node: usize, evicting: bool, page: u8) -> bool {
        let Situation { cases, last } = &self.situations[node];
        if evicting {
            return cases[0].0.roles[usize::from(page)].is_cached() && *last != Some(page);
        }
        let named = |page: u8| Page(u32::from(page) + 1);
        self.game.admit(last.map(named).as_ref(), &named(page)).is_ok()
    }

    /// A move of a player that has code. The new situation is in the names of `node`.
    fn run(&self, node: usize, copies: &Copies, page: u8) -> Result<Step, Halt> {
        let real = &self.origins[node].real;
        let request = real[usize::from(page)];
        let served = copies.serve(request, real.len(), self.most_cases());
        let mut served = served.map_err(|trouble| self.explain(trouble, node, request))?;
        for (case, _) in &mut served.cases {
            case.roles = real.iter().map(|page| case.roles[page.0 as usize - 1]).collect();
        }
        let situation = Situation { cases: served.cases, last: self.game.graph().map(|_| page) };
        Ok((situation, served.cost, Some(served.copies)))
    }

    /// A move of `Best`. A request may overfill its cache, and then it evicts in a move of its own.
    fn choose(&self, node: usize, evicting: bool, page: u8) -> Step {
        let mut next = self.situations[node].clone();
        let role = if evicting { Role::ABSENT } else { Role::CACHED };
        let before = std::mem::replace(&mut next.cases[0].0.roles[usize::from(page)], role);
        let last = if evicting { next.last } else { Some(page) };
        next.last = last.filter(|_| self.game.graph().is_some() || self.is_overfull(&next));
        (next, i128::from(!before.is_cached()).into(), None)
    }

    fn is_overfull(&self, situation: &Situation) -> bool {
        situation.cases[0].0.roles.iter().filter(|role| role.is_cached()).count() > self.game.k()
    }

    /// The node that stands for `situation`, and the pages' names there.
    fn intern(
        &mut self,
        nodes: &mut Vec<Node>,
        situation: Situation,
        mut origin: Origin,
    ) -> (u32, Box<[u8]>) {
        let renaming = self.symmetry.least(&situation.ranks());
        let (node, new) = self.situations.insert_full(situation.renamed(&renaming));
        if new {
            let (twin, evicting) =
                (self.situations[node].twins(&self.symmetry), self.is_overfull(&situation));
            nodes.push(Node { twin, moves: Vec::new(), evicting });
            for (&name, page) in renaming.iter().zip(origin.real.clone()) {
                origin.real[usize::from(name)] = page;
            }
            self.origins.push(origin);
            self.cases += situation.cases.len();
            let bytes = |case: &Case| 1000 + 128 * case.roles.len() + 8 * case.rest.len();
            self.bytes += situation.cases.iter().map(|(case, _)| bytes(case)).sum::<usize>();
        }
        (node as u32, renaming)
    }

    fn price(&mut self, cost: Fraction, states: usize) -> Result<u16, Halt> {
        let finer = cost.denom() / cost.denom().gcd(&self.denominator);
        let denominator = self.denominator.saturating_mul(finer);
        let most_states = (MOST_POTENTIAL / denominator).isqrt();
        if most_states < states.max(1 << 16) as i128 || self.costs.len() >= 1 << 15 {
            return Err(Halt::Stop(Stop::Odds));
        }
        self.denominator = denominator;
        self.most_states = most_states.try_into().unwrap_or(usize::MAX);
        Ok(self.costs.insert_full(cost).0 as u16)
    }

    fn most_cases(&self) -> usize {
        (self.budget / STATES_PER_OWN_STATE).max(self.budget.min(1000))
    }

    fn too_many_cases(&self) -> Halt {
        let latest = self.situations.last().filter(|_| self.custom);
        let latest = latest.map(|situation| situation.cases[0].0.rest.clone());
        Halt::Stop(Stop::OwnStates { budget: self.budget, most: self.most_cases(), latest })
    }

    /// The stop for a budget that is used up. It names the player's states if they are to blame.
    pub fn out_of_budget(&self, bytes: usize) -> Halt {
        match self.too_many_cases() {
            Halt::Stop(Stop::OwnStates { budget, latest, .. }) if self.bytes > bytes / 2 => {
                Halt::Stop(Stop::OwnStates { budget, most: self.cases - 1, latest })
            }
            _ => Halt::Stop(Stop::States { budget: self.budget }),
        }
    }

    fn explain(&self, trouble: Trouble, node: usize, request: Page) -> Halt {
        match trouble {
            Trouble::TooManyCases => self.too_many_cases(),
            Trouble::Overflow => Halt::Stop(Stop::Odds),
            Trouble::Uncountable => Halt::Error(Error::Refused(Refusal::new(
                format!(
                    "the player draws a real number, or its coins can fall in more than \
                     {MOST_OUTCOMES} ways on one request, so its odds cannot be listed"
                ),
                "draw a whole number from a small range, or measure it with `nemesis play`",
            ))),
            Trouble::Foul(foul) => {
                let back = |&(node, _): &(usize, Page)| self.origins[node].parent;
                let steps = std::iter::successors(Some((node, request)), back);
                let mut requests: Vec<Page> = steps.map(|(_, request)| request).collect();
                requests.reverse();
                Halt::Error(Error::Foul { requests, foul })
            }
        }
    }
}

/// Where a move leads, what it costs the player, and the player afterwards.
type Step = (Situation, Fraction, Option<Copies>);

//! Finds paging's states and edges for the solver.
//!
//! A state pairs a node of the player's automaton with the payer: the optimum's work function, the
//! adversary's own cache, or a second player. The payer's state is a small number for each page,
//! its tag. Twins are pages that the player cannot tell apart.

use super::automaton::Automaton;
use super::belief::Belief;
use super::layers::{first_twin, sort_twins};
use crate::paging::solve::check;
use crate::paging::solve::rules::SearchRules;
use crate::paging::solve::states::{
    Explored, JointState, Knowledge, NodeEdge, PageAction, Payer, States, exact,
};
use nemesis_engine::paging::Page;
use nemesis_engine::{Foul, Refusal};
use nemesis_solver::{
    Deadline, Effort, Error, Mover, Payoff, StateGraph, StateSpace, Stop, Transition, whole,
};

/// A search that `may_give_up` does so at this many states, or this many nodes.
const MOST_STATES_TRIED: usize = 200_000;
const MOST_NODES_TRIED: usize = 4000;

pub(in crate::paging::solve) struct Explorer {
    pub rules: SearchRules,
    pub explored: Explored,
    pub(super) automaton: Automaton,
    pub(super) second: Option<Automaton>,
    /// Whether to give up once the work function's states prove to be many.
    pub may_give_up: bool,
    /// Why the last search ended, where the solver's own errors cannot say it.
    pub early_end: Option<EarlyEnd>,
    /// For each move payoff, the graph's index of the whole payoff: if the payer pays 0, and if it
    /// pays 1.
    payoffs: Vec<[Option<u16>; 2]>,
    /// The encoded states that follow the one being expanded. It is kept to save allocations.
    successors: Vec<u8>,
}

/// Why a search ended early, so that whoever began it can try again in another way.
pub(in crate::paging::solve) enum EarlyEnd {
    /// The work function has so many states that the adversary's own cache should replace it.
    ManyStates,
    /// The question is about any number of pages, and in some state no page is new to both sides.
    FewPages,
    /// A player broke a rule, on the last of these requests.
    Foul { is_second: bool, requests: Vec<Page>, foul: Foul },
}

impl Explorer {
    pub fn new(rules: SearchRules, effort: &Effort<'_>) -> Self {
        let (mut nodes, mut second_nodes) = (Vec::new(), Vec::new());
        let automaton = Automaton::new(&rules.first_player, rules.knowledge, effort, &mut nodes);
        let second = rules.second_player.as_ref();
        let second =
            second.map(|it| Automaton::new(it, Knowledge::Odds, effort, &mut second_nodes));
        // A second player's tags are its own names for the pages. Any other payer holds nothing.
        let tag = |page| second_nodes.first().map_or(0, |it| first_twin(&it.twin, page) as u8);
        let states = States::starting_at(&Vec::from_iter((0..rules.pages()).map(tag)));
        let explored = Explored { nodes, second_nodes, states };
        let (may_give_up, early_end, payoffs, successors) = Default::default();
        Self { rules, explored, automaton, second, may_give_up, early_end, payoffs, successors }
    }

    /// Forgets all states but the start, and keeps the player's nodes for a search in which the
    /// adversary has a cache of its own.
    pub fn restart_with_own_cache(&mut self) {
        self.explored.states = States::starting_at(self.explored.states.get(0).tags);
        (self.rules.payer, self.may_give_up, self.payoffs) = (Payer::OwnCache, false, Vec::new());
    }

    /// What the player's `node` stands for.
    pub fn belief(&self, node: u32) -> &Belief {
        &self.automaton.beliefs[node as usize]
    }

    /// What the second player's `node` stands for.
    pub fn second_belief(&self, node: u32) -> Option<&Belief> {
        self.second.as_ref().map(|second| &second.beliefs[node as usize])
    }

    /// Whether the adversary is ever unsure of the player's state.
    pub fn has_odds(&self) -> bool {
        self.automaton.beliefs.iter().any(Belief::is_random)
    }

    /// Ends the search at once. Whoever began it finds the reason in `early_end`.
    fn give_up(&mut self, early_end: EarlyEnd) -> Error {
        self.early_end = Some(early_end);
        Error::Unproved("the search was given up".into())
    }

    /// Works out the edges of both players' nodes in `state`, unless that has been done.
    fn prepare(&mut self, state: u32) -> Result<(), Error> {
        let JointState { node, second, .. } = self.explored.states.get(state);
        let (node, second) = (node as usize, second as usize);
        if self.explored.nodes[node].moves.is_empty() {
            let expanded = self.automaton.expand(&mut self.explored.nodes, node);
            expanded.map_err(|(error, requests)| self.explain(error, requests, false))?;
        }
        if let Some(automaton) = &mut self.second
            && self.explored.second_nodes[second].moves.is_empty()
        {
            let expanded = automaton.expand(&mut self.explored.second_nodes, second);
            expanded.map_err(|(error, requests)| self.explain(error, requests, true))?;
        }
        let has_coins = |it: &Automaton| it.cases > it.beliefs.len();
        if self.second.as_ref().is_some_and(|it| has_coins(it) || has_coins(&self.automaton)) {
            let reason = "--versus compares deterministic players, and one of these uses coins";
            return Err(Refusal::new(reason, "solve each against the optimum").into());
        }
        Ok(())
    }

    /// A foul is passed on with the `requests` that lead to it.
    fn explain(&mut self, error: Error, requests: Vec<Page>, is_second: bool) -> Error {
        match error {
            Error::Foul { foul, .. } => self.give_up(EarlyEnd::Foul { is_second, requests, foul }),
            other => other,
        }
    }

    /// Whether neither side holds or remembers `page`.
    pub fn is_new(&self, state: JointState<'_>, page: usize) -> bool {
        let (tag, second) = (state.tags[page], self.second_belief(state.second));
        self.belief(state.node).has_forgotten(page)
            && second.map_or(tag == 0, |it| it.has_forgotten(tag.into()))
    }

    /// Adds the edges of `state` to the graph, and the encoded state at the end of each to `keys`.
    fn list_successors(
        &mut self,
        state: u32,
        graph: &mut StateGraph,
        keys: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        let mut payoffs = std::mem::take(&mut self.payoffs);
        payoffs.resize(self.automaton.move_payoffs.len(), [None; 2]);
        let JointState { node, second, tags } = self.explored.states.get(state);
        let (nodes, node) = ((node, second), &self.explored.nodes[node as usize]);
        let SearchRules { payer, epsilon, .. } = &self.rules;
        // Requests for twins with the same tag lead to the same state, so the first stands for all.
        let is_first = |&page: &usize| {
            let twin = usize::from(node.twin[page]);
            twin == page || tags[twin] != tags[page]
        };
        let pages = || (0..tags.len()).filter(is_first);
        let is_full = *payer == Payer::OwnCache
            && tags.iter().filter(|&&tag| tag == 1).count() == self.rules.h().into();
        let own: Vec<_> = pages().filter(|&page| is_full && tags[page] == 1).map(Some).collect();

        let (mut after, mut renamed, mut scratch) = ([0; 256], [0; 256], [0; 256]);
        let (after, renamed) = (&mut after[..tags.len()], &mut renamed[..tags.len()]);
        for page in pages() {
            let first = first_twin(&node.twin, page);
            let outcomes = &node.moves[first];
            let victims = if is_full && tags[page] == 0 { &own[..] } else { &[None] };
            for &victim in victims.iter().filter(|_| !outcomes.is_empty()) {
                let action = PageAction { page, victim };
                after.copy_from_slice(tags);
                let (pays, second) = self.serve(*payer, nodes, after, action, &mut scratch);
                after.swap(first, page);
                for step in outcomes {
                    for (&name, &tag) in step.renaming.iter().zip(&*after) {
                        renamed[usize::from(name)] = tag;
                    }
                    sort_twins(renamed, &self.explored.nodes[step.to as usize].twin);
                    JointState { node: step.to, second, tags: renamed }.write(keys);
                    let known = &mut payoffs[usize::from(step.move_payoff)][usize::from(pays)];
                    let payoff = match *known {
                        Some(payoff) if epsilon.is_none() => payoff,
                        _ => *known.insert(graph.index_of(self.payoff(state, page, step, pays))?),
                    };
                    graph.edges.push(Transition { to: 0, payoff, label: action.label() });
                }
            }
        }
        self.payoffs = payoffs;
        Ok(())
    }

    /// The pages that neither side can tell from `page` in `state`. One edge stands for them all.
    pub fn alike(&self, state: u32, page: usize) -> impl Iterator<Item = usize> + Clone {
        let JointState { node, tags, .. } = self.explored.states.get(state);
        let twin = &self.explored.nodes[node as usize].twin;
        let kind = move |page: usize| (first_twin(twin, page), tags[page]);
        (0..tags.len()).filter(move |&other| kind(other) == kind(page))
    }

    /// A diffuse adversary may give ε to `page`, and to each page that it stands for.
    #[cold]
    fn payoff(&self, state: u32, page: usize, step: &NodeEdge, pays: bool) -> Payoff {
        let (cost, chance) = self.automaton.move_payoffs[usize::from(step.move_payoff)];
        let diffuse = |epsilon| epsilon * whole(self.alike(state, page).count());
        let chance = self.rules.epsilon.as_ref().map_or(exact(chance), diffuse);
        Payoff { online: exact(cost), adversary: whole(u8::from(pays)), chance }
    }
}

impl StateSpace for Explorer {
    fn states(&self) -> usize {
        self.explored.states.len()
    }

    fn bytes(&self) -> usize {
        let second = self.second.as_ref().map_or(0, |second| second.bytes);
        self.explored.states.keys.len() + self.automaton.bytes + second
    }

    fn expand(&mut self, state: u32, graph: &mut StateGraph) -> Result<Mover, Error> {
        let is_large =
            self.states() > MOST_STATES_TRIED || self.explored.nodes.len() > MOST_NODES_TRIED;
        let joint = self.explored.states.get(state);
        let has_a_new_page = || (0..joint.tags.len()).rev().any(|page| self.is_new(joint, page));
        if self.may_give_up && is_large {
            return Err(self.give_up(EarlyEnd::ManyStates));
        } else if self.rules.has_any_number_of_pages && !has_a_new_page() {
            return Err(self.give_up(EarlyEnd::FewPages));
        }
        self.prepare(state)?;
        let (first, mut keys) = (graph.edges.len(), std::mem::take(&mut self.successors));
        keys.clear();
        self.list_successors(state, graph, &mut keys)?;
        let states = &mut self.explored.states;
        for (edge, key) in graph.edges[first..].iter_mut().zip(keys.chunks_exact(states.width)) {
            edge.to = states.intern(key);
        }
        self.successors = keys;
        Ok(match self.explored.nodes[states.get(state).node as usize].evicting {
            true => Mover::Player,
            false if self.rules.epsilon.is_some() => Mover::Diffuse,
            false => Mover::Adversary,
        })
    }

    fn audit(&self, graph: &StateGraph, deadline: Deadline) -> Result<(), String> {
        check::audit(&self.rules, &self.explored, graph, deadline)
    }

    fn script_memory(&self, state: u32) -> Option<&str> {
        let memory = &self.belief(self.explored.states.get(state).node).cases[0].0.rest;
        (!self.rules.first_player.is_symmetric).then_some(memory)
    }
}

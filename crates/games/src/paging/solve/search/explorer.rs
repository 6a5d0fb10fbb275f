//! Pairs the player's automaton with the side that pays for the adversary, one state at a time.

use super::automaton::Automaton;
use super::layers::{first_twin, sort_twins};
use super::odds::Trouble;
use super::payer::{self, PayerStep};
use super::situation::Situation;
use crate::paging::solve::arena::{Arena, JointState, Knowledge, PageAction, Payer, States, exact};
use crate::paging::solve::check;
use crate::paging::solve::rules::SearchRules;
use nemesis_engine::paging::Page;
use nemesis_engine::{Foul, Refusal};
use nemesis_solver::{
    Deadline, Error, Mover, Price, Space, StateGraph, Stop, Transition, uncountable, whole,
};
use nemesis_syntax::words::grouped;

/// A trial of the work function ends at this many states, or nodes.
const TRIAL_STATES: usize = 200_000;
const TRIAL_NODES: usize = 4000;

pub(in crate::paging::solve) struct Explorer {
    pub rules: SearchRules,
    pub arena: Arena,
    automaton: Automaton,
    rival: Option<Automaton>,
    /// Whether to give up once the work function's states prove to be many.
    pub is_on_trial: bool,
    /// Why the last search ended, if the solver could not be told.
    pub setback: Option<Setback>,
    /// The graph's index of each toll's prices: where the adversary pays nothing, and where it pays.
    prices: Vec<[Option<u16>; 2]>,
    /// The keys of the states that follow the one being expanded.
    successors: Vec<u8>,
}

/// Why a search must be made in another way, if at all.
pub(in crate::paging::solve) enum Setback {
    /// The work function has failed its trial.
    ManyStates,
    /// An open game has a state with no page that both sides have forgotten.
    FewPages,
    /// The odds of the player's states have become too fine or too many. The search was stopped.
    EndlessOdds,
    /// A player broke a rule, on the last of these requests.
    Foul { is_rival: bool, requests: Vec<Page>, foul: Foul },
}

impl Explorer {
    pub fn new(rules: SearchRules, budget: usize) -> Self {
        let (mut nodes, mut rival_nodes) = Default::default();
        let automaton = Automaton::new(&rules.contender, rules.knowledge, budget, &mut nodes);
        let rival = rules.rival.as_ref();
        let rival = rival.map(|it| Automaton::new(it, Knowledge::Odds, budget, &mut rival_nodes));
        let arena = Arena { nodes, rival_nodes, states: States::new(rules.pages()) };
        let (payer, (is_on_trial, setback, prices, successors)) = (rules.payer, Default::default());
        let mut explorer =
            Self { rules, arena, automaton, rival, is_on_trial, setback, prices, successors };
        explorer.restart(payer);
        explorer
    }

    /// Forgets the states, and keeps the player's nodes for a search with another payer.
    pub fn restart(&mut self, payer: Payer) {
        let (marks, mut key) = (payer::first_marks(&self.arena, self.rules.pages()), Vec::new());
        JointState { node: 0, rival: 0, marks: &marks }.write(&mut key);
        self.arena.states = States::new(marks.len());
        self.arena.states.intern(&key);
        (self.rules.payer, self.is_on_trial, self.prices) = (payer, false, Vec::new());
    }

    /// What the player's `node` stands for.
    pub fn situation(&self, node: u32) -> &Situation {
        &self.automaton.situations[node as usize]
    }

    /// What the second player's `node` stands for.
    pub fn rival_situation(&self, node: u32) -> Option<&Situation> {
        self.rival.as_ref().map(|rival| &rival.situations[node as usize])
    }

    /// Whether the adversary is ever unsure of the player's state.
    pub fn has_odds(&self) -> bool {
        self.automaton.situations.iter().any(Situation::is_random)
    }

    /// What the player expects to pay on a move with this toll.
    pub(super) fn cost(&self, toll: u16) -> crate::paging::solve::arena::Odds {
        self.automaton.tolls[usize::from(toll)].0
    }

    /// Whether the payer pays.
    #[inline]
    pub(super) fn pays(&self, payment: &PayerStep<'_>) -> bool {
        match (payment, &self.rival) {
            (PayerStep::Rival(step), Some(rival)) => {
                *rival.tolls[usize::from(step.toll)].0.numer() > 0
            }
            (payment, _) => matches!(payment, PayerStep::Own { pays: true }),
        }
    }

    /// Ends the search at once. Whoever began it finds the reason in `setback`.
    fn give_up(&mut self, setback: Setback) -> Error {
        self.setback = Some(setback);
        Error::Unproved("the search was given up".into())
    }

    /// Gives both sides' nodes their moves.
    fn prepare(&mut self, state: u32) -> Result<(), Error> {
        let JointState { node, rival, .. } = self.arena.states.get(state);
        let (node, rival) = (node as usize, rival as usize);
        if self.arena.nodes[node].moves.is_empty() {
            let expanded = self.automaton.expand(&mut self.arena.nodes, node);
            expanded.map_err(|(trouble, requests)| self.explain(trouble, requests, false))?;
        }
        if let Some(automaton) = &mut self.rival
            && self.arena.rival_nodes[rival].moves.is_empty()
        {
            let expanded = automaton.expand(&mut self.arena.rival_nodes, rival);
            expanded.map_err(|(trouble, requests)| self.explain(trouble, requests, true))?;
        }
        let has_coins = |it: &Automaton| it.cases > it.situations.len();
        if self.rival.as_ref().is_some_and(|it| has_coins(it) || has_coins(&self.automaton)) {
            let reason = "--versus compares deterministic players, and one of these uses coins";
            return Err(Refusal::new(reason, "solve each against the optimum").into());
        }
        Ok(())
    }

    fn explain(&mut self, trouble: Trouble, requests: Vec<Page>, is_rival: bool) -> Error {
        let automaton = self.rival.as_ref().filter(|_| is_rival).unwrap_or(&self.automaton);
        let reason = match trouble {
            Trouble::Foul(foul) => return self.give_up(Setback::Foul { is_rival, requests, foul }),
            Trouble::Uncountable => return uncountable().into(),
            Trouble::TooManyCases => format!(
                "The player alone has more than {} states, which uses up the budget. Choose a \
                 smaller game, or raise --budget. That cannot help a script which keeps an ever \
                 longer history, as it has no finite state space.",
                grouped(automaton.most_cases as u64)
            ),
            Trouble::Overflow => "The exact odds of the player's states grow ever finer, so there \
                                  is no finite state space to search."
                .into(),
        };
        let has_odds = self.has_odds() && self.rival.is_none();
        self.setback = has_odds.then_some(Setback::EndlessOdds);
        Stop::Other(reason).into()
    }

    /// Whether neither side holds or remembers `page`.
    pub fn is_new(&self, state: JointState<'_>, page: usize) -> bool {
        let (mark, rival) = (state.marks[page], self.rival_situation(state.rival));
        self.situation(state.node).has_forgotten(page)
            && rival.map_or(mark == 0, |it| it.has_forgotten(mark.into()))
    }

    fn has_a_new_page(&self, state: JointState<'_>) -> bool {
        (0..state.marks.len()).rev().any(|page| self.is_new(state, page))
    }

    /// Adds the state's edges, without their ends, and writes the keys of those ends.
    fn list_successors(
        &mut self,
        state: u32,
        graph: &mut StateGraph,
        keys: &mut Vec<u8>,
    ) -> Result<(), Stop> {
        let mut prices = std::mem::take(&mut self.prices);
        prices.resize(self.automaton.tolls.len(), [None; 2]);
        let JointState { node, rival, marks } = self.arena.states.get(state);
        let (node, SearchRules { payer, epsilon, .. }) =
            (&self.arena.nodes[node as usize], &self.rules);
        // Twins with one mark are one choice.
        let is_first = |&page: &usize| {
            let twin = usize::from(node.twin[page]);
            twin == page || marks[twin] != marks[page]
        };
        let pages = || (0..marks.len()).filter(is_first);
        let is_full = *payer == Payer::OwnCache
            && marks.iter().filter(|&&mark| mark == 1).count() == self.rules.h().into();
        let own: Vec<_> = pages().filter(|&page| is_full && marks[page] == 1).map(Some).collect();

        let (mut after, mut renamed, mut scratch) = ([0; 256], [0; 256], [0; 256]);
        let (after, renamed) = (&mut after[..marks.len()], &mut renamed[..marks.len()]);
        for page in pages() {
            let first = first_twin(&node.twin, page);
            let outcomes = &node.moves[first];
            let victims = if is_full && marks[page] == 0 { &own[..] } else { &[None] };
            for &victim in victims.iter().filter(|_| !outcomes.is_empty()) {
                let action = PageAction { page, victim };
                after.copy_from_slice(marks);
                let side = (&self.arena, rival, self.rules.h());
                let payment = match node.evicting {
                    true => PayerStep::Own { pays: false },
                    false => payer::serve(*payer, side, after, action, &mut scratch),
                };
                let (pays, rival) = (self.pays(&payment), payment.node());
                after.swap(first, page);
                for step in outcomes {
                    for (&name, &mark) in step.renaming.iter().zip(&*after) {
                        renamed[usize::from(name)] = mark;
                    }
                    sort_twins(renamed, &self.arena.nodes[step.to as usize].twin);
                    JointState { node: step.to, rival, marks: renamed }.write(keys);
                    let known = &mut prices[usize::from(step.toll)][usize::from(pays)];
                    let price = match *known {
                        Some(price) if epsilon.is_none() => price,
                        _ => *known.insert(graph.list(self.price(state, page, step.toll, pays))?),
                    };
                    graph.edges.push(Transition { to: 0, price, label: action.label() });
                }
            }
        }
        self.prices = prices;
        Ok(())
    }

    /// The pages that neither side can tell from `page` in `state`. One edge stands for them all.
    pub fn alike(&self, state: u32, page: usize) -> impl Iterator<Item = usize> + Clone {
        let JointState { node, marks, .. } = self.arena.states.get(state);
        let twin = &self.arena.nodes[node as usize].twin;
        let kind = move |page: usize| (first_twin(twin, page), marks[page]);
        (0..marks.len()).filter(move |&other| kind(other) == kind(page))
    }

    /// A diffuse adversary may give ε to `page`, and to each page that it stands for.
    #[cold]
    fn price(&self, state: u32, page: usize, toll: u16, pays: bool) -> Price {
        let (cost, chance) = self.automaton.tolls[usize::from(toll)];
        let chance = self
            .rules
            .epsilon
            .as_ref()
            .map_or(exact(chance), |it| it * whole(self.alike(state, page).count()));
        Price { online: exact(cost), adversary: whole(u8::from(pays)), chance }
    }
}

impl Space for Explorer {
    fn states(&self) -> usize {
        self.arena.states.len()
    }

    fn bytes(&self) -> usize {
        let rival = self.rival.as_ref().map_or(0, |rival| rival.bytes);
        self.arena.states.keys.len() + self.automaton.bytes + rival
    }

    fn expand(&mut self, state: u32, graph: &mut StateGraph) -> Result<Mover, Error> {
        let is_large = self.states() > TRIAL_STATES || self.arena.nodes.len() > TRIAL_NODES;
        if self.is_on_trial && is_large {
            return Err(self.give_up(Setback::ManyStates));
        } else if self.rules.is_open && !self.has_a_new_page(self.arena.states.get(state)) {
            return Err(self.give_up(Setback::FewPages));
        }
        self.prepare(state)?;
        let (first, mut keys) = (graph.edges.len(), std::mem::take(&mut self.successors));
        keys.clear();
        self.list_successors(state, graph, &mut keys)?;
        let states = &mut self.arena.states;
        for (edge, key) in graph.edges[first..].iter_mut().zip(keys.chunks_exact(states.width)) {
            edge.to = states.intern(key);
        }
        self.successors = keys;
        Ok(match self.arena.nodes[states.get(state).node as usize].evicting {
            true => Mover::Player,
            false if self.rules.epsilon.is_some() => Mover::Diffuse,
            false => Mover::Adversary,
        })
    }

    fn audit(&self, graph: &StateGraph, deadline: Deadline) -> Result<(), String> {
        check::audit(&self.rules, &self.arena, graph, deadline)
    }

    fn script_memory(&self, state: u32) -> Option<&str> {
        let memory = &self.situation(self.arena.states.get(state).node).cases[0].0.rest;
        (!self.rules.contender.is_symmetric).then_some(memory)
    }
}

//! Confirms that the graph is the game: that no edge is missing, and that each has its true end and
//! its true payoff.
//!
//! A state is a node of the player's automaton, and a tag for each page: its layer in the optimum's
//! work function, whether the adversary's own cache holds it, or a second player's name for it.

use super::nodes::{NodeFacts, confirm};
use super::{Checked, charge, require};
use crate::paging::solve::rules::SearchRules;
use crate::paging::solve::states::{
    Explored, JointState, Knowledge, Odds, PageAction, Payer, exact,
};
use nemesis_solver::{Deadline, Mover, Payoff, StateGraph, Transition, whole};

pub(in crate::paging::solve) fn audit(
    rules: &SearchRules,
    explored: &Explored,
    graph: &StateGraph,
    deadline: Deadline,
) -> Checked<()> {
    let second = rules
        .second_player
        .as_ref()
        .map(|it| confirm(it, Knowledge::Odds, &explored.second_nodes, deadline));
    let audit = Audit {
        rules,
        explored,
        graph,
        facts: confirm(&rules.first_player, rules.knowledge, &explored.nodes, deadline)?,
        second_facts: second.transpose()?.unwrap_or_default(),
        // The lower bound of any other game is a sequence, which is played on real pages.
        must_be_exact: graph.turns.contains(&Mover::Player) || graph.has_chances(),
    };
    let tags = match rules.payer {
        Payer::SecondPlayer => known(&audit.second_facts, 0)?.first.clone(),
        _ => vec![0; rules.pages()],
    };
    let start = JointState { node: 0, second: 0, tags: &tags };
    require(explored.states.get(0) == start, "the first state is not the start")?;
    let mut confirmed = vec![None; graph.payoffs.len()];
    let mut seen = (0..).zip(&graph.turns).filter(|(_, turn)| **turn != Mover::Unseen);
    seen.try_for_each(|(state, &turn)| {
        deadline.allow_checking()?;
        audit.state(state, turn, &mut confirmed)
    })
}

struct Audit<'a> {
    rules: &'a SearchRules,
    explored: &'a Explored,
    graph: &'a StateGraph,
    facts: Vec<Option<NodeFacts>>,
    second_facts: Vec<Option<NodeFacts>>,
    /// An edge may lead to layers that are not the true ones. That is sound for an upper bound if
    /// they leave the optimum no worse off. For a lower bound, they must leave it no better off too.
    must_be_exact: bool,
}

/// What decides a payoff: the player's cost and chance, whether the adversary pays, and how many
/// pages a diffuse request stands for. Fractions are pairs here, which compare faster.
type Parts = ([(i128, i128); 2], bool, usize);

#[inline]
fn known(facts: &[Option<NodeFacts>], node: u32) -> Checked<&NodeFacts> {
    facts[node as usize].as_ref().ok_or_else(|| "a state cannot be reached".into())
}

impl Audit<'_> {
    /// Requires edges for every request in a state. Of pages that the player cannot tell apart and
    /// that have the same tag, the first stands for all.
    fn state(&self, number: u32, turn: Mover, confirmed: &mut [Option<Parts>]) -> Checked<()> {
        let state @ JointState { node, tags, .. } = self.explored.states.get(number);
        let (facts, node) = (known(&self.facts, node)?, &self.explored.nodes[node as usize]);
        let requesting =
            if self.rules.epsilon.is_some() { Mover::Diffuse } else { Mover::Adversary };
        let due = if facts.evicting { Mover::Player } else { requesting };
        require(turn == due && !facts.move_payoffs.is_empty(), "a state has another turn")?;
        require(
            !self.rules.has_any_number_of_pages || self.has_a_new_page(state, facts)?,
            "the pages run out",
        )?;

        let repeats = |page: usize| {
            usize::from(node.twin[page]) != page && tags[node.twin[page] as usize] == tags[page]
        };
        let pages = || (0..tags.len()).filter(|&page| !repeats(page));
        let is_full = self.rules.payer == Payer::OwnCache
            && tags.iter().filter(|&&tag| tag != 0).count() >= self.rules.h().into();
        let own: Vec<_> = pages().filter(|&page| is_full && tags[page] != 0).map(Some).collect();
        let mut edges = self.graph.edges_from(number).iter();
        let [after, renamed] = &mut [[0; 256]; 2];
        let (after, renamed) = (&mut after[..tags.len()], &mut renamed[..tags.len()]);
        for page in pages() {
            let first = usize::from(facts.first[page]);
            let alike =
                |&it: &usize| (facts.first[it], tags[it]) == (facts.first[page], tags[page]);
            let stands_for =
                if turn == Mover::Diffuse { (0..tags.len()).filter(alike).count() } else { 0 };
            let victims = if is_full && tags[page] == 0 { &own[..] } else { &[None] };
            for &victim in victims.iter().filter(|_| !facts.move_payoffs[first].is_empty()) {
                let action = PageAction { page, victim };
                after.copy_from_slice(tags);
                let (pays, second) =
                    if facts.evicting { (false, 0) } else { self.pay(state, action, after)? };
                after.swap(first, page);
                for (step, &(cost, chance)) in
                    node.moves[first].iter().zip(&facts.move_payoffs[first])
                {
                    let edge = edges.next().filter(|edge| edge.label == action.label());
                    let edge = edge.ok_or("an edge is missing")?;
                    step.renaming
                        .iter()
                        .zip(&*after)
                        .for_each(|(&new, &it)| renamed[usize::from(new)] = it);
                    self.end(edge, (step.to, second), renamed)?;
                    let parts = ([cost, chance].map(Odds::into_raw), pays, stands_for);
                    if confirmed[usize::from(edge.payoff)].replace(parts) != Some(parts) {
                        self.payoff(edge, (cost, chance), pays, stands_for)?;
                    }
                }
            }
        }
        require(edges.next().is_none(), "an edge is no move")
    }

    fn has_a_new_page(&self, state: JointState<'_>, facts: &NodeFacts) -> Checked<bool> {
        let second =
            self.rules.second_player.as_ref().map(|_| known(&self.second_facts, state.second));
        let second = second.transpose()?;
        let is_new = |(&forgotten, &tag): (&bool, &u8)| {
            forgotten && second.map_or(tag == 0, |second| second.is_forgotten[usize::from(tag)])
        };
        let mut sides = self.rules.second_player.iter().chain([&self.rules.first_player]);
        Ok(sides.all(|side| side.is_symmetric)
            && facts.is_forgotten.iter().zip(state.tags).any(is_new))
    }

    /// Serves the request on the adversary's side. Returns whether that pays, and its next node.
    #[inline]
    fn pay(
        &self,
        state: JointState<'_>,
        action: PageAction,
        tags: &mut [u8],
    ) -> Checked<(bool, u32)> {
        let PageAction { page, victim } = action;
        match self.rules.payer {
            Payer::WorkFunction => Ok((charge(tags, page, self.rules.h()), 0)),
            Payer::OwnCache => {
                tags[victim.unwrap_or(page)] = 0;
                tags[page] = 1;
                Ok((state.tags[page] == 0, 0))
            }
            Payer::SecondPlayer => {
                let (facts, name) =
                    (known(&self.second_facts, state.second)?, usize::from(tags[page]));
                let Some([(cost, _)]) = facts.move_payoffs.get(name).map(Vec::as_slice) else {
                    return Err("the second player has no move".into());
                };
                require(cost.is_integer(), "the second player has coins")?;
                // The second player has one tag for a block of pages that it cannot tell apart.
                // Here each gets a name of its own from that block, and the request gets the first.
                for block in &facts.blocks {
                    let names = &block[usize::from(block[0] == name)..];
                    let is_due =
                        |&it: &usize| it != page && usize::from(state.tags[it]) == block[0];
                    (0..tags.len())
                        .filter(is_due)
                        .zip(names)
                        .for_each(|(it, &own)| tags[it] = own as u8);
                }
                let step = &self.explored.second_nodes[state.second as usize].moves[name][0];
                let first = &known(&self.second_facts, step.to)?.first;
                tags.iter_mut()
                    .for_each(|it| *it = first[usize::from(step.renaming[usize::from(*it)])]);
                Ok((*cost.numer() == 1, step.to))
            }
        }
    }

    /// Requires that the edge leads to these nodes, and to these tags or their equal.
    #[inline]
    fn end(&self, edge: &Transition, nodes: (u32, u32), tags: &mut [u8]) -> Checked<()> {
        let listed = self.explored.states.get(edge.to);
        require((listed.node, listed.second) == nodes, "an edge leads to another node")?;
        for block in &known(&self.facts, listed.node)?.blocks {
            if !block.is_sorted_by_key(|&page| tags[page]) {
                let sorted = &mut [0; 256][..block.len()];
                sorted.iter_mut().zip(block).for_each(|(tag, &page)| *tag = tags[page]);
                sorted.sort_unstable();
                sorted.iter().zip(block).for_each(|(&tag, &page)| tags[page] = tag);
            }
        }
        if tags == listed.tags {
            return Ok(());
        }
        require(self.rules.payer == Payer::WorkFunction, "an edge leads to another cache")?;
        let no_worse = tags.iter().zip(listed.tags).fold(true, |so_far, (a, b)| so_far & (a <= b));
        require(no_worse, "an edge overcharges the optimum")?;
        require(!self.must_be_exact || no_freer(listed.tags, tags), "an edge spares the optimum")
    }

    #[cold]
    fn payoff(
        &self,
        edge: &Transition,
        move_payoff: (Odds, Odds),
        pays: bool,
        stands_for: usize,
    ) -> Checked<()> {
        let chance = match &self.rules.epsilon {
            Some(epsilon) => {
                require(move_payoff.1 == 1.into(), "a diffuse request has several outcomes")?;
                epsilon * whole(stands_for)
            }
            None => exact(move_payoff.1),
        };
        let payoff =
            Payoff { online: exact(move_payoff.0), adversary: whole(u8::from(pays)), chance };
        require(
            self.graph.payoffs[usize::from(edge.payoff)] == payoff,
            "an edge has another payoff",
        )
    }
}

/// Whether every set that the `listed` layers let the optimum hold keeps to the `true_layers` too.
fn no_freer(listed: &[u8], true_layers: &[u8]) -> bool {
    let mut pages: Vec<(u8, u8)> =
        listed.iter().copied().zip(true_layers.iter().copied()).collect();
    pages.sort_unstable();
    let mut limits = true_layers.to_vec();
    limits.sort_unstable();
    limits.dedup();
    limits.into_iter().all(|limit| {
        // Taking pages greedily, lowest layer first, gives the largest set.
        let under = pages.iter().filter(|&&(_, layer)| layer <= limit);
        under.fold(0, |taken, &(layer, _)| taken + u8::from(taken < layer)) <= limit
    })
}

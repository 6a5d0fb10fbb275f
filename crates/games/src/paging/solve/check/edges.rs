//! Confirms that the graph is the game: that no edge is missing, and that each has its true end and
//! its true price.

use super::nodes::{NodeFacts, confirm};
use super::{Checked, charge, require};
use crate::paging::solve::arena::{Arena, JointState, Knowledge, Odds, PageAction, Payer, exact};
use crate::paging::solve::rules::SearchRules;
use nemesis_solver::{Deadline, Mover, Price, StateGraph, Transition, whole};

pub(in crate::paging::solve) fn audit(
    rules: &SearchRules,
    arena: &Arena,
    graph: &StateGraph,
    deadline: Deadline,
) -> Checked<()> {
    let rival =
        rules.rival.as_ref().map(|it| confirm(it, Knowledge::Odds, &arena.rival_nodes, deadline));
    let audit = Audit {
        rules,
        arena,
        graph,
        facts: confirm(&rules.contender, rules.knowledge, &arena.nodes, deadline)?,
        rival_facts: rival.transpose()?.unwrap_or_default(),
        // The lower bound of any other game is a sequence, which is played on real pages.
        must_be_exact: graph.turns.contains(&Mover::Player) || graph.has_chances(),
    };
    let marks = match rules.payer {
        Payer::Rival => known(&audit.rival_facts, 0)?.first.clone(),
        _ => vec![0; rules.pages()],
    };
    let start = JointState { node: 0, rival: 0, marks: &marks };
    require(arena.states.get(0) == start, "the first state is not the start")?;
    let mut confirmed = vec![None; graph.prices.len()];
    let mut seen = (0..).zip(&graph.turns).filter(|(_, turn)| **turn != Mover::Unseen);
    seen.try_for_each(|(state, &turn)| {
        deadline.allow_checking()?;
        audit.state(state, turn, &mut confirmed)
    })
}

struct Audit<'a> {
    rules: &'a SearchRules,
    arena: &'a Arena,
    graph: &'a StateGraph,
    facts: Vec<Option<NodeFacts>>,
    rival_facts: Vec<Option<NodeFacts>>,
    /// An edge may lead to layers that are not the true ones. That is sound for an upper bound if
    /// they leave the optimum no worse off. For a lower bound, they must leave it no better off too.
    must_be_exact: bool,
}

/// What makes a price: the player's cost and chance, whether the adversary pays, and how many pages
/// a diffuse request stands for. The fractions are in parts, which compare faster.
type Parts = ([(i128, i128); 2], bool, usize);

#[inline]
fn known(facts: &[Option<NodeFacts>], node: u32) -> Checked<&NodeFacts> {
    facts[node as usize].as_ref().ok_or_else(|| "a state cannot be reached".into())
}

impl Audit<'_> {
    /// Requires edges for every move, but for those that repeat a twin's with the same mark.
    fn state(&self, number: u32, turn: Mover, confirmed: &mut [Option<Parts>]) -> Checked<()> {
        let state @ JointState { node, marks, .. } = self.arena.states.get(number);
        let (facts, node) = (known(&self.facts, node)?, &self.arena.nodes[node as usize]);
        let requesting =
            if self.rules.epsilon.is_some() { Mover::Diffuse } else { Mover::Adversary };
        let due = if facts.evicting { Mover::Player } else { requesting };
        require(turn == due && !facts.tolls.is_empty(), "a state has another turn")?;
        require(!self.rules.is_open || self.has_a_new_page(state, facts)?, "the pages run out")?;

        let repeats = |page: usize| {
            usize::from(node.twin[page]) != page && marks[node.twin[page] as usize] == marks[page]
        };
        let pages = || (0..marks.len()).filter(|&page| !repeats(page));
        let is_full = self.rules.payer == Payer::OwnCache
            && marks.iter().filter(|&&mark| mark != 0).count() >= self.rules.h().into();
        let own: Vec<_> = pages().filter(|&page| is_full && marks[page] != 0).map(Some).collect();
        let mut edges = self.graph.edges_from(number).iter();
        let [after, renamed] = &mut [[0; 256]; 2];
        let (after, renamed) = (&mut after[..marks.len()], &mut renamed[..marks.len()]);
        for page in pages() {
            let first = usize::from(facts.first[page]);
            let alike =
                |&it: &usize| (facts.first[it], marks[it]) == (facts.first[page], marks[page]);
            let stands_for =
                if turn == Mover::Diffuse { (0..marks.len()).filter(alike).count() } else { 0 };
            let victims = if is_full && marks[page] == 0 { &own[..] } else { &[None] };
            for &victim in victims.iter().filter(|_| !facts.tolls[first].is_empty()) {
                let action = PageAction { page, victim };
                after.copy_from_slice(marks);
                let (pays, rival) =
                    if facts.evicting { (false, 0) } else { self.pay(state, action, after)? };
                after.swap(first, page);
                for (step, &(cost, chance)) in node.moves[first].iter().zip(&facts.tolls[first]) {
                    let edge = edges.next().filter(|edge| edge.label == action.label());
                    let edge = edge.ok_or("an edge is missing")?;
                    step.renaming
                        .iter()
                        .zip(&*after)
                        .for_each(|(&new, &it)| renamed[usize::from(new)] = it);
                    self.end(edge, (step.to, rival), renamed)?;
                    let parts = ([cost, chance].map(Odds::into_raw), pays, stands_for);
                    if confirmed[usize::from(edge.price)].replace(parts) != Some(parts) {
                        self.price(edge, (cost, chance), pays, stands_for)?;
                    }
                }
            }
        }
        require(edges.next().is_none(), "an edge is no move")
    }

    fn has_a_new_page(&self, state: JointState<'_>, facts: &NodeFacts) -> Checked<bool> {
        let rival = self.rules.rival.as_ref().map(|_| known(&self.rival_facts, state.rival));
        let rival = rival.transpose()?;
        let is_new = |(&forgotten, &mark): (&bool, &u8)| {
            forgotten && rival.map_or(mark == 0, |rival| rival.is_forgotten[usize::from(mark)])
        };
        let mut sides = self.rules.rival.iter().chain([&self.rules.contender]);
        Ok(sides.all(|side| side.is_symmetric)
            && facts.is_forgotten.iter().zip(state.marks).any(is_new))
    }

    /// Serves the request on the adversary's side. Returns whether that pays, and its next node.
    #[inline]
    fn pay(
        &self,
        state: JointState<'_>,
        action: PageAction,
        marks: &mut [u8],
    ) -> Checked<(bool, u32)> {
        let PageAction { page, victim } = action;
        match self.rules.payer {
            Payer::WorkFunction => Ok((charge(marks, page, self.rules.h()), 0)),
            Payer::OwnCache => {
                marks[victim.unwrap_or(page)] = 0;
                marks[page] = 1;
                Ok((state.marks[page] == 0, 0))
            }
            Payer::Rival => {
                let (facts, name) =
                    (known(&self.rival_facts, state.rival)?, usize::from(marks[page]));
                let Some([(cost, _)]) = facts.tolls.get(name).map(Vec::as_slice) else {
                    return Err("the second player has no move".into());
                };
                require(cost.is_integer(), "the second player has coins")?;
                // Each page gets a name of its own from its block, and the request gets the first.
                for block in &facts.blocks {
                    let names = &block[usize::from(block[0] == name)..];
                    let is_due =
                        |&it: &usize| it != page && usize::from(state.marks[it]) == block[0];
                    (0..marks.len())
                        .filter(is_due)
                        .zip(names)
                        .for_each(|(it, &own)| marks[it] = own as u8);
                }
                let step = &self.arena.rival_nodes[state.rival as usize].moves[name][0];
                let first = &known(&self.rival_facts, step.to)?.first;
                marks
                    .iter_mut()
                    .for_each(|it| *it = first[usize::from(step.renaming[usize::from(*it)])]);
                Ok((*cost.numer() == 1, step.to))
            }
        }
    }

    /// Requires that the edge leads to these nodes, and to these marks or their equal.
    #[inline]
    fn end(&self, edge: &Transition, nodes: (u32, u32), marks: &mut [u8]) -> Checked<()> {
        let listed = self.arena.states.get(edge.to);
        require((listed.node, listed.rival) == nodes, "an edge leads to another node")?;
        for block in &known(&self.facts, listed.node)?.blocks {
            if !block.is_sorted_by_key(|&page| marks[page]) {
                let sorted = &mut [0; 256][..block.len()];
                sorted.iter_mut().zip(block).for_each(|(mark, &page)| *mark = marks[page]);
                sorted.sort_unstable();
                sorted.iter().zip(block).for_each(|(&mark, &page)| marks[page] = mark);
            }
        }
        if marks == listed.marks {
            return Ok(());
        }
        require(self.rules.payer == Payer::WorkFunction, "an edge leads to another cache")?;
        let no_worse =
            marks.iter().zip(listed.marks).fold(true, |so_far, (a, b)| so_far & (a <= b));
        require(no_worse, "an edge overcharges the optimum")?;
        require(!self.must_be_exact || no_freer(listed.marks, marks), "an edge spares the optimum")
    }

    #[cold]
    fn price(
        &self,
        edge: &Transition,
        toll: (Odds, Odds),
        pays: bool,
        stands_for: usize,
    ) -> Checked<()> {
        let chance = match &self.rules.epsilon {
            Some(epsilon) => {
                require(toll.1 == 1.into(), "a diffuse request has several outcomes")?;
                epsilon * whole(stands_for)
            }
            None => exact(toll.1),
        };
        let price = Price { online: exact(toll.0), adversary: whole(u8::from(pays)), chance };
        require(self.graph.prices[usize::from(edge.price)] == price, "an edge has another price")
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

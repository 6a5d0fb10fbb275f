//! Checks a potential on every edge.
//!
//! An edge may lead to a state whose layers are not the true ones. That is sound for an upper bound
//! if they leave the optimum no worse off, and for a lower bound if they leave it no better off.

use super::nodes::{Facts, whole};
use super::{Checked, Checker, charge, require};
use crate::certificate::{Arena, Edge, Potential, Strategy};

impl Checker {
    /// Proves that ALG ≤ c·OPT + Φ(start) on every sequence, from Φ ≥ 0 and ALG + ΔΦ ≤ c·OPT on
    /// every request. Where `Best` evicts, one victim that keeps to it is enough.
    ///
    /// Returns the number of edges.
    pub fn upper_bound(&self, arena: &Arena, potential: &Potential) -> Checked<usize> {
        let (audit, values) = (Audit::new(self, arena, potential)?, &potential.values);
        let mut buffers = [[0; 256]; 2];
        for state in 0..arena.spans.len() as u32 {
            let facts = audit.complete(state)?;
            let (mut all, mut any) = (true, false);
            for edge in arena.edges_from(state) {
                let (gain, layers) = audit.follow(state, edge, &mut buffers)?;
                let listed = arena.state(edge.to).1;
                let no_worse =
                    layers.iter().zip(listed).fold(true, |so_far, (a, b)| so_far & (a <= b));
                require(no_worse, "an edge overcharges the optimum")?;
                let holds = gain + values[edge.to as usize] <= values[state as usize];
                (all, any) = (all & holds, any | holds);
            }
            let holds = if facts.evicting { any } else { all };
            require(holds, "the potential does not pay for an edge")?;
        }
        Ok(arena.edges.len())
    }

    /// Proves that the strategy forces ALG ≥ c·OPT − Ψ(start) whatever the player evicts, and that
    /// it never runs out of faults.
    pub fn lower_bound(&self, arena: &Arena, strategy: &Strategy) -> Checked<()> {
        let (audit, values) =
            (Audit::new(self, arena, &strategy.potential)?, &strategy.potential.values);
        let mut buffers = [[0; 256]; 2];
        let (mut seen, mut reached) = (vec![false; arena.spans.len()], vec![0]);
        // For each state at which the adversary moves, the state that its request leads to.
        let mut next = vec![None; arena.spans.len()];
        while let Some(state) = reached.pop() {
            if std::mem::replace(&mut seen[state as usize], true) {
                continue;
            }
            let mut edges = arena.edges_from(state);
            if !audit.complete(state)?.evicting {
                let choice = strategy.choices[state as usize];
                require(arena.spans[state as usize].contains(&choice), "the strategy ends")?;
                edges = std::slice::from_ref(&arena.edges[choice as usize]);
                next[state as usize] = Some(edges[0].to as usize);
            }
            for edge in edges {
                let (gain, layers) = audit.follow(state, edge, &mut buffers)?;
                require(no_freer(arena.state(edge.to).1, layers), "an edge spares the optimum")?;
                let holds = values[edge.to as usize] - gain <= values[state as usize];
                require(holds, "the strategy does not force its ratio")?;
                reached.push(edge.to);
            }
        }
        for state in 0..next.len() {
            let mut run = std::iter::successors(Some(state), |&state| next[state]);
            require(run.nth(next.len()).is_none(), "the strategy stalls")?;
        }
        Ok(())
    }
}

struct Audit<'a> {
    arena: &'a Arena,
    facts: Vec<Option<Facts>>,
    h: u8,
    /// c, in the potential's units.
    ratio: i128,
}

impl<'a> Audit<'a> {
    fn new(checker: &Checker, arena: &'a Arena, potential: &Potential) -> Checked<Self> {
        let (node, layers) = arena.state(0);
        let empty = node == 0 && layers == vec![0; checker.game.pages()];
        require(empty, "the first state is not the start")?;
        let in_range = potential.values.iter().all(|value| (0..1 << 125).contains(value));
        require(in_range, "a potential is out of range")?;
        let facts = checker.confirm(&arena.nodes, potential.unit)?;
        let ratio = whole(potential.ratio, potential.unit)?;
        Ok(Self { arena, facts, h: checker.game.h() as u8, ratio })
    }

    #[inline]
    fn facts(&self, node: usize) -> Checked<&Facts> {
        self.facts[node].as_ref().ok_or_else(|| "a state cannot be reached".into())
    }

    /// Requires an edge for every move, but for those that repeat a twin's in the same layer.
    fn complete(&self, state: u32) -> Checked<&Facts> {
        let (node, layers) = self.arena.state(state);
        let (facts, twin) = (self.facts(node)?, &self.arena.nodes[node].twin);
        let repeats = |page: usize| {
            usize::from(twin[page]) != page && layers[twin[page] as usize] == layers[page]
        };
        let due = (0..facts.moves.len()).filter(|&it| facts.moves[it].is_some() && !repeats(it));
        let listed = self.arena.edges_from(state).iter().map(|edge| usize::from(edge.page));
        require(!facts.moves.is_empty() && due.eq(listed), "an edge is missing")?;
        Ok(facts)
    }

    /// ALG − c·OPT on an edge, and the true layers after it, in the names of the state at its end.
    #[inline]
    fn follow<'b>(
        &self,
        state: u32,
        edge: &Edge,
        [layers, renamed]: &'b mut [[u8; 256]; 2],
    ) -> Checked<(i128, &'b [u8])> {
        let (node, before) = self.arena.state(state);
        let facts = self.facts(node)?;
        let (first, cost) = facts.moves[usize::from(edge.page)].expect("the edges are complete");
        let step = self.arena.nodes[node].moves[first].as_ref().expect("the node is confirmed");
        require(self.arena.state(edge.to).0 == step.to as usize, "an edge leads to another node")?;

        let layers = &mut layers[..before.len()];
        layers.copy_from_slice(before);
        layers.swap(first, edge.page.into());
        let pays = !facts.evicting && charge(layers, first, self.h);
        step.renaming.iter().zip(&*layers).for_each(|(&new, &it)| renamed[usize::from(new)] = it);
        for block in &self.facts(step.to as usize)?.blocks {
            let sorted = &mut layers[..block.len()];
            sorted.iter_mut().zip(block).for_each(|(layer, &page)| *layer = renamed[page]);
            sorted.sort_unstable();
            sorted.iter().zip(block).for_each(|(&layer, &page)| renamed[page] = layer);
        }
        Ok((if pays { cost - self.ratio } else { cost }, &renamed[..before.len()]))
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

//! Confirms that the automaton is the player: every move, every renaming and every block of twins.

use super::side::View;
use super::{Checked, Checker, require};
use crate::Fraction;
use crate::certificate::Node;
use nemesis_engine::paging::Page;
use std::collections::VecDeque;

/// What the checker has seen to be true of a node.
pub(super) struct Facts {
    pub evicting: bool,
    /// The blocks of two or more twins.
    pub blocks: Vec<Vec<usize>>,
    /// For each page that a move may be about, the first of its twins and what the player pays,
    /// in multiples of 1/unit. It is empty if the node has no moves.
    pub moves: Vec<Option<(usize, i128)>>,
}

impl Checker {
    /// The facts of each node that can be reached.
    pub(super) fn confirm(&self, nodes: &[Node], unit: i128) -> Checked<Vec<Option<Facts>>> {
        let pages = self.game.pages();
        let identity: Vec<u8> = (0..pages as u8).collect();
        let mut facts: Vec<Option<Facts>> = nodes.iter().map(|_| None).collect();
        let mut views: Vec<Option<View>> = nodes.iter().map(|_| None).collect();
        views[0] = Some(self.start().view(|page| page));
        // `names` holds the node's name for each real page.
        let mut queue = VecDeque::from([(0, self.start(), identity.clone())]);
        while let Some((at, side, names)) = queue.pop_front() {
            let node: &Node = &nodes[at];
            let blocks = blocks(&node.twin)?;
            for block in blocks.iter().filter(|block| block.len() > 1) {
                // One swap and one rotation generate every shuffle of the block.
                for turned in [&block[..2], block] {
                    let mut shuffle = identity.clone();
                    turned.windows(2).for_each(|pair| shuffle.swap(pair[0], pair[1]));
                    let view = side.view(called(&self.rename(&names, &shuffle)?));
                    require(views[at] == Some(view), "two twins are not alike")?;
                }
            }
            let mut moves = vec![None; if node.moves.is_empty() { 0 } else { pages }];
            for block in blocks.iter().filter(|_| !node.moves.is_empty()) {
                let real = names.iter().position(|&name| usize::from(name) == block[0]);
                let page = Page(real.ok_or("a page has no name")? as u32 + 1);
                if !side.allows(page) {
                    continue;
                }
                let step = node.moves[block[0]].as_ref().ok_or("a move is missing")?;
                let (next, cost) = side.after(page)?;
                let names = self.rename(&names, &step.renaming)?;
                let view = next.view(called(&names));
                match &mut views[step.to as usize] {
                    Some(known) => require(*known == view, "a move leads to another state")?,
                    unknown => {
                        *unknown = Some(view);
                        queue.push_back((step.to as usize, next, names));
                    }
                }
                let cost = whole(cost, unit)?;
                block.iter().for_each(|&twin| moves[twin] = Some((block[0], cost)));
            }
            let blocks = blocks.into_iter().filter(|block| block.len() > 1).collect();
            facts[at] = Some(Facts { evicting: side.is_evicting(), blocks, moves });
        }
        Ok(facts)
    }

    /// Applies `renaming` to `names`, if it is one that can make no difference to the game.
    fn rename(&self, names: &[u8], renaming: &[u8]) -> Checked<Vec<u8>> {
        let mut sorted = renaming.to_vec();
        sorted.sort_unstable();
        require(sorted.iter().copied().eq(0..names.len() as u8), "a renaming is no permutation")?;
        require(self.symmetric || sorted == renaming, "the player's pages may not be renamed")?;
        if let Some(graph) = self.game.graph() {
            let new = called(renaming);
            let keeps =
                |a| graph.neighbours(a).iter().all(|&b| graph.neighbours(new(a)).contains(&new(b)));
            let keeps_all = (1..=names.len() as u32).map(Page).all(keeps);
            require(keeps_all, "a renaming changes the access graph")?;
        }
        Ok(names.iter().map(|&name| renaming[usize::from(name)]).collect())
    }
}

/// `value` in multiples of 1/unit. It is small enough that a few such numbers can be added.
pub(super) fn whole(value: Fraction, unit: i128) -> Checked<i128> {
    require(unit > 0 && unit % value.denom() == 0, "the potential's unit is too coarse")?;
    let whole = (unit / value.denom()).checked_mul(*value.numer());
    whole.filter(|whole| (0..1 << 125).contains(whole)).ok_or("a cost is out of range".into())
}

fn called(names: &[u8]) -> impl Fn(Page) -> Page {
    |page| Page(u32::from(names[page.0 as usize - 1]) + 1)
}

fn blocks(twin: &[u8]) -> Checked<Vec<Vec<usize>>> {
    let mut blocks: Vec<Vec<usize>> = Vec::new();
    for (page, before) in twin.iter().map(|&twin| usize::from(twin)).enumerate() {
        if before == page {
            blocks.push(vec![page]);
        } else {
            let block = blocks.iter_mut().find(|block| block.last() == Some(&before));
            block.ok_or("the twins do not form blocks")?.push(page);
        }
    }
    Ok(blocks)
}

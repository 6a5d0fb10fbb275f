//! Confirms the search's automaton of a player, by running the player again: every move, every
//! renaming of the pages, and every block of twins, which are pages that the player cannot tell
//! apart.

use super::side::{CheckedSide, SideView};
use super::{Checked, require};
use crate::paging::solve::rules::PlayerInGame;
use crate::paging::solve::states::{Knowledge, Odds, PlayerNode};
use nemesis_engine::paging::Page;
use nemesis_solver::Deadline;

/// What the checker has seen to be true of a node.
pub(super) struct NodeFacts {
    pub evicting: bool,
    /// The blocks of two or more twins.
    pub blocks: Vec<Vec<usize>>,
    /// For each page, the first of its twins.
    pub first: Vec<u8>,
    /// Which pages the player neither holds nor remembers.
    pub is_forgotten: Vec<bool>,
    /// For the first page of each block, the cost and the chance of each outcome of a move about
    /// it. It is empty if the node has no moves.
    pub move_payoffs: Vec<Vec<(Odds, Odds)>>,
}

/// The facts of each node that can be reached.
pub(super) fn confirm(
    in_game: &PlayerInGame,
    knowledge: Knowledge,
    nodes: &[PlayerNode],
    deadline: Deadline,
) -> Checked<Vec<Option<NodeFacts>>> {
    let pages = in_game.game.pages();
    let identity: Vec<u8> = (0..pages as u8).collect();
    let mut facts: Vec<Option<NodeFacts>> = nodes.iter().map(|_| None).collect();
    let mut views: Vec<Option<SideView>> = nodes.iter().map(|_| None).collect();
    views[0] = Some(CheckedSide::start(in_game).view(|page| page));
    // `names` holds the node's name for each real page.
    let mut due = vec![(0, CheckedSide::start(in_game), identity.clone())];
    while let Some((at, side, names)) = due.pop() {
        deadline.allow_checking()?;
        require(facts[at].is_none(), "a node is discovered twice")?;
        let node: &PlayerNode = &nodes[at];
        let (blocks, mut first) = (blocks(&node.twin)?, identity.clone());
        for block in blocks.iter().filter(|block| block.len() > 1) {
            block.iter().for_each(|&page| first[page] = block[0] as u8);
            // One swap and one rotation generate every shuffle of the block.
            for turned in [&block[..2], block] {
                let mut shuffle = identity.clone();
                turned.windows(2).for_each(|pair| shuffle.swap(pair[0], pair[1]));
                let view = side.view(called(&rename(in_game, &names, &shuffle)?));
                require(views[at] == Some(view), "two twins are not alike")?;
            }
        }
        let mut move_payoffs = vec![Vec::new(); if node.moves.is_empty() { 0 } else { pages }];
        for block in blocks.iter().filter(|_| !node.moves.is_empty()) {
            let real = names.iter().position(|&name| usize::from(name) == block[0]);
            let page = Page(real.ok_or("a page has no name")? as u32 + 1);
            if !side.allows(page) {
                continue;
            }
            let ((next, cost), steps) = (side.after(page)?, &node.moves[block[0]]);
            let outcomes = next.split(knowledge);
            require(steps.len() == outcomes.len(), "a move is missing")?;
            for (step, (next, chance)) in steps.iter().zip(outcomes) {
                let names = rename(in_game, &names, &step.renaming)?;
                let view = next.view(called(&names));
                match &mut views[step.to as usize] {
                    Some(known) => require(*known == view, "a move leads to another state")?,
                    unknown => *unknown = Some(view),
                }
                due.extend(step.discovers.then_some((step.to as usize, next, names)));
                move_payoffs[block[0]].push((cost, chance));
            }
        }
        let is_forgotten = |page| views[at].as_ref().is_some_and(|view| !view.mentions(Page(page)));
        facts[at] = Some(NodeFacts {
            evicting: side.is_evicting(),
            blocks: blocks.into_iter().filter(|block| block.len() > 1).collect(),
            first,
            is_forgotten: (1..=pages as u32).map(is_forgotten).collect(),
            move_payoffs,
        });
    }
    Ok(facts)
}

/// Applies `renaming` to `names`, if it is one that can make no difference to the game.
fn rename(in_game: &PlayerInGame, names: &[u8], renaming: &[u8]) -> Checked<Vec<u8>> {
    let mut sorted = renaming.to_vec();
    sorted.sort_unstable();
    require(sorted.iter().copied().eq(0..names.len() as u8), "a renaming is no permutation")?;
    require(in_game.is_symmetric || sorted == renaming, "the player's pages may not be renamed")?;
    if let Some(graph) = in_game.game.graph() {
        let new = called(renaming);
        let keeps =
            |a| graph.neighbours(a).iter().all(|&b| graph.neighbours(new(a)).contains(&new(b)));
        let keeps_all = (1..=names.len() as u32).map(Page).all(keeps);
        require(keeps_all, "a renaming changes the access graph")?;
    }
    Ok(names.iter().map(|&name| renaming[usize::from(name)]).collect())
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

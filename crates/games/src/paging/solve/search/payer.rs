//! How a request changes the marks of the side that pays for the adversary.

use super::layers::{self, first_twin};
use crate::paging::solve::arena::{Arena, Move, PageAction, Payer};

/// The marks of the start. A second player has its own names for the pages.
pub(super) fn first_marks(arena: &Arena, pages: usize) -> Vec<u8> {
    let name = |page| arena.rival_nodes.first().map_or(0, |it| first_twin(&it.twin, page) as u8);
    (0..pages).map(name).collect()
}

/// What a payer did.
pub(super) enum PayerStep<'a> {
    Own { pays: bool },
    Rival(&'a Move),
}

/// Serves `action`, from a cache of `h` slots or from the second player's node `rival`.
#[inline]
pub(super) fn serve<'a>(
    payer: Payer,
    (arena, rival, h): (&'a Arena, u32, u8),
    marks: &mut [u8],
    PageAction { page, victim }: PageAction,
    scratch: &mut [u8; 256],
) -> PayerStep<'a> {
    match payer {
        Payer::WorkFunction => PayerStep::Own { pays: layers::request(marks, page, h, scratch) },
        Payer::OwnCache => {
            victim.into_iter().for_each(|victim| marks[victim] = 0);
            PayerStep::Own { pays: std::mem::replace(&mut marks[page], 1) == 0 }
        }
        Payer::Rival => {
            let node = &arena.rival_nodes[rival as usize];
            let step = &node.moves[usize::from(marks[page])][0];
            let twins = &arena.rival_nodes[step.to as usize].twin;
            // Twins that are not requested stay alike, so the second of a block speaks for them.
            let first = usize::from(marks[page]);
            let second = (first + 1..marks.len()).find(|&it| usize::from(node.twin[it]) == first);
            let renamed = |name: usize| first_twin(twins, step.renaming[name].into()) as u8;
            let (requested, others) = (renamed(first), second.map_or(0, renamed));
            for mark in marks.iter_mut() {
                *mark = if usize::from(*mark) == first { others } else { renamed((*mark).into()) };
            }
            marks[page] = requested;
            PayerStep::Rival(step)
        }
    }
}

impl PayerStep<'_> {
    /// The second player's next node, or 0.
    #[inline]
    pub fn node(&self) -> u32 {
        match self {
            Self::Own { .. } => 0,
            Self::Rival(step) => step.to,
        }
    }
}

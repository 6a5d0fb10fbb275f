//! How the payer serves a request. It is the side whose cost the player's is divided by, and its
//! state is a small number for each page, the page's tag.

use super::layers::{self, first_twin};
use crate::paging::solve::states::{Explored, NodeEdge, PageAction, Payer};

/// The tags at the start. A second player's tags are its own names for the pages.
pub(super) fn first_tags(explored: &Explored, pages: usize) -> Vec<u8> {
    let name =
        |page| explored.second_nodes.first().map_or(0, |it| first_twin(&it.twin, page) as u8);
    (0..pages).map(name).collect()
}

/// What a payer did.
pub(super) enum PayerStep<'a> {
    Own { pays: bool },
    SecondPlayer(&'a NodeEdge),
}

/// Serves `action`, from a cache of `h` slots or from the second player's node `second`.
#[inline]
pub(super) fn serve<'a>(
    payer: Payer,
    (explored, second, h): (&'a Explored, u32, u8),
    tags: &mut [u8],
    PageAction { page, victim }: PageAction,
    scratch: &mut [u8; 256],
) -> PayerStep<'a> {
    match payer {
        Payer::WorkFunction => PayerStep::Own { pays: layers::request(tags, page, h, scratch) },
        Payer::OwnCache => {
            victim.into_iter().for_each(|victim| tags[victim] = 0);
            PayerStep::Own { pays: std::mem::replace(&mut tags[page], 1) == 0 }
        }
        Payer::SecondPlayer => {
            let node = &explored.second_nodes[second as usize];
            let step = &node.moves[usize::from(tags[page])][0];
            let twins = &explored.second_nodes[step.to as usize].twin;
            // Pages that the second player could not tell from the request still look alike to it
            // afterwards. So the new name of one of them gives the tag of all.
            let first = usize::from(tags[page]);
            let next_twin = (first + 1..tags.len()).find(|&it| usize::from(node.twin[it]) == first);
            let renamed = |name: usize| first_twin(twins, step.renaming[name].into()) as u8;
            let (requested, others) = (renamed(first), next_twin.map_or(0, renamed));
            for tag in tags.iter_mut() {
                *tag = if usize::from(*tag) == first { others } else { renamed((*tag).into()) };
            }
            tags[page] = requested;
            PayerStep::SecondPlayer(step)
        }
    }
}

impl PayerStep<'_> {
    /// The second player's next node, or 0.
    #[inline]
    pub fn node(&self) -> u32 {
        match self {
            Self::Own { .. } => 0,
            Self::SecondPlayer(step) => step.to,
        }
    }
}

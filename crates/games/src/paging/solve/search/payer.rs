//! How the payer serves a request. It is the side whose cost the player's is divided by, and its
//! state is a small number for each page, the page's tag.

use super::explorer::Explorer;
use super::layers::{self, first_twin};
use crate::paging::solve::states::{PageAction, Payer};

impl Explorer {
    /// Updates the `tags` for `action`, in a state with the player's `node` and the second player's
    /// node `second`. Returns whether the payer pays, and the second player's next node, or 0.
    #[inline]
    pub(super) fn serve(
        &self,
        payer: Payer,
        (node, second): (u32, u32),
        tags: &mut [u8],
        PageAction { page, victim }: PageAction,
        scratch: &mut [u8; 256],
    ) -> (bool, u32) {
        match payer {
            // An eviction by `Best` is no request.
            _ if self.explored.nodes[node as usize].evicting => (false, 0),
            Payer::WorkFunction => (layers::request(tags, page, self.rules.h(), scratch), 0),
            Payer::OwnCache => {
                victim.into_iter().for_each(|victim| tags[victim] = 0);
                (std::mem::replace(&mut tags[page], 1) == 0, 0)
            }
            Payer::SecondPlayer => {
                let node = &self.explored.second_nodes[second as usize];
                let first = usize::from(tags[page]);
                let step = &node.moves[first][0];
                let twins = &self.explored.second_nodes[step.to as usize].twin;
                // Pages that the second player could not tell from the request still look alike to
                // it afterwards. So the new name of one of them gives the tag of all.
                let other = (first + 1..tags.len()).find(|&it| usize::from(node.twin[it]) == first);
                let renamed = |name: usize| first_twin(twins, step.renaming[name].into()) as u8;
                let (requested, others) = (renamed(first), other.map_or(0, renamed));
                for tag in tags.iter_mut() {
                    *tag = if usize::from(*tag) == first { others } else { renamed((*tag).into()) };
                }
                tags[page] = requested;
                (self.second.as_ref().is_some_and(|it| *it.cost(step).numer() > 0), step.to)
            }
        }
    }
}

//! What the adversary believes of the player's state, written page by page so that it can be
//! renamed and compared.

use super::symmetry::Symmetry;
use nemesis_engine::paging::{Cache, Memory};

/// All that a player knows of one page, packed so that cached pages sort first, in its order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PageRole(u32);

impl PageRole {
    pub const CACHED: Self = Self(0);
    pub const ABSENT: Self = Self(1 << 31);
    const PLACE: u32 = 22;
    const MARKED: u32 = 1 << 21;
    const HAND: u32 = 1 << 20;

    pub fn is_cached(self) -> bool {
        self < Self::ABSENT
    }

    pub fn is_marked(self) -> bool {
        self.0 & Self::MARKED != 0
    }

    /// Its count, or 0.
    pub fn count(self) -> u32 {
        self.0 % Self::HAND
    }

    /// Its place in the player's order, counted from 1, or 0 if the player has no note on it.
    pub fn place(self) -> u32 {
        (self.0 & !Self::ABSENT.0) >> Self::PLACE
    }

    pub fn has_hand(self) -> bool {
        self.0 & Self::HAND != 0
    }
}

/// One state that the player may be in.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PlayerState {
    pub roles: Box<[PageRole]>,
    pub rest: String,
    pub order: Option<&'static str>,
}

impl PlayerState {
    pub fn of(cache: &Cache, memory: Memory, pages: usize) -> Self {
        let mut roles = vec![PageRole::ABSENT; pages];
        cache.pages().iter().for_each(|page| roles[page.0 as usize - 1] = PageRole::CACHED);
        for (place, note) in (1..).zip(&memory.notes) {
            let place = if memory.order.is_some() { place } else { 1 };
            let marked = if note.marked == Some(true) { PageRole::MARKED } else { 0 };
            let hand = if note.hand { PageRole::HAND } else { 0 };
            // Counts this large do not repeat. Were two confused, the checker would object.
            let count = note.count.map_or(0, |count| count as u32 % PageRole::HAND);
            roles[note.page.0 as usize - 1].0 |= place << PageRole::PLACE | marked | hand | count;
        }
        Self { roles: roles.into(), rest: memory.rest, order: memory.order }
    }
}

/// What the adversary knows of the player: each state that it may be in, with its odds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Belief {
    /// Sorted, with weights that have no common factor. A deterministic player has one case.
    pub cases: Vec<(PlayerState, u64)>,
    /// The last request, where it limits the next move.
    pub last: Option<u8>,
}

impl Belief {
    pub fn is_random(&self) -> bool {
        self.cases.len() > 1
    }

    pub(super) fn renamed(&self, new_names: &[u8]) -> Self {
        let mut cases = self.cases.clone();
        for ((new, _), (old, _)) in cases.iter_mut().zip(&self.cases) {
            for (&name, &role) in new_names.iter().zip(&old.roles) {
                new.roles[usize::from(name)] = role;
            }
        }
        cases.sort_unstable();
        Self { cases, last: self.last.map(|page| new_names[usize::from(page)]) }
    }

    /// Ranks the pages by the odds of their roles, in a way that does not depend on their names.
    pub(super) fn ranks(&self) -> Vec<u8> {
        let pages = self.cases[0].0.roles.len();
        let role =
            |page: usize| self.cases.iter().map(move |(case, weight)| (case.roles[page], *weight));
        let mut roles: Vec<(PageRole, u64)> = (0..pages).flat_map(role).collect();
        roles.chunks_mut(self.cases.len()).for_each(<[_]>::sort_unstable);
        let is_last = (0..pages).map(|page| self.last == Some(page as u8));
        let signatures: Vec<_> = roles.chunks(self.cases.len()).zip(is_last).collect();
        let mut sorted = signatures.clone();
        sorted.sort_unstable();
        signatures.iter().map(|own| sorted.partition_point(|other| other < own) as u8).collect()
    }

    /// Whether the player neither holds nor remembers `page`, however its coins have fallen.
    pub fn has_forgotten(&self, page: usize) -> bool {
        self.cases.iter().all(|(case, _)| case.roles[page] == PageRole::ABSENT)
    }

    /// The blocks of twins: pages that can be permuted without changing this belief. Each page gets
    /// the one before it in its block.
    pub(super) fn twins(&self, symmetry: &Symmetry) -> Box<[u8]> {
        let ranks = self.ranks();
        let identity: Box<[u8]> = (0..ranks.len() as u8).collect();
        let survives_turning = |pages: &[u8]| {
            let mut names = identity.clone();
            pages.windows(2).for_each(|pair| names.swap(pair[0].into(), pair[1].into()));
            self.renamed(&names) == *self
        };
        let mut twin = identity.clone();
        for class in &symmetry.classes {
            for block in class.chunk_by(|&a, &b| ranks[usize::from(a)] == ranks[usize::from(b)]) {
                // One swap and one rotation generate every shuffle.
                if block.len() > 1 && survives_turning(&block[..2]) && survives_turning(block) {
                    block.windows(2).for_each(|pair| twin[usize::from(pair[1])] = pair[0]);
                }
            }
        }
        twin
    }
}

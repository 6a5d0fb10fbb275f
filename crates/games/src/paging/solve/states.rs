//! What the solver's states stand for in paging. This is plain data, and the checker trusts none
//! of it.
//!
//! A node is a state of one player alone, and a joint state adds the payer. Nodes that differ only
//! in the pages' names are merged, so each node has its own names for the pages, counted from 0.

use hashbrown::{DefaultHashBuilder, HashTable};
use nemesis_engine::paging::Page;
use nemesis_solver::{Fraction, fraction};
use std::hash::BuildHasher;

/// A probability. Those of a player whose odds repeat are small fractions.
pub(super) type Odds = num_rational::Ratio<i128>;

pub(super) fn exact(odds: Odds) -> Fraction {
    fraction(*odds.numer(), *odds.denom())
}

/// What the adversary knows of a player with coins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Knowledge {
    /// Only the odds of its states.
    Odds,
    /// Its evictions.
    Moves,
    /// Every coin that has fallen.
    Coins,
}

/// Whose cost the player's is divided by. Its state is a small number for each page, the page's
/// tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Payer {
    /// The optimum. The tags are the layers of its work function: at no extra cost, it can hold any
    /// set that has at most j pages of layers 0..=j, for every j.
    WorkFunction,
    /// The adversary's own cache. Its pages have the tag 1.
    OwnCache,
    /// A second player. A tag is that player's name for the page, or for the first of the page's
    /// twins.
    SecondPlayer,
}

/// A state of one player alone.
#[derive(Clone, Debug, Default)]
pub(super) struct PlayerNode {
    /// Twins are pages that the player cannot tell apart, and they form a block. For each page,
    /// this is the twin before it in its block, or the page itself if it is the first.
    pub twin: Box<[u8]>,
    /// For the first page of each block, what may follow if that page is requested. It is empty
    /// where the search has not been.
    pub moves: Vec<Vec<NodeEdge>>,
    /// Whether `Best` is to choose a victim. The moves are then evictions, and not requests.
    pub evicting: bool,
}

/// An edge between two nodes.
#[derive(Clone, Debug)]
pub(super) struct NodeEdge {
    pub to: u32,
    /// Each page's name at `to`.
    pub renaming: Box<[u8]>,
    /// The search's index for the pair of what the player pays and how likely the edge is.
    pub move_payoff: u16,
    /// Whether `to` was first reached this way.
    pub discovers: bool,
}

/// A request, or an eviction of `Best`, as an edge's label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PageAction {
    pub page: usize,
    /// The page that makes room in the adversary's own cache.
    pub victim: Option<usize>,
}

impl PageAction {
    #[inline]
    pub fn label(self) -> u16 {
        u16::from_le_bytes([self.page as u8, self.victim.map_or(0, |victim| victim as u8 + 1)])
    }

    #[inline]
    pub fn of(label: u16) -> Self {
        let [page, victim] = label.to_le_bytes().map(usize::from);
        Self { page, victim: victim.checked_sub(1) }
    }
}

/// One state of the game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct JointState<'a> {
    pub node: u32,
    /// The second player's node, or 0.
    pub second: u32,
    pub tags: &'a [u8],
}

impl<'a> JointState<'a> {
    const HEAD: usize = 8;

    #[inline]
    pub fn read(key: &'a [u8]) -> Self {
        let word = |at: usize| u32::from_le_bytes([key[at], key[at + 1], key[at + 2], key[at + 3]]);
        Self { node: word(0), second: word(4), tags: &key[Self::HEAD..] }
    }

    #[inline]
    pub fn write(self, keys: &mut Vec<u8>) {
        keys.extend_from_slice(
            &(u64::from(self.second) << 32 | u64::from(self.node)).to_le_bytes(),
        );
        keys.extend_from_slice(self.tags);
    }
}

/// The states that have been met, each once, in one array.
#[derive(Clone, Debug)]
pub(super) struct States {
    pub keys: Vec<u8>,
    pub width: usize,
    index: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl States {
    /// Only the start, in which both players are at node 0 and the payer has these `tags`.
    pub fn starting_at(tags: &[u8]) -> Self {
        let (keys, index, hasher) = Default::default();
        let mut states = Self { keys, width: JointState::HEAD + tags.len(), index, hasher };
        states.intern(&[&[0; JointState::HEAD], tags].concat());
        states
    }

    pub fn len(&self) -> usize {
        self.index.len()
    }

    #[inline]
    pub fn get(&self, state: u32) -> JointState<'_> {
        JointState::read(self.key(state))
    }

    #[inline]
    fn key(&self, state: u32) -> &[u8] {
        &self.keys[state as usize * self.width..][..self.width]
    }

    #[inline]
    pub fn find(&self, key: &[u8]) -> Option<u32> {
        self.index.find(self.hasher.hash_one(key), |&state| self.key(state) == key).copied()
    }

    #[inline]
    pub fn intern(&mut self, key: &[u8]) -> u32 {
        self.find(key).unwrap_or_else(|| {
            let (state, Self { keys, index, hasher, .. }) = (self.len() as u32, self);
            let hash =
                |state: &u32| hasher.hash_one(&keys[*state as usize * key.len()..][..key.len()]);
            index.insert_unique(hasher.hash_one(key), state, hash);
            keys.extend_from_slice(key);
            state
        })
    }
}

/// Both sides' nodes, and the states that pair them.
#[derive(Clone, Debug)]
pub(super) struct Explored {
    pub nodes: Vec<PlayerNode>,
    /// The second player's, if there is one.
    pub second_nodes: Vec<PlayerNode>,
    pub states: States,
}

/// A sequence that proves a lower bound: from an empty cache, the prefix, and then the cycle for
/// ever.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// The requests that come once.
    pub prefix: Vec<Page>,
    /// The requests that repeat.
    pub cycle: Vec<Page>,
}

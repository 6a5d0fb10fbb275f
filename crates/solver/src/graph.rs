//! The states of a game, and edges between them that cost each side something. State 0 is the
//! start.

use crate::effort::Stop;
use crate::number::{Fraction, whole};
use hashbrown::HashMap;
use num_bigint::BigInt;
use num_traits::{One, Zero};
use std::ops::Range;

/// Whose turn it is in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mover {
    /// The search has not been here.
    Unseen,
    /// The adversary picks an action: a run of edges with one label, whose chances sum to 1.
    Adversary,
    /// The adversary gives each edge a probability, up to the edge's chance.
    Diffuse,
    /// The player picks an edge.
    Player,
}

/// What both sides pay on an edge, and how likely it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Payoff {
    /// What the player pays.
    pub online: Fraction,
    /// What the adversary pays.
    pub adversary: Fraction,
    /// The probability of this outcome of its action.
    pub chance: Fraction,
}

impl Payoff {
    /// The payoff of an edge that is certain.
    pub fn certain(online: Fraction, adversary: Fraction) -> Self {
        Self { online, adversary, chance: whole(1) }
    }
}

/// One outcome of an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    /// The state that follows.
    pub to: u32,
    /// Its index in [`StateGraph::payoffs`].
    pub payoff: u16,
    /// The game's number for the action.
    pub label: u16,
}

/// With neither chances nor turns of the player, this is a plain weighted graph. With chances it is
/// a Markov decision process, and with turns of the player a game of two.
#[derive(Clone, Debug, Default)]
pub struct StateGraph {
    /// Each state's turn.
    pub turns: Vec<Mover>,
    /// For each state, the indices of its edges.
    pub spans: Vec<Range<u32>>,
    /// All the edges.
    pub edges: Vec<Transition>,
    /// Every payoff that some edge has.
    pub payoffs: Vec<Payoff>,
    index: HashMap<[(BigInt, BigInt); 3], u16>,
}

impl StateGraph {
    /// The number of states that have been met.
    pub fn states(&self) -> usize {
        self.spans.len()
    }

    /// The edges that leave `state`.
    #[inline]
    pub fn edges_from(&self, state: u32) -> &[Transition] {
        let span = &self.spans[state as usize];
        &self.edges[span.start as usize..span.end as usize]
    }

    /// The payoff of the edge at `index`.
    pub fn payoff(&self, index: u32) -> &Payoff {
        &self.payoffs[usize::from(self.edges[index as usize].payoff)]
    }

    /// The end of the edge at `index`.
    #[inline]
    pub fn end(&self, index: u32) -> u32 {
        self.edges[index as usize].to
    }

    /// The index of `payoff`, which is added if it is new.
    pub fn index_of(&mut self, payoff: Payoff) -> Result<u16, Stop> {
        let key =
            [&payoff.online, &payoff.adversary, &payoff.chance].map(|it| it.clone().into_raw());
        if let Some(&index) = self.index.get(&key) {
            return Ok(index);
        }
        let index = u16::try_from(self.payoffs.len()).map_err(|_| {
            Stop::Other("The game has over 65,536 different costs. Choose a smaller one.".into())
        })?;
        self.index.insert(key, index);
        self.payoffs.push(payoff);
        Ok(index)
    }

    /// The actions at `state`, each as the indices of its edges.
    pub fn actions(&self, state: u32) -> impl Iterator<Item = Range<u32>> {
        let is_one = self.turns[state as usize] == Mover::Diffuse;
        let runs = self.edges_from(state).chunk_by(move |a, b| is_one || a.label == b.label);
        runs.scan(self.spans[state as usize].start, |start, run| {
            let first = std::mem::replace(start, *start + run.len() as u32);
            Some(first..*start)
        })
    }

    /// Whether the player picks an edge somewhere.
    pub(crate) fn has_choices(&self) -> bool {
        self.turns.contains(&Mover::Player)
    }

    /// Whether chance picks an edge somewhere.
    pub fn has_chances(&self) -> bool {
        self.payoffs.iter().any(|payoff| !payoff.chance.is_one())
            || self.turns.contains(&Mover::Diffuse)
    }

    /// Whether the player pays on the edge at `index`.
    pub fn costs_the_player(&self, index: u32) -> bool {
        !self.payoff(index).online.is_zero()
    }
}

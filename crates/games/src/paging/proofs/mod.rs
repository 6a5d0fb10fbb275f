//! The proofs, checked line by line on a match that was played.
//!
//! A [`Record`] has every round of a match. With the optimum's schedule and the phases added, it
//! gives a [`Ledger`] for any [`Proof`]: each line of the proof, with this match's numbers. All of
//! those come from the record, so a line can fail, and the ledger then says in which round.

mod exchange;
mod k_caches;
mod list;
mod lower_bound;
mod marking;
mod phase;
mod phase_bound;
mod yao;

pub use list::{
    EXCHANGE, K_CACHES, LOWER_BOUND, MARKING, PHASES, PROOFS, SideKinds, StrategyKind, YAO,
};
pub use phase::{Phase, phases};

use nemesis_engine::Class;
use nemesis_engine::ledger::{self, Ledger, Proof};
use nemesis_engine::paging::{Page, Player, Record, Schedule, belady};
use std::ops::Range;

/// A match that was played, with all that the proofs need to know of it.
pub struct ProofInput<'a> {
    pub record: &'a Record,
    /// Belady's schedule for the recorded requests.
    pub optimum: Schedule,
    /// The phases of the recorded requests.
    pub phases: Vec<Phase>,
    pub sides: SideKinds,
    /// The player before its first move. Expectations are worked out on copies of it.
    pub player: &'a (dyn Player + 'static),
    /// The seed of those copies' coins.
    pub seed: u64,
    /// What a page is called in a sentence.
    pub name: &'a dyn Fn(Page) -> String,
}

impl<'a> ProofInput<'a> {
    /// The input for `record`, with pages called by their numbers. `player` has not moved yet.
    pub fn new(
        record: &'a Record,
        sides: SideKinds,
        player: &'a (dyn Player + 'static),
        seed: u64,
    ) -> Self {
        let requests = record.requests();
        let (optimum, phases) = (belady(&record.game, &requests), phases(&record.game, &requests));
        Self { record, optimum, phases, sides, player, seed, name: &|page| page.to_string() }
    }

    /// The ledger of `proof`, whether it fits the match or not. `None` if it is not about paging.
    pub fn ledger(&self, proof: Proof) -> Option<Ledger> {
        let mut ledger = match proof {
            LOWER_BOUND => lower_bound::ledger(self),
            PHASES => phase_bound::ledger(self),
            MARKING => marking::ledger(self),
            YAO => yao::ledger(self),
            K_CACHES => k_caches::ledger(self),
            EXCHANGE => exchange::ledger(self),
            _ => return None,
        };
        if !self.sides.fits(proof, &self.record.game) {
            let note = format!("This match is outside the proof, which is about {}.", proof.scope);
            ledger.notes.insert(0, note);
        }
        Some(ledger)
    }

    fn k(&self) -> usize {
        self.record.game.k()
    }

    fn rounds(&self) -> Range<usize> {
        0..self.record.turns.len()
    }

    /// Those of `rounds` in which the player faults.
    fn faulting(&self, rounds: Range<usize>) -> impl Iterator<Item = usize> {
        rounds.filter(|&index| self.record.turns[index].fault)
    }

    fn optimum_faulting(&self, rounds: Range<usize>) -> impl Iterator<Item = usize> {
        rounds.filter(|&index| self.optimum.rounds[index].fault)
    }

    fn faults(&self, rounds: Range<usize>) -> usize {
        self.faulting(rounds).count()
    }

    fn optimum_faults(&self, rounds: Range<usize>) -> usize {
        self.optimum_faulting(rounds).count()
    }

    /// Whether the adversary can know nothing of the player's coins.
    fn coins_are_secret(&self) -> bool {
        self.sides.class == Class::Oblivious || !self.sides.randomized
    }

    /// The sentence that refutes "the player faults in every round", for a round that was a hit.
    fn hit_in(&self, index: usize) -> String {
        let page = (self.name)(self.record.turns[index].request);
        format!("In round {} it already holds page {page}.", ledger::grouped(index + 1))
    }
}

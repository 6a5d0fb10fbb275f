//! The list of proofs, and which of them fit a match.

use nemesis_engine::Class;
use nemesis_engine::ledger::Proof;
use nemesis_engine::paging::Paging;
use nemesis_engine::paging::players::{Entry, Trait};

pub const LOWER_BOUND: Proof = Proof {
    name: "lower-bound",
    theorem: "No deterministic player beats k",
    scope: "a MissingPage that knows the player's cache and pays the optimum, \
            with h = k and no access graph",
};

pub const PHASES: Proof = Proof {
    name: "phases",
    theorem: "Marking algorithms and FIFO are k-competitive",
    scope: "deterministic players and marking algorithms",
};

pub const MARKING: Proof = Proof {
    name: "marking",
    theorem: "Random marking is 2H_k-competitive",
    scope: "Marking against an oblivious adversary",
};

pub const YAO: Proof = Proof {
    name: "yao",
    theorem: "No player beats H_k",
    scope: "Oblivious(Uniform) on k + 1 pages, with h = k",
};

pub const K_CACHES: Proof = Proof {
    name: "k-caches",
    theorem: "An adaptive-online adversary forces k",
    scope: "AdaptiveOnline(MissingPage) with no access graph",
};

pub const EXCHANGE: Proof =
    Proof { name: "exchange", theorem: "Belady's rule is optimal", scope: "any paging match" };

/// Paging's proofs, in the order of a course.
pub const PROOFS: [Proof; 6] = [LOWER_BOUND, PHASES, MARKING, YAO, K_CACHES, EXCHANGE];

/// What the choice of proofs needs to know about the two sides of a paging match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SideKinds {
    pub class: Class,
    pub requests: StrategyKind,
    /// Whether the player may use coins.
    pub randomized: bool,
    /// Whether the player is a marking algorithm.
    pub marking: bool,
}

/// The strategies that a proof is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StrategyKind {
    /// `MissingPage`, under any class.
    MissingPage,
    Uniform,
    Other,
}

impl SideKinds {
    /// For a player of the catalogue.
    pub fn of(player: &Entry, class: Class, requests: StrategyKind) -> Self {
        let (randomized, marking) = (player.has(Trait::Randomized), player.has(Trait::Marking));
        Self { class, requests, randomized, marking }
    }

    /// Whether `proof` has something to say about the match. The phase bound fits every
    /// deterministic player, since the line at which it breaks shows what that player lacks.
    pub fn fits(&self, proof: Proof, game: &Paging) -> bool {
        let &SideKinds { class, requests, randomized, marking } = self;
        let plain = game.h() == game.k() && game.graph().is_none();
        let missing_page = plain && requests == StrategyKind::MissingPage;
        let oblivious = class == Class::Oblivious;
        match proof {
            LOWER_BOUND => {
                missing_page && (class == Class::AdaptiveOffline || oblivious && !randomized)
            }
            PHASES => marking || !randomized,
            MARKING => marking && randomized && oblivious,
            YAO => plain && requests == StrategyKind::Uniform && game.pages() == game.k() + 1,
            K_CACHES => missing_page && class == Class::AdaptiveOnline,
            _ => proof == EXCHANGE,
        }
    }

    /// The proofs that fit a paging match. There is always one.
    pub fn fitting(&self, game: &Paging) -> Vec<Proof> {
        PROOFS.into_iter().filter(|&proof| self.fits(proof, game)).collect()
    }
}

//! The list of proofs, and which of them fit a match.

use crate::Class;
use crate::paging::Paging;
use crate::paging::players::{Entry, Trait};

/// A proof that can be checked on a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Proof {
    /// No deterministic player beats k.
    LowerBound,
    /// Marking algorithms and FIFO are k-competitive.
    Phases,
    /// Random marking is 2H_k-competitive.
    Marking,
    /// No player beats H_k.
    Yao,
    /// An adaptive-online adversary forces k.
    KCaches,
    /// Belady's rule is optimal.
    Exchange,
    /// Penalty routing is O(log m)-competitive.
    Penalty,
}

/// What the choice of proofs needs to know about the two sides of a paging match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting {
    /// The adversary's class.
    pub class: Class,
    /// The adversary's strategy.
    pub requests: Requests,
    /// Whether the player may use coins.
    pub randomized: bool,
    /// Whether the player is a marking algorithm.
    pub marking: bool,
}

/// The strategies that a proof is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requests {
    /// `MissingPage`, under any class.
    MissingPage,
    /// `Uniform`.
    Uniform,
    /// Any other.
    Other,
}

impl Setting {
    /// The setting for a player of the catalogue.
    pub fn of(player: &Entry, class: Class, requests: Requests) -> Self {
        let (randomized, marking) = (player.has(Trait::Randomized), player.has(Trait::Marking));
        Self { class, requests, randomized, marking }
    }
}

impl Proof {
    /// Every proof, in the order of a course.
    pub const ALL: [Self; 7] = [
        Self::LowerBound,
        Self::Phases,
        Self::Marking,
        Self::Yao,
        Self::KCaches,
        Self::Exchange,
        Self::Penalty,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::LowerBound => "lower-bound",
            Self::Phases => "phases",
            Self::Marking => "marking",
            Self::Yao => "yao",
            Self::KCaches => "k-caches",
            Self::Exchange => "exchange",
            Self::Penalty => "penalty",
        }
    }

    /// The proof with this name, in any case, and with `_` for `-` or neither.
    pub fn find(name: &str) -> Option<Self> {
        let plain = |name: &str| name.replace(['-', '_'], "").to_ascii_lowercase();
        Self::ALL.into_iter().find(|proof| plain(proof.name()) == plain(name))
    }

    /// What it proves.
    pub fn theorem(self) -> &'static str {
        match self {
            Self::LowerBound => "No deterministic player beats k",
            Self::Phases => "Marking algorithms and FIFO are k-competitive",
            Self::Marking => "Random marking is 2H_k-competitive",
            Self::Yao => "No player beats H_k",
            Self::KCaches => "An adaptive-online adversary forces k",
            Self::Exchange => "Belady's rule is optimal",
            Self::Penalty => "Penalty routing is O(log m)-competitive",
        }
    }

    /// The matches that it fits.
    pub fn scope(self) -> &'static str {
        match self {
            Self::LowerBound => {
                "a MissingPage that knows the player's cache and pays the optimum, \
                 with h = k and no access graph"
            }
            Self::Phases => "deterministic players and marking algorithms",
            Self::Marking => "Marking against an oblivious adversary",
            Self::Yao => "Oblivious(Uniform) on k + 1 pages, with h = k",
            Self::KCaches => "AdaptiveOnline(MissingPage) with no access graph",
            Self::Exchange => "any paging match",
            Self::Penalty => "routing by Penalty",
        }
    }

    /// Whether it has something to say about a paging match. The phase bound fits every
    /// deterministic player, since the line at which it breaks shows what that player lacks.
    pub fn fits(self, game: &Paging, setting: &Setting) -> bool {
        let &Setting { class, requests, randomized, marking } = setting;
        let plain = game.h() == game.k() && game.graph().is_none();
        let missing_page = plain && requests == Requests::MissingPage;
        let oblivious = class == Class::Oblivious;
        match self {
            Self::LowerBound => {
                missing_page && (class == Class::AdaptiveOffline || oblivious && !randomized)
            }
            Self::Phases => marking || !randomized,
            Self::Marking => marking && randomized && oblivious,
            Self::Yao => plain && requests == Requests::Uniform && game.pages() == game.k() + 1,
            Self::KCaches => missing_page && class == Class::AdaptiveOnline,
            Self::Exchange => true,
            Self::Penalty => false,
        }
    }

    /// The proofs that fit a paging match. There is always one.
    pub fn fitting(game: &Paging, setting: &Setting) -> Vec<Self> {
        Self::ALL.into_iter().filter(|proof| proof.fits(game, setting)).collect()
    }
}

//! The adversaries whose requests depend on the player, so that they cannot be dealt ahead.

use super::Paging;
use super::strategies::{KCaches, MissingPage};
use crate::{AdaptiveOffline, AdaptiveOnline, Adversary};

/// An adversary for [`Player::play_against`](super::Player::play_against).
///
/// The adaptive forms of the missing page do so little in a round that a dynamic call would be a
/// fifth of it. Named here, they are compiled together with each player.
pub enum Challenger {
    /// The adaptive-offline missing page.
    Offline(Box<AdaptiveOffline<Paging, MissingPage>>),
    /// The adaptive-online one.
    Online(Box<AdaptiveOnline<Paging, KCaches>>),
    /// Any other.
    Other(Box<dyn Adversary<Paging> + Send>),
}

impl Challenger {
    /// The adversary, whichever it is.
    pub fn into_any(self) -> Box<dyn Adversary<Paging> + Send> {
        match self {
            Self::Offline(adversary) => adversary,
            Self::Online(adversary) => adversary,
            Self::Other(adversary) => adversary,
        }
    }
}

//! Whose ratio is asked for.

use super::rules::PlayerInGame;
use nemesis_engine::Refusal;
use nemesis_engine::paging::players::{self, AdaptiveReplacement, CATALOGUE, Entry, Trait};
use nemesis_engine::paging::{Paging, Player};
use nemesis_script::Script;
use nemesis_solver::whole;

/// A player to be solved, or the best deterministic player that there can be.
#[derive(Clone)]
pub struct Subject {
    pub(super) name: String,
    kind: SubjectKind,
    /// The script behind a custom player, in which its fouls have their place.
    pub(super) script: Option<Script>,
}

#[derive(Clone)]
enum SubjectKind {
    Listed(&'static Entry),
    Custom(Box<dyn Player>),
    Best,
}

impl Subject {
    /// A player of the catalogue or `Best`. One that has no finite state space is refused.
    pub fn named(name: &str) -> Result<Self, Refusal> {
        let kind = match players::find(name) {
            Some(entry) => obstacle(entry).map_or(Ok(SubjectKind::Listed(entry)), Err)?,
            None if name == "Best" => SubjectKind::Best,
            None => {
                return Err(Refusal::new(
                    format!("{name} has a list of evictions and no rule, so it has no ratio"),
                    "write its rule as a script, or solve Best, which tries every list",
                ));
            }
        };
        Ok(Self { name: name.to_owned(), kind, script: None })
    }

    /// Every name that [`named`](Self::named) accepts.
    pub fn names() -> Vec<&'static str> {
        let solvable = CATALOGUE.iter().filter(|entry| obstacle(entry).is_none());
        solvable.map(|entry| entry.name).chain(["Best"]).collect()
    }

    /// A fresh player whose `remembers` gives its whole state, and the script that it runs, if any.
    /// It may read the pages' numbers, so its states are never merged by renaming.
    pub fn custom(
        name: impl Into<String>,
        player: Box<dyn Player>,
        script: Option<Script>,
    ) -> Self {
        Self { name: name.into(), kind: SubjectKind::Custom(player), script }
    }

    pub(super) fn is_best(&self) -> bool {
        matches!(self.kind, SubjectKind::Best)
    }

    pub(super) fn entry(&self) -> Option<&'static Entry> {
        match self.kind {
            SubjectKind::Listed(entry) => Some(entry),
            _ => None,
        }
    }

    /// Whether it is known to use no coins. Of a script, only the search can tell.
    pub(super) fn is_deterministic(&self) -> bool {
        self.is_best() || self.entry().is_some_and(|entry| !entry.has(Trait::Randomized))
    }

    pub(super) fn is_symmetric(&self) -> bool {
        self.is_best() || self.entry().is_some_and(|entry| !entry.has(Trait::ReadsNumbers))
    }

    /// Whether it rounds in play a number that is exact here.
    pub(super) fn rounds_in_play(&self) -> bool {
        self.entry().is_some_and(|entry| entry.name == "Arc")
    }

    /// The player at the start of `game`.
    pub(super) fn contender(&self, game: Paging) -> Result<PlayerInGame, Refusal> {
        let player: Option<Box<dyn Player>> = match &self.kind {
            _ if self.rounds_in_play() => Some(Box::new(AdaptiveReplacement::new(game.k(), whole))),
            SubjectKind::Listed(entry) => Some(entry.build(&game)?),
            SubjectKind::Custom(player) => Some(player.clone()),
            SubjectKind::Best => None,
        };
        Ok(PlayerInGame { game, player, is_symmetric: self.is_symmetric() })
    }
}

fn obstacle(entry: &Entry) -> Option<Refusal> {
    let name = entry.name;
    if entry.has(Trait::Counts) {
        return Some(Refusal::new(
            format!("{name} has no finite state space, as its counts grow without bound"),
            "to solve a player like it, write a script whose counts stop at a limit. For the \
             harm that counts can do, see `nemesis play lfu_killer`",
        ));
    }
    entry.has(Trait::ReadsChain).then(|| {
        Refusal::new(
            format!("{name} needs a Markov chain, and the worst adversary follows none"),
            "measure it with `nemesis play` against a `Markov` adversary",
        )
    })
}

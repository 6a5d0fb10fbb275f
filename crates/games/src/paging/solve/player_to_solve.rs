//! The player whose ratio is asked for.

use super::rules::PlayerInGame;
use crate::paging::scripted::{self, PagingFacts};
use nemesis_engine::Refusal;
use nemesis_engine::paging::players::{self, AdaptiveReplacement, Entry, Trait};
use nemesis_engine::paging::{Paging, Player};
use nemesis_matches::named_side::NamedSide;
use nemesis_requests::names::Names;
use nemesis_script::Script;
use nemesis_solver::whole;
use nemesis_syntax::formula::Env;
use std::sync::Arc;

/// A player to be solved, or the best deterministic player that there can be.
#[derive(Clone)]
pub struct PlayerToSolve {
    pub(super) name: String,
    kind: PlayerKind,
}

#[derive(Clone)]
enum PlayerKind {
    Listed(&'static Entry),
    /// With the pages' names, unless they are 1, 2, …, and the parameters that it may read.
    Script(Script, Option<Arc<Names>>, Env),
    Custom(Box<dyn Player>),
    Best,
    Moves,
}

impl PlayerToSolve {
    /// A player of the catalogue, `Best` or `Moves`.
    pub fn named(name: &str) -> Self {
        let unlisted = if name == "Best" { PlayerKind::Best } else { PlayerKind::Moves };
        Self { name: name.into(), kind: players::find(name).map_or(unlisted, PlayerKind::Listed) }
    }

    /// The player that a scenario or a flag names. A script reads the pages' `names` and `env`.
    pub(super) fn of(
        named: &NamedSide,
        names: Option<Arc<Names>>,
        env: &Env,
    ) -> nemesis_syntax::Result<Self> {
        let kind = match named.name {
            "Script" => {
                let script = Script::load::<PagingFacts>(&named.fields, None)?;
                PlayerKind::Script(script, names, env.clone())
            }
            name => Self::named(name).kind,
        };
        Ok(Self { name: named.label(), kind })
    }

    /// A fresh player whose `remembers` gives its whole state. It may read the pages' numbers, so
    /// its states are never merged by renaming.
    pub fn custom(name: &str, player: Box<dyn Player>) -> Self {
        Self { name: name.into(), kind: PlayerKind::Custom(player) }
    }

    pub(super) fn script(&self) -> Option<&Script> {
        if let PlayerKind::Script(script, ..) = &self.kind { Some(script) } else { None }
    }

    pub(super) fn is_best(&self) -> bool {
        matches!(self.kind, PlayerKind::Best)
    }

    pub(super) fn entry(&self) -> Option<&'static Entry> {
        match self.kind {
            PlayerKind::Listed(entry) => Some(entry),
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

    /// Whether `play` runs it with a double where the solver has an exact fraction.
    pub(super) fn rounds_in_play(&self) -> bool {
        self.entry().is_some_and(|entry| entry.name == "Arc")
    }

    /// The player at the start of `game`.
    pub(super) fn in_game(&self, game: Paging) -> Result<PlayerInGame, Refusal> {
        let player: Option<Box<dyn Player>> = match &self.kind {
            _ if self.rounds_in_play() => Some(Box::new(AdaptiveReplacement::new(game.k(), whole))),
            PlayerKind::Listed(entry) => Some(entry.build(&game)?),
            PlayerKind::Script(script, names, params) => {
                let names = names.clone().unwrap_or_else(|| Names::plain(game.pages()).into());
                let env = params.with("k", game.k() as f64).with("h", game.h() as f64);
                let player = scripted::player(script, &game, &names, &env);
                Some(player.expect("the plan has checked the parameters"))
            }
            PlayerKind::Custom(player) => Some(player.clone()),
            PlayerKind::Best | PlayerKind::Moves => None,
        };
        Ok(PlayerInGame { game, player, is_symmetric: self.is_symmetric() })
    }

    /// Refuses a player that can be solved in no game.
    pub(super) fn admit(&self) -> Result<(), Refusal> {
        let (why, remedy) = match self.kind {
            PlayerKind::Moves => (
                "has a list of evictions and no rule, so it has no ratio",
                "write its rule as a script, or solve Best, which tries every list",
            ),
            PlayerKind::Listed(entry) if entry.has(Trait::Counts) => (
                "has no finite state space, as its counts grow without bound",
                "to solve a player like it, write a script whose counts stop at a limit. For the \
                 harm that counts can do, see `nemesis play lfu_killer`",
            ),
            PlayerKind::Listed(entry) if entry.has(Trait::ReadsChain) => (
                "needs a Markov chain, and the worst adversary follows none",
                "measure it with `nemesis play` against a `Markov` adversary",
            ),
            _ => return Ok(()),
        };
        Err(Refusal::new(format!("{} {why}", self.name), remedy))
    }
}

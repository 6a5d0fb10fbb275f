//! Whose ratio is asked for.

use nemesis_engine::Refusal;
use nemesis_engine::paging::players::{self, CATALOGUE, Entry, Trait};
use nemesis_engine::paging::{Paging, Player};

/// A player to be solved, or the best deterministic player that there can be.
#[derive(Clone)]
pub struct Subject {
    name: String,
    kind: Kind,
}

#[derive(Clone)]
enum Kind {
    Listed(&'static Entry),
    Custom(Box<dyn Player>),
    Best,
}

impl Subject {
    /// A player of the catalogue or `Best`, in any case. One that has no finite state space is
    /// refused.
    pub fn named(name: &str) -> Result<Self, Refusal> {
        if name.eq_ignore_ascii_case("Best") {
            return Ok(Self { name: "Best".into(), kind: Kind::Best });
        }
        if name.split('(').next().is_some_and(|head| head.trim().eq_ignore_ascii_case("Moves")) {
            return Err(Refusal::new(
                "Moves has a list of evictions and no rule, so it has no ratio",
                "write the rule as a script, or solve Best, which tries every list",
            ));
        }
        let Some(entry) = players::find(name) else {
            let remedy = format!("choose a script, or one of {}", Self::names().join(", "));
            return Err(Refusal::new(format!("unknown player `{name}`"), remedy));
        };
        match obstacle(entry) {
            Some(refusal) => Err(refusal),
            None => Ok(Self { name: entry.name.into(), kind: Kind::Listed(entry) }),
        }
    }

    /// Every name that [`named`](Self::named) accepts.
    pub fn names() -> Vec<&'static str> {
        let solvable = CATALOGUE.iter().filter(|entry| obstacle(entry).is_none());
        solvable.map(|entry| entry.name).chain(["Best"]).collect()
    }

    /// A fresh player, such as a script, whose `remembers` gives its whole state. It may read the
    /// pages' numbers, so its states are never merged by renaming. `name` is how a scenario would
    /// list it.
    #[doc(hidden)]
    pub fn custom(name: impl Into<String>, player: Box<dyn Player>) -> Self {
        Self { name: name.into(), kind: Kind::Custom(player) }
    }

    /// Whether this is `Best`, whose adversary adapts and so has no one sequence.
    pub fn is_best(&self) -> bool {
        matches!(self.kind, Kind::Best)
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn is_custom(&self) -> bool {
        matches!(self.kind, Kind::Custom(_))
    }

    /// Whether renaming the pages renames its moves, and changes nothing else.
    pub(crate) fn is_symmetric(&self) -> bool {
        match self.kind {
            Kind::Listed(entry) => !entry.has(Trait::ReadsNumbers),
            Kind::Custom(_) => false,
            Kind::Best => true,
        }
    }

    /// The player at the start of `game`. `Best` has no code to run.
    pub(crate) fn player(&self, game: &Paging) -> Result<Option<Box<dyn Player>>, Refusal> {
        match &self.kind {
            Kind::Listed(entry) => entry.build(game).map(Some),
            Kind::Custom(player) => Ok(Some(player.clone())),
            Kind::Best => Ok(None),
        }
    }
}

fn obstacle(entry: &Entry) -> Option<Refusal> {
    let name = entry.name;
    let (reason, remedy) = if entry.has(Trait::Counts) {
        (
            format!("{name} has no finite state space, as its counts grow without bound"),
            "`nemesis play lfu_killer` shows that counting is not competitive. To solve a player \
             like it, write a script whose counts stop at a limit",
        )
    } else if entry.has(Trait::ReadsChain) {
        (
            format!("{name} needs a Markov chain, and the worst adversary follows none"),
            "measure it with `nemesis play` against a `Markov` adversary",
        )
    } else if name == "Random" {
        (
            "Random has no finite state space, as the odds of its caches never repeat".to_owned(),
            "`nemesis play random_killer` drives it towards its ratio, k. The randomized players \
             that can be solved are Marking and Equitable",
        )
    } else {
        return None;
    };
    Some(Refusal::new(reason, remedy))
}

//! A checked match, and setting up one trial of it.

use super::players::Recipe;
use super::solve::{SeatedPlayer, Worst};
use super::strategies::{Blind, Opponent};
use nemesis_engine::paging::players::Entry;
use nemesis_engine::paging::{Challenger, Page, Paging, Player};
use nemesis_engine::{Coins, IllegalMove, MoveKind, Oblivious, Side};
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::results::Label;
use nemesis_replay::Sides;
use nemesis_requests::names::Names;
use nemesis_requests::trace::Findings;
use nemesis_script::Script;
use nemesis_syntax::words::{clipped, grouped};
use nemesis_syntax::{Error, Result};
use std::error::Error as _;
use std::sync::{Arc, Mutex, OnceLock};

/// One adversary at one point of the sweep. Every player meets it here.
pub(super) struct Stage {
    pub game: Paging,
    /// A trace's names take a pass over it, so they are found only when something needs them.
    pub names: OnceLock<Arc<Names>>,
    pub opponent: Opponent,
    pub adversary: Arc<NamedSide>,
    pub script: Option<Script>,
    /// The most rounds in a trial.
    pub rounds: u64,
    /// The length of a finite sequence, or `u64::MAX` if that is not known yet.
    pub length: Option<u64>,
    /// A trace's pages include 1..=`preloaded`, which a Full start holds.
    pub preloaded: u64,
    pub trials: u64,
    pub seed: u64,
    /// What its author may not have meant.
    pub notes: Vec<String>,
}

impl Stage {
    pub fn known_names(&self) -> Option<&Arc<Names>> {
        self.names.get()
    }

    pub fn names(&self) -> Result<&Arc<Names>> {
        if let (None, Opponent::Trace(trace)) = (self.names.get(), &self.opponent) {
            let names = trace.names(self.rounds, self.preloaded)?;
            return Ok(self.names.get_or_init(|| names));
        }
        Ok(self.names.get().expect("only a trace lacks names at first"))
    }

    /// A fresh sequence for all players to share, unless the requests depend on the player.
    pub fn sequence(&self) -> Result<Option<Shared>> {
        Ok(match &self.opponent {
            Opponent::Blind(make) => Some((make(), None)),
            Opponent::Watching(_) | Opponent::Worst => None,
            Opponent::Trace(trace) => {
                let stream =
                    trace.stream(self.rounds, self.preloaded, self.known_names().cloned())?;
                let findings = stream.findings();
                Some((Box::new(stream), Some(findings)))
            }
        })
    }

    /// Up to `most` of its first requests, if they are the same in every trial.
    pub fn fixed_requests(&self, most: u64) -> Option<Vec<Page>> {
        self.length?;
        let ((mut strategy, _), mut coins) = (self.sequence().ok()??, self.coins(0));
        let requests = std::iter::from_fn(|| strategy.request(&mut coins).transpose());
        requests.take(most.min(self.rounds) as usize).map(|page| page.ok()).collect()
    }

    pub fn coins(&self, trial: u64) -> Coins {
        self.adversary.coins(self.seed, trial)
    }
}

/// A sequence, and for a trace what reading it has found.
pub(super) type Shared = (Blind, Option<Arc<Mutex<Findings>>>);

/// One player against one adversary, at one point of the sweep.
#[derive(Clone)]
pub struct Match {
    /// Which match it is.
    pub label: Label,
    pub(super) stage: Arc<Stage>,
    pub(super) who: Arc<NamedSide>,
    pub(super) recipe: Recipe,
    /// It has not moved, and is copied for each trial.
    pub(super) player: Box<dyn Player>,
    /// Against `Worst`, the player is solved when its adversary is first needed.
    pub(super) worst: Arc<OnceLock<Result<Worst>>>,
}

impl Match {
    /// The game's sizes and rules.
    pub fn game(&self) -> &Paging {
        &self.stage.game
    }

    /// The pages' names. For a trace, the first call reads it through.
    pub fn names(&self) -> Result<&Arc<Names>> {
        self.stage.names()
    }

    /// The player's entry in the engine's catalogue, unless it is a script or a list of moves.
    pub fn entry(&self) -> Option<&'static Entry> {
        match self.recipe {
            Recipe::Listed(entry) => Some(entry),
            _ => None,
        }
    }

    /// The strategy's name in the catalogue, such as "MissingPage".
    pub fn strategy(&self) -> &'static str {
        self.stage.adversary.name
    }

    /// The most rounds in a trial. A trace or script may end sooner.
    pub fn rounds(&self) -> u64 {
        self.stage.rounds
    }

    /// How many trials `play` runs.
    pub fn trials(&self) -> u64 {
        self.stage.trials
    }

    /// Sets up a trial. They count from 0, and may go past `trials`.
    pub fn sides(&self, trial: u64) -> Result<Sides<Paging, dyn Player>> {
        let adversary = self.adversary(trial)?.into_any();
        Ok(Sides {
            game: self.game().clone(),
            player: self.player.clone(),
            coins: self.coins(trial),
            adversary,
        })
    }

    pub(super) fn adversary(&self, trial: u64) -> Result<Challenger> {
        self.names()?;
        let (stage, coins) = (&self.stage, self.stage.coins(trial));
        if let Some(worst) = self.worst()? {
            return Ok(worst.challenger(&stage.game, coins));
        }
        Ok(match (&stage.opponent, stage.sequence()?) {
            (Opponent::Watching(make), _) => make(&stage.game, &*self.player, coins),
            (_, sequence) => {
                let (strategy, _) = sequence.expect("an opponent that does not watch has one");
                Challenger::Other(Box::new(Oblivious::new(&stage.game, strategy, coins)))
            }
        })
    }

    /// Its player, for the solver.
    pub(super) fn seat(&self) -> SeatedPlayer<'_> {
        SeatedPlayer {
            label: &self.label,
            game: self.game(),
            names: self.stage.known_names(),
            named_player: &self.who,
            named_adversary: &self.stage.adversary,
            player: self.player.clone(),
        }
    }

    /// The solver's adversary for this player, if that is its opponent.
    pub(super) fn worst(&self) -> Result<Option<&Worst>> {
        let Opponent::Worst = &self.stage.opponent else { return Ok(None) };
        let worst = self.worst.get_or_init(|| self.seat().worst());
        worst.as_ref().map(Some).map_err(Clone::clone)
    }

    pub(super) fn coins(&self, trial: u64) -> Coins {
        self.who.coins(self.stage.seed, trial)
    }

    pub(crate) fn work(&self) -> Option<u64> {
        let is_known = self.stage.length != Some(u64::MAX) || self.stage.rounds != u64::MAX;
        is_known.then(|| self.stage.rounds.saturating_mul(self.stage.trials))
    }

    /// An illegal move in this match, with the users' names for pages and its place in their files.
    pub fn explain(&self, illegal: &IllegalMove) -> Error {
        let when = match illegal.round {
            0 => "in the start".to_owned(),
            round => format!("in round {}", grouped(round)),
        };
        let context = format!("{when} at k = {}", self.game().k());
        if let Some(cause) = illegal.foul.source().and_then(|cause| cause.downcast_ref::<Error>()) {
            let is_trace = illegal.side == Side::Adversary && self.stage.script.is_none();
            return cause.clone().reworded(|text| {
                if is_trace { text.into() } else { format!("{context}: {text}") }
            });
        }
        let name = |page: u32| {
            self.stage.known_names().map_or(page.to_string(), |names| names.shown(Page(page)))
        };
        let foul = illegal.foul.describe(name);
        let is_request = illegal.kind == MoveKind::Request;
        let (who, script) = match (illegal.side, &self.recipe) {
            (Side::Adversary, _) => (&self.stage.adversary, self.stage.script.as_ref()),
            (Side::Player, Recipe::Script(script)) => (&self.who, Some(script)),
            (Side::Player, _) => (&self.who, None),
        };
        let remedy = match (is_request, script, illegal.side) {
            (true, Some(_), _) => "`game.neighbours(game.last)` gives the pages that may come next",
            (true, None, _) => {
                "each request must follow an edge of `graph`, as `Walk` and `MissingPage` do"
            }
            (false, Some(_), Side::Player) => "`evict` must return one of `game.cache`",
            (false, Some(_), Side::Adversary) => "`evict` must return one of `game.own`",
            (false, None, _) => {
                "list a cached page for each fault on a full cache; `--steps` shows the game up to here"
            }
        };
        let place = script.map_or_else(|| who.span.clone(), |script| script.place_of(illegal.kind));
        place.error(format!("{context}: {} {foul}", clipped(&who.identity, 40)), remedy)
    }
}

//! A checked match, and playing one trial of it.

use super::model::players::{self, Entry, Moves};
use super::model::strategies::Sequence;
use super::model::{Bounds, Player, Record, Request, Routing, optimum, yardstick};
use super::named_network::NamedNetwork;
use super::players::Contender;
use super::strategies::Opponent;
use nemesis_engine::{
    AdaptiveOffline, AdaptiveOnline, Adversary, Class, Coins, IllegalMove, MoveKind, Oblivious,
    Side,
};
use nemesis_matches::jobs::Watch;
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::results::Label;
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::{clipped, grouped};
use nemesis_syntax::{Error, Result};
use std::error::Error as _;
use std::sync::{Arc, OnceLock};

type Boxed = Box<dyn Adversary<Routing> + Send>;

const REFEREED: &str = "the referee has passed these paths";

/// One adversary at one point of the sweep. Every player meets it here.
pub(super) struct Stage {
    pub named: Arc<NamedNetwork>,
    /// The parameters, with m and c.
    pub env: Env,
    pub opponent: Opponent,
    pub adversary: Arc<NamedSide>,
    /// The most rounds in a trial.
    pub rounds: u64,
    /// How many requests the strategy has, if that is known.
    pub length: Option<u64>,
    /// The scenario has a graph, and this is not it.
    pub sets_graph_aside: bool,
    pub trials: u64,
    pub seed: u64,
}

/// The requests of one trial of a blind adversary, which all players share, with their optimum.
pub(super) struct Dealt {
    /// They are routed by the shortest paths here.
    pub record: Record,
    pub optimum: Bounds,
    yardstick: OnceLock<Bounds>,
}

impl Dealt {
    /// The routing whose congestion is L. It is slow to find, so that waits until it is needed.
    fn yardstick(&self) -> &Bounds {
        let Self { record, optimum, .. } = self;
        self.yardstick.get_or_init(|| {
            yardstick(&record.game, &record.requests(), record.paths(), optimum).expect(REFEREED)
        })
    }
}

impl Stage {
    pub fn class(&self) -> Class {
        self.adversary.class.expect("an adversary has a class")
    }

    /// Whether its requests are the same whoever plays.
    pub fn is_blind(&self) -> bool {
        match self.opponent {
            Opponent::Script(_) => self.class() == Class::Oblivious,
            Opponent::Halving(_) => false,
            _ => true,
        }
    }

    fn game(&self) -> Routing {
        Routing::new(self.named.network().clone())
    }

    fn adversary(&self, trial: u64) -> Boxed {
        let (game, coins) = (&self.game(), self.adversary.coins(self.seed, trial));
        match &self.opponent {
            Opponent::Sequence(requests) => {
                let repeat = |(request, times)| std::iter::repeat_n(request, times as usize);
                let requests = requests.clone().into_iter().flat_map(repeat);
                Box::new(Oblivious::new(game, Sequence(requests), coins))
            }
            Opponent::Uniform(uniform) => Box::new(Oblivious::new(game, uniform.clone(), coins)),
            Opponent::GreedyKiller(killer) => Box::new(Oblivious::new(game, killer.clone(), coins)),
            Opponent::Halving(halving) => {
                Box::new(AdaptiveOffline::new(game, halving.clone(), coins))
            }
            Opponent::Script(script) => {
                let script = script.clone();
                match self.class() {
                    Class::Oblivious => Box::new(Oblivious::new(game, script, coins)),
                    Class::AdaptiveOnline => Box::new(AdaptiveOnline::new(game, script, coins)),
                    Class::AdaptiveOffline => Box::new(AdaptiveOffline::new(game, script, coins)),
                }
            }
        }
    }

    fn replaying(&self, requests: Vec<Request>) -> Boxed {
        let unused = self.adversary.coins(self.seed, 0);
        Box::new(Oblivious::new(&self.game(), Sequence(requests.into_iter()), unused))
    }
}

/// One player against one adversary, at one point of the sweep.
#[derive(Clone)]
pub struct Match {
    /// Which match it is.
    pub label: Label,
    pub(super) stage: Arc<Stage>,
    pub(super) who: Arc<NamedSide>,
    pub(super) contender: Contender,
}

/// The two sides of one trial, ready for a referee. They play the same game as `play` does.
pub type Sides = nemesis_replay::Sides<Routing, dyn Player>;

impl Match {
    /// The graph, with its nodes' names.
    pub fn named(&self) -> &Arc<NamedNetwork> {
        &self.stage.named
    }

    /// The player's entry in the engine's catalogue, unless it is a list of moves.
    pub fn entry(&self) -> Option<&'static Entry> {
        match self.contender {
            Contender::Listed(entry, _) => Some(entry),
            Contender::Moves(_) => None,
        }
    }

    /// The strategy's name in the catalogue, such as "Halving".
    pub fn strategy(&self) -> &'static str {
        self.stage.adversary.name
    }

    /// The most rounds in a trial. A script may end sooner.
    pub fn rounds(&self) -> u64 {
        self.stage.rounds
    }

    /// How many trials `play` runs.
    pub fn trials(&self) -> u64 {
        self.stage.trials
    }

    pub(crate) fn work(&self) -> Option<u64> {
        Some(self.stage.rounds * self.stage.trials)
    }

    /// Draws a blind adversary's requests. Nothing in the result depends on this match's player.
    pub(super) fn deal(&self, trial: u64, watch: &Watch) -> Result<Option<Dealt>> {
        if !self.stage.is_blind() {
            return Ok(None);
        }
        let game = self.stage.game();
        let player = players::CATALOGUE[0].build(&game).expect("the first player needs nothing");
        let (coins, adversary) =
            (self.who.coins(self.stage.seed, trial), self.stage.adversary(trial));
        let record = self.record(Sides { game, player, coins, adversary }, watch)?;
        if watch.is_stopped() {
            return Ok(None);
        }
        let optimum = self.optimum(&record, record.steps.len())?;
        let mut dealt = Dealt { record, optimum, yardstick: OnceLock::new() };
        // No player is told an L below the upper bound, and that bound is the same whoever plays.
        if dealt.optimum.exact().is_none() {
            let (routing, record) = (dealt.yardstick().routing.clone(), &dealt.record);
            dealt.optimum.offer(&record.game, &record.requests(), routing).expect(REFEREED);
        }
        Ok(Some(dealt))
    }

    pub(super) fn sides_on(&self, dealt: Option<&Dealt>, trial: u64) -> Result<Sides> {
        let stage = &self.stage;
        let (game, player) = self.player(dealt)?;
        let adversary = match dealt {
            Some(dealt) => stage.replaying(dealt.record.requests()),
            // It may not watch the player, so it plays against a copy that has other coins.
            None if stage.class() == Class::Oblivious => {
                let coins = Coins::new(stage.seed, "the adversary's copy of the player", trial);
                let copy = Sides {
                    game: game.clone(),
                    player: player.clone(),
                    coins,
                    adversary: stage.adversary(trial),
                };
                stage.replaying(self.record(copy, &Watch::default())?.requests())
            }
            None => stage.adversary(trial),
        };
        Ok(Sides { game, player, coins: self.who.coins(stage.seed, trial), adversary })
    }

    fn player(&self, dealt: Option<&Dealt>) -> Result<(Routing, Box<dyn Player>)> {
        let game = self.stage.game();
        let (entry, given) = match &self.contender {
            Contender::Moves(paths) => return Ok((game, Box::new(Moves::new(paths.clone())))),
            Contender::Listed(entry, given) => (entry, *given),
        };
        let promised = self.stage.opponent.construction().map(|one| one.promise());
        // Where all the requests travel free, any positive L is as good as another.
        let found = || dealt.map(|it| it.yardstick().high).map(|l| if l > 0.0 { l } else { 1.0 });
        let told = entry.needs_optimum.then(|| given.or(promised).or_else(found));
        let game = match told.flatten() {
            Some(optimum) => game.telling(optimum),
            None => Ok(game),
        };
        let built = game.and_then(|game| entry.build(&game).map(|player| (game, player)));
        built.map_err(|why| self.who.span.refusal(why))
    }

    /// Plays to the end, or until the run is stopped.
    pub(super) fn record(&self, mut sides: Sides, watch: &Watch) -> Result<Record> {
        let go_on = |played| played < self.stage.rounds && !watch.is_stopped();
        Record::play_while(
            &sides.game,
            &mut *sides.player,
            &mut *sides.adversary,
            sides.coins,
            go_on,
        )
        .map_err(|illegal| self.explain(&illegal))
    }

    /// The optimum of the first `rounds` requests of `record`.
    pub(super) fn optimum(&self, record: &Record, rounds: usize) -> Result<Bounds> {
        let requests = &record.requests()[..rounds];
        let own = self.stage.opponent.construction().map(|one| one.routing(requests));
        let routing = own.unwrap_or_else(|| record.paths()[..rounds].to_vec());
        optimum(&record.game, requests, routing).map_err(|illegal| self.explain(&illegal))
    }

    /// Like `optimum`, unless the adversary pays for its own paths. Bounds that are `known` may
    /// still be improved by the player's routing, so that no ratio is ever below 1.
    pub(super) fn hindsight(
        &self,
        record: &Record,
        rounds: usize,
        known: Option<Bounds>,
    ) -> Result<Option<Bounds>> {
        if self.stage.class() == Class::AdaptiveOnline {
            return Ok(None);
        }
        let mut bounds = known.map_or_else(|| self.optimum(record, rounds), Ok)?;
        if record.steps[..rounds].last().is_some_and(|step| step.congestion < bounds.high) {
            let offered = bounds.offer(
                &record.game,
                &record.requests()[..rounds],
                record.paths()[..rounds].to_vec(),
            );
            offered.map_err(|illegal| self.explain(&illegal))?;
        }
        Ok(Some(bounds))
    }

    /// An illegal move in this match, with the users' names for nodes and its place in their files.
    pub fn explain(&self, illegal: &IllegalMove) -> Error {
        let when = format!("in round {}", grouped(illegal.round));
        if let Some(cause) = illegal.foul.source().and_then(|cause| cause.downcast_ref::<Error>()) {
            return cause.clone().reworded(|text| format!("{when}: {text}"));
        }
        let foul = illegal.foul.describe(|node| self.stage.named.shown(node as usize));
        let (who, place, remedy) = match (illegal.side, &self.stage.opponent) {
            (Side::Player, _) => (
                &self.who,
                self.who.span.clone(),
                "give each request the edges of a path, in order",
            ),
            (_, Opponent::Script(script)) if illegal.kind == MoveKind::OwnAnswer => {
                let remedy = "`route` must return the edges of a path for the request, in order";
                (&self.stage.adversary, script.script().place_of(illegal.kind), remedy)
            }
            (_, opponent) => {
                let who = &self.stage.adversary;
                let place = if let Opponent::Script(script) = opponent {
                    script.script().place_of(illegal.kind)
                } else {
                    who.span.clone()
                };
                (who, place, "a request needs a path between two different nodes")
            }
        };
        place.error(format!("{when}: {} {foul}", clipped(&who.identity, 40)), remedy)
    }
}

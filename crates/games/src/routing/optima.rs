//! The optimum of one trial's requests, and of a few of their beginnings, found in hindsight.

use super::model::{
    BoundSource, Bounds, Path, Player, Potential, Request, Routing, fixed_search, optimum, players,
};
use super::named_network::figure;
use super::rules::RoutingRules;
use nemesis_engine::stats::Interval;
use nemesis_engine::{Board, Coins, Game, Oblivious, Referee, Round, Sequence};
use nemesis_matches::{Checkpoint, Hindsight, Match, PlayedRound};
use nemesis_scenarios::Arguments;
use nemesis_syntax::Result;
use nemesis_syntax::words::grouped;
use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;

const REFEREED: &str = "the referee has passed these paths";

/// It holds nothing unless the requests are the same whoever plays.
pub(super) struct Optima(Option<FixedRequests>);

struct FixedRequests {
    requests: Vec<Request>,
    /// The shortest paths, from which each search starts, so that no bound depends on the players.
    shortest: Vec<Path>,
    /// The bounds that have been found, by the number of requests.
    bounds: RefCell<BTreeMap<usize, Bounds>>,
    /// The routing whose congestion is L. It is slow to find, so that waits until it is needed.
    fixed_search: OnceCell<Bounds>,
}

impl FixedRequests {
    fn fixed_search(&self, game: &Routing, known: &Bounds) -> &Bounds {
        self.fixed_search.get_or_init(|| {
            fixed_search(game, &self.requests, self.shortest.clone(), known).expect(REFEREED)
        })
    }

    fn bounds(&self, of: &Match<RoutingRules>, rounds: usize) -> Bounds {
        let search = || {
            let mut bounds = search(of, &self.requests[..rounds], &self.shortest[..rounds]);
            // No player is told an L below the upper bound, and that bound is the same whoever
            // plays.
            if rounds == self.requests.len() && bounds.exact().is_none() {
                let routing = self.fixed_search(&of.game, &bounds).routing.clone();
                bounds.offer(&of.game, &self.requests, routing).expect(REFEREED);
            }
            bounds
        };
        self.bounds.borrow_mut().entry(rounds).or_insert_with(search).clone()
    }
}

impl Optima {
    /// `requests` are given if they are the same whoever plays.
    pub fn new(of: &Match<RoutingRules>, requests: Option<&[Request]>) -> Result<Self> {
        let Some(requests) = requests.map(<[_]>::to_vec) else { return Ok(Self(None)) };
        let (game, no_coins) = (&of.game, Coins::new(0, "", 0));
        let shortest = players::find("ShortestPath").and_then(|entry| entry.build(game).ok());
        let mut adversary = Oblivious::new(game, Sequence::new(requests.clone()), no_coins.clone());
        let (mut player, mut shortest) = (shortest.expect("it needs nothing"), Vec::new());
        let mut keep = |round: &Round<'_, Routing>| shortest.push(round.answer.clone());
        Referee::new(game, &mut *player, no_coins)
            .and_then(|mut it| it.watch(&mut *player, &mut adversary, u64::MAX, &mut keep))
            .map_err(|illegal| of.explain(&illegal))?;
        Ok(Self(Some(FixedRequests {
            requests,
            shortest,
            bounds: RefCell::default(),
            fixed_search: OnceCell::new(),
        })))
    }

    /// The optimum of the trial's first `requests`, which the player has routed on `paths` with
    /// this `congestion`. It is no worse than the player's, so that no ratio is ever below 1.
    pub fn of(
        &self,
        of: &Match<RoutingRules>,
        requests: &[Request],
        paths: &[Path],
        congestion: f64,
    ) -> Bounds {
        let mut bounds = match &self.0 {
            Some(fixed) => fixed.bounds(of, requests.len()),
            None => search(of, requests, paths),
        };
        if congestion < bounds.high {
            bounds.offer(&of.game, requests, paths.to_vec()).expect(REFEREED);
        }
        bounds
    }
}

/// The search starts from a construction's own routing, or else from `paths`.
fn search(of: &Match<RoutingRules>, requests: &[Request], paths: &[Path]) -> Bounds {
    let own = of.rules.construction.as_ref().map(|construction| construction.routing(requests));
    optimum(&of.game, requests, own.unwrap_or_else(|| paths.to_vec())).expect(REFEREED)
}

impl Hindsight<RoutingRules> for Optima {
    fn fresh_player(&self, of: &Match<RoutingRules>) -> Result<(Routing, Box<dyn Player>)> {
        if players::find(of.named_player.name).is_none() {
            return Ok((of.game.clone(), dyn_clone::clone_box(&*of.player)));
        }
        let found = |fixed: &FixedRequests| {
            fixed.fixed_search(&of.game, &fixed.bounds(of, fixed.requests.len())).high
        };
        // Where all the requests travel free, any positive L is as good as another.
        let optimum = || self.0.as_ref().map(found).filter(|&found| found > 0.0).unwrap_or(1.0);
        super::players::built_in(
            &Arguments { game: &of.rules, side: &of.named_player, env: &of.label.env },
            optimum,
        )
    }

    /// Each checkpoint needs an optimum of its own, so they are few: the powers of ten, and the
    /// end.
    fn checkpoints(
        &mut self,
        of: &Match<RoutingRules>,
        game: &Routing,
        turns: &[PlayedRound<Routing>],
    ) -> Result<(Vec<Checkpoint>, Vec<String>)> {
        let (requests, paths): (Vec<_>, Vec<_>) =
            turns.iter().map(|it| (it.request.clone(), it.answer.clone())).unzip();
        let powers = std::iter::successors(Some(10), |power| Some(power * 10));
        let (mut checkpoints, mut open) = (Vec::new(), None);
        for rounds in powers.take_while(|power| power * 2 <= turns.len()).chain([turns.len()]) {
            let PlayedRound { online, adversary: own_congestion, .. } = turns[rounds - 1];
            let adversary = own_congestion.map(Interval::point).unwrap_or_else(|| {
                let bounds = self.of(of, &requests[..rounds], &paths[..rounds], online);
                open = bounds.exact().is_none().then_some(bounds.source);
                Interval { low: bounds.low, high: bounds.high }
            });
            checkpoints.push(Checkpoint { rounds: rounds as u64, online, adversary });
        }
        let unknown = |source| {
            format!(
                "the optimum is not known: it lies between {} and the best routing found",
                lower_bound(source)
            )
        };
        let mut notes = Vec::from_iter(open.map(unknown));
        if let Some(told) = game.told() {
            let is_found =
                of.named_player.fields.get("optimum").is_none() && of.rules.construction.is_none();
            if is_found
                && checkpoints.last().is_some_and(|end| told > end.adversary.low * (1.0 + 1e-9))
            {
                notes.push(
                    "the L that it is told is an upper bound; `optimum:` sets another".into(),
                );
            }
            notes.extend(first_round_past_the_potential_bound(game, turns, told).map(|round| {
                format!(
                    "the potential passes 2m in round {}, so the optimum is above L = {}",
                    grouped(round),
                    figure(told)
                )
            }));
        }
        Ok((checkpoints, notes))
    }
}

fn first_round_past_the_potential_bound(
    game: &Routing,
    turns: &[PlayedRound<Routing>],
    told: f64,
) -> Option<u64> {
    let mut loads = game.board();
    let is_past = |turn: &PlayedRound<Routing>| {
        loads.serve(&turn.request, &turn.answer).expect(REFEREED);
        !Potential::of(&loads, told).holds()
    };
    turns.iter().position(is_past).map(|index| index as u64 + 1)
}

/// What a lower bound that is not the optimum comes from.
pub(super) fn lower_bound(source: BoundSource) -> &'static str {
    match source {
        BoundSource::OneRequest => "the cost of one request alone",
        BoundSource::Fractional | BoundSource::Search => "the fractional LP's bound",
        BoundSource::Prices => "a bound from the fractional LP's dual",
    }
}

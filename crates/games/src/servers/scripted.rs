//! Players and adversaries that are scripts, and what they can ask of `game`.

use super::model::{
    Dispatch, Fleet, Length, Metric, ServerPlayer, ServerRival, Servers, Site, Spot,
};
use nemesis_engine::{
    Board, Class, Coins, Foul, ObliviousStrategy, OfflineStrategy, Online, OnlineStrategy,
};
use nemesis_matches::named_side::NamedSide;
use nemesis_script::{
    Actor, Answer, Facts, Hook, PairQuestion, Question, Reading, Script, fail, refuse,
};
use nemesis_syntax::formula::Env;
use rhai::{Array, Dynamic};
use std::sync::Arc;

const REQUEST: Hook = ("request(game)", true);
const SERVE: Hook = ("serve(game, point)", true);

/// A script in any role. It is shown only what that role may see.
#[derive(Clone)]
pub(super) struct Scripted {
    actor: Actor<ServerFacts>,
    metric: Arc<Metric>,
    listens: bool,
}

impl Scripted {
    /// The side that `named` is, at any point of the sweep. It must have the functions of its role.
    pub fn load(
        named: &NamedSide,
    ) -> nemesis_syntax::Result<impl Fn(&Servers, &Env) -> nemesis_syntax::Result<Self> + use<>>
    {
        let hooks: &[Hook] = match named.class {
            None => &[SERVE, ("on_request(game, point, hit)", false)],
            Some(Class::AdaptiveOnline) => &[REQUEST, SERVE],
            Some(_) => &[REQUEST],
        };
        let script = Script::named::<ServerFacts>(&named.fields, named.class, hooks)?;
        let (place, is_player) = (named.span.clone(), named.class.is_none());
        Ok(move |game: &Servers, env: &Env| {
            ServerFacts::admit_params(env, &place)?;
            Ok(Self::new(&script, is_player, game, env))
        })
    }

    fn new(script: &Script, is_player: bool, game: &Servers, env: &Env) -> Self {
        let metric = game.metric().clone();
        let (round, last, player, own) = Default::default();
        let facts = ServerFacts { metric: metric.clone(), is_player, round, last, player, own };
        Self { actor: Actor::new(script, facts, env), metric, listens: script.has("on_request") }
    }

    fn request(
        &mut self,
        player: Option<&Fleet>,
        own: Option<&Fleet>,
        coins: &mut Coins,
    ) -> Result<Option<Site>, Foul> {
        let round = self.actor.facts().begin_round(player, own);
        let value = self.actor.call("request", (), coins)?;
        if value.is_unit() && round > 1 {
            return Ok(None);
        }
        let site = self.site("request", &value)?;
        self.actor.facts().last = Some(site);
        Ok(Some(site))
    }

    fn serve(&mut self, fleet: &Fleet, request: Site, coins: &mut Coins) -> Result<Dispatch, Foul> {
        if fleet.covered().has(request) {
            return Ok(Dispatch::Stay);
        }
        let value = self.actor.call("serve", (i64::from(request.number()),), coins)?;
        let Ok(positions) = value.as_array_ref() else {
            return self.site("serve", &value).map(|site| Dispatch::sending(Some(site)));
        };
        let position = |item: &Dynamic| {
            let number = item.as_int().map(|whole| whole as f64).or_else(|_| item.as_float());
            let remedy = "an array must hold each server's position on the line";
            let number = number.map_err(|_| self.actor.bad_answer("serve", &value, remedy))?;
            self.metric.position_of(number).map_err(|why| self.actor.refused("serve", why))
        };
        positions.iter().map(position).collect::<Result<_, _>>().map(Dispatch::Slide)
    }

    fn site(&self, function: &str, value: &Dynamic) -> Result<Site, Foul> {
        value.as_int().ok().and_then(|number| self.metric.site(number)).ok_or_else(|| {
            let remedy = format!("it must return a point, from 1 to {}", self.metric.points());
            self.actor.bad_answer(function, value, &remedy)
        })
    }
}

impl ObliviousStrategy<Servers> for Scripted {
    fn request(&mut self, coins: &mut Coins) -> Result<Option<Site>, Foul> {
        self.request(None, None, coins)
    }
}

impl OfflineStrategy<Servers> for Scripted {
    fn request(&mut self, player: &Fleet, coins: &mut Coins) -> Result<Option<Site>, Foul> {
        self.request(Some(player), None, coins)
    }
}

impl OnlineStrategy<Servers> for Scripted {
    fn request(
        &mut self,
        player: &Fleet,
        own: &ServerRival,
        coins: &mut Coins,
    ) -> Result<Option<Site>, Foul> {
        self.request(Some(player), own.fleet(), coins)
    }

    fn serve(
        &mut self,
        own: &ServerRival,
        site: &Site,
        coins: &mut Coins,
    ) -> Result<Dispatch, Foul> {
        self.serve(own.fleet().expect("a script has one set of servers"), *site, coins)
    }
}

impl Online<Servers> for Scripted {
    fn answer(&mut self, fleet: &Fleet, site: &Site, coins: &mut Coins) -> Result<Dispatch, Foul> {
        self.actor.facts().begin_round(Some(fleet), None);
        let dispatch = self.serve(fleet, *site, coins)?;
        if self.listens {
            self.actor.facts().player.iter_mut().try_for_each(|it| it.serve(site, &dispatch))?;
            let heard = (i64::from(site.number()), fleet.covered().has(*site));
            drop(self.actor.call("on_request", heard, coins)?);
        }
        Ok(dispatch)
    }
}

impl ServerPlayer for Scripted {
    fn memory(&self) -> String {
        self.actor.state()
    }
}

/// Copies of the servers that a script may see.
#[derive(Clone)]
struct ServerFacts {
    metric: Arc<Metric>,
    is_player: bool,
    round: i64,
    last: Option<Site>,
    player: Option<Fleet>,
    own: Option<Fleet>,
}

impl ServerFacts {
    /// Returns the new round's number.
    fn begin_round(&mut self, player: Option<&Fleet>, own: Option<&Fleet>) -> i64 {
        (self.player, self.own, self.round) = (player.cloned(), own.cloned(), self.round + 1);
        self.round
    }

    fn player(&self) -> Answer<&Fleet> {
        self.player.as_ref().ok_or_else(|| refuse(Self::oblivious_refusal()))
    }

    fn own(&self) -> Answer<&Fleet> {
        self.own.as_ref().ok_or_else(|| {
            let remedy = "the player's are `game.servers`, and the other classes pay the optimum";
            fail("only an adaptive-online adversary has servers of its `own`", remedy)
        })
    }

    /// The solver takes `this` and the servers for all of a player's state.
    fn past(&self, name: &str) -> Answer<&Self> {
        let remedy = "count in `this`, from `fn on_request(game, point, hit)`";
        let told = Some(self).filter(|_| !self.is_player);
        told.ok_or_else(|| fail(format!("a player is not told `{name}`"), remedy))
    }

    fn site(&self, number: i64) -> Answer<Site> {
        let remedy = || format!("the points are numbered from 1 to {}", self.metric.points());
        self.metric
            .site(number)
            .ok_or_else(|| fail(format!("there is no point {number}"), remedy()))
    }

    fn line(&self) -> Answer<&Metric> {
        let remedy = "`game.servers` gives their points, and `game.distance(a, b)` works anywhere";
        let line = self.metric.positions().map(|_| &*self.metric);
        line.ok_or_else(|| fail("there are positions only on a `Line`", remedy))
    }

    /// An integer if all of the metric's lengths are, and otherwise a float.
    fn number(&self, length: Length) -> Dynamic {
        if self.metric.ruler().units() == 1 {
            length.into()
        } else {
            self.metric.number(length).into()
        }
    }

    fn positions(&self, fleet: &Fleet) -> Answer<Dynamic> {
        self.line()?;
        Ok(fleet.positions().into_iter().map(|it| self.number(it)).collect::<Array>().into())
    }

    fn missing(&self) -> Answer<impl Iterator<Item = Site>> {
        let covered = self.player()?.covered();
        Ok(self.metric.sites().filter(move |&site| !covered.has(site)))
    }
}

fn point(site: Option<Site>) -> Dynamic {
    site.map_or(Dynamic::UNIT, |site| i64::from(site.number()).into())
}

fn points(sites: impl Iterator<Item = Site>) -> Dynamic {
    sites.map(Some).map(point).collect::<Array>().into()
}

impl Facts for ServerFacts {
    const READINGS: &[Reading<Self>] = &[
        ("points", |game| Ok((game.metric.points() as i64).into())),
        ("round", |game| Ok(game.past("round")?.round.into())),
        ("last", |game| Ok(point(game.past("last")?.last))),
        ("servers", |game| Ok(points(game.player()?.covered().sites()))),
        ("positions", |game| game.positions(game.player()?)),
        ("missing", |game| Ok(points(game.missing()?))),
        ("first_missing", |game| Ok(point(game.missing()?.next()))),
        ("own", |game| Ok(points(game.own()?.covered().sites()))),
        ("own_positions", |game| game.positions(game.own()?)),
    ];

    const QUESTIONS: &[Question<Self>] = &[
        ("holds", |game, point| Ok(game.player()?.covered().has(game.site(point)?).into())),
        ("own_holds", |game, point| Ok(game.own()?.covered().has(game.site(point)?).into())),
        ("position", |game, point| {
            Ok(game.number(game.line()?.position(Spot::On(game.site(point)?))))
        }),
    ];

    const PAIR_QUESTIONS: &[PairQuestion<Self>] = &[("distance", |game, from, to| {
        Ok(game.number(game.metric.distance(game.site(from)?, game.site(to)?)))
    })];

    const OF_THE_PLAYER: &[&str] = &["servers", "positions", "holds", "missing", "first_missing"];
}

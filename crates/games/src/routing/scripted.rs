//! Routing adversaries that are scripts.

use super::limits;
use super::model::{Bandwidth, Loads, Node, Path, Request, Routing};
use super::named_network::NamedNetwork;
use super::script_facts::RoutingFacts;
use nemesis_engine::{
    Class, Coins, Foul, ObliviousStrategy, OfflineStrategy, OnlineStrategy, Refusal,
};
use nemesis_script::{Actor, Hook, Script};
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::{counted, grouped};
use nemesis_syntax::{File, Result};
use rhai::{Array, Dynamic};
use std::sync::Arc;

type Move<T> = std::result::Result<T, Foul>;

const REQUEST: Hook = ("request(game)", true);
const ROUTE: Hook = ("route(game, request)", true);

const A_REQUEST: &str = "return `[from, to]` or `[from, to, bandwidth]`, where the bandwidth is a \
                         number, or an array with a number or `()` for every edge";

/// Compiles a script, and checks that it has the functions of its `class`.
pub(super) fn load(file: &File, class: Class) -> Result<Script> {
    let hooks: &[Hook] =
        if class == Class::AdaptiveOnline { &[REQUEST, ROUTE] } else { &[REQUEST] };
    Script::compile::<RoutingFacts>(file.read()?, hooks, Some(class))
}

/// A script of any class. It is shown only the boards that its class hands over.
pub(super) struct Scripted {
    actor: Actor<RoutingFacts>,
    named: Arc<NamedNetwork>,
    /// What `request` last returned, which `route` is handed.
    asked: Dynamic,
    /// How many bandwidths it has given edge by edge.
    amounts: u64,
}

impl Scripted {
    pub fn new(script: &Script, named: &Arc<NamedNetwork>, env: &Env) -> Self {
        let facts = RoutingFacts { named: named.clone(), round: 0, player: None, own: None };
        let actor = Actor::new(script, facts, env);
        Self { actor, named: named.clone(), asked: Dynamic::UNIT, amounts: 0 }
    }

    fn request(
        &mut self,
        player: Option<&Loads>,
        own: Option<&Loads>,
        coins: &mut Coins,
    ) -> Move<Option<Request>> {
        let round = {
            let facts = &mut *self.actor.facts();
            (facts.player, facts.own) = (player.cloned(), own.cloned());
            facts.round += 1;
            facts.round
        };
        self.asked = self.actor.call("request", (), coins)?;
        if self.asked.is_unit() && round > 1 {
            return Ok(None);
        }
        let parts =
            self.asked.clone().try_cast::<Array>().filter(|parts| matches!(parts.len(), 2 | 3));
        let parts = parts.ok_or_else(|| self.malformed())?;
        let bandwidth =
            parts.get(2).map_or(Ok(Bandwidth::Everywhere(1.0)), |part| self.bandwidth(part))?;
        Ok(Some(Request { from: self.node(&parts[0])?, to: self.node(&parts[1])?, bandwidth }))
    }

    fn node(&self, value: &Dynamic) -> Move<Node> {
        if !value.is_int() && !value.is_string() {
            return Err(self.malformed());
        }
        self.named.find(&value.to_string()).map_err(|why| self.actor.refused("request", why))
    }

    fn bandwidth(&mut self, value: &Dynamic) -> Move<Bandwidth> {
        let Some(items) = value.read_lock::<Array>() else {
            return self.amount(value).map(Bandwidth::Everywhere);
        };
        let edges = self.named.network().edges().len();
        if items.len() != edges {
            let reason = format!(
                "{} for {}",
                counted(items.len() as u64, "bandwidth"),
                counted(edges as u64, "edge")
            );
            return Err(self.actor.refused(
                "request",
                Refusal::new(reason, "give every edge a number, or `()` to close it"),
            ));
        }
        let open = items.iter().enumerate().filter(|(_, item)| !item.is_unit());
        let amounts =
            open.map(|(edge, item)| Ok((edge, self.amount(item)?))).collect::<Move<Vec<_>>>()?;
        self.amounts += amounts.len() as u64;
        if self.amounts > limits::AMOUNTS {
            let reason =
                format!("the requests have over {} bandwidths in all", grouped(limits::AMOUNTS));
            return Err(self.actor.refused("request", Refusal::new(reason, "play fewer `rounds`")));
        }
        Ok(Bandwidth::by_edge(amounts))
    }

    fn amount(&self, value: &Dynamic) -> Move<f64> {
        let number = value.as_float().or_else(|_| value.as_int().map(|whole| whole as f64));
        Bandwidth::check(number.map_err(|_| self.malformed())?)
            .map_err(|why| self.actor.refused("request", why))
    }

    fn malformed(&self) -> Foul {
        self.actor.bad_answer("request", &self.asked, A_REQUEST)
    }
}

impl ObliviousStrategy<Routing> for Scripted {
    fn request(&mut self, coins: &mut Coins) -> Move<Option<Request>> {
        self.request(None, None, coins)
    }
}

impl OfflineStrategy<Routing> for Scripted {
    fn request(&mut self, player: &Loads, coins: &mut Coins) -> Move<Option<Request>> {
        self.request(Some(player), None, coins)
    }
}

impl OnlineStrategy<Routing> for Scripted {
    fn request(&mut self, player: &Loads, own: &Loads, coins: &mut Coins) -> Move<Option<Request>> {
        self.request(Some(player), Some(own), coins)
    }

    fn serve(&mut self, _: &Loads, _: &Request, coins: &mut Coins) -> Move<Path> {
        let value = self.actor.call("route", (self.asked.clone(),), coins)?;
        let numbers = value.clone().into_typed_array::<i64>().map_err(|_| {
            self.actor.bad_answer(
                "route",
                &value,
                "return the numbers of a path's edges, like `[1, 4]`",
            )
        })?;
        numbers
            .into_iter()
            .map(|number| self.named.edge(number).map_err(|why| self.actor.refused("route", why)))
            .collect()
    }
}

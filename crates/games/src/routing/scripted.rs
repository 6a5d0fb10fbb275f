//! What a routing script can read from `game`, and what it must return.

use super::limits;
use super::model::{Bandwidth, Loads, Node, Path, Request, Routing};
use super::named_network::NamedNetwork;
use nemesis_engine::{Board, Refusal};
use nemesis_script::{BadValue, Dynamic, Facts, Map, Query, Reading, array, number};
use nemesis_syntax::words::{counted, grouped};
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct RoutingFacts {
    named: Arc<NamedNetwork>,
    /// What an adversary's `request` last returned. Its `route` is given the same value.
    returned: Dynamic,
    /// How many bandwidths an adversary has given edge by edge.
    bandwidths: u64,
}

impl RoutingFacts {
    pub fn new(named: &Arc<NamedNetwork>) -> Self {
        Self { named: named.clone(), returned: Dynamic::UNIT, bandwidths: 0 }
    }

    /// A node as a script knows it: a number if its name is one, and otherwise a string.
    fn node(&self, node: Node) -> Dynamic {
        let name = &self.named.names()[node];
        let number = name.parse::<i64>().ok().filter(|number| number.to_string() == *name);
        number.map_or_else(|| name.clone().into(), Dynamic::from_int)
    }

    fn edge(&self, number: i64) -> Result<Dynamic, Refusal> {
        let edge = self.named.network().edges()[self.named.edge(number)?];
        let parts = [
            ("from".into(), self.node(edge.from)),
            ("to".into(), self.node(edge.to)),
            ("capacity".into(), edge.capacity.into()),
        ];
        Ok(Map::from(parts).into())
    }

    fn read_node(&self, value: &Dynamic) -> Result<Node, BadValue> {
        if !value.is_int() && !value.is_string() {
            return Err(self.not_a_request());
        }
        Ok(self.named.find(&value.to_string())?)
    }

    fn read_bandwidth(&mut self, value: &Dynamic) -> Result<Bandwidth, BadValue> {
        let Ok(items) = value.as_array_ref() else {
            return self.read_amount(value).map(Bandwidth::Everywhere);
        };
        let (given, edges) = (items.len() as u64, self.named.network().edges().len() as u64);
        if given != edges {
            let reason = format!("{} for {}", counted(given, "bandwidth"), counted(edges, "edge"));
            return Err(
                Refusal::new(reason, "give every edge a number, or `()` to close it").into()
            );
        }
        let open = items.iter().enumerate().filter(|(_, item)| !item.is_unit());
        let amounts = open.map(|(edge, item)| Ok((edge, self.read_amount(item)?)));
        let amounts = amounts.collect::<Result<Vec<_>, BadValue>>()?;
        self.bandwidths += amounts.len() as u64;
        if self.bandwidths > limits::AMOUNTS {
            let reason =
                format!("the requests have over {} bandwidths in all", grouped(limits::AMOUNTS));
            return Err(Refusal::new(reason, "play fewer `rounds`").into());
        }
        Ok(Bandwidth::by_edge(amounts))
    }

    fn read_amount(&self, value: &Dynamic) -> Result<f64, BadValue> {
        Ok(Bandwidth::check(number(value).ok_or_else(|| self.not_a_request())?)?)
    }

    fn not_a_request(&self) -> BadValue {
        let remedy = "return `[from, to]` or `[from, to, bandwidth]`, where the bandwidth is a \
                      number, or an array with a number or `()` for every edge";
        BadValue::unreadable(&self.returned, remedy)
    }
}

impl Facts for RoutingFacts {
    type Game = Routing;

    const SERVE: &str = "route(game, request)";
    const OF_THE_PLAYER: &[&str] = &["load", "loads", "congestion", "last_path"];

    const READINGS: &[Reading<Self>] = &[
        ("round", |game| Ok(game.round.into())),
        ("nodes", |game| {
            Ok(array((0..game.facts.named.names().len()).map(|node| game.facts.node(node))))
        }),
        ("edges", |game| Ok(array(1..=game.facts.named.network().edges().len() as i64))),
        ("loads", |game| Ok(array(game.player()?.all()))),
        ("congestion", |game| Ok(game.player()?.cost().into())),
        ("last_path", |game| {
            Ok(array(game.player()?.last_path().iter().map(|&edge| edge as i64 + 1)))
        }),
        ("own_loads", |game| Ok(array(game.own()?.all()))),
    ];

    const QUERIES: &[Query<Self>] = &[
        ("edge", |game, edge| game.facts.edge(edge)),
        ("load", |game, edge| Ok(game.player()?.on(game.facts.named.edge(edge)?).into())),
        ("own_load", |game, edge| Ok(game.own()?.on(game.facts.named.edge(edge)?).into())),
    ];

    fn oblivious_refusal() -> Refusal {
        Refusal::new(
            "an oblivious adversary cannot see the player's loads",
            "it fixes its requests in advance. AdaptiveOffline(Script(…)) sees the loads and pays \
             the optimum, and AdaptiveOnline(Script(…)) sees them and routes its own requests",
        )
    }

    fn own_board_refusal() -> Refusal {
        Refusal::new(
            "only an adaptive-online adversary has loads of its own",
            "the player's are `game.loads`, and the other two classes pay the optimum",
        )
    }

    fn read_request(&mut self, value: &Dynamic, _: i64) -> Result<Option<Request>, BadValue> {
        self.returned = value.clone();
        let parts = value.as_array_ref().map_err(|_| self.not_a_request())?;
        let (from, to, bandwidth) = match &parts[..] {
            [from, to] => (from, to, Bandwidth::Everywhere(1.0)),
            [from, to, bandwidth] => (from, to, self.read_bandwidth(bandwidth)?),
            _ => return Err(self.not_a_request()),
        };
        Ok(Some(Request { from: self.read_node(from)?, to: self.read_node(to)?, bandwidth }))
    }

    /// A player is given `[from, to, bandwidth]`.
    fn show_request(&self, request: &Request) -> Dynamic {
        if !self.returned.is_unit() {
            return self.returned.clone();
        }
        let on = |edge| request.bandwidth.on(edge).map_or(Dynamic::UNIT, Dynamic::from_float);
        let bandwidth = match request.bandwidth {
            Bandwidth::Everywhere(amount) => amount.into(),
            Bandwidth::ByEdge(_) => array((0..self.named.network().edges().len()).map(on)),
        };
        array([self.node(request.from), self.node(request.to), bandwidth])
    }

    fn forced_move(_: &Loads, _: &Request) -> Option<Path> {
        None
    }

    fn read_move(&self, value: &Dynamic, _: &Loads, _: &Request) -> Result<Path, BadValue> {
        let remedy = "return the numbers of a path's edges, like `[1, 4]`";
        let numbers = value.clone().into_typed_array::<i64>();
        let numbers = numbers.map_err(|_| BadValue::unreadable(value, remedy))?;
        numbers.into_iter().map(|number| Ok(self.named.edge(number)?)).collect()
    }
}

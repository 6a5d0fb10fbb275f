//! What a routing script can ask of `game`.

use super::model::{EdgeId, Loads, Node};
use super::named_network::NamedNetwork;
use nemesis_engine::{Board, Refusal};
use nemesis_script::{Answer, Facts, Question, Reading, fail, refuse};
use rhai::{Array, Dynamic, Map};
use std::sync::Arc;

/// Rhai cannot borrow the referee's boards, so a script reads copies. An oblivious script is
/// never given one.
pub(super) struct RoutingFacts {
    pub named: Arc<NamedNetwork>,
    pub round: i64,
    pub player: Option<Loads>,
    pub own: Option<Loads>,
}

impl RoutingFacts {
    fn player(&self) -> Answer<&Loads> {
        self.player.as_ref().ok_or_else(|| refuse(Self::oblivious_refusal()))
    }

    fn own(&self) -> Answer<&Loads> {
        let remedy = "the player's are `game.loads`, and the other two classes pay the optimum";
        self.own
            .as_ref()
            .ok_or_else(|| fail("only an adaptive-online adversary has loads of its own", remedy))
    }

    fn edge(&self, number: i64) -> Answer<EdgeId> {
        self.named.edge(number).map_err(refuse)
    }

    /// A node as a script knows it: a number if its name is one, and otherwise a string.
    fn node(&self, node: Node) -> Dynamic {
        let name = &self.named.names()[node];
        let number = name.parse::<i64>().ok().filter(|number| number.to_string() == *name);
        number.map_or_else(|| name.clone().into(), Dynamic::from_int)
    }

    fn describe(&self, number: i64) -> Answer<Dynamic> {
        let edge = self.named.network().edges()[self.edge(number)?];
        let parts = [
            ("from", self.node(edge.from)),
            ("to", self.node(edge.to)),
            ("capacity", edge.capacity.into()),
        ];
        Ok(parts.into_iter().map(|(name, value)| (name.into(), value)).collect::<Map>().into())
    }
}

fn array<T: Into<Dynamic>>(items: impl Iterator<Item = T>) -> Answer<Dynamic> {
    Ok(items.map(Into::into).collect::<Array>().into())
}

impl Facts for RoutingFacts {
    const READINGS: &[Reading<Self>] = &[
        ("round", |game| Ok(game.round.into())),
        ("nodes", |game| array((0..game.named.names().len()).map(|node| game.node(node)))),
        ("edges", |game| array(1..=game.named.network().edges().len() as i64)),
        ("loads", |game| array(game.player()?.all())),
        ("congestion", |game| Ok(game.player()?.cost().into())),
        ("last_path", |game| array(game.player()?.last_path().iter().map(|&edge| edge as i64 + 1))),
        ("own_loads", |game| array(game.own()?.all())),
    ];

    const QUESTIONS: &[Question<Self>] = &[
        ("edge", Self::describe),
        ("load", |game, edge| Ok(game.player()?.on(game.edge(edge)?).into())),
        ("own_load", |game, edge| Ok(game.own()?.on(game.edge(edge)?).into())),
    ];

    const OF_THE_PLAYER: &[&str] = &["load", "loads", "congestion", "last_path"];

    fn oblivious_refusal() -> Refusal {
        Refusal::new(
            "an oblivious adversary cannot see the player's loads",
            "it fixes its requests in advance. AdaptiveOffline(Script(…)) sees the loads and pays \
             the optimum, and AdaptiveOnline(Script(…)) sees them and routes its own requests",
        )
    }
}

//! Routing, as the runner sees it.

use super::model::strategies::Construction;
use super::model::{Loads, Player, Routing};
use super::named_network::NamedNetwork;
use super::optima::Optima;
use super::scripted::RoutingFacts;
use crate::scripted_sides::Scriptable;
use nemesis_engine::MoveKind;
use nemesis_engine::stats::Tally;
use nemesis_matches::results::{Outcome, Terms};
use nemesis_matches::{Footprint, HindsightMaker, Match, Rules};
use nemesis_script::Scripted;
use nemesis_syntax::Result;
use nemesis_syntax::words::counted;
use std::hash::Hash;
use std::sync::Arc;

/// How long an endless strategy plays, unless `rounds` says otherwise.
pub(super) const DEFAULT_ROUNDS: u64 = 1000;

/// The network on which one adversary plays, at one point of the sweep.
pub(crate) struct RoutingRules {
    pub named: Arc<NamedNetwork>,
    game: Routing,
    /// Given if the adversary brings the network, and knows how to route its own requests.
    pub construction: Option<Box<dyn Construction>>,
    /// Whether the requests are the same whoever plays, so that their optimum can be found first.
    pub has_fixed_requests: bool,
    /// How many edges, written requests and bandwidths are kept in memory for it.
    pub parts: usize,
}

impl RoutingRules {
    pub fn on(named: NamedNetwork) -> Self {
        let (game, parts) = (Routing::new(named.network().clone()), named.network().edges().len());
        Self { named: named.into(), game, construction: None, has_fixed_requests: true, parts }
    }
}

impl Rules for RoutingRules {
    type Game = Routing;
    type Player = dyn Player;

    const TERMS: Terms =
        Terms { cost: "congestion", item: "node", start: None, landmarks: &[], is_strict: true };

    const HINDSIGHT: Option<HindsightMaker<Self>> =
        Some(|of, requests| Ok(Box::new(Optima::new(of, requests)?)));

    fn game(&self) -> &Routing {
        &self.game
    }

    fn largest_move_cost(&self) -> Option<f64> {
        None
    }

    fn remedy(&self, kind: MoveKind, is_script: bool) -> &'static str {
        match kind {
            MoveKind::Request => "a request needs a path between two different nodes",
            _ if is_script => "`route` must return the edges of a path for the request, in order",
            _ => "give each request the edges of a path, in order",
        }
    }

    fn state(player: &Self::Player, loads: &Loads) -> impl Hash + Eq + use<> {
        (Vec::from_iter(loads.all().map(f64::to_bits)), loads.last_path().clone(), player.memory())
    }

    fn default_rounds(&self) -> u64 {
        DEFAULT_ROUNDS
    }

    fn name(&self, node: u32) -> String {
        self.named.shown(node as usize)
    }

    /// Most of a round's time goes to the optimum's many searches for paths.
    fn footprint(&self) -> Footprint {
        let edges = self.named.network().edges().len() as u64;
        Footprint {
            player_bytes: 32 * edges,
            adversary_bytes: 32 * edges,
            steps_a_round: 1000 * edges,
        }
    }

    fn annotate(played: &Match<Self>, tally: &Tally, outcome: &mut Outcome) {
        let listed = played.named_player.fields.given().filter(|(field, _)| field.0 == "paths");
        let paths = listed.filter_map(|(_, list)| list.items().ok()).flatten().count() as u64;
        let unused = paths.saturating_sub(tally.rounds.most as u64);
        outcome.notes.extend(
            (unused > 0).then(|| format!("`Moves` has {} left over", counted(unused, "path"))),
        );
    }
}

impl Scriptable for RoutingRules {
    type Facts = RoutingFacts;

    fn facts(&self) -> Result<RoutingFacts> {
        Ok(RoutingFacts::new(&self.named))
    }

    fn as_player(script: Scripted<RoutingFacts>) -> Box<dyn Player> {
        Box::new(script)
    }
}

impl Player for Scripted<RoutingFacts> {
    fn memory(&self) -> String {
        self.state()
    }
}

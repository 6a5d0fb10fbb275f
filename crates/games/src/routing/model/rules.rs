//! The rules of one routing game.

use super::{Bandwidth, Loads, Network, Path, Request, brief, paths};
use nemesis_engine::{Board, Foul, Game, Optimum, Refusal};
use std::sync::Arc;

/// A routing game.
#[derive(Clone, Debug)]
pub struct Routing {
    network: Arc<Network>,
    told: Option<f64>,
}

impl Routing {
    /// The game on `network`.
    pub fn new(network: impl Into<Arc<Network>>) -> Self {
        Self { network: network.into(), told: None }
    }

    /// Tells the players L, a congestion within which all the requests can be routed.
    pub fn telling(self, optimum: f64) -> Result<Self, Refusal> {
        if !(1e-101..=1e150).contains(&optimum) {
            let reason = format!("the optimum L is given as {}", brief(optimum));
            return Err(Refusal::new(reason, "give a positive number, from 1e-100 to 1e150"));
        }
        Ok(Self { told: Some(optimum), ..self })
    }

    /// The graph.
    pub fn network(&self) -> &Arc<Network> {
        &self.network
    }

    /// L, if the players are told it.
    pub fn told(&self) -> Option<f64> {
        self.told
    }
}

/// The optimum is NP-hard, so no meter follows it. Ask [`optimum`](super::optimum()) afterwards.
#[derive(Clone, Copy, Debug)]
pub struct UnknownOptimum;

impl Optimum<Routing> for UnknownOptimum {
    fn charge(&mut self, _: &Request) -> Option<f64> {
        None
    }
}

impl Board<Routing> for Loads {
    fn serve(&mut self, request: &Request, path: &Path) -> Result<(), Foul> {
        self.check(request, path)?;
        self.add(request, path);
        Ok(())
    }

    fn cost(&self) -> f64 {
        self.congestion()
    }
}

impl Game for Routing {
    type Request = Request;
    type Move = Path;
    /// Known during the game only for an adversary that routes its own requests.
    type Cost = Option<f64>;
    type Board = Loads;
    type Rival = Loads;
    type Optimum = UnknownOptimum;

    fn board(&self) -> Loads {
        Loads::new(&self.network)
    }

    fn rival(&self) -> Loads {
        self.board()
    }

    fn own_board(rival: &Loads) -> Option<&Loads> {
        Some(rival)
    }

    fn optimum(&self) -> UnknownOptimum {
        UnknownOptimum
    }

    fn admit(&self, _: Option<&Request>, request: &Request) -> Result<(), Foul> {
        let ends = [request.from as u32, request.to as u32];
        let edges = self.network.edges().len();
        if request.from.max(request.to) >= self.network.nodes() {
            return Err(Foul::new("names a node that the graph does not have"));
        }
        if request.from == request.to {
            return Err(Foul::about("asks for a path from node {} to itself", &ends[..1]));
        }
        if let Some(flaw) = request.bandwidth.amounts().find_map(|b| Bandwidth::check(b).err()) {
            return Err(Foul::new(format!("breaks a rule: {flaw}")));
        }
        if let Bandwidth::ByEdge(amounts) = &request.bandwidth
            && let Some((edge, _)) = amounts.range(edges..).next()
        {
            let edge = edge.saturating_add(1);
            return Err(Foul::new(format!("names edge {edge}, but the edges are 1..{edges}")));
        }
        if self.network.is_connected() && matches!(request.bandwidth, Bandwidth::Everywhere(_)) {
            return Ok(());
        }
        paths::fewest_edges(&self.network, request, |_, _, _| true).map(drop)
    }
}

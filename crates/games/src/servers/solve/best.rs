//! `Best`: the best player without coins, from the game in which the player picks its moves too.
//!
//! It sends one server at a time, and only to a request. No player does better by moving more.

use super::{admit, cost};
use crate::servers::model::{
    Length, MetricPoint, Placement, ServerBoard, ServerLocation, ServerMove, ServerPlayer, Servers,
    WorkTable,
};
use nemesis_engine::{Coins, Foul, Game, Online};
use nemesis_matches::named_side::NamedSide;
use nemesis_scenarios::solve::solved_for;
use nemesis_solver::{Actions, Model, Mover, Result, Solved, whole};
use std::sync::Arc;

/// The game in which the player is not given, and picks each server as the game goes on.
pub(super) struct BestModel {
    game: Servers,
    work: WorkTable,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct BestState {
    servers: Placement,
    /// The optimum's work function less its minimum, after the `waiting` request.
    excess: Vec<Length>,
    /// A request for which the player must pick a server.
    waiting: Option<MetricPoint>,
}

impl BestModel {
    pub fn new(game: &Servers) -> Result<Self> {
        admit(game, true).map(|()| Self { game: game.clone(), work: game.optimum() })
    }
}

impl Model for BestModel {
    type State = BestState;
    /// The point that is requested, or the one from which the player sends a server.
    type Action = MetricPoint;

    fn start(&self) -> BestState {
        let servers = self.game.start();
        BestState { servers, excess: self.work.excess().into(), waiting: None }
    }

    fn actions(&self, state: &BestState, actions: &mut Actions<Self>) -> Result<()> {
        let (metric, servers) = (self.game.metric(), state.servers);
        if let Some(request) = state.waiting {
            actions.mover = Mover::Player;
            for from in servers.points() {
                let next = BestState {
                    servers: servers.moved(from, request),
                    waiting: None,
                    ..state.clone()
                };
                actions.add(from, next, cost(metric, metric.distance(from, request)), whole(0));
            }
            return Ok(());
        }
        for request in metric.points() {
            let mut work = self.work.with_excess(&state.excess);
            let rise = cost(metric, work.serve(request));
            let waiting = Some(request).filter(|_| !servers.has(request));
            actions.add(
                request,
                BestState { servers, excess: work.excess().into(), waiting },
                whole(0),
                rise,
            );
        }
        Ok(())
    }

    fn describe(&self, state: &BestState) -> String {
        let servers = self.game.metric().names(state.servers.servers().map(ServerLocation::On));
        let waiting =
            state.waiting.map_or(String::new(), |request| format!(", to serve {request}"));
        format!("player {servers}, {}{waiting}", self.work.with_excess(&state.excess))
    }

    fn heap_bytes(&self, state: &BestState) -> usize {
        size_of_val(&*state.excess)
    }
}

/// Follows the work function, and looks its move up.
#[derive(Clone)]
pub struct Best {
    solved: Arc<Solved<BestModel>>,
    work: WorkTable,
}

impl Best {
    /// Solves `game` for the player that is `named`.
    pub fn new(game: &Servers, named: &NamedSide) -> nemesis_syntax::Result<Self> {
        let solved = solved_for(named, |_| BestModel::new(game))?;
        Ok(Self { solved: Arc::new(solved), work: game.optimum() })
    }
}

impl Online<Servers> for Best {
    fn answer(
        &mut self,
        board: &ServerBoard,
        &request: &MetricPoint,
        _: &mut Coins,
    ) -> std::result::Result<ServerMove, Foul> {
        self.work.serve(request);
        let (servers, excess) = (board.covered(), self.work.excess().into());
        let state = BestState { servers, excess, waiting: Some(request) };
        Ok(ServerMove::sending(self.solved.best(&state).copied()))
    }
}

impl ServerPlayer for Best {
    fn memory(&self) -> String {
        self.work.to_string()
    }
}

//! A player that makes the listed moves: one for each request that finds no server.

use super::*;
use std::sync::Arc;

/// Plays from a list.
#[derive(Clone)]
pub struct Moves {
    moves: Arc<[ServerMove]>,
    made: usize,
}

impl Moves {
    /// Makes these `moves` in turn.
    pub fn new(moves: Vec<ServerMove>) -> Self {
        Self { moves: moves.into(), made: 0 }
    }
}

impl Online<Servers> for Moves {
    fn answer(&mut self, board: &ServerBoard, &request: &MetricPoint, _: &mut Coins) -> Answer {
        if board.covered().has(request) {
            return Ok(ServerMove::Stay);
        }
        self.made += 1;
        let next = self.moves.get(self.made - 1).cloned();
        next.ok_or_else(|| {
            Foul::new(format!("has no move left for {}", board.metric().phrase(request)))
        })
    }
}

impl ServerPlayer for Moves {}

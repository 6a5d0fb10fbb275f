//! A player that makes the listed moves: one for each request that finds no server.

use super::*;
use std::sync::Arc;

/// Plays from a list.
#[derive(Clone)]
pub struct Moves {
    moves: Arc<[Dispatch]>,
    made: usize,
}

impl Moves {
    /// Makes these `moves` in turn.
    pub fn new(moves: Vec<Dispatch>) -> Self {
        Self { moves: moves.into(), made: 0 }
    }
}

impl Online<Servers> for Moves {
    fn answer(&mut self, fleet: &Fleet, &request: &Site, _: &mut Coins) -> Answer {
        if fleet.covered().has(request) {
            return Ok(Dispatch::Stay);
        }
        self.made += 1;
        let next = self.moves.get(self.made - 1).cloned();
        next.ok_or_else(|| {
            Foul::new(format!("has no move left for {}", fleet.metric().phrase(request)))
        })
    }
}

impl ServerPlayer for Moves {}

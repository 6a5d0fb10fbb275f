//! The work function algorithm: send the server s with the least w(C − s + r) + d(s, r).
//!
//! The first term follows the optimum, and the second is greedy. It is (2k − 1)-competitive on
//! every metric (Koutsoupias and Papadimitriou), and k-competitive on k + 1 points.

use super::*;
use crate::servers::model::WorkTable;

/// Keeps the work function w of the requests so far. C is where its servers stand, and r the request.
#[derive(Clone)]
pub struct WorkFunctionAlgorithm(WorkTable);

impl WorkFunctionAlgorithm {
    /// At the start of `game`.
    pub fn new(game: &Servers) -> Self {
        Self(WorkTable::new(game))
    }
}

impl Online<Servers> for WorkFunctionAlgorithm {
    fn answer(&mut self, board: &ServerBoard, &request: &MetricPoint, _: &mut Coins) -> Answer {
        self.0.serve(request);
        Ok(ServerMove::sending(self.0.best_server(board.covered(), request)))
    }
}

impl ServerPlayer for WorkFunctionAlgorithm {
    fn memory(&self) -> String {
        self.0.to_string()
    }

    fn reason(
        &self,
        board: &ServerBoard,
        before: Placement,
        request: MetricPoint,
    ) -> Option<Reason> {
        let rule = "the server with the least work function afterwards plus distance";
        Reason::by_length(rule, board, before, |it| self.0.after_moving(before, it, request))
    }
}

//! Greedy: send the nearest server.
//!
//! It is not competitive. Between two points that are close, one server shuttles for ever, where
//! the optimum would fetch a second, once.

use super::*;

/// Sends the nearest server.
#[derive(Clone)]
pub struct Greedy;

impl Online<Servers> for Greedy {
    fn answer(&mut self, board: &ServerBoard, &request: &MetricPoint, _: &mut Coins) -> Answer {
        let distance = |&server: &MetricPoint| board.metric().distance(server, request);
        Ok(ServerMove::sending(board.candidates(request).min_by_key(distance)))
    }
}

impl ServerPlayer for Greedy {
    fn reason(
        &self,
        board: &ServerBoard,
        before: Placement,
        request: MetricPoint,
    ) -> Option<Reason> {
        let distance = |server| board.metric().distance(server, request).into();
        Reason::by_length("the nearest server", board, before, distance)
    }
}

//! Harmonic: draw a server, with probability in inverse proportion to its distance.
//!
//! It remembers nothing. On the uniform metric it is paging's `Random`.

use super::*;

/// Sends a near server more often than a far one.
#[derive(Clone)]
pub struct Harmonic;

/// Each server's probability, given its distance to the request.
fn chances(servers: &[(MetricPoint, Length)]) -> impl Iterator<Item = (MetricPoint, f64)> {
    let sum: f64 = servers.iter().map(|&(_, distance)| 1.0 / distance as f64).sum();
    servers.iter().map(move |&(server, distance)| (server, 1.0 / distance as f64 / sum))
}

/// Each of the `servers`, with its distance `to` the request.
fn distances(
    board: &ServerBoard,
    servers: impl Iterator<Item = MetricPoint>,
    to: MetricPoint,
) -> Vec<(MetricPoint, Length)> {
    servers.map(|server| (server, board.metric().distance(server, to))).collect()
}

impl Online<Servers> for Harmonic {
    fn answer(&mut self, board: &ServerBoard, &request: &MetricPoint, coins: &mut Coins) -> Answer {
        let Some(servers) = self.lottery(board, request) else { return Ok(ServerMove::Stay) };
        let drawn = coins.weighted(chances(&servers).map(|(_, chance)| chance));
        Ok(ServerMove::sending(Some(servers[drawn].0)))
    }
}

impl ServerPlayer for Harmonic {
    fn lottery(
        &self,
        board: &ServerBoard,
        request: MetricPoint,
    ) -> Option<Vec<(MetricPoint, Length)>> {
        Some(distances(board, board.candidates(request), request)).filter(|it| !it.is_empty())
    }

    fn reason(
        &self,
        board: &ServerBoard,
        before: Placement,
        request: MetricPoint,
    ) -> Option<Reason> {
        let figures = chances(&distances(board, before.servers(), request)).collect();
        Some(Reason { rule: "a server by lot, with a better chance for a nearer one", figures })
    }
}

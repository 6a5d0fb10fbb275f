//! Balance: send the server whose total distance would then be least.
//!
//! It is k-competitive on k + 1 points (Manasse, McGeoch and Sleator), and not on every metric.

use super::*;

/// Keeps the servers' total distances as equal as it can.
#[derive(Clone)]
pub struct Balance {
    /// How far each server has gone, in the order of their points.
    totals: Vec<Total>,
    game: Servers,
}

impl Balance {
    /// At the start of `game`.
    pub fn new(game: &Servers) -> Self {
        Self { totals: vec![0; game.k()], game: game.clone() }
    }

    fn total_after(&self, servers: Placement, server: MetricPoint, request: MetricPoint) -> Total {
        let distance = self.game.metric().distance(server, request);
        self.totals[servers.rank(server)] + Total::from(distance)
    }
}

impl Online<Servers> for Balance {
    fn answer(&mut self, board: &ServerBoard, &request: &MetricPoint, _: &mut Coins) -> Answer {
        let servers = board.covered();
        let total = |server| (self.total_after(servers, server, request), server);
        let Some((total, server)) = board.candidates(request).map(total).min() else {
            return Ok(ServerMove::Stay);
        };
        self.totals.remove(servers.rank(server));
        self.totals.insert(servers.moved(server, request).rank(request), total);
        Ok(ServerMove::sending(Some(server)))
    }
}

impl ServerPlayer for Balance {
    /// Only the differences between the totals matter, and they stay within the diameter.
    fn memory(&self) -> String {
        let least = self.totals.iter().min().unwrap_or(&0);
        let lead = |total: &Total| format!(" +{}", self.game.metric().number(total - least));
        format!("totals{}", self.totals.iter().map(lead).collect::<String>())
    }

    fn reason(
        &self,
        board: &ServerBoard,
        before: Placement,
        request: MetricPoint,
    ) -> Option<Reason> {
        let now = board.covered();
        let total = |it| self.total_after(now, if now.has(it) { it } else { request }, request);
        Reason::by_length("the server whose total distance would be least", board, before, total)
    }
}

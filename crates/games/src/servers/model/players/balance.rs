//! Balance: send the server whose total distance would then be least.
//!
//! It is k-competitive on k + 1 points (Manasse, McGeoch and Sleator), and not on every metric.

use super::*;
use crate::servers::model::Spot;
use std::collections::BTreeMap;

/// Keeps the servers' totals level.
#[derive(Clone)]
pub struct Balance {
    /// How far the server on each point has gone.
    travelled: BTreeMap<Site, Total>,
    game: Servers,
}

impl Balance {
    /// At the start of `game`.
    pub fn new(game: &Servers) -> Self {
        let travelled = Placement::first(game.k()).sites().map(|site| (site, 0)).collect();
        Self { travelled, game: game.clone() }
    }

    fn total_after(&self, server: Site, request: Site) -> Total {
        self.travelled[&server] + Total::from(self.game.metric().distance(server, request))
    }
}

impl Online<Servers> for Balance {
    fn answer(&mut self, fleet: &Fleet, &request: &Site, _: &mut Coins) -> Answer {
        let sent = fleet.candidates(request).min_by_key(|&it| self.total_after(it, request));
        if let Some(server) = sent {
            self.travelled.insert(request, self.total_after(server, request));
            self.travelled.remove(&server);
        }
        Ok(Dispatch::sending(sent))
    }
}

impl ServerPlayer for Balance {
    /// Only the differences between the totals matter, and they stay within the diameter.
    fn memory(&self) -> String {
        let least = self.travelled.values().min().unwrap_or(&0);
        let lead = |total: &Total| format!(" +{}", self.game.metric().number(total - least));
        format!("totals{}", self.travelled.values().map(lead).collect::<String>())
    }

    fn reason(&self, fleet: &Fleet, before: Placement, request: Site) -> Option<Reason> {
        let total = |server| match fleet.trips()[0].from == Spot::On(server) {
            true => self.travelled[&request],
            false => self.total_after(server, request),
        };
        Reason::by_length("the server whose total distance would be least", fleet, before, total)
    }
}

//! Harmonic: draw a server, with probability in inverse proportion to its distance.
//!
//! It remembers nothing. On the uniform metric it is paging's `Random`.

use super::*;

/// Sends a near server more often than a far one.
#[derive(Clone)]
pub struct Harmonic;

/// Each ticket's probability.
fn chances(tickets: &[(Site, Length)]) -> impl Iterator<Item = (Site, f64)> {
    let sum: f64 = tickets.iter().map(|&(_, distance)| 1.0 / distance as f64).sum();
    tickets.iter().map(move |&(server, distance)| (server, 1.0 / distance as f64 / sum))
}

fn tickets(fleet: &Fleet, servers: impl Iterator<Item = Site>, to: Site) -> Vec<(Site, Length)> {
    servers.map(|server| (server, fleet.metric().distance(server, to))).collect()
}

impl Online<Servers> for Harmonic {
    fn answer(&mut self, fleet: &Fleet, &request: &Site, coins: &mut Coins) -> Answer {
        let Some(tickets) = self.lottery(fleet, request) else { return Ok(Dispatch::Stay) };
        let drawn = coins.weighted(chances(&tickets).map(|(_, chance)| chance));
        Ok(Dispatch::sending(Some(tickets[drawn].0)))
    }
}

impl ServerPlayer for Harmonic {
    fn lottery(&self, fleet: &Fleet, request: Site) -> Option<Vec<(Site, Length)>> {
        Some(tickets(fleet, fleet.candidates(request), request)).filter(|it| !it.is_empty())
    }

    fn reason(&self, fleet: &Fleet, before: Placement, request: Site) -> Option<Reason> {
        let figures = chances(&tickets(fleet, before.servers(), request)).collect();
        Some(Reason { rule: "a server by lot, with a better chance for a nearer one", figures })
    }
}

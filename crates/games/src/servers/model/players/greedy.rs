//! Greedy: send the nearest server.
//!
//! It is not competitive. Between two points that are close, one server shuttles for ever, where
//! the optimum would fetch a second, once.

use super::*;

/// Sends the nearest server.
#[derive(Clone)]
pub struct Greedy;

impl Online<Servers> for Greedy {
    fn answer(&mut self, fleet: &Fleet, &request: &Site, _: &mut Coins) -> Answer {
        let distance = |&server: &Site| fleet.metric().distance(server, request);
        Ok(Dispatch::sending(fleet.candidates(request).min_by_key(distance)))
    }
}

impl ServerPlayer for Greedy {
    fn reason(&self, fleet: &Fleet, before: Placement, request: Site) -> Option<Reason> {
        let distance = |server| fleet.metric().distance(server, request).into();
        Reason::by_length("the nearest server", fleet, before, distance)
    }
}

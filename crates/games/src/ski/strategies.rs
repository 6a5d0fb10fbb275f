//! When to end the season.

use super::rules::{Season, Ski};
use nemesis_engine::{Coins, Foul, ObliviousStrategy, OfflineStrategy};

/// Ends the season after each day with this probability. At 1/B, every player expects to pay B. At
/// 0, it is a season of whatever length its match has.
#[derive(Clone)]
pub struct Thaw {
    pub chance: f64,
    pub days: u64,
}

impl ObliviousStrategy<Ski> for Thaw {
    fn request(&mut self, coins: &mut Coins) -> Result<Option<u64>, Foul> {
        let mut thaws = || self.chance >= 1.0 || self.chance > 0.0 && coins.chance(self.chance);
        if self.days > 0 && thaws() {
            return Ok(None);
        }
        self.days += 1;
        Ok(Some(self.days))
    }
}

/// Ends the season on the day of the purchase, so that the skis are never used again.
#[derive(Clone)]
pub struct StopWhenBought;

impl OfflineStrategy<Ski> for StopWhenBought {
    fn request(&mut self, player: &Season, _: &mut Coins) -> Result<Option<u64>, Foul> {
        Ok(player.bought_on.is_none().then_some(player.days + 1))
    }
}

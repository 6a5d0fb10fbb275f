//! When to end the season.

use super::rules::{Season, Ski};
use nemesis_engine::{Coins, Foul, ObliviousStrategy, OfflineStrategy};

/// Ends the season after each day with probability 1/B. Every player then expects to pay B.
#[derive(Clone)]
pub struct GeometricSeason {
    pub price: u64,
    /// How many days it has requested.
    pub days: u64,
}

impl ObliviousStrategy<Ski> for GeometricSeason {
    fn request(&mut self, coins: &mut Coins) -> Result<Option<u64>, Foul> {
        let ends = self.days > 0 && (self.price == 1 || coins.chance(1.0 / self.price as f64));
        self.days += 1;
        Ok((!ends).then_some(self.days))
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

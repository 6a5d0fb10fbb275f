//! When to buy.

use super::rules::{Season, Ski};
use super::scripted::SkiFacts;
use nemesis_engine::{Coins, Foul, Online};
use nemesis_script::Scripted;

#[derive(Clone)]
pub enum Skier {
    Rent,
    /// `BreakEven` is this on day B.
    BuyOn(u64),
    /// Buys on day i ≤ B with probability in proportion to (1 − 1/B)^(B − i), so that every season
    /// has the same expected ratio. It decides each morning, so no adversary can read the day off.
    Karlin,
    Script(Scripted<SkiFacts>),
}

impl Online<Ski> for Skier {
    fn answer(&mut self, season: &Season, &day: &u64, coins: &mut Coins) -> Result<bool, Foul> {
        let price = season.price;
        Ok(match self {
            _ if season.bought_on.is_some() => false,
            Self::Rent => false,
            Self::BuyOn(chosen) => day == *chosen,
            Self::Karlin if day >= price => true,
            Self::Karlin => {
                // Today's weight, over the sum of the weights from today to day B.
                let weight = Ski { price }.survival(price - day);
                coins.chance(weight / (price as f64 - (price - 1) as f64 * weight))
            }
            Self::Script(script) => script.answer(season, &day, coins)?,
        })
    }
}

//! Zipf's law: a few pages are popular, and most are rare.

use super::*;
use crate::collections::AliasTable;
use std::sync::Arc;

/// Requests page i with probability in proportion to i^−α.
#[derive(Clone, Debug)]
pub struct Zipf {
    table: Arc<AliasTable>,
}

impl Zipf {
    /// The strategy for `game`. With `alpha` 0 the requests are uniform.
    pub fn new(game: &Paging, alpha: f64) -> Result<Self, Refusal> {
        if !(alpha >= 0.0 && alpha.is_finite()) {
            return Err(Refusal::new(format!("alpha is {alpha}"), "choose 0 or more, such as 1.0"));
        }
        // `libm` gives the same bits on every platform, and the standard library does not.
        let weights: Vec<f64> = (1..=game.pages()).map(|i| libm::pow(i as f64, -alpha)).collect();
        Ok(Self { table: Arc::new(AliasTable::new(&weights)) })
    }
}

impl ObliviousStrategy<Paging> for Zipf {
    fn request(&mut self, coins: &mut Coins) -> Next {
        Ok(Some(Page(self.table.draw(coins) as u32 + 1)))
    }
}

//! The diffuse adversary (Koutsoupias, Papadimitriou): whatever the history, no page may have a
//! probability above ε. It puts as much as it may on the pages that the player lacks.
//!
//! On k + 1 pages, LRU's ratio rises from H_k at ε = 1/(k + 1) to k at ε = 1.

use super::*;
use crate::collections::PageSet;

/// Gives each missing page probability ε, or less if that is more than 1 in all. The cached
/// pages share the rest.
#[derive(Clone, Debug)]
pub struct Diffuse {
    epsilon: f64,
    missing: PageSet,
}

impl Diffuse {
    /// The strategy for `game`.
    pub fn new(game: &Paging, epsilon: f64) -> Result<Self, Refusal> {
        if !(epsilon > 0.0 && epsilon <= 1.0) {
            let remedy = "it is a probability: choose a value above 0 and at most 1";
            return Err(Refusal::new(format!("epsilon is {epsilon}"), remedy));
        }
        game.need_pages("Diffuse", game.k() + 1)?;
        let pages = game.pages();
        // The slack lets ε = 1/n pass when the division has rounded down.
        if epsilon * (pages as f64) < 1.0 - 1e-12 {
            let reason = format!("{pages} of at most {epsilon} each sum to under 1");
            let remedy = format!("raise epsilon to \"1/{pages}\", or use at least 1/epsilon pages");
            return Err(Refusal::too_few_pages(reason, remedy));
        }
        Ok(Self { epsilon, missing: game.lacking(pages).collect() })
    }

    /// The probability that the next request is one of the missing pages.
    fn share_of_missing(&self) -> f64 {
        (self.epsilon * self.missing.len() as f64).min(1.0)
    }
}

impl OfflineStrategy<Paging> for Diffuse {
    fn request(&mut self, player: &Cache, coins: &mut Coins) -> Next {
        self.missing.extend(player.evicted());
        let cached = player.pages();
        Ok(Some(if coins.chance(self.share_of_missing()) || cached.is_empty() {
            self.missing.take_random(coins)
        } else {
            cached[coins.below(cached.len())]
        }))
    }
}

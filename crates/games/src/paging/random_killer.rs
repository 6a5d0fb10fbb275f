//! Loop over k pages, swap one of them for another, and loop again.
//!
//! The optimum pays 1 for each swap. Random faults until its lot falls on the one stale page,
//! which takes k faults on average if the loop runs long enough.

use nemesis_engine::paging::{Page, Paging};
use nemesis_engine::{Coins, Foul, ObliviousStrategy, Refusal};

/// Requests 1..k `repeats` times, then as often with k + 1 in place of k, and so on for ever.
#[derive(Clone, Debug)]
pub(super) struct RandomKiller {
    k: u64,
    repeats: u64,
    requested: u64,
}

impl RandomKiller {
    pub fn new(game: &Paging, repeats: f64) -> Result<Self, Refusal> {
        if repeats < 1.0 || repeats.fract() != 0.0 {
            let remedy = "choose a whole number from 1 on, such as \"3 * k\"";
            return Err(Refusal::new(format!("repeats is {repeats}"), remedy));
        }
        game.need_pages("RandomKiller", game.k() + 1)?;
        Ok(Self { k: game.k() as u64, repeats: repeats as u64, requested: 0 })
    }
}

impl ObliviousStrategy<Paging> for RandomKiller {
    fn request(&mut self, _: &mut Coins) -> Result<Option<Page>, Foul> {
        let (loops, page) = (self.requested / self.k, self.requested % self.k + 1);
        self.requested += 1;
        let is_swapped = page == self.k && (loops / self.repeats) % 2 == 1;
        Ok(Some(Page((page + u64::from(is_swapped)) as u32)))
    }
}

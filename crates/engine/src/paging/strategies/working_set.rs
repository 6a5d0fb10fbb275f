//! Locality: the requests stay within a working set of k pages, which drifts.

use super::*;

/// Requests a random member of a set of k pages, at first 1..k. Before each request, with
/// probability `shift`, a random member gives way to a random page outside.
#[derive(Clone, Debug)]
pub struct WorkingSet {
    inside: Vec<Page>,
    outside: Vec<Page>,
    shift: f64,
}

impl WorkingSet {
    /// The strategy for `game`.
    pub fn new(game: &Paging, shift: f64) -> Result<Self, Refusal> {
        if !(0.0..=1.0).contains(&shift) {
            let remedy = "it is a probability: choose a value from 0 to 1, such as 0.1";
            return Err(Refusal::new(format!("shift is {shift}"), remedy));
        }
        game.need_pages("WorkingSet", game.k() + 1)?;
        let (inside, outside) =
            (1..=game.pages() as u32).map(Page).partition(|page| page.index() <= game.k());
        Ok(Self { inside, outside, shift })
    }
}

impl ObliviousStrategy<Paging> for WorkingSet {
    fn request(&mut self, coins: &mut Coins) -> Next {
        if coins.chance(self.shift) {
            let leaving = coins.below(self.inside.len());
            let joining = coins.below(self.outside.len());
            std::mem::swap(&mut self.inside[leaving], &mut self.outside[joining]);
        }
        Ok(Some(self.inside[coins.below(self.inside.len())]))
    }
}

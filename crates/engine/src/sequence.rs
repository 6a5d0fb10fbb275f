//! Requests that are fixed in advance.

use crate::{Coins, Foul, Game, ObliviousStrategy};

/// Requests whatever an iterator yields, and ends when it does.
#[derive(Clone, Debug)]
pub struct Sequence<I>(I);

impl<I: Iterator> Sequence<I> {
    /// The strategy that makes these requests.
    pub fn new(requests: impl IntoIterator<IntoIter = I>) -> Self {
        Self(requests.into_iter())
    }
}

impl<G: Game, I: Iterator<Item = G::Request>> ObliviousStrategy<G> for Sequence<I> {
    fn request(&mut self, _: &mut Coins) -> Result<Option<G::Request>, Foul> {
        Ok(self.0.next())
    }
}

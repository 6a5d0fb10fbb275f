//! Requests that are written out in advance.

use super::*;

/// Makes the requests of an iterator, and ends when it does.
#[derive(Clone, Debug)]
pub struct Sequence<I>(pub I);

impl<I: Iterator<Item = Request>> ObliviousStrategy<Routing> for Sequence<I> {
    fn request(&mut self, _: &mut Coins) -> Next {
        Ok(self.0.next())
    }
}

//! A routing that is fixed in advance. This is how the referee checks one.

use super::*;

/// Takes the listed paths in turn.
#[derive(Clone)]
pub struct Moves(std::vec::IntoIter<Path>);

impl Moves {
    /// A player that has made none of its moves.
    pub fn new(paths: Vec<Path>) -> Self {
        Self(paths.into_iter())
    }
}

impl Online<Routing> for Moves {
    fn answer(&mut self, _: &Loads, _: &Request, _: &mut Coins) -> Answer {
        self.0.next().ok_or_else(|| Foul::new("has no path left"))
    }
}

impl Player for Moves {}

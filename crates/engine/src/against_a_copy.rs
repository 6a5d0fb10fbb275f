//! An adaptive strategy of any game, played against a private copy of the player.

use crate::{Board, Coins, Foul, Game, ObliviousStrategy, OfflineStrategy, Online};
use std::ops::DerefMut;

/// Makes an adaptive strategy oblivious, by showing it a private copy of the player.
pub struct AgainstACopy<S, G: Game, P> {
    strategy: S,
    copy: P,
    board: G::Board,
    opening: Vec<G::Request>,
}

impl<S, G: Game, P: DerefMut<Target: Online<G>>> AgainstACopy<S, G, P> {
    /// `strategy` against `copy`, a player that has not moved yet.
    pub fn new(game: &G, strategy: S, copy: P) -> Self {
        Self { strategy, copy, board: game.board(), opening: game.opening() }
    }

    fn show(&mut self, request: &G::Request, coins: &mut Coins) -> Result<(), Foul> {
        let answer = self.copy.answer(&self.board, request, coins);
        answer.and_then(|answer| self.board.serve(request, &answer)).map_err(Foul::by_the_player)
    }
}

impl<S: Clone, G: Game<Board: Clone>, P: Clone> Clone for AgainstACopy<S, G, P> {
    fn clone(&self) -> Self {
        let (board, opening) = (self.board.clone(), self.opening.clone());
        Self { strategy: self.strategy.clone(), copy: self.copy.clone(), board, opening }
    }
}

impl<S, G, P> ObliviousStrategy<G> for AgainstACopy<S, G, P>
where
    S: OfflineStrategy<G>,
    G: Game,
    P: DerefMut<Target: Online<G>>,
{
    fn request(&mut self, coins: &mut Coins) -> Result<Option<G::Request>, Foul> {
        if !self.opening.is_empty() {
            let opening = std::mem::take(&mut self.opening);
            opening.iter().try_for_each(|request| self.show(request, coins))?;
        }
        let request = self.strategy.request(&self.board, coins)?;
        request.as_ref().map(|request| self.show(request, coins)).transpose()?;
        Ok(request)
    }
}

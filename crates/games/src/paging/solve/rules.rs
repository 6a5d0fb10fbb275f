//! The game that one search is about, as the search and the checker are both told it.

use super::states::{Knowledge, Payer};
use nemesis_engine::paging::{Paging, Player};
use nemesis_solver::Fraction;

/// One player in its game.
#[derive(Clone)]
pub(super) struct PlayerInGame {
    /// Its k is this player's slots.
    pub game: Paging,
    /// The player before its first move. `Best` has no code to run.
    pub player: Option<Box<dyn Player>>,
    /// Whether renaming the pages renames its moves, and changes nothing else.
    pub is_symmetric: bool,
}

#[derive(Clone)]
pub(super) struct SearchRules {
    pub first_player: PlayerInGame,
    pub knowledge: Knowledge,
    pub payer: Payer,
    /// The second player, if its cost takes the place of the optimum's.
    pub second_player: Option<PlayerInGame>,
    /// The greatest probability of a page, if the adversary is diffuse.
    pub epsilon: Option<Fraction>,
    /// Whether every state must have a page that neither side remembers. More pages then change
    /// nothing, since each new one can stand for that page.
    pub has_any_number_of_pages: bool,
}

impl SearchRules {
    pub fn game(&self) -> &Paging {
        &self.first_player.game
    }

    pub fn pages(&self) -> usize {
        self.game().pages()
    }

    /// Whether every renaming of the pages leaves the game as it is.
    pub fn ignores_page_names(&self) -> bool {
        let mut sides = self.second_player.iter().chain([&self.first_player]);
        sides.all(|side| side.is_symmetric) && self.game().graph().is_none()
    }

    pub fn h(&self) -> u8 {
        self.game().h() as u8
    }
}

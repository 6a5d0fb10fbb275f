//! Undo and redo of the moves made by hand.

use crate::classroom::Classroom;
use nemesis_replay::{Action, MovesByHand};

/// What undo and redo need besides the moves themselves.
#[derive(Default)]
pub(crate) struct UndoHistory {
    /// Each time that later moves were discarded, the oldest first.
    replaced: Vec<Replacement>,
    /// The game before each undo that can be redone, with the replacement that the undo reverted.
    undone: Vec<(MovesByHand, Option<Replacement>)>,
}

/// A move in an earlier round, or a new start, which discarded the moves after it.
struct Replacement {
    before: MovesByHand,
    /// How many moves there were just after it.
    count: usize,
}

impl UndoHistory {
    pub fn has_replaced(&self) -> bool {
        !self.replaced.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }
}

impl Classroom {
    pub(crate) fn make_move(&mut self, answer: String) {
        self.change_moves(Action::Answer(answer));
    }

    pub(crate) fn start_again(&mut self) {
        let takeover = self.game().participation().takeover;
        self.change_moves(Action::Restore(MovesByHand {
            takeover,
            moves: Vec::new(),
            round: takeover,
        }));
    }

    /// Takes back the last move. If that had discarded others, they come back.
    pub(crate) fn undo(&mut self) {
        let now = self.moves_by_hand();
        let replacement = self.opened.undo.replaced.pop_if(|it| it.count == now.moves.len());
        self.act(
            replacement.as_ref().map_or(Action::Undo, |it| Action::Restore(it.before.clone())),
        );
        if self.is_busy {
            self.opened.undo.undone.push((now, replacement));
        }
    }

    pub(crate) fn redo(&mut self) {
        let Some((later, replacement)) = self.opened.undo.undone.pop() else {
            return self.refuse("There is no move to redo.");
        };
        self.opened.undo.replaced.extend(replacement);
        self.act(Action::Restore(later));
    }

    /// Goes into a "what if", or back to the watched game. Neither has the other's moves.
    pub(crate) fn toggle_what_if(&mut self) {
        self.act(Action::WhatIf);
        if self.is_busy {
            self.opened.undo = UndoHistory::default();
        }
    }

    fn change_moves(&mut self, action: Action) {
        let before = self.moves_by_hand();
        self.act(action);
        let now = self.game().participation().moves.clone();
        let is_refused = !self.is_busy;
        if is_refused || now.is_empty() && before.moves.is_empty() {
            return;
        }
        self.opened.undo.undone.clear();
        if now.len() <= before.moves.len() {
            self.opened.undo.replaced.push(Replacement { before, count: now.len() });
        }
    }

    fn moves_by_hand(&self) -> MovesByHand {
        let participation = self.game().participation();
        MovesByHand {
            takeover: participation.takeover,
            moves: participation.moves.clone(),
            round: self.round(),
        }
    }
}

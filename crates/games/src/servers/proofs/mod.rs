//! The proofs that can be checked on a run.

mod double_coverage;
mod k_adversaries;

use super::model::{MetricPoint, ServerBoard, Servers};
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::{Board, Game};
use nemesis_replay::Played;

pub(super) const K_ADVERSARIES: Proof = Proof {
    name: "k-adversaries",
    theorem: "No deterministic player beats k, on any metric",
    scope: "MissingPoint, against a player that sends one server at a time, or adaptive-online",
};

pub(super) const DOUBLE_COVERAGE: Proof = Proof {
    name: "double-coverage",
    theorem: "Double coverage is k-competitive on a line",
    scope: "DoubleCoverage",
};

/// The most steps of the work function that a ledger may take for its optimum.
const MOST_STEPS: u64 = 200_000_000;

/// The ledger of one of the two proofs, whether it fits these rounds or not.
pub(super) fn ledger(proof: Proof, game: &Servers, turns: &[Played<Servers>]) -> Ledger {
    match proof {
        K_ADVERSARIES => k_adversaries::ledger(game, turns),
        _ => {
            let covered = turns.len().min((MOST_STEPS / game.steps()) as usize);
            let cut_at = (covered < turns.len()).then_some(covered);
            Ledger { cut_at, ..double_coverage::ledger(game, &turns[..covered]) }
        }
    }
}

/// Each round's request, with the player's servers before and after it.
fn replay(
    game: &Servers,
    turns: &[Played<Servers>],
) -> impl Iterator<Item = (MetricPoint, ServerBoard, ServerBoard)> {
    turns.iter().scan(game.board(), |board, turn| {
        let before = board.clone();
        board.serve(&turn.request, &turn.answer).expect("the referee has passed this move");
        Some((turn.request, before, board.clone()))
    })
}

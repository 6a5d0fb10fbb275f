//! The ledgers and replays that `--proof` and `--html` show.
//!
//! Both come from playing the first part of a match's first trial again, as a live game.
//! The seed is the same, so it is the game that the results report.

mod proofs;
mod replay;

pub use proofs::{Proofs, Proved, find_proof, proofs};
pub use replay::{Replay, Replays, replays};

use nemesis_syntax::Error;
use nemesis_syntax::words::{counted, grouped};
use rayon::prelude::*;

/// `work` on each of `0..count`, on all cores. An error is that of the first item that has one.
fn each<T: Send>(
    count: usize,
    work: impl Fn(usize) -> Result<T, Error> + Send + Sync,
) -> Result<Vec<T>, Error> {
    (0..count).into_par_iter().map(work).collect::<Vec<_>>().into_iter().collect()
}

/// Says that only `kept` of `all` matches have a ledger or a replay, if that is so.
fn left_out(what: &str, kept: usize, all: usize) -> Option<String> {
    (kept < all).then(|| {
        let (kept, all) = (grouped(kept as u64), counted(all as u64, "match"));
        format!("The first {kept} of {all} have {what}. --player and --adversary choose others.")
    })
}

/// Which part of a match was recorded, such as "the first 200 rounds of trial 1".
fn extent(rounds: usize, is_whole: bool, trials: u64) -> String {
    let part = if is_whole { "all" } else { "the first" };
    let trial = if trials > 1 { " of trial 1" } else { "" };
    match rounds {
        1 if is_whole => format!("the one round{trial}"),
        _ => format!("{part} {}{trial}", counted(rounds as u64, "round")),
    }
}

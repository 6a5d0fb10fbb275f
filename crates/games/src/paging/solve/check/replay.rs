//! Plays a worst sequence on real pages, one lap of its cycle after another, until both sides are
//! in a state that they were in before.

use super::side::CheckedSide;
use super::{Checked, charge, require};
use crate::paging::solve::rules::SearchRules;
use crate::paging::solve::states::{Witness, exact};
use nemesis_engine::{Game, Optimum};
use nemesis_solver::{Deadline, Fraction, Lap, Ratio, whole};

const MOST_REQUESTS: usize = 20_000_000;

/// What a witness costs.
#[derive(Clone, Debug)]
pub struct WitnessCosts {
    pub ratio: Ratio,
    /// The costs that repeat, once both sides have settled.
    pub lap: Lap,
    /// The laps after which they have.
    pub settled: usize,
}

/// Proves the witness's ratio in the long run, against the optimum or the second player.
pub(in crate::paging::solve) fn replay(
    rules: &SearchRules,
    witness: &Witness,
    deadline: Deadline,
) -> Checked<WitnessCosts> {
    require(!witness.cycle.is_empty(), "the witness has no cycle")?;
    let (mut side, mut second) = (
        CheckedSide::start(&rules.first_player),
        rules.second_player.as_ref().map(CheckedSide::start),
    );
    let (mut layers, mut meter) = (vec![0; rules.pages()], rules.game().optimum());
    let (mut online, mut adversary) = (whole(0), 0);
    // The state after each lap, with the costs so far.
    let mut laps: Vec<(_, Fraction, i128)> = Vec::new();
    while laps.len() * witness.cycle.len() < MOST_REQUESTS {
        for &page in if laps.is_empty() { &witness.prefix } else { &witness.cycle } {
            deadline.allow_checking()?;
            require(side.allows(page), "the witness leaves the access graph")?;
            let (next, faults) = side.after(page)?;
            (side, online) = (next, online + exact(faults));
            if let Some(second) = &mut second {
                let (next, faults) = second.after(page)?;
                (*second, adversary) = (next, adversary + faults.to_integer());
            } else {
                adversary += i128::from(charge(&mut layers, page.0 as usize - 1, rules.h()));
                let agrees = meter.charge(&page) as i128 == adversary;
                require(agrees, "the layers disagree with the referee's optimum")?;
            }
        }
        let state = (
            layers.clone(),
            side.view(|it| it),
            second.as_ref().map(|second| second.view(|it| it)),
        );
        if let Some(settled) = laps.iter().rposition(|(earlier, _, _)| *earlier == state) {
            let (_, before, paid) = &laps[settled];
            let lap = Lap {
                laps: laps.len() - settled,
                online: online - before,
                adversary: whole(adversary - paid),
                is_one_game: false,
            };
            require(lap.online > whole(0), "the witness costs the player nothing")?;
            let ratio = Ratio::of(&lap.online, &lap.adversary);
            return Ok(WitnessCosts { ratio, lap, settled });
        }
        laps.push((state, online.clone(), adversary));
    }
    Err("the witness never repeats".into())
}

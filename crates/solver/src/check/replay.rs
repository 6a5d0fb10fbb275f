//! Plays a witness on real pages until everything repeats, and compares its costs with the claim.

use super::{Checked, Checker, charge, require};
use crate::solution::Replay;
use crate::{Fraction, Ratio, Witness};
use nemesis_engine::{Game, Optimum};

const MOST_REQUESTS: usize = 20_000_000;

impl Checker {
    /// Proves that the witness has this ratio in the long run.
    pub fn replay(&self, witness: &Witness, ratio: Ratio) -> Checked<Replay> {
        require(!witness.cycle.is_empty(), "the witness has no cycle")?;
        let (mut side, mut layers) = (self.start(), vec![0; self.game.pages()]);
        let mut meter = self.game.optimum();
        let (mut online, mut optimum) = (Fraction::from(0), Fraction::from(0));
        let mut drift = Fraction::from(0);
        // The state after each lap, with the costs so far.
        let mut laps = Vec::new();
        while laps.len() * witness.cycle.len() < MOST_REQUESTS {
            for &page in if laps.is_empty() { &witness.prefix } else { &witness.cycle } {
                require(side.allows(page), "the witness leaves the access graph")?;
                let (next, faults) = side.after(page)?;
                (side, online) = (next, online + faults);
                optimum +=
                    i128::from(charge(&mut layers, page.0 as usize - 1, self.game.h() as u8));
                let agrees = meter.charge(&page) as i128 == optimum.to_integer();
                require(agrees, "the layers disagree with the referee's optimum")?;
            }
            if let Ratio::Finite(ratio) = ratio {
                drift = drift.max(online - ratio * optimum).max(ratio * optimum - online);
            }
            let state = (layers.clone(), side.view(|page| page));
            if let Some(lap) = laps.iter().rposition(|(earlier, _, _)| *earlier == state) {
                let (online, optimum): (Fraction, Fraction) =
                    (online - laps[lap].1, optimum - laps[lap].2);
                let as_claimed = match ratio {
                    Ratio::Finite(ratio) => online == ratio * optimum,
                    Ratio::Unbounded => optimum == 0.into(),
                };
                require(as_claimed && online > 0.into(), "the witness has another ratio")?;
                return Ok(Replay { laps: laps.len() - lap, online, optimum, drift });
            }
            laps.push((state, online, optimum));
        }
        Err("the witness never repeats".into())
    }
}

//! Playing the trials.

use super::measure::{Run, why_no_limit};
use super::{Match, RatioKind, Rules};
use crate::jobs::{Sitting, Watch};
use crate::{Measured, jobs};
use nemesis_engine::stats::{Estimate, Growth, Meter, RatioSums, Tally, TrialFacts};
use nemesis_engine::{Coins, Referee};
use nemesis_syntax::Result;
use std::ops::Range;

/// The rounds between two looks at the watch.
const STRETCH: u64 = 1 << 10;

/// What some trials of one match show.
#[derive(Clone, Default)]
struct Trials {
    count: u64,
    tally: Tally,
    /// The two costs of each.
    ends: RatioSums,
    /// How many ended with a player that can never pay again.
    paid_up: u64,
    /// How many were ended by `rounds`, and not by the adversary.
    cut: u64,
}

impl Trials {
    fn merge(&mut self, other: &Self) {
        self.count += other.count;
        self.tally.merge(&other.tally);
        self.ends.merge(&other.ends);
        self.paid_up += other.paid_up;
        self.cut += other.cut;
    }
}

/// Plays every match on the current thread pool. One that was stopped gives `None`.
pub fn play<G: Rules>(matches: &[Match<G>], watch: &Watch) -> Result<Vec<Option<Measured>>> {
    let alone = |(index, one): (usize, &Match<G>)| Sitting {
        matches: vec![index],
        trials: one.trials,
        weight: one.rounds,
        bytes: 0,
    };
    let sittings: Vec<Sitting> = matches.iter().enumerate().map(alone).collect();
    let play = |sitting: &[usize], trials| {
        Ok(matches[sitting[0]].block(trials, watch)?.map(|block| vec![block]))
    };
    jobs::play(&sittings, watch, play, |index, blocks| {
        let mut total = Trials::default();
        blocks.iter().for_each(|block| total.merge(block));
        matches[index].measured(&total)
    })
}

impl<G: Rules> Match<G> {
    /// A trial in which no coin is tossed is the same as all others, and is not played again.
    fn block(&self, trials: Range<u64>, watch: &Watch) -> Result<Option<Trials>> {
        let (mut total, mut last) = (Trials::default(), None::<Trials>);
        for trial in trials {
            match &last {
                Some(same) if !same.tally.is_random() => watch.count(self.rounds),
                _ => last = self.trial(trial, watch)?,
            }
            let Some(one) = &last else { return Ok(None) };
            total.merge(one);
        }
        Ok(Some(total))
    }

    fn trial(&self, trial: u64, watch: &Watch) -> Result<Option<Trials>> {
        let ((mut player, coins), mut adversary) = (self.player(trial), self.adversary(trial));
        let fresh = [Some(coins.clone()), adversary.coins().cloned()];
        let explain = |illegal| self.explain(&illegal);
        let mut referee = Referee::new(&self.game, &mut *player, coins).map_err(explain)?;
        let (mut meter, mut asked) = (Meter::with_grain(self.game.grain()), 0);
        while asked < self.rounds && referee.score().rounds == asked {
            if watch.is_stopped() {
                return Ok(None);
            }
            let stretch = STRETCH.min(self.rounds - asked);
            referee.watch(&mut *player, &mut *adversary, stretch, &mut meter).map_err(explain)?;
            watch.count(stretch);
            asked += stretch;
        }
        watch.count(self.rounds - asked);

        let end = referee.score();
        let is_cut = end.rounds == self.rounds && Some(end.rounds) != self.opponent.length;
        let was_tossed = |(now, fresh): (Option<&Coins>, &Option<Coins>)| {
            now.zip(fresh.as_ref()).is_some_and(|(now, fresh)| now.were_drawn_since(fresh))
        };
        let now = [Some(referee.coins()), adversary.coins()];
        let facts = TrialFacts {
            ceiling: self.game.ceiling(),
            player_start_up: 0.0,
            adversary_start_up: 0.0,
            has_ended: !is_cut,
            is_random: now.into_iter().zip(&fresh).any(was_tossed),
        };
        let mut ends = RatioSums::default();
        ends.add(end.online, end.adversary);
        let (paid_up, cut) = (G::is_paid_up(referee.board()).into(), is_cut.into());
        Ok(Some(Trials { count: 1, tally: Tally::of(&meter, &facts), ends, paid_up, cut }))
    }

    fn measured(&self, trials: &Trials) -> Measured {
        let tally = &trials.tally;
        let run = Run {
            label: &self.label,
            tally,
            trials: self.trials,
            items: self.game.items(),
            rounds: self.rounds,
            length: self.opponent.length,
            ceiling: self.game.ceiling(),
            is_strict: self.game.ratio() != RatioKind::LongRun,
        };
        let growth = match (tally.growth(), trials.paid_up) {
            (growth, 0) => growth,
            (_, all) if all == self.trials => Growth::Stopped,
            _ => Growth::Unclear,
        };
        let (limit, mut notes) = match self.game.ratio() {
            RatioKind::LongRun => {
                (tally.limit().map_err(|why| why_no_limit(why, &run)), run.widening())
            }
            RatioKind::Strict => {
                let limit = strict_ratio(trials, self.game.grain(), growth);
                let is_unfinished = trials.cut == trials.count && trials.paid_up < trials.count;
                let cut = "`rounds` ends the game, and a longer one may have another ratio";
                let cut = (is_unfinished && self.opponent.length.is_none()).then(|| cut.into());
                let note = limit.as_ref().err().cloned().or(cut);
                (limit, note.into_iter().collect())
            }
        };
        if 0 < trials.cut && trials.cut < self.trials {
            notes.push(format!(
                "`rounds` ends {} of the trials, and the adversary the others",
                trials.cut
            ));
        }
        let mut measured = run.measured(limit, notes);
        measured.evidence.growth = growth;
        if self.game.ratio() != RatioKind::LongRun {
            measured.evidence.raise = if tally.is_random() { "`trials`" } else { run.raise() };
        }
        measured
    }
}

/// The ratio of the mean costs.
fn strict_ratio(
    trials: &Trials,
    grain: f64,
    growth: Growth,
) -> std::result::Result<Estimate, String> {
    let (online, adversary) = (trials.tally.online.mean(), trials.tally.adversary.mean());
    if adversary == 0.0 {
        return Err("the adversary pays nothing, so there is no ratio".into());
    }
    if growth == Growth::Growing && trials.cut == trials.count {
        return Err(
            "the ratio is still growing when `rounds` ends the game, so it has no limit".into()
        );
    }
    if !trials.tally.is_random() {
        return Ok(Estimate::exact(online / adversary));
    }
    let estimate = trials.ends.estimate();
    let estimate = estimate.ok_or("one toss of the coins gives no expectation: raise `trials`")?;
    Ok(estimate.allowing_unseen(grain / adversary))
}

//! From the tally of a match's trials to its outcome, and to the evidence for its claims.

use crate::results::{Label, Limit, Outcome, Point};
use crate::{Ending, Evidence, Measured};
use nemesis_engine::Score;
use nemesis_engine::stats::{Estimate, Growth, NoLimit, Tally};
use nemesis_syntax::words::grouped;

/// A match whose trials have all been played.
pub struct Run<'a> {
    pub label: &'a Label,
    pub tally: &'a Tally,
    pub trials: u64,
    /// As `Outcome::pages`.
    pub items: Option<usize>,
    /// The most rounds in a trial.
    pub rounds: u64,
    /// The length of a finite sequence, or `u64::MAX` if that is not known.
    pub length: Option<u64>,
    /// As `Evidence::ceiling`.
    pub ceiling: f64,
    /// Whether the limit is the ratio of the mean costs. Then trials differ in length by design.
    pub is_strict: bool,
}

impl Run<'_> {
    /// Whether `rounds` ended a trial, and not its adversary.
    pub fn is_cut(&self) -> bool {
        self.length.is_none_or(|length| self.rounds < length)
            && self.tally.rounds.most == self.rounds as f64
    }

    /// What to raise for a longer run.
    pub fn raise(&self) -> &'static str {
        if self.is_cut() { "`rounds`" } else { "the length of the sequence" }
    }

    /// The note on a long-run limit whose interval is widened, if it is.
    pub fn widening(&self) -> Vec<String> {
        let note = || "the ratio seems to drift, so the limit's interval is widened".into();
        self.tally.is_widened().then(note).into_iter().collect()
    }

    /// The outcome, given its `limit` or why it has none.
    pub fn measured(&self, limit: Result<Estimate, String>, mut notes: Vec<String>) -> Measured {
        let tally = self.tally;
        let point = |score: &Score| Point {
            rounds: score.rounds,
            online_cost: score.online,
            adversary_cost: score.adversary,
            ratio: score.ratio(),
            bounds: None,
        };
        notes.extend(self.notes());
        let outcome = Outcome {
            label: self.label.clone(),
            pages: self.items,
            trials: self.trials,
            series: tally.series().iter().map(point).collect(),
            limit: limit.as_ref().ok().map(|limit| {
                let interval = limit.interval(0.95);
                Limit { estimate: limit.value, low: interval.low, high: interval.high }
            }),
            why_no_limit: limit.as_ref().err().cloned(),
            is_random: tally.is_random(),
            hits: None,
            expectation: None,
            claims: Vec::new(),
            notes,
        };
        let evidence = Evidence {
            limit: limit.map(|limit| limit.interval(Evidence::CONFIDENCE)),
            raise: if self.is_cut() { "`rounds` or `trials`" } else { self.raise() },
            online: tally.online,
            adversary: Some(tally.adversary),
            ending: match (self.is_cut(), self.length) {
                (false, _) => Ending::Whole,
                (true, Some(_)) => Ending::CutShort,
                (true, None) => Ending::Endless,
            },
            growth: tally.growth(),
            ceiling: self.ceiling,
        };
        Measured { outcome, evidence }
    }

    fn notes(&self) -> Vec<String> {
        let (rounds, mut notes) = (self.tally.rounds, Vec::new());
        if let Some(length) =
            self.length.filter(|&length| self.rounds < length && length != u64::MAX)
        {
            notes.push(format!("`rounds` cuts the sequence of {} requests short", grouped(length)));
        }
        if rounds.least < rounds.most && self.is_strict {
            notes.push("where the trials differ in length, the rounds shown are their mean".into());
        } else if rounds.least < rounds.most {
            let [least, most] = [rounds.least, rounds.most].map(|rounds| grouped(rounds as u64));
            notes.push(format!("the trials last from {least} to {most} rounds; the mean is shown"));
        }
        notes
    }
}

/// Why `run` shows no long-run limit, and what to raise.
pub fn why_no_limit(why: NoLimit, run: &Run<'_>) -> String {
    let raise = run.raise();
    match why {
        NoLimit::TooShort if !run.is_cut() && run.tally.growth() == Growth::Stopped => {
            "the player has stopped paying, so there is no limit: claim its exact `Cost`".into()
        }
        NoLimit::TooShort => {
            format!("the adversary pays too little to show a limit: raise {raise}")
        }
        NoLimit::Erratic => format!("the ratio swings too much to show a limit: raise {raise}"),
        NoLimit::Drifting => format!("the ratio is still drifting: raise {raise}"),
    }
}

//! From the tally of a match's trials to its outcome.

use super::players::Recipe;
use super::stage::Match;
use nemesis_engine::paging::Page;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::stats::{Growth, MANY_TRIALS, NoLimit, Tally};
use nemesis_engine::{Game, Score};
use nemesis_scenarios::claims::{Ending, Evidence, Measured};
use nemesis_scenarios::results::{Limit, Outcome, Point};
use nemesis_scenarios::text::words::{counted, grouped};
use nemesis_scenarios::trace::Findings;

impl Match {
    pub(super) fn measured(&self, mut tally: Tally, findings: Option<Findings>) -> Measured {
        if self.has_forgotten_its_start(&tally) {
            tally.assume_steady();
        }
        let (stage, tally) = (&self.stage, &tally);

        let is_cut = stage.length.is_none_or(|length| stage.rounds < length)
            && tally.rounds.most == stage.rounds as f64;
        let raise = if is_cut { "`rounds`" } else { "the length of the sequence" };
        let point = |score: &Score| Point {
            rounds: score.rounds,
            online_cost: score.online,
            adversary_cost: score.adversary,
            ratio: score.ratio(),
            bounds: None,
        };
        let Findings { pages, mut notes } = findings.unwrap_or_else(|| Findings {
            pages: stage.known_names().map_or(0, |names| names.count()),
            notes: Vec::new(),
        });
        let why_not = |why| match why {
            NoLimit::TooShort if stage.length.is_none() && pages <= self.game().k() => {
                "every page fits in the cache, so there is no limit: raise `pages`".into()
            }
            NoLimit::TooShort if !is_cut && tally.growth() == Growth::Stopped => {
                "the player has stopped paying, so there is no limit: claim its `Faults`".into()
            }
            NoLimit::TooShort => {
                format!("the adversary pays too little to show a limit: raise {raise}")
            }
            NoLimit::Erratic => format!("the ratio swings too much to show a limit: raise {raise}"),
            NoLimit::Drifting => format!("the ratio is still drifting: raise {raise}"),
        };
        let limit = match self.hangs_on_its_start() {
            Some(why) => {
                notes.push(why.clone());
                Err(why)
            }
            None => tally.limit().map_err(why_not),
        };
        if limit.is_ok() && tally.is_widened() {
            notes.push("the ratio seems to drift, so the limit's interval is widened".into());
        }
        notes.extend(self.notes(tally));
        let outcome = Outcome {
            label: self.label.clone(),
            pages: Some(pages),
            trials: stage.trials,
            series: tally.series().iter().map(point).collect(),
            limit: limit.as_ref().ok().map(|limit| {
                let interval = limit.interval(0.95);
                Limit { estimate: limit.value, low: interval.low, high: interval.high }
            }),
            hits: Some(tally.rounds.mean() - tally.online.mean()),
            expectation: None,
            claims: Vec::new(),
            notes,
        };
        let limit = limit.map(|limit| limit.interval(Evidence::CONFIDENCE));
        let evidence = Evidence {
            limit,
            raise: if is_cut { "`rounds` or `trials`" } else { raise },
            online: tally.online,
            adversary: Some(tally.adversary),
            is_random: tally.is_random(),
            ending: match (is_cut, stage.length) {
                (false, _) => Ending::Whole,
                (true, Some(_)) => Ending::CutShort,
                (true, None) => Ending::Endless,
            },
            growth: tally.growth(),
            ceiling: self.game().k() as f64,
        };
        Measured { outcome, evidence }
    }

    /// A player that keeps no counts, against a strategy that stays the same, has nothing left to
    /// learn once it has loaded each page some hundreds of times.
    fn has_forgotten_its_start(&self, tally: &Tally) -> bool {
        let stays = matches!(
            self.strategy(),
            "Uniform" | "Zipf" | "WorkingSet" | "MissingPage" | "Diffuse" | "RandomKiller"
        );
        stays
            && self.entry().is_some_and(|entry| !entry.has(Trait::Counts))
            && tally.online.least >= 200.0 * self.game().pages() as f64
    }

    /// Says so if the first random requests decide the limit, and there are too few trials to show
    /// how they can fall. Under the other random strategies, all pages are alike.
    fn hangs_on_its_start(&self) -> Option<String> {
        let start = self.game().opening().pop().unwrap_or(Page(1));
        if self.trials() < MANY_TRIALS && self.game().chain().is_some_and(|it| it.forks(start)) {
            return Some(format!(
                "the chain can settle in different sets of pages, so few trials show no limit: \
                 raise `trials` to {MANY_TRIALS} or more"
            ));
        }
        let is_skewed = matches!(self.strategy(), "Zipf" | "Markov" | "Walk");
        let keeps = self.entry().is_some_and(|entry| entry.has(Trait::KeepsFirstPages));
        let why = "its first pages stay for good, so one trial shows no limit: raise `trials`";
        (is_skewed && keeps && self.trials() == 1).then(|| why.into())
    }

    fn notes(&self, tally: &Tally) -> Vec<String> {
        let (stage, mut notes) = (&self.stage, self.stage.notes.clone());
        notes.extend(self.worst.get().and_then(|worst| worst.as_ref().ok()?.note.clone()));
        if stage.script.is_some() && tally.rounds.least == tally.rounds.most {
            let round = tally.rounds.most as u64 + 1;
            let ended = || {
                format!(
                    "the script returned nothing in round {}, and so ended the game",
                    grouped(round)
                )
            };
            notes.extend((round <= stage.rounds).then(ended));
        }
        if let Some(length) =
            stage.length.filter(|&length| stage.rounds < length && length != u64::MAX)
        {
            notes.push(format!("`rounds` cuts the sequence of {} requests short", grouped(length)));
        }
        if tally.rounds.least < tally.rounds.most {
            let [least, most] =
                [tally.rounds.least, tally.rounds.most].map(|rounds| grouped(rounds as u64));
            notes.push(format!("the trials last from {least} to {most} rounds; the mean is shown"));
        }
        if let Recipe::Moves(victims) = &self.recipe {
            let cold = (self.game().k() - self.game().held().len()) as u64;
            let unused = victims.len() as u64 - (tally.online.most as u64).saturating_sub(cold);
            notes.extend(
                (unused > 0).then(|| format!("`Moves` has {} left over", counted(unused, "move"))),
            );
        }
        notes
    }
}

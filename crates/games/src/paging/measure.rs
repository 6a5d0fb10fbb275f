//! From the tally of a match's trials to its outcome.

use super::players::Recipe;
use super::stage::Match;
use nemesis_engine::Game;
use nemesis_engine::paging::Page;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::stats::{Growth, MANY_TRIALS, NoLimit, Tally};
use nemesis_matches::{Measured, Run, why_no_limit};
use nemesis_requests::trace::Findings;
use nemesis_syntax::words::{counted, grouped};

impl Match {
    pub(super) fn measured(&self, mut tally: Tally, findings: Option<Findings>) -> Measured {
        if self.has_forgotten_its_start(&tally) {
            tally.assume_steady();
        }
        let (stage, tally) = (&self.stage, &tally);
        let Findings { pages, mut notes } = findings.unwrap_or_else(|| Findings {
            pages: stage.known_names().map_or(0, |names| names.count()),
            notes: Vec::new(),
        });
        let run = Run {
            label: &self.label,
            tally,
            trials: stage.trials,
            items: Some(pages),
            rounds: stage.rounds,
            length: stage.length,
            ceiling: self.game().k() as f64,
            is_strict: false,
        };
        let why_not = |why| match why {
            NoLimit::TooShort if stage.length.is_none() && pages <= self.game().k() => {
                "every page fits in the cache, so there is no limit: raise `pages`".into()
            }
            NoLimit::TooShort if !run.is_cut() && tally.growth() == Growth::Stopped => {
                "the player has stopped paying, so there is no limit: claim its `Faults`".into()
            }
            _ => why_no_limit(why, &run),
        };
        let limit = match self.hangs_on_its_start() {
            Some(why) => {
                notes.push(why.clone());
                Err(why)
            }
            None => tally.limit().map_err(why_not),
        };
        if limit.is_ok() {
            notes.extend(run.widening());
        }
        notes.extend(self.notes(tally));
        let mut measured = run.measured(limit, notes);
        measured.outcome.hits = Some(tally.rounds.mean() - tally.online.mean());
        measured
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

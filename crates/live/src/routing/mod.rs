//! A routing match in the classroom. It is short, so it is played whole and then looked through.

mod saved;
mod view;

use crate::game::{Game, Goal, Hint, OVER, brief, milestones, name_of};
use crate::save::Saved;
use crate::screen::{Band, Mark};
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::stats::Interval;
use nemesis_games::routing::model::{Bounds, Record, Step, optimum};
use nemesis_games::routing::{Match, Replay};
use nemesis_games::routing::{PENALTY, penalty};
use nemesis_report::phrases;
use nemesis_scenarios::Error;
use nemesis_scenarios::results::{self, Point, Target};
use nemesis_scenarios::words::counted;
use ratatui::layout::Size;
use std::collections::BTreeMap;

pub(crate) struct Live {
    one: Match,
    replay: Replay,
    mark: Option<Mark>,
    round: usize,
    /// The best routing of the requests up to the round on show, and up to each of its milestones.
    hindsight: BTreeMap<usize, Bounds>,
}

impl Live {
    pub fn open(one: Match, target: Option<Target>) -> Result<Self, Error> {
        let (replay, mark) = (one.replay(0)?, target.as_ref().map(Mark::at_the_end));
        Ok(Self { one, replay, mark, round: 0, hindsight: BTreeMap::new() })
    }

    /// The rounds up to the one on show.
    fn steps(&self) -> &[Step] {
        &self.replay.record.steps[..self.round]
    }

    fn record(&self, rounds: usize) -> Record {
        let Record { game, steps } = &self.replay.record;
        Record { game: game.clone(), steps: steps[..rounds].to_vec() }
    }

    /// The optimum of the first `rounds` requests. At the end it is the one that `play` reports.
    fn best(&self, rounds: usize) -> Bounds {
        let (record, whole) = (self.record(rounds), self.replay.optimum.as_ref());
        if let Some(whole) = whole.filter(|whole| whole.routing.len() == rounds) {
            return whole.clone();
        }
        let (game, requests) = (&record.game, record.requests());
        let start = whole.map_or_else(|| record.paths(), |whole| whole.routing[..rounds].to_vec());
        let improved = optimum(game, &requests, start)
            .and_then(|mut best| best.offer(game, &requests, record.paths()).map(|()| best));
        improved.expect("the referee has passed both routings")
    }

    fn point(&self, round: usize) -> Point {
        let (step, best) = (&self.replay.record.steps[round - 1], self.hindsight.get(&round));
        let own = step.rival.as_ref().map(|&(_, cost)| cost);
        let cost = own.or(best.map(|best| best.high)).unwrap_or_default();
        let bounds = |best: &Bounds| results::Bounds {
            optimum: Interval { low: best.low, high: best.high },
            ratio: Interval { low: step.congestion / best.high, high: step.congestion / best.low },
        };
        Point {
            rounds: round as u64,
            online_cost: step.congestion,
            adversary_cost: cost,
            ratio: (cost > 0.0).then(|| step.congestion / cost),
            bounds: best.filter(|best| best.exact().is_none()).map(bounds),
        }
    }

    /// Whether the player's congestion rises in `round`. That begins what counts as a phase here.
    fn rises(&self, round: usize) -> bool {
        let steps = &self.replay.record.steps;
        round == 1 || steps[round - 1].congestion > steps[round - 2].congestion
    }

    fn player(&self) -> &str {
        name_of(&self.one.label.player)
    }
}

impl Game for Live {
    fn round(&self) -> usize {
        self.round
    }

    fn approach(&mut self, goal: Goal) -> bool {
        let (end, rises) = (self.played(), |&round: &usize| self.rises(round));
        let round = match goal {
            Goal::Round(round) => round.min(end),
            Goal::NextPhase => (self.round + 1..=end).find(rises).unwrap_or(end),
            Goal::PreviousPhase => (1..self.round).rfind(rises).unwrap_or(0),
        };
        let unknown = milestones(round).find(|round| !self.hindsight.contains_key(round));
        if let Some(round) = unknown.filter(|_| self.replay.optimum.is_some()) {
            self.hindsight.insert(round, self.best(round));
            return false;
        }
        self.hindsight.retain(|&known, _| milestones(round).any(|round| round == known));
        self.round = round;
        true
    }

    fn played(&self) -> usize {
        self.replay.record.steps.len()
    }

    fn length(&self) -> Option<u64> {
        Some(self.played() as u64)
    }

    fn pairing(&self) -> String {
        let label = &self.one.label;
        let strategy = brief(&label.strategy);
        let mut parts =
            vec![format!("{} against {strategy} ({})", brief(&label.player), label.class)];
        parts.extend(phrases::values(label, |_| true));
        parts.push(counted(self.one.named().network().edges().len() as u64, "edge"));
        parts.join(", ")
    }

    fn bands(&self, size: Size, lesson: &str) -> Vec<Band> {
        view::bands(self, size, lesson)
    }

    fn summary(&self, width: usize) -> Vec<Band> {
        view::story(self, "", width).into()
    }

    fn ending(&self) -> Option<&str> {
        (self.round == self.played()).then_some(OVER)
    }

    fn proofs(&self) -> Vec<Proof> {
        vec![PENALTY]
    }

    fn ledger(&self, _: Proof) -> Result<Ledger, Hint> {
        // L is the optimum of the whole match, so that the potential means the same in each round.
        let whole = self.replay.optimum.clone().unwrap_or_else(|| self.best(self.played()));
        Ok(penalty(&self.record(self.round), &whole))
    }

    fn saved(&self, title: &str, stem: &str) -> Result<Saved, Error> {
        saved::of(self, title, stem)
    }
}

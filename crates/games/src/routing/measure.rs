//! From the trials of a match to its outcome.
//!
//! A routing game is judged at its end, so there is no limit to estimate. Claims are about the
//! final ratio, and must hold wherever within its bounds the optimum lies.

use super::model::{BoundSource, Bounds, Record};
use super::named_network::figure;
use super::players::Contender;
use super::stage::Match;
use super::strategies::Opponent;
use nemesis_engine::stats::{Growth, Interval, RatioSums, Spread};
use nemesis_matches::results::{Outcome, Point};
use nemesis_matches::{Ending, Evidence, Measured, results};
use nemesis_syntax::words::{counted, grouped};

/// The costs after some rounds. The adversary's lies from `low` to `high`.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    rounds: u64,
    online: f64,
    low: f64,
    high: f64,
    /// Where `low` comes from, unless it is exact.
    open: Option<BoundSource>,
}

impl Sample {
    /// Without an `optimum`, the adversary pays for its own paths.
    pub fn of(record: &Record, rounds: usize, optimum: Option<&Bounds>) -> Self {
        let step = &record.steps[rounds - 1];
        let own = step.rival.as_ref().map_or(0.0, |(_, congestion)| *congestion);
        let (low, high) = optimum.map_or((own, own), |bounds| (bounds.low, bounds.high));
        let open = optimum.filter(|bounds| bounds.exact().is_none()).map(|bounds| bounds.source);
        Self { rounds: rounds as u64, online: step.congestion, low, high, open }
    }

    fn add(&mut self, other: &Self) {
        self.rounds += other.rounds;
        self.online += other.online;
        self.low += other.low;
        self.high += other.high;
        self.open = self.open.or(other.open);
    }

    /// The mean of a sum over `trials`.
    fn point(&self, trials: u64) -> Point {
        let [online, low, high] = [self.online, self.low, self.high].map(|sum| sum / trials as f64);
        let ratio = Interval { low: online / high, high: online / low };
        Point {
            rounds: (self.rounds + trials / 2) / trials,
            online_cost: online,
            adversary_cost: high,
            ratio: (high > 0.0).then_some(ratio.low),
            bounds: self.open.map(|_| results::Bounds { optimum: Interval { low, high }, ratio }),
        }
    }
}

/// What some trials show.
#[derive(Clone, Default)]
pub(super) struct Samples {
    /// Sums over the trials, at the checkpoints that all of them passed.
    early: Vec<Sample>,
    /// The end of each trial.
    ends: Vec<Sample>,
    /// The first round at which the potential of a player that was told L passed 2m, and that L.
    broken: Option<(u64, f64)>,
    /// Whether the player was told an L that may be above the optimum.
    is_told_more: bool,
}

impl Samples {
    /// One trial, whose last sample is its end.
    pub fn of(record: &Record, mut early: Vec<Sample>) -> Self {
        let (ends, told): (Vec<_>, _) = (early.pop().into_iter().collect(), record.game.told());
        let is_told_more = ends.iter().any(|end| told > Some(end.low * (1.0 + 1e-9)));
        let mut rounds = (1..).zip(&record.steps);
        let broken = rounds.find(|(_, step)| step.potential.is_some_and(|p| !p.holds()));
        Self { early, ends, broken: broken.map(|(round, _)| round).zip(told), is_told_more }
    }

    pub fn merge(&mut self, other: &Self) {
        if self.ends.is_empty() {
            return self.clone_from(other);
        }
        self.early.truncate(other.early.len());
        self.early.iter_mut().zip(&other.early).for_each(|(sum, more)| sum.add(more));
        self.ends.extend(&other.ends);
        self.broken = self.broken.or(other.broken);
        self.is_told_more |= other.is_told_more;
    }

    /// The outcome of `one`, whose trials have all been played.
    pub fn measured(&self, one: &Match) -> Measured {
        let trials = one.trials();
        let mut total = Sample::default();
        self.ends.iter().for_each(|end| total.add(end));
        let outcome = Outcome {
            label: one.label.clone(),
            pages: None,
            trials,
            series: self.early.iter().chain([&total]).map(|sum| sum.point(trials)).collect(),
            limit: None,
            why_no_limit: None,
            is_random: one.strategy() == "Uniform",
            hits: None,
            expectation: None,
            claims: Vec::new(),
            notes: self.notes(one, total.open),
        };
        let evidence = Evidence {
            limit: self
                .ratio(outcome.total(), matches!(one.strategy(), "Uniform" | "Script"))
                .ok_or_else(|| "the adversary pays nothing, so there is no ratio".into()),
            raise: match total.open {
                Some(_) => "`within`, or make fewer requests so that the optimum is exact",
                None if trials > 1 => "`trials`",
                None => "the number of values that a parameter is swept through",
            },
            online: self.spread(|end| end.online),
            adversary: total.open.is_none().then(|| self.spread(|end| end.high)),
            ending: match one.stage.length {
                Some(length) if length > one.stage.rounds => Ending::CutShort,
                _ => Ending::Whole,
            },
            growth: Growth::Unclear,
            ceiling: 2.0,
        };
        Measured { outcome, evidence }
    }

    fn spread(&self, of: fn(&Sample) -> f64) -> Spread {
        let mut spread = Spread::default();
        self.ends.iter().for_each(|end| spread.add(of(end)));
        spread
    }

    /// Where the ratio lies. Over several trials, it is the ratio of the expected costs.
    fn ratio(&self, total: &Point, is_random: bool) -> Option<Interval> {
        let ratio = total.ratio?;
        if self.ends.len() == 1 {
            return Some(
                total.bounds.map_or(Interval { low: ratio, high: ratio }, |bounds| bounds.ratio),
            );
        }
        let over = |bound: fn(&Sample) -> f64| {
            let mut sums = RatioSums::default();
            self.ends.iter().for_each(|end| sums.add(end.online, bound(end)));
            let estimate = sums.estimate()?;
            // A few random trials may agree by chance.
            let unseen = if is_random && estimate.is_unanimous() { estimate.value } else { 0.0 };
            Some(estimate.allowing_unseen(unseen).interval(Evidence::CONFIDENCE))
        };
        Some(Interval { low: over(|end| end.high)?.low, high: over(|end| end.low)?.high })
    }

    fn notes(&self, one: &Match, open: Option<BoundSource>) -> Vec<String> {
        let (stage, mut notes) = (&one.stage, Vec::new());
        let rounds = self.spread(|end| end.rounds as f64);
        let [least, most] = [rounds.least, rounds.most].map(|rounds| rounds as u64);
        if stage.sets_graph_aside {
            notes.push(format!("`{}` plays on its own graph, not the scenario's", one.strategy()));
        }
        if let Some(length) = stage.length.filter(|&length| stage.rounds < length) {
            notes.push(format!("`rounds` cuts the sequence of {} requests short", grouped(length)));
        }
        if matches!(stage.opponent, Opponent::Script(_)) && most == stage.rounds {
            notes.push(format!(
                "the script is stopped after {}; `rounds` sets how many",
                counted(most, "round")
            ));
        }
        if least < most {
            notes.push(format!(
                "the trials last from {} to {} rounds; the mean is shown",
                grouped(least),
                grouped(most)
            ));
        }
        if let Contender::Moves(paths) = &one.contender
            && paths.len() as u64 > most
        {
            notes.push(format!(
                "`Moves` has {} left over",
                counted(paths.len() as u64 - most, "path")
            ));
        }
        if let Some(proof) = open {
            notes.push(format!(
                "the optimum is not known: it lies between {} and the best routing found",
                source(proof)
            ));
        }
        if self.is_told_more && one.contender.awaits_optimum() {
            notes.push("the L that it is told is an upper bound; `optimum:` sets another".into());
        }
        if let Some((round, told)) = self.broken {
            let (round, told) = (grouped(round), figure(told));
            notes.push(format!(
                "the potential passes 2m in round {round}, so the optimum is above L = {told}"
            ));
        }
        notes
    }
}

/// What a lower bound that is not the optimum comes from.
pub(super) fn source(proof: BoundSource) -> &'static str {
    match proof {
        BoundSource::OneRequest => "the cost of one request alone",
        BoundSource::Fractional | BoundSource::Search => "the fractional LP's bound",
        BoundSource::Prices => "a bound from the fractional LP's dual",
    }
}

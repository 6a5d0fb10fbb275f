//! Playing the matches.

use super::players::Recipe;
use super::stage::{Match, Shared, Stage};
use super::strategies::Opponent;
use nemesis_engine::paging::{Paging, Player};
use nemesis_engine::stats::{Meter, Tally, TrialFacts};
use nemesis_engine::{Deal, Dealer, IllegalMove, Oblivious, Referee, Score};
use nemesis_scenarios::claims::Measured;
use nemesis_scenarios::jobs::{self, Watch};
use nemesis_scenarios::text::{Result, all};
use nemesis_scenarios::trace::Findings;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

/// The rounds between two looks at the watch. A stretch of shared requests fits a core's cache.
const STRETCH: u64 = 1 << 15;
const SCRIPTED_STRETCH: u64 = 1 << 10;

/// Some trials of matches that share their requests, or of one match that cannot.
struct Job {
    matches: Vec<usize>,
    trials: Range<u64>,
}

/// A tally for each match of a job.
type Played = (Vec<Tally>, Option<Findings>);

pub(crate) fn play(matches: &[Match], watch: &Watch) -> Result<Vec<Option<Measured>>> {
    let of_group = |group: Vec<usize>| {
        jobs::blocks(matches[group[0]].trials())
            .map(move |trials| Job { matches: group.clone(), trials })
    };
    let jobs: Vec<Job> = groups(matches).into_iter().flat_map(of_group).collect();
    let weight = |job: &Job| {
        let turns = (job.trials.end - job.trials.start) * (1 + job.matches.len() as u64);
        matches[job.matches[0]].rounds().saturating_mul(turns)
    };
    let played = jobs::run(&jobs, weight, watch, |job| job.play(matches, watch))?;

    let mut totals = vec![Some((Tally::default(), None)); matches.len()];
    for (job, played) in jobs.iter().zip(played) {
        for (seat, &index) in job.matches.iter().enumerate() {
            match (&mut totals[index], &played) {
                (Some((total, found)), Some((tallies, findings))) => {
                    total.merge(&tallies[seat]);
                    found.clone_from(findings);
                }
                (total, _) => *total = None,
            }
        }
    }
    let measure = |(one, total): (&Match, Option<(Tally, _)>)| {
        total.map(|(tally, found)| one.measured(tally, found))
    };
    Ok(matches.iter().zip(totals).map(measure).collect())
}

/// The matches that share a sequence, in groups.
fn groups(matches: &[Match]) -> Vec<Vec<usize>> {
    let mut groups = BTreeMap::<_, Vec<usize>>::new();
    for (index, one) in matches.iter().enumerate() {
        let alone = matches!(one.stage.opponent, Opponent::Watching(_) | Opponent::Worst { .. })
            .then_some(index);
        groups.entry((Arc::as_ptr(&one.stage), alone)).or_default().push(index);
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_unstable();
    groups
}

impl Job {
    fn play(&self, all: &[Match], watch: &Watch) -> Result<Option<Played>> {
        let matches: Vec<&Match> = self.matches.iter().map(|&index| &all[index]).collect();
        let stage = &matches[0].stage;
        let is_scripted = stage.script.is_some()
            || matches.iter().any(|one| matches!(one.recipe, Recipe::Script(_)));
        let stretch = if is_scripted { SCRIPTED_STRETCH } else { STRETCH };
        let (mut tallies, mut findings) = (vec![Tally::default(); matches.len()], None);
        for trial in self.trials.clone() {
            let trial = Trial { stage, number: trial, stretch, watch };
            let seats = match stage.sequence()? {
                Some(shared) => trial.together(&matches, shared, &mut findings)?,
                None => trial.alone(matches[0])?,
            };
            let Some(seats) = seats else { return Ok(None) };
            for (tally, seat) in tallies.iter_mut().zip(seats) {
                tally.merge(&seat.tally(trial.number));
            }
        }
        Ok(Some((tallies, findings)))
    }
}

struct Trial<'a> {
    stage: &'a Stage,
    number: u64,
    stretch: u64,
    watch: &'a Watch,
}

/// One player in one trial.
struct Seat<'a> {
    of: &'a Match,
    player: Box<dyn Player>,
    referee: Referee<Paging>,
    meter: Meter,
}

impl<'a> Seat<'a> {
    fn new(of: &'a Match, trial: u64) -> Result<Self> {
        let mut player = of.player.clone();
        let referee = Referee::new(of.game(), &mut *player, of.coins(trial));
        Ok(Self {
            of,
            player,
            referee: referee.map_err(|illegal| of.explain(&illegal))?,
            meter: Meter::default(),
        })
    }

    fn tally(&self, trial: u64) -> Tally {
        let (stage, rounds) = (&self.of.stage, self.referee.score().rounds);
        let held = stage.game.held().len();
        let cold = |size: usize| size.saturating_sub(held) as f64;
        let facts = TrialFacts {
            ceiling: stage.game.k() as f64,
            player_start_up: cold(stage.game.k()),
            adversary_start_up: cold(stage.game.h()),
            has_ended: rounds < stage.rounds || Some(rounds) == stage.length,
            is_random: self.referee.coins().were_drawn_since(&self.of.coins(trial)),
        };
        Tally::of(&self.meter, &facts)
    }

    /// Runs `play` on the seat's parts. Returns how many rounds it played.
    fn play(
        &mut self,
        watch: &Watch,
        play: impl FnOnce(&mut Referee<Paging>, &mut dyn Player, &mut Meter) -> Stretch,
    ) -> Result<u64> {
        let before = self.referee.score().rounds;
        let score = play(&mut self.referee, &mut *self.player, &mut self.meter);
        let played = score.map_err(|illegal| self.of.explain(&illegal))?.rounds - before;
        watch.count(played);
        Ok(played)
    }
}

type Stretch = std::result::Result<Score, IllegalMove>;

impl Trial<'_> {
    fn alone<'m>(&self, one: &'m Match) -> Result<Option<Vec<Seat<'m>>>> {
        let mut adversary = one.adversary(self.number)?;
        let (mut seat, mut left) = (Seat::new(one, self.number)?, self.stage.rounds);
        while !self.watch.is_stopped() {
            let played = seat.play(self.watch, |referee, player, meter| {
                player.play_against(referee, &mut adversary, left.min(self.stretch), meter)
            })?;
            left -= played;
            if played < self.stretch {
                return Ok(Some(vec![seat]));
            }
        }
        Ok(None)
    }

    /// While the players play one stretch, the dealer reads the next, if a core is free.
    fn together<'m>(
        &self,
        matches: &[&'m Match],
        (strategy, findings): Shared,
        found: &mut Option<Findings>,
    ) -> Result<Option<Vec<Seat<'m>>>> {
        let game = &self.stage.game;
        let mut dealer =
            Dealer::new(game, Oblivious::new(game, strategy, self.stage.coins(self.number)));
        let mut left = self.stage.rounds;
        let mut deal_into = |deal: &mut Deal<Paging>| {
            dealer
                .deal(left.min(self.stretch), deal)
                .map_err(|illegal| matches[0].explain(&illegal))?;
            left = if deal.rounds() < self.stretch { 0 } else { left - deal.rounds() };
            Result::Ok(())
        };
        let mut seats = all(matches.iter().map(|one| Seat::new(one, self.number)))?;
        let (mut deal, mut next) = (Deal::default(), Deal::default());
        deal_into(&mut deal)?;
        while deal.rounds() > 0 {
            if self.watch.is_stopped() {
                return Ok(None);
            }
            let play = |seat: &mut Seat<'_>| {
                seat.play(self.watch, |referee, player, meter| {
                    player.play_deal(referee, &deal, meter)
                })
            };
            // Handing over a few rounds would cost more than playing them.
            let (played, dealt): (Vec<_>, _) = match deal.rounds() < SCRIPTED_STRETCH {
                true => (seats.iter_mut().map(play).collect(), deal_into(&mut next)),
                false => rayon::join(
                    || seats.par_iter_mut().map(play).collect(),
                    || deal_into(&mut next),
                ),
            };
            played.into_iter().try_for_each(|played| played.map(drop)).and(dealt)?;
            std::mem::swap(&mut deal, &mut next);
        }
        *found = findings.map(|findings| findings.lock().expect("no holder panics").clone());
        Ok(Some(seats))
    }
}

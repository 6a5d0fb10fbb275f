//! Playing the matches.

use super::expectation;
use super::footprint::Footprint;
use super::players::Recipe;
use super::stage::{Match, Shared, Stage};
use super::strategies::Opponent;
use nemesis_engine::paging::{Paging, Player};
use nemesis_engine::stats::{Meter, Tally, TrialFacts};
use nemesis_engine::{Deal, Dealer, Game, IllegalMove, Referee, Score};
use nemesis_matches::jobs::{Sitting, Watch};
use nemesis_matches::{Measured, jobs};
use nemesis_requests::trace::Findings;
use nemesis_syntax::{Result, all};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::Arc;

/// The rounds between two looks at the watch. A stretch of shared requests fits a core's cache.
const STRETCH: u64 = 1 << 15;
const SCRIPTED_STRETCH: u64 = 1 << 10;

/// The tally of some trials of a match, and what reading its trace has found.
type Played = (Tally, Option<Findings>);

pub(crate) fn play(matches: &[Match], watch: &Watch) -> Result<Vec<Option<Measured>>> {
    let play = |seats: &[usize], trials| {
        block(&Vec::from_iter(seats.iter().map(|&seat| &matches[seat])), trials, watch)
    };
    jobs::play(&sittings(matches), watch, play, |index, blocks| {
        let (mut total, mut found) = (Tally::default(), None);
        for (tally, findings) in blocks {
            total.merge(&tally);
            found = findings;
        }
        let mut measured = matches[index].measured(total, found);
        expectation::add(&matches[index], &mut measured.outcome);
        measured
    })
}

/// The matches that share a sequence play it together, as many as fit the memory.
fn sittings(matches: &[Match]) -> Vec<Sitting> {
    let is_alone =
        |one: &Match| matches!(one.stage.opponent, Opponent::Watching(_) | Opponent::Worst { .. });
    let stages = matches.iter().map(|one| (!is_alone(one)).then_some(Arc::as_ptr(&one.stage)));
    let mut sittings = Vec::new();
    for sharing in jobs::sharing(stages) {
        let first = &matches[sharing[0]];
        // A trace's pages are not known before it is read.
        let k = first.game().k();
        let pages = first.stage.known_names().map_or(k, |names| names.count());
        let footprint = Footprint::of(k as u64, pages as u64, is_alone(first));
        sittings.extend(sharing.chunks(footprint.seats_at_once()).map(|seats| Sitting {
            matches: seats.to_vec(),
            trials: first.trials(),
            weight: first.rounds().saturating_mul(1 + seats.len() as u64),
            bytes: footprint.with(seats.len()),
        }));
    }
    sittings
}

/// Some trials of a sitting, unless the run is stopped.
fn block(matches: &[&Match], trials: Range<u64>, watch: &Watch) -> Result<Option<Vec<Played>>> {
    let stage = &matches[0].stage;
    let is_scripted =
        stage.script.is_some() || matches.iter().any(|one| matches!(one.recipe, Recipe::Script(_)));
    let stretch = if is_scripted { SCRIPTED_STRETCH } else { STRETCH };
    let (mut tallies, mut findings) = (vec![Tally::default(); matches.len()], None);
    for number in trials {
        let trial = Trial { stage, number, stretch, watch };
        let seats = match stage.sequence()? {
            Some(shared) => trial.together(matches, shared, &mut findings)?,
            None => trial.alone(matches[0])?,
        };
        let Some(seats) = seats else { return Ok(None) };
        for (tally, seat) in tallies.iter_mut().zip(seats) {
            tally.merge(&seat.tally(number));
        }
    }
    Ok(Some(tallies.into_iter().map(|tally| (tally, findings.clone())).collect()))
}

struct Trial<'a> {
    stage: &'a Stage,
    number: u64,
    stretch: u64,
    watch: &'a Watch,
}

/// One player in one trial.
struct Entrant<'a> {
    of: &'a Match,
    player: Box<dyn Player>,
    referee: Referee<Paging>,
    meter: Meter,
}

impl<'a> Entrant<'a> {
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
    fn alone<'m>(&self, one: &'m Match) -> Result<Option<Vec<Entrant<'m>>>> {
        let mut adversary = one.adversary(self.number)?;
        let (mut seat, mut left) = (Entrant::new(one, self.number)?, self.stage.rounds);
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

    /// While the players play one stretch, the optimum is charged for the next and the dealer reads
    /// the one after that, on as many cores as are free.
    fn together<'m>(
        &self,
        matches: &[&'m Match],
        (strategy, findings): Shared,
        found: &mut Option<Findings>,
    ) -> Result<Option<Vec<Entrant<'m>>>> {
        let game = &self.stage.game;
        let mut dealer = Dealer::new(game, strategy, self.stage.coins(self.number));
        let (mut left, mut optimum) = (self.stage.rounds, game.optimum());
        let mut seats = all(matches.iter().map(|one| Entrant::new(one, self.number)))?;
        let (mut deals, mut fault) = (<[Deal<Paging>; 3]>::default(), None);
        while left > 0 || deals.iter().any(|deal| deal.rounds() > 0) {
            if self.watch.is_stopped() {
                return Ok(None);
            }
            let [charged, drawn, empty] = &mut deals;
            let play = |seat: &mut Entrant<'_>| {
                seat.play(self.watch, |referee, player, meter| {
                    player.play_deal(referee, charged, meter)
                })
            };
            // Handing over a few rounds would cost more than playing them.
            let is_short = charged.rounds().max(drawn.rounds()) < SCRIPTED_STRETCH;
            let mut charge = || drawn.charge(&mut optimum);
            let mut draw =
                || if left == 0 { Ok(()) } else { dealer.deal(left.min(self.stretch), empty) };
            let (dealt, (played, ())): (_, (Vec<_>, _)) = match is_short {
                true => (draw(), (seats.iter_mut().map(play).collect(), charge())),
                false => rayon::join(draw, || {
                    rayon::join(|| seats.par_iter_mut().map(play).collect(), charge)
                }),
            };
            played.into_iter().try_for_each(|played| played.map(drop))?;
            // A player's illegal move in the stretches before it comes first.
            fault = fault.or(dealt.err());
            left = if empty.rounds() < self.stretch { 0 } else { left - empty.rounds() };
            deals.rotate_left(1);
            deals[2].clear();
        }
        if let Some(illegal) = fault {
            return Err(matches[0].explain(&illegal));
        }
        *found = findings.map(|findings| findings.lock().expect("no holder panics").clone());
        Ok(Some(seats))
    }
}

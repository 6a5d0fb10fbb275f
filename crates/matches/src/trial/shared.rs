//! A trial whose requests are the same whoever plays. They are drawn once, their optimum is found
//! once, and each player's referee plays them.

use super::player_run::PlayerRun;
use super::{AdversaryReport, ROUNDS_PAST_THE_END, SCRIPTED_STRETCH, Trial, stretch_length};
use crate::jobs::side_by_side;
use crate::opponent::BlindStrategy;
use crate::totals::Totals;
use crate::{Match, Rules};
use nemesis_engine::{Coins, Game, Stretch, StretchSource};
use nemesis_syntax::{Result, all};

type SourceOf<R> = StretchSource<<R as Rules>::Game, BlindStrategy<R>>;

/// What the trial shows of each of `matches`, unless it is stopped. `coins` are the adversary's.
pub(super) fn play<R: Rules>(
    trial: &Trial<'_>,
    matches: &[&Match<R>],
    strategy: BlindStrategy<R>,
    coins: Coins,
) -> Result<Option<Vec<Totals>>> {
    let first = matches[0];
    let mut source = StretchSource::new(&first.game, strategy, coins.clone());
    let report = |source: &mut SourceOf<R>, played: u64| {
        let (drew_coins, mut rest) = (source.coins().were_drawn_since(&coins), Stretch::default());
        let ends = trial.looks_past_the_end(first, played)
            && source.draw(ROUNDS_PAST_THE_END, &mut rest).is_ok()
            && rest.rounds() < ROUNDS_PAST_THE_END;
        AdversaryReport { drew_coins, requests_left: ends.then(|| rest.rounds()) }
    };
    let Some(begin_hindsight) = R::HINDSIGHT else {
        let mut runs = all(matches.iter().map(|of| PlayerRun::new(trial, of, None)))?;
        if !play_in_stretches(trial, &mut source, &mut runs, stretch_length(matches))? {
            return Ok(None);
        }
        let adversary = report(&mut source, runs[0].rounds());
        return all(runs.into_iter().map(|run| run.totals(adversary, None))).map(Some);
    };

    // Hindsight needs all the requests before any player moves.
    let mut stretch = Stretch::default();
    source.draw(first.rounds, &mut stretch).map_err(|illegal| first.explain(&illegal))?;
    if trial.is_stopped() {
        return Ok(None);
    }
    stretch.charge(&mut first.game.optimum());
    let mut hindsight = begin_hindsight(first, Some(stretch.requests()))?;
    let (adversary, mut totals) = (report(&mut source, stretch.rounds()), Vec::new());
    for of in matches {
        let mut run = PlayerRun::new(trial, of, Some(&*hindsight))?;
        run.play_stretch(&stretch)?;
        if trial.is_stopped() {
            return Ok(None);
        }
        totals.push(run.totals(adversary, Some(&mut hindsight))?);
        trial.count(stretch.rounds());
    }
    Ok(Some(totals))
}

/// While the players play one stretch, the optimum is charged for the next, and the source draws
/// the one after that, on as many cores as are free. False if the trial is stopped.
fn play_in_stretches<R: Rules>(
    trial: &Trial<'_>,
    source: &mut SourceOf<R>,
    runs: &mut [PlayerRun<'_, R>],
    length: u64,
) -> Result<bool> {
    let first = runs[0].of;
    let (mut left, mut optimum) = (first.rounds, first.game.optimum());
    let (mut stretches, mut drawing) = (<[Stretch<R::Game>; 3]>::default(), Ok(()));
    while left > 0 || stretches.iter().any(|stretch| stretch.rounds() > 0) {
        let [charged, drawn, empty] = &mut stretches;
        // Handing a few rounds to another core would cost more than playing them. Coins that are
        // being followed must be drawn in the same order each time, and so on one core.
        let is_short = charged.rounds().max(drawn.rounds()) < SCRIPTED_STRETCH;
        let mut played: Vec<Result<()>> = vec![Ok(()); runs.len()];
        let charged = &*charged;
        let mut tasks: Vec<Box<dyn FnMut() + Send>> = Vec::with_capacity(runs.len() + 2);
        if left > 0 {
            tasks.push(Box::new(|| drawing = source.draw(left.min(length), empty)));
        }
        for (run, played) in runs.iter_mut().zip(&mut played).filter(|_| charged.rounds() > 0) {
            tasks.push(Box::new(move || *played = run.play_stretch(charged)));
        }
        tasks.push(Box::new(|| drawn.charge(&mut optimum)));
        side_by_side(tasks, !is_short && trial.is_seeded());

        played.into_iter().collect::<Result<()>>()?;
        trial.count(charged.rounds() * runs.len() as u64);
        if trial.is_stopped() {
            return Ok(false);
        }
        left = if empty.rounds() < length { 0 } else { left - empty.rounds() };
        stretches.rotate_left(1);
        stretches[2].clear();
    }
    // An illegal request is reported only now, since a player's illegal move before it comes first.
    drawing.map(|()| true).map_err(|illegal| first.explain(&illegal))
}

//! A trial whose requests are the same whoever plays. They are drawn once, their optimum is found
//! once, and each player's referee plays them.

use super::player_run::PlayerRun;
use super::{AdversaryReport, ROUNDS_PAST_THE_END, SCRIPTED_STRETCH, Trial, stretch};
use crate::jobs::side_by_side;
use crate::opponent::BlindStrategy;
use crate::totals::Totals;
use crate::{Match, Rules};
use nemesis_engine::{Coins, Deal, Dealer, Game};
use nemesis_syntax::{Result, all};

type DealerOf<R> = Dealer<<R as Rules>::Game, BlindStrategy<R>>;

/// What the trial shows of each of `matches`, unless it is stopped. `coins` are the adversary's.
pub(super) fn play<R: Rules>(
    trial: &Trial<'_>,
    matches: &[&Match<R>],
    strategy: BlindStrategy<R>,
    coins: Coins,
) -> Result<Option<Vec<Totals>>> {
    let first = matches[0];
    let mut dealer = Dealer::new(&first.game, strategy, coins.clone());
    let report = |dealer: &mut DealerOf<R>, played: u64| {
        let (drew_coins, mut rest) = (dealer.coins().were_drawn_since(&coins), Deal::default());
        let ends = trial.looks_past_the_end(first, played)
            && dealer.deal(ROUNDS_PAST_THE_END, &mut rest).is_ok()
            && rest.rounds() < ROUNDS_PAST_THE_END;
        AdversaryReport { drew_coins, requests_left: ends.then(|| rest.rounds()) }
    };
    let Some(begin_hindsight) = R::HINDSIGHT else {
        let mut runs = all(matches.iter().map(|of| PlayerRun::new(trial, of, None)))?;
        if !play_in_stretches(trial, &mut dealer, &mut runs, stretch(matches))? {
            return Ok(None);
        }
        let adversary = report(&mut dealer, runs[0].rounds());
        return all(runs.into_iter().map(|run| run.totals(adversary, None))).map(Some);
    };

    // Hindsight needs all the requests before any player moves.
    let mut deal = Deal::default();
    dealer.deal(first.rounds, &mut deal).map_err(|illegal| first.explain(&illegal))?;
    if trial.is_stopped() {
        return Ok(None);
    }
    deal.charge(&mut first.game.optimum());
    let mut hindsight = begin_hindsight(first, Some(deal.requests()))?;
    let (adversary, mut totals) = (report(&mut dealer, deal.rounds()), Vec::new());
    for of in matches {
        let mut run = PlayerRun::new(trial, of, Some(&*hindsight))?;
        run.play_deal(&deal)?;
        if trial.is_stopped() {
            return Ok(None);
        }
        totals.push(run.totals(adversary, Some(&mut hindsight))?);
        trial.count(deal.rounds());
    }
    Ok(Some(totals))
}

/// While the players play one stretch, the optimum is charged for the next, and the dealer draws
/// the one after that, on as many cores as are free. False if the trial is stopped.
fn play_in_stretches<R: Rules>(
    trial: &Trial<'_>,
    dealer: &mut DealerOf<R>,
    runs: &mut [PlayerRun<'_, R>],
    stretch: u64,
) -> Result<bool> {
    let first = runs[0].of;
    let (mut left, mut optimum) = (first.rounds, first.game.optimum());
    let (mut deals, mut dealt) = (<[Deal<R::Game>; 3]>::default(), Ok(()));
    while left > 0 || deals.iter().any(|deal| deal.rounds() > 0) {
        let [charged, drawn, empty] = &mut deals;
        // Handing a few rounds to another core would cost more than playing them. Coins that are
        // being followed must be drawn in the same order each time, and so on one core.
        let is_short = charged.rounds().max(drawn.rounds()) < SCRIPTED_STRETCH;
        let mut played: Vec<Result<()>> = vec![Ok(()); runs.len()];
        let charged = &*charged;
        let mut tasks: Vec<Box<dyn FnMut() + Send>> = Vec::with_capacity(runs.len() + 2);
        if left > 0 {
            tasks.push(Box::new(|| dealt = dealer.deal(left.min(stretch), empty)));
        }
        for (run, played) in runs.iter_mut().zip(&mut played).filter(|_| charged.rounds() > 0) {
            tasks.push(Box::new(move || *played = run.play_deal(charged)));
        }
        tasks.push(Box::new(|| drawn.charge(&mut optimum)));
        side_by_side(tasks, !is_short && trial.is_seeded());

        played.into_iter().collect::<Result<()>>()?;
        trial.count(charged.rounds() * runs.len() as u64);
        if trial.is_stopped() {
            return Ok(false);
        }
        left = if empty.rounds() < stretch { 0 } else { left - empty.rounds() };
        deals.rotate_left(1);
        deals[2].clear();
    }
    // An illegal request is reported only now, since a player's illegal move before it comes first.
    dealt.map(|()| true).map_err(|illegal| first.explain(&illegal))
}

//! One trial, for one player or for a group of players that meet the same requests.

mod player_run;
mod shared;

use crate::jobs::Progress;
use crate::named_side::NamedSide;
use crate::opponent::RequestOrigin;
use crate::totals::Totals;
use crate::{Match, Rules, SequenceLength};
use nemesis_engine::{AnyAdversary, Coins};
use nemesis_syntax::Result;
use player_run::PlayerRun;

/// A script may take long over a round, so it plays only this many between two reports of progress.
const SCRIPTED_STRETCH: u64 = 1 << 10;

/// How many rounds are played past `rounds`, to learn whether the adversary would end the game.
const ROUNDS_PAST_THE_END: u64 = 1000;

/// While every fall of the coins is followed, none may be less likely than this. That bounds their
/// number, and shows in the first trial that a long random game has too many.
pub(crate) const LEAST_CHANCE: f64 = 1e-4;

pub(crate) struct Trial<'a> {
    coins: TrialCoins<'a>,
    progress: &'a Progress,
}

enum TrialCoins<'a> {
    /// Each side has its own stream, which follows from the seed and this number of the trial.
    Seeded(u64),
    /// Both sides draw from these, whose every fall is being followed.
    Followed(&'a Coins),
}

/// What is known of the adversary at the end of a trial.
#[derive(Clone, Copy)]
struct AdversaryReport {
    drew_coins: bool,
    /// How many more requests it had, if it was asked and came to an end.
    requests_left: Option<u64>,
}

impl<'a> Trial<'a> {
    pub fn numbered(number: u64, progress: &'a Progress) -> Self {
        Self { coins: TrialCoins::Seeded(number), progress }
    }

    pub fn following(coins: &'a Coins, progress: &'a Progress) -> Self {
        Self { coins: TrialCoins::Followed(coins), progress }
    }

    /// What the trial shows of each of `matches`, unless it is stopped. There are several only if
    /// their opponent is blind.
    pub fn play<R: Rules>(&self, matches: &[&Match<R>]) -> Result<Option<Vec<Totals>>> {
        let first = matches[0];
        let coins = self.coins_of(&first.named_adversary, first.seed);
        if let RequestOrigin::Blind(start) = &first.solved_opponent()?.origin {
            return shared::play(self, matches, start()?, coins);
        }
        let mut hindsight = R::HINDSIGHT.map(|begin| begin(first, None)).transpose()?;
        let mut adversary = first.adversary(coins.clone())?;
        let mut run = PlayerRun::new(self, first, hindsight.as_deref())?;
        if !self.play_to_the_end(&mut run, &mut *adversary)? {
            return Ok(None);
        }
        let drew_coins = adversary.coins().is_some_and(|now| now.were_drawn_since(&coins));
        let requests_left = match self.looks_past_the_end(first, run.rounds()) {
            true => run.requests_left(&mut *adversary),
            false => None,
        };
        let totals =
            run.totals(AdversaryReport { drew_coins, requests_left }, hindsight.as_mut())?;
        Ok(Some(vec![totals]))
    }

    /// False if the trial is stopped first.
    fn play_to_the_end<R: Rules>(
        &self,
        run: &mut PlayerRun<'_, R>,
        adversary: &mut dyn AnyAdversary<R::Game>,
    ) -> Result<bool> {
        let length = stretch_length(&[run.of]);
        while !self.is_stopped() {
            let before = run.rounds();
            run.play_against(adversary, length.min(run.of.rounds - before))?;
            self.count(run.rounds() - before);
            if run.rounds() - before < length {
                return Ok(!self.is_stopped());
            }
        }
        Ok(false)
    }

    /// A strict ratio is that of a whole game. So where `rounds` has stopped an adversary of
    /// unknown length, it matters whether that had finished, or would finish later.
    fn looks_past_the_end<R: Rules>(&self, of: &Match<R>, played: u64) -> bool {
        let may_end =
            of.opponent.length == SequenceLength::Finite || of.named_adversary.script.is_some();

        R::TERMS.is_strict && may_end && played == of.rounds && self.is_seeded()
    }

    fn is_seeded(&self) -> bool {
        matches!(self.coins, TrialCoins::Seeded(_))
    }

    fn coins_of(&self, side: &NamedSide, seed: u64) -> Coins {
        match self.coins {
            TrialCoins::Seeded(number) => side.coins(seed, number),
            TrialCoins::Followed(coins) => coins.clone(),
        }
    }

    fn is_stopped(&self) -> bool {
        self.progress.is_stopped()
            || matches!(self.coins, TrialCoins::Followed(coins) if coins.chance_so_far() < LEAST_CHANCE)
    }

    fn count(&self, rounds: u64) {
        if self.is_seeded() {
            self.progress.count(rounds);
        }
    }
}

/// How many rounds of `matches` are played at a time.
fn stretch_length<R: Rules>(matches: &[&Match<R>]) -> u64 {
    if matches.iter().any(|it| it.has_script()) { SCRIPTED_STRETCH } else { R::STRETCH }
}

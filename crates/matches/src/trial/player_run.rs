//! One player's part in a trial.

use super::{AdversaryReport, ROUNDS_PAST_THE_END, Trial};
use crate::totals::{Checkpoint, Totals};
use crate::{Hindsight, Match, PlayedRound, Rules, SequenceLength};
use nemesis_engine::stats::{Meter, Tally, TrialFacts};
use nemesis_engine::{
    Adversary, AnyAdversary, Coins, IllegalMove, Observer, Referee, Round, Stretch,
};
use nemesis_syntax::Result;

/// A player, the referee that holds its board, and the meter that watches its costs.
pub(super) struct PlayerRun<'a, R: Rules> {
    pub of: &'a Match<R>,
    game: R::Game,
    player: Box<R::Player>,
    referee: Referee<R::Game>,
    coins_at_first: Coins,
    meter: Meter,
    /// The rounds so far. They are kept only if the optimum is found in hindsight.
    rounds_played: Vec<PlayedRound<R::Game>>,
}

impl<'a, R: Rules> PlayerRun<'a, R> {
    pub fn new(
        trial: &Trial<'_>,
        of: &'a Match<R>,
        hindsight: Option<&dyn Hindsight<R>>,
    ) -> Result<Self> {
        let (game, mut player) = match hindsight {
            Some(hindsight) => hindsight.fresh_player(of)?,
            None => (of.game.clone(), dyn_clone::clone_box(&*of.player)),
        };
        let coins_at_first = trial.coins_of(&of.named_player, of.seed);
        let referee = Referee::new(&game, &mut *player, coins_at_first.clone());
        let referee = referee.map_err(|illegal| of.explain(&illegal))?;
        let meter = Meter::new(of.rules.largest_move_cost().unwrap_or(1.0));
        Ok(Self { of, game, player, referee, coins_at_first, meter, rounds_played: Vec::new() })
    }

    pub fn rounds(&self) -> u64 {
        self.meter.end().rounds
    }

    pub fn play_stretch(&mut self, stretch: &Stretch<R::Game>) -> Result<()> {
        let played = match R::HINDSIGHT {
            Some(_) => self.play_keeping_rounds(&mut stretch.as_adversary(), stretch.rounds()),
            None => R::play_stretch(&mut self.player, &mut self.referee, stretch, &mut self.meter),
        };
        played.map_err(|illegal| self.of.explain(&illegal))
    }

    pub fn play_against(
        &mut self,
        adversary: &mut dyn AnyAdversary<R::Game>,
        rounds: u64,
    ) -> Result<()> {
        let played = match R::HINDSIGHT {
            Some(_) => self.play_keeping_rounds(adversary, rounds),
            None => R::play_against(
                &mut self.player,
                &mut self.referee,
                adversary,
                rounds,
                &mut self.meter,
            ),
        };
        played.map_err(|illegal| self.of.explain(&illegal))
    }

    fn play_keeping_rounds(
        &mut self,
        adversary: &mut dyn Adversary<R::Game>,
        rounds: u64,
    ) -> std::result::Result<(), IllegalMove> {
        let mut keep = |round: &Round<'_, R::Game>| {
            let (request, answer) = (round.request.clone(), round.answer.clone());
            let (online, adversary) = (round.score.online, round.score.adversary);
            self.rounds_played.push(PlayedRound { request, answer, online, adversary });
        };
        let score = self.referee.watch(&mut *self.player, adversary, rounds, &mut keep)?;
        Observer::<R::Game>::pause(&mut self.meter, score);
        Ok(())
    }

    /// Plays on, with a copy of the referee, and says after how many rounds `adversary` ends the
    /// game.
    pub fn requests_left(&mut self, adversary: &mut dyn Adversary<R::Game>) -> Option<u64> {
        let score =
            self.referee.clone().play(&mut *self.player, adversary, ROUNDS_PAST_THE_END).ok()?;
        Some(score.rounds - self.rounds()).filter(|&left| left < ROUNDS_PAST_THE_END)
    }

    /// What the finished trial shows.
    pub fn totals(
        self,
        adversary: AdversaryReport,
        hindsight: Option<&mut Box<dyn Hindsight<R>>>,
    ) -> Result<Totals> {
        let (of, end) = (self.of, self.meter.end());
        let (checkpoints, notes) = match hindsight {
            Some(hindsight) => hindsight.checkpoints(of, &self.game, &self.rounds_played)?,
            None => (
                self.meter.series().iter().chain([&end]).map(Checkpoint::exact).collect(),
                Vec::new(),
            ),
        };
        let has_ended = end.rounds < of.rounds
            || of.opponent.length == SequenceLength::Exactly(end.rounds)
            || adversary.requests_left == Some(0);
        let [player_start_up, adversary_start_up] = of.rules.start_up_costs();
        let good_ratio = of.rules.good_ratio();
        let facts = TrialFacts { good_ratio, player_start_up, adversary_start_up, has_ended };
        Ok(Totals {
            tally: Tally::of(&self.meter, &facts),
            player_drew_coins: self.referee.coins().were_drawn_since(&self.coins_at_first),
            adversary_drew_coins: adversary.drew_coins,
            stopped_by_rounds: (!has_ended).into(),
            would_end_later: adversary.requests_left > Some(0),
            done_paying: R::is_done_paying(self.referee.board()).into(),
            notes,
            ..Totals::of_one_trial(checkpoints)
        })
    }
}

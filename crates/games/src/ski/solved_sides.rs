//! `Best` and `Worst`: the solver's two sides, at play.

use super::rules::{Season, Ski};
use super::solve::{BUY, SNOW_AND_BUY, SkiModel, SkiState};
use nemesis_engine::{Class, Coins, Foul, OfflineStrategy, OnlineStrategy};
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::{Match, Opponent};
use nemesis_scenarios::solve::solved_for;
use nemesis_solver::Solved;
use nemesis_syntax::Result;
use std::sync::Arc;

type Move<T> = std::result::Result<T, Foul>;

/// The day on which the best player buys.
pub fn best_day(named: &NamedSide, game: Ski) -> Result<u64> {
    let solved = solved_for(named, SkiModel::new(game, Class::Oblivious, None))?;
    let morning = |day| SkiState { day, is_asked: true, ..SkiState::default() };
    Ok((1..=game.price).find(|&day| solved.best(&morning(day)) == Some(&BUY)).unwrap_or(u64::MAX))
}

/// The worst adversary of its class for the player of `one`.
pub fn worst(one: &Match<Ski>) -> Result<Opponent<Ski>> {
    let model = SkiModel::new(one.game, one.label.class, Some(&one.player));
    let worst = Worst { solved: Arc::new(solved_for(&one.named_adversary, model)?), buys: false };
    Ok(match one.label.class {
        Class::AdaptiveOnline => Opponent::serving(worst),
        class => Opponent::watching(worst, class),
    })
}

#[derive(Clone)]
struct Worst {
    solved: Arc<Solved<SkiModel>>,
    /// Whether it buys its own skis on the day that it has just requested.
    buys: bool,
}

impl Worst {
    fn next_day(&mut self, player: &Season, own_bought: bool) -> Option<u64> {
        let model = self.solved.model();
        let bought = player.bought_on.is_some() && model.class != Class::Oblivious;
        let now =
            SkiState { day: player.days.min(model.horizon()), bought, own_bought, is_asked: false };
        self.buys = *self.solved.worst(&now)? == SNOW_AND_BUY;
        Some(player.days + 1)
    }
}

impl OfflineStrategy<Ski> for Worst {
    fn request(&mut self, player: &Season, _: &mut Coins) -> Move<Option<u64>> {
        Ok(self.next_day(player, false))
    }
}

impl OnlineStrategy<Ski> for Worst {
    fn request(&mut self, player: &Season, own: &Season, _: &mut Coins) -> Move<Option<u64>> {
        Ok(self.next_day(player, own.bought_on.is_some()))
    }

    fn serve(&mut self, _: &Season, _: &u64, _: &mut Coins) -> Move<bool> {
        Ok(self.buys)
    }
}

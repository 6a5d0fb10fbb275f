//! `Worst`: the solver's strategy against one player, as an adversary of any class.

use super::chase::{Account, Chase, Quarry, Thrust};
use crate::servers::model::{Dispatch, Fleet, ServerRival, Servers, Site};
use nemesis_engine::{Class, Coins, Foul, OfflineStrategy, OnlineStrategy};
use nemesis_matches::{Match, Opponent};
use nemesis_scenarios::solve::solved_for;
use nemesis_solver::{Model, Solved};
use std::sync::Arc;

/// The worst adversary of a match's class for its player.
pub fn worst(one: &Match<Servers>) -> nemesis_syntax::Result<Opponent<Servers>> {
    let solved = solved_for(&one.named_adversary, Chase::new(one))?;
    let worst = Worst { state: solved.model().start(), solved: Arc::new(solved), last: None };
    Ok(match one.label.class {
        Class::AdaptiveOnline => Opponent::serving(worst),
        class => Opponent::watching(worst, class),
    })
}

#[derive(Clone)]
struct Worst {
    solved: Arc<Solved<Chase>>,
    /// Before the `last` request.
    state: (Quarry, Account),
    last: Option<Thrust>,
}

impl Worst {
    /// Brings its state up to date, by where the player's servers have gone.
    fn follow(&mut self, thrust: Thrust, player: &Fleet) -> Result<(), Foul> {
        let ((quarry, account), chase) = (&mut self.state, self.solved.model());
        let mut payments = chase.payments(account, thrust.request).into_iter();
        *account = payments.find(|payment| payment.0 == thrust).expect("it is one of them").1;
        let answers = chase.answers(quarry, thrust.request).unwrap_or_default();
        let (spots, mut answers) = (player.spots(), answers.into_iter().map(|answer| answer.0));
        let mut fitting = answers.clone().filter(|next| next.spots == spots);
        let (next, another) = (fitting.next(), fitting.next());
        if another.is_some() {
            return Err(Foul::new("cannot tell from the servers how the player's coins fell"));
        }
        // If none fits, a person has the player's seat.
        if let Some(next) = next.or_else(|| answers.next()) {
            *quarry = next;
        }
        quarry.spots = spots;
        Ok(())
    }

    /// In a state that the solver has not met, it asks for a point that has no server.
    fn improvised(&self, player: &Fleet) -> Option<Thrust> {
        let request = player.metric().sites().find(|&site| !player.covered().has(site))?;
        let payments = self.solved.model().payments(&self.state.1, request);
        payments.into_iter().min_by_key(|payment| payment.2).map(|payment| payment.0)
    }
}

impl OfflineStrategy<Servers> for Worst {
    fn request(&mut self, player: &Fleet, _: &mut Coins) -> Result<Option<Site>, Foul> {
        self.last.map(|thrust| self.follow(thrust, player)).transpose()?;
        self.last = self.solved.worst(&self.state).copied().or_else(|| self.improvised(player));
        Ok(self.last.map(|thrust| thrust.request))
    }
}

impl OnlineStrategy<Servers> for Worst {
    fn request(
        &mut self,
        player: &Fleet,
        _: &ServerRival,
        coins: &mut Coins,
    ) -> Result<Option<Site>, Foul> {
        OfflineStrategy::request(self, player, coins)
    }

    fn serve(&mut self, _: &ServerRival, _: &Site, _: &mut Coins) -> Result<Dispatch, Foul> {
        Ok(Dispatch::sending(self.last.and_then(|thrust| thrust.from)))
    }
}

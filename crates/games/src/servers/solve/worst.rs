//! `Worst`: how the solver's adversary follows a real game.

use super::player_model::{AdversaryMove, PlayerModel};
use crate::servers::model::{MetricPoint, ServerBoard, ServerMove, Servers};
use nemesis_engine::Foul;
use nemesis_matches::Match;
use nemesis_scenarios::solve::PlayableModel;
use nemesis_solver::{Effort, Error};

impl PlayableModel for PlayerModel {
    type Rules = Servers;

    fn of(paired: &Match<Servers>, _: &Effort<'_>) -> Result<Self, Error> {
        Self::new(paired)
    }

    fn moves(action: &AdversaryMove, _: &ServerBoard) -> (MetricPoint, ServerMove) {
        (action.request, ServerMove::sending(action.from))
    }

    /// The player's state is the one that fits where its servers have gone.
    fn after(
        &self,
        (player, adversary): &Self::State,
        action: &AdversaryMove,
        board: &ServerBoard,
    ) -> Result<Self::State, Foul> {
        let mut payments = self.payments(adversary, action.request).into_iter();
        let adversary = payments.find(|payment| payment.0 == *action).expect("it is one of them").1;
        let answers = self.answers(player, action.request).unwrap_or_default();
        let (locations, mut answers) = (board.locations(), answers.iter().map(|answer| &answer.0));
        let mut fitting = answers.clone().filter(|next| next.locations == locations);
        let (next, another) = (fitting.next(), fitting.next());
        if another.is_some() {
            return Err(Foul::new("cannot tell from the servers how the player's coins fell"));
        }
        // If none fits, a person has taken over from the player.
        let mut next = next.or_else(|| answers.next()).unwrap_or(player).clone();
        next.locations = locations;
        Ok((next, adversary))
    }

    /// It asks for a point that has no server, and serves that as cheaply as it can.
    fn improvise(
        &self,
        (_, adversary): &Self::State,
        board: &ServerBoard,
    ) -> Option<AdversaryMove> {
        let request = board.metric().points().find(|&point| !board.covered().has(point))?;
        let payments = self.payments(adversary, request);
        payments.into_iter().min_by_key(|payment| payment.2).map(|payment| payment.0)
    }
}

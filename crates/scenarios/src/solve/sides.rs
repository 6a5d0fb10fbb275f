//! `Worst` and `Best`: the sides that play what the solver has found.

use super::explain_at;
use nemesis_engine::{Class, Coins, Foul, Game, OfflineStrategy, OnlineStrategy, Refusal};
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::{Opponent, Rules};
use nemesis_solver::{Effort, Limits, Model, Solved, Stop};
use nemesis_syntax::words::grouped;
use std::sync::Arc;

/// Builds and solves the model behind `Worst` or `Best`, within the limits for a side that plays.
pub fn solved_for<M: Model>(
    named: &NamedSide,
    model: impl FnOnce(&Effort<'_>) -> nemesis_solver::Result<M>,
) -> nemesis_syntax::Result<Solved<M>> {
    let effort = &mut Effort::new(Limits::FOR_PLAY);
    let solved = model(effort).and_then(|model| Solved::find(model, effort));
    let solved = solved.map_err(|error| explain_at(&named.span, error))?;
    match solved.answer().stop() {
        None => Ok(solved),
        stop => Err(named.span.refusal(too_large(stop))),
    }
}

/// The refusal of `Worst` or `Best`, when the search behind it has met a limit.
pub fn too_large(stop: Option<&Stop>) -> Refusal {
    let why = match stop {
        Some(Stop::Budget(budget)) => format!("It has over {} states", grouped(*budget as u64)),
        Some(Stop::Time(time)) => format!("It cannot be done in {} s", time.as_secs()),
        Some(Stop::Other(reason)) => reason.split(". ").next().unwrap_or_default().to_owned(),
        None => "No player has a finite ratio in it".to_owned(),
    };
    Refusal::new(
        format!("the solver cannot find this side's moves in this game. {why}"),
        "make the game smaller, or choose another side. `nemesis solve` tells more",
    )
}

/// A model whose worst adversary can play in a match of the game `G`.
pub trait PlayableModel<G: Game>:
    Model<State: Send + Sync, Action: Send + Sync> + Send + Sync + 'static
{
    /// The request that `action` stands for.
    fn request(action: &Self::Action, player: &G::Board) -> G::Request;

    /// How an adaptive-online adversary serves that request itself.
    fn own_move(action: &Self::Action) -> G::Move;

    /// The state after `action`, now that the player is seen to have answered it.
    fn after(
        &self,
        state: &Self::State,
        action: &Self::Action,
        player: &G::Board,
    ) -> Result<Self::State, Foul>;

    /// What to do in a state for which the solver has no action. By default, the game ends.
    fn improvise(&self, _state: &Self::State, _player: &G::Board) -> Option<Self::Action> {
        None
    }
}

/// The adversary `Worst`, in the class in which it is `named`.
pub fn worst<R: Rules, M: PlayableModel<R::Game>>(
    named: &NamedSide,
    model: impl FnOnce(&Effort<'_>) -> nemesis_solver::Result<M>,
) -> nemesis_syntax::Result<Opponent<R>> {
    let solved = Arc::new(solved_for(named, model)?);
    let worst = Worst { state: solved.model().start(), solved, last_action: None };
    Ok(match named.class.expect("an adversary has a class") {
        Class::AdaptiveOnline => Opponent::serving(worst),
        class => Opponent::watching(worst, class),
    })
}

struct Worst<M: Model> {
    solved: Arc<Solved<M>>,
    /// The state before its last action.
    state: M::State,
    last_action: Option<M::Action>,
}

impl<M: Model> Clone for Worst<M> {
    fn clone(&self) -> Self {
        let (state, last_action) = (self.state.clone(), self.last_action.clone());
        Self { solved: self.solved.clone(), state, last_action }
    }
}

impl<G: Game, M: PlayableModel<G>> OfflineStrategy<G> for Worst<M> {
    fn request(&mut self, player: &G::Board, _: &mut Coins) -> Result<Option<G::Request>, Foul> {
        let model = self.solved.model();
        if let Some(action) = &self.last_action {
            self.state = model.after(&self.state, action, player)?;
        }
        let planned = self.solved.worst(&self.state).cloned();
        self.last_action = planned.or_else(|| model.improvise(&self.state, player));
        Ok(self.last_action.as_ref().map(|action| M::request(action, player)))
    }
}

impl<G: Game, M: PlayableModel<G>> OnlineStrategy<G> for Worst<M> {
    fn request(
        &mut self,
        player: &G::Board,
        _: &G::Rival,
        coins: &mut Coins,
    ) -> Result<Option<G::Request>, Foul> {
        OfflineStrategy::<G>::request(self, player, coins)
    }

    fn serve(&mut self, _: &G::Rival, _: &G::Request, _: &mut Coins) -> Result<G::Move, Foul> {
        Ok(M::own_move(self.last_action.as_ref().expect("it has made a request")))
    }
}

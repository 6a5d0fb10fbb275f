//! `Worst` and `Best`: the sides that play what the solver has found.

use super::explain_at;
use nemesis_engine::{
    Board as _, Class, Coins, Distribution, Foul, Game, OfflineStrategy, Online, OnlineStrategy,
    Refusal,
};
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::{Match, Opponent, Rules};
use nemesis_solver::{Effort, Error, Limits, Model, Solved, Stop, uncountable};
use nemesis_syntax::words::grouped;
use std::sync::Arc;

const MOST_STATES_AT_ONCE: usize = 100_000;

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

type Board<R> = <<R as Rules>::Game as Game>::Board;
type Request<R> = <<R as Rules>::Game as Game>::Request;
type Move<R> = <<R as Rules>::Game as Game>::Move;

type Players<R> = Distribution<(Box<<R as Rules>::Player>, Board<R>)>;

/// The states that `players` may be in after one more request, for a model that needs their odds.
pub fn after_request<R: Rules>(
    players: &Players<R>,
    request: &Request<R>,
) -> nemesis_solver::Result<Players<R>> {
    let mut foul = None;
    let next = players.branch(MOST_STATES_AT_ONCE, |(player, board), coins| {
        let (mut player, mut board) = (dyn_clone::clone_box(&**player), board.clone());
        let served = player.answer(&board, request, coins).and_then(|it| board.serve(request, &it));
        served.map_err(|it| foul = Some(it)).ok().map(|()| (player, board))
    });
    let next = next.ok_or_else(|| foul.map_or(uncountable().into(), Error::from))?;
    Ok(next.merged(|(player, board)| R::state(player, board)))
}

/// A model of one player, whose worst adversary can play in a match.
pub trait PlayableModel:
    Model<State: Send + Sync, Action: Send + Sync> + Send + Sync + 'static
{
    type Rules: Rules;

    /// The model of the player and the adversary's class in a match.
    fn of(paired: &Match<Self::Rules>, effort: &Effort<'_>) -> nemesis_solver::Result<Self>;

    /// The request that `action` stands for, and how an adaptive-online adversary serves it itself.
    fn moves(
        action: &Self::Action,
        player: &Board<Self::Rules>,
    ) -> (Request<Self::Rules>, Move<Self::Rules>);

    /// The state after `action`, now that the player is seen to have answered it.
    fn after(
        &self,
        state: &Self::State,
        action: &Self::Action,
        player: &Board<Self::Rules>,
    ) -> Result<Self::State, Foul>;

    /// What to do in a state for which the solver has no action. By default, the game ends.
    fn improvise(
        &self,
        _state: &Self::State,
        _player: &Board<Self::Rules>,
    ) -> Option<Self::Action> {
        None
    }
}

/// The adversary `Worst` for the player of a match, in the match's class.
pub fn worst<M: PlayableModel>(of: &Match<M::Rules>) -> nemesis_syntax::Result<Opponent<M::Rules>>
where
    Move<M::Rules>: Sync,
{
    let solved = Arc::new(solved_for(&of.named_adversary, |effort| M::of(of, effort))?);
    let worst = Worst { state: solved.model().start(), solved, last: None };
    Ok(match of.label.class {
        Class::AdaptiveOnline => Opponent::serving(worst),
        class => Opponent::watching(worst, class),
    })
}

struct Worst<M: PlayableModel> {
    solved: Arc<Solved<M>>,
    /// The state before its last action.
    state: M::State,
    /// That action, and the move with which it serves its own request.
    last: Option<(M::Action, Move<M::Rules>)>,
}

impl<M: PlayableModel> Clone for Worst<M> {
    fn clone(&self) -> Self {
        Self { solved: self.solved.clone(), state: self.state.clone(), last: self.last.clone() }
    }
}

type Next<G> = Result<Option<<G as Game>::Request>, Foul>;

impl<G: Game, M: PlayableModel<Rules: Rules<Game = G>>> OfflineStrategy<G> for Worst<M> {
    fn request(&mut self, player: &G::Board, _: &mut Coins) -> Next<G> {
        let model = self.solved.model();
        if let Some((action, _)) = self.last.take() {
            self.state = model.after(&self.state, &action, player)?;
        }
        let planned = self.solved.worst(&self.state).cloned();
        Ok(planned.or_else(|| model.improvise(&self.state, player)).map(|action| {
            let (request, own_move) = M::moves(&action, player);
            self.last = Some((action, own_move));
            request
        }))
    }
}

impl<G: Game<Move: Clone>, M: PlayableModel<Rules: Rules<Game = G>>> OnlineStrategy<G>
    for Worst<M>
{
    fn request(&mut self, player: &G::Board, _: &G::Rival, coins: &mut Coins) -> Next<G> {
        OfflineStrategy::<G>::request(self, player, coins)
    }

    fn serve(&mut self, _: &G::Rival, _: &G::Request, _: &mut Coins) -> Result<G::Move, Foul> {
        Ok(self.last.clone().expect("it has made a request").1)
    }
}

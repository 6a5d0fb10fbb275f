//! One player against one class of adversary, as a finite game.
//!
//! The adversary moves servers of its own. Against a player without coins that loses it nothing,
//! in any class, since it can foresee every move. Only an adaptive-offline adversary that meets
//! coins gains by hindsight, and it pays by the work function.

use super::{admit, cost};
use crate::servers::model::{
    Length, MetricPoint, Placement, ServerBoard, ServerLocation, ServerMove, ServerPlayer, Servers,
    WorkTable,
};
use nemesis_engine::{Board, Chance, Class, Game, Refusal};
use nemesis_matches::Match;
use nemesis_solver::{
    Actions, Fraction, Model, Payoff, RatioBounds, Result, Uncompared, fraction, outcomes, whole,
};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub struct PlayerModel {
    game: Servers,
    player: Arc<dyn ServerPlayer>,
    class: Class,
    is_script: bool,
    /// The work function at the start, if the adversary pays the optimum in hindsight.
    work: Option<WorkTable>,
    /// Whether two outcomes of a request have differed only in what the player remembers.
    has_shown_coins: AtomicBool,
}

/// The player and its servers. Two are the same if their servers and their memories are.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PlayerState {
    pub locations: Vec<ServerLocation>,
    memory: String,
    code: Uncompared<Arc<dyn ServerPlayer>>,
}

/// What the adversary's cost depends on: its own servers, or the optimum's work function.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum AdversaryState {
    Servers(Placement),
    /// The work function's values, less their minimum.
    WorkFunction(Vec<Length>),
}

/// A request, and the server with which the adversary serves it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct AdversaryMove {
    pub request: MetricPoint,
    pub from: Option<MetricPoint>,
    /// Whether a report shows that server. Only an adaptive-online adversary really moves one.
    shows_server: bool,
}

impl fmt::Display for AdversaryMove {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.from.filter(|_| self.shows_server) {
            Some(from) => write!(f, "{from}→{}", self.request),
            None => self.request.fmt(f),
        }
    }
}

impl PlayerModel {
    pub fn new(of: &Match<Servers>) -> Result<Self> {
        let (game, class, name) = (of.game.clone(), of.label.class, of.named_player.name);
        if name == "Moves" {
            let reason = "`Moves` runs out of moves, so it has no ratio";
            return Err(Refusal::new(reason, "solve a player that has a rule").into());
        }
        let may_toss = matches!(name, "Harmonic" | "Script");
        let pays_the_optimum = may_toss && class == Class::AdaptiveOffline;
        admit(&game, pays_the_optimum || matches!(name, "WorkFunction" | "Best"))?;
        let work = pays_the_optimum.then(|| game.optimum());
        let (player, is_script) = (of.player.clone(), name == "Script");
        Ok(Self { game, player, class, is_script, work, has_shown_coins: false.into() })
    }

    /// Each way in which the player may serve `request`: where that leaves it, what it pays, and
    /// how likely that is.
    pub fn answers(
        &self,
        player: &PlayerState,
        request: MetricPoint,
    ) -> Result<Vec<(PlayerState, Length, Fraction)>> {
        let board = ServerBoard::on(&self.game, player.locations.clone());
        let mut answers: Vec<(PlayerState, Length, Fraction)> = Vec::new();
        for (player, server_move, chance) in possible_moves(&player.code.0, &board, request)? {
            let mut board = board.clone();
            board.serve(&request, &server_move)?;
            let next = PlayerState {
                locations: board.locations(),
                memory: player.memory(),
                code: Uncompared(player),
            };
            let looks_alike =
                |known: &PlayerState| known.locations == next.locations && *known != next;
            if answers.iter().any(|answer| looks_alike(&answer.0)) {
                self.has_shown_coins.store(true, Ordering::Relaxed);
            }
            match answers.iter_mut().find(|(known, ..)| *known == next) {
                Some((.., total)) => *total += chance,
                None => answers.push((next, board.paid() as Length, chance)),
            }
        }
        if answers.len() > 1 && self.class == Class::Oblivious {
            return Err(Refusal::new(
                "a player with coins cannot be solved against an oblivious adversary here, as the \
                 odds of its servers' places need never repeat",
                "solve it against an adaptive class, or play it against a strategy such as `Uniform`",
            )
            .into());
        }
        Ok(answers)
    }

    /// Each way in which the adversary may pay for `request`.
    pub fn payments(
        &self,
        adversary: &AdversaryState,
        request: MetricPoint,
    ) -> Vec<(AdversaryMove, AdversaryState, Length)> {
        let action = |from| AdversaryMove {
            request,
            from,
            shows_server: self.class == Class::AdaptiveOnline,
        };
        match adversary {
            AdversaryState::WorkFunction(excess) => {
                let mut work = self.work.as_ref().expect("it began there").with_excess(excess);
                let rise = work.serve(request);
                vec![(action(None), AdversaryState::WorkFunction(work.excess().into()), rise)]
            }
            AdversaryState::Servers(own) if own.has(request) => {
                vec![(action(None), adversary.clone(), 0)]
            }
            AdversaryState::Servers(own) => {
                let send = |from| {
                    let distance = self.game.metric().distance(from, request);
                    (
                        action(Some(from)),
                        AdversaryState::Servers(own.moved(from, request)),
                        distance,
                    )
                };
                own.points().map(send).collect()
            }
        }
    }
}

type Chosen = (Arc<dyn ServerPlayer>, ServerMove, Fraction);

/// The player after each way in which its coins can fall, with its move and the probability.
/// A `lottery` is used if there is one, as its fractions are exact however large they are.
fn possible_moves(
    player: &Arc<dyn ServerPlayer>,
    board: &ServerBoard,
    request: MetricPoint,
) -> Result<Vec<Chosen>> {
    if let Some(tickets) = player.lottery(board, request) {
        let sum: Fraction = tickets.iter().map(|&(_, number)| fraction(1, number)).sum();
        let drawn = |(from, number)| {
            (player.clone(), ServerMove::sending(Some(from)), fraction(1, number) / &sum)
        };
        return Ok(tickets.into_iter().map(drawn).collect());
    }
    let answers = outcomes(|coins| {
        let mut player = dyn_clone::clone_box(&**player);
        player.answer(board, &request, coins).map(|server_move| (player, server_move))
    })?;
    let exact = |it: Chance| fraction(it.numerator, it.denominator);
    Ok(answers.into_iter().map(|((player, sent), it)| (player.into(), sent, exact(it))).collect())
}

impl Model for PlayerModel {
    type State = (PlayerState, AdversaryState);
    type Action = AdversaryMove;

    fn start(&self) -> Self::State {
        let (locations, player) = (self.game.board().locations(), self.player.clone());
        let adversary = match &self.work {
            Some(work) => AdversaryState::WorkFunction(work.excess().into()),
            None => AdversaryState::Servers(self.game.start()),
        };
        (PlayerState { locations, memory: player.memory(), code: Uncompared(player) }, adversary)
    }

    fn actions(
        &self,
        (player, adversary): &Self::State,
        actions: &mut Actions<Self>,
    ) -> Result<()> {
        let metric = self.game.metric();
        for request in metric.points() {
            let answers = self.answers(player, request)?;
            for (action, adversary, theirs) in self.payments(adversary, request) {
                for (player, ours, chance) in answers.iter().cloned() {
                    let payoff = Payoff {
                        online: cost(metric, ours),
                        adversary: cost(metric, theirs),
                        chance,
                    };
                    actions.add_outcome(action, (player, adversary.clone()), payoff);
                }
            }
        }
        Ok(())
    }

    fn amend(&self, bounds: &mut RatioBounds) {
        if self.has_shown_coins.load(Ordering::Relaxed) {
            bounds.lower = None;
            bounds.raise_by_theorem("MissingPoint", whole(self.game.k()));
            bounds.admit_hidden_coins();
        } else if bounds.stop.is_some() && self.class != Class::Oblivious {
            bounds.raise_by_theorem("MissingPoint", whole(self.game.k()));
        }
        // An adaptive-online adversary's pattern shows its own moves, which no `Sequence` can.
        let sequence = bounds.lower.as_mut().and_then(|lower| lower.sequence.as_mut());
        if let (Some(sequence), Class::AdaptiveOnline) = (sequence, self.class) {
            sequence.cycle_length = None;
        }
    }

    fn script_memory<'a>(&self, (player, _): &'a Self::State) -> Option<&'a str> {
        self.is_script.then_some(&player.memory)
    }

    /// What a player keeps takes about four times the bytes of its text in `memory`.
    fn heap_bytes(&self, (player, adversary): &Self::State) -> usize {
        let excess =
            if let AdversaryState::WorkFunction(excess) = adversary { &excess[..] } else { &[] };
        128 + size_of_val(&*player.locations) + 5 * player.memory.len() + size_of_val(excess)
    }

    fn describe(&self, (player, adversary): &Self::State) -> String {
        let metric = self.game.metric();
        let theirs = match (adversary, &self.work) {
            (AdversaryState::Servers(own), _) => {
                format!("adversary {}", metric.names(own.servers().map(ServerLocation::On)))
            }
            (AdversaryState::WorkFunction(excess), work) => {
                work.iter().map(|it| it.with_excess(excess).to_string()).collect()
            }
        };
        let ours = format!("player {}", metric.names(player.locations.iter().copied()));
        let parts = [&ours, &player.memory, &theirs].map(String::as_str);
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    }
}

//! A match, kept round by round.

use nemesis_engine::{Adversary, Board, Coins, Game, IllegalMove, Referee};
use nemesis_games::routing::model::{Loads, Path, Player, Potential, Request, Routing};

/// One round of a match.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// What the adversary asked for.
    pub request: Request,
    /// The player's path.
    pub path: Path,
    /// The player's congestion afterwards.
    pub congestion: f64,
    /// The player's potential afterwards, if it keeps one.
    pub potential: Option<Potential>,
    /// An adaptive-online adversary's own path, and its congestion afterwards.
    pub rival: Option<(Path, f64)>,
}

/// Every round of a match, as the referee saw it.
#[derive(Clone, Debug)]
pub struct Record {
    /// The game that was played.
    pub game: Routing,
    /// The rounds, in order.
    pub steps: Vec<Step>,
}

impl Record {
    /// Plays `rounds` rounds, or fewer if the sequence ends. `coins` are the player's.
    pub fn play(
        game: &Routing,
        player: &mut dyn Player,
        adversary: &mut dyn Adversary<Routing>,
        rounds: u64,
        coins: Coins,
    ) -> Result<Self, IllegalMove> {
        let mut referee = Referee::new(game, player, coins)?;
        let mut steps = Vec::new();
        while (steps.len() as u64) < rounds {
            let mut seen = None;
            let score = referee.watch(player, adversary, 1, &mut |round: &Round<'_>| {
                seen = Some((round.request.clone(), round.answer.clone()));
            })?;
            let Some((request, path)) = seen else { break };
            let potential = player.potential(referee.board());
            let rival = adversary.rival().map(|own| own.last_path().clone()).zip(score.adversary);
            steps.push(Step { request, path, congestion: score.online, potential, rival });
        }
        Ok(Self { game: game.clone(), steps })
    }

    /// The requests, in order.
    pub fn requests(&self) -> Vec<Request> {
        self.steps.iter().map(|step| step.request.clone()).collect()
    }

    /// The player's paths, in order.
    pub fn paths(&self) -> Vec<Path> {
        self.steps.iter().map(|step| step.path.clone()).collect()
    }

    /// The player's congestion at the end.
    pub fn congestion(&self) -> f64 {
        self.steps.last().map_or(0.0, |step| step.congestion)
    }

    /// The player's loads after the first `rounds` rounds.
    pub fn loads_after(&self, rounds: usize) -> Loads {
        let mut loads = self.game.board();
        self.steps
            .iter()
            .take(rounds)
            .for_each(|step| loads.serve(&step.request, &step.path).unwrap());
        loads
    }
}

type Round<'a> = nemesis_engine::Round<'a, Routing>;

//! Every player meets every adversary at every point of the sweep.

use crate::draft::Draft;
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::{Match, Opponent, Rules};
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::{Result, all, limits};
use std::sync::Arc;

/// A side that has been read, and can be built for the game at any point of the sweep.
pub type Recipe<G, T> = Box<dyn Fn(&G, &Env) -> Result<T>>;

/// The matches of a draft whose sweep is set. What is wrong goes into its problems.
pub fn pair<G: Rules>(
    draft: &mut Draft<'_>,
    game_at: impl Fn(&Env) -> Result<G>,
    read_player: impl Fn(&NamedSide) -> Result<Recipe<G, Box<G::Player>>>,
    read_adversary: impl Fn(&NamedSide) -> Result<Recipe<G, Opponent<G>>>,
) -> Vec<Match<G>> {
    let rounds = draft.optional("rounds", Formula::of);
    let Draft { problems, points, .. } = draft;
    let setting = |env| {
        let rounds = rounds.as_ref().map(|rounds| rounds.whole(env, "rounds", 1..=limits::ROUNDS));
        Ok((env, game_at(env)?, rounds.transpose()?))
    };
    let settings = problems.keep(all(points.iter().map(setting))).unwrap_or_default();

    let along_the_sweep = || settings.iter().map(|(env, game, _)| (game, *env));
    let player = |named: &NamedSide| {
        let recipe = read_player(named)?;
        let built = all(along_the_sweep().map(|(game, env)| recipe(game, env).map(Arc::from)))?;
        Ok((Arc::new(named.clone()), built))
    };
    let adversary = |named: &NamedSide| {
        let recipe = read_adversary(named)?;
        Ok((Arc::new(named.clone()), all(along_the_sweep().map(|(game, env)| recipe(game, env)))?))
    };
    let players = problems.keep(all(draft.players.iter().map(player))).unwrap_or_default();
    let opponents = problems.keep(all(draft.adversaries.iter().map(adversary))).unwrap_or_default();

    let mut matches = Vec::new();
    for (named_adversary, opponents) in &opponents {
        for (named_player, players) in &players {
            for (point, (env, game, rounds)) in settings.iter().enumerate() {
                let opponent = opponents[point].clone();
                let rounds = rounds.iter().copied().chain(opponent.length).min();
                matches.push(Match {
                    label: Draft::label(named_player, named_adversary, env),
                    game: game.clone(),
                    player: Arc::clone(&players[point]),
                    opponent,
                    rounds: rounds.unwrap_or_else(|| game.default_rounds()),
                    trials: draft.trials,
                    seed: draft.seed,
                    named_player: named_player.clone(),
                    named_adversary: named_adversary.clone(),
                });
            }
        }
    }
    for one in &mut matches {
        let Some(tailor) = one.opponent.tailor else { continue };
        let Some(opponent) = problems.keep(tailor(one)) else { break };
        one.opponent = opponent;
    }
    matches
}

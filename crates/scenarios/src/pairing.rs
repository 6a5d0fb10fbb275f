//! Every player meets every adversary at every point of the sweep.

use crate::draft::Draft;
use crate::entry::{Arguments, Entry, Recipe};
use nemesis_engine::Class;
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::{Match, Opponent, Rules, SequenceLength};
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::listed;
use nemesis_syntax::{Result, limits};
use std::sync::Arc;

/// One adversary at one point of the sweep, where every player meets it.
pub struct RulesAndOpponent<R: Rules> {
    pub rules: R,
    pub opponent: Opponent<R>,
    /// Names that the game adds for formulas, such as the number of edges m in routing.
    pub more_names: Vec<(&'static str, f64)>,
}

impl<R: Rules> RulesAndOpponent<R> {
    pub fn new(rules: R, opponent: Opponent<R>) -> Self {
        Self { rules, opponent, more_names: Vec::new() }
    }
}

/// The matches of a game whose rules at a point of the sweep are the same for every adversary.
pub fn pair<R: Rules>(
    draft: &mut Draft<'_>,
    players: &[Entry<R, Box<R::Player>>],
    strategies: &[Entry<R, Opponent<R>>],
    rules_at: impl Fn(&Env) -> Result<R>,
) -> Vec<Match<R>> {
    pair_with_own_rules(draft, players, strategies, |recipe, side, env| {
        let rules = rules_at(env)?;
        let opponent = recipe(&Arguments { game: &rules, side, env })?;
        Ok(RulesAndOpponent::new(rules, opponent))
    })
}

/// The matches of a draft whose sweep is set. What is wrong goes into its problems.
///
/// A strategy may shape its game here, as a sequence does that brings its own pages.
pub fn pair_with_own_rules<R: Rules, G: 'static, T: 'static>(
    draft: &mut Draft<'_>,
    players: &[Entry<R, Box<R::Player>>],
    strategies: &[Entry<G, T>],
    mut set_up: impl FnMut(&Recipe<G, T>, &NamedSide, &Env) -> Result<RulesAndOpponent<R>>,
) -> Vec<Match<R>> {
    let read = draft.players.iter().map(|side| {
        let stand_in = draft.stand_in_for_best.as_ref().filter(|_| side.name == "Best");
        let (built, recipe) = read_side(stand_in.unwrap_or(side), players)?;
        Ok((stand_in.map_or_else(|| built.clone(), |_| side.clone().into()), built, recipe))
    });
    let players: Vec<_> = read.filter_map(|player| draft.problems.keep(player)).collect();
    let mut matches = Vec::new();
    for adversary in &draft.adversaries {
        let Some((adversary, recipe)) = draft.problems.keep(read_side(adversary, strategies))
        else {
            continue;
        };
        let set_up_at = |point: &Env| {
            let RulesAndOpponent { rules, opponent, more_names } =
                set_up(&recipe, &adversary, point)?;
            let env = more_names
                .into_iter()
                .fold(point.clone(), |env, (name, value)| env.with(name, value));
            let given =
                draft.rounds.as_ref().map(|it| it.whole(&env, "rounds", 1..=limits::ROUNDS));
            let rounds = match (given.transpose()?, opponent.length) {
                (given, SequenceLength::Exactly(length)) => {
                    given.map_or(length, |given| given.min(length))
                }
                (given, _) => given.unwrap_or_else(|| rules.default_rounds()),
            };
            Ok((Arc::new(rules), Arc::new(opponent), rounds, env))
        };
        // After a problem, the next point would most likely repeat it, at the same cost in time.
        let set_up_points: Vec<(Arc<R>, _, _, _)> =
            draft.points.iter().map(set_up_at).map_while(|it| draft.problems.keep(it)).collect();
        for (player, side, recipe) in &players {
            for (point, (rules, opponent, rounds, env)) in draft.points.iter().zip(&set_up_points) {
                let built = recipe(&Arguments { game: &**rules, side, env });
                let Some(built) = draft.problems.keep(built) else { continue };
                let mut label = draft.label(player, &adversary, point);
                label.env.clone_from(env);
                matches.push(Match {
                    label,
                    rules: rules.clone(),
                    game: rules.game().clone(),
                    player: built.into(),
                    opponent: opponent.clone(),
                    solved_opponent: Arc::default(),
                    rounds: *rounds,
                    trials: draft.trials,
                    seed: draft.seed,
                    named_player: player.clone(),
                    named_adversary: adversary.clone(),
                });
            }
        }
    }
    // `check` finds the problems that would otherwise wait for the run.
    if let Some(notes) = &mut draft.notes_for_check {
        for paired in &matches {
            let opponent = draft.problems.keep(paired.solved_opponent());
            let new = opponent.iter().flat_map(|it| &it.notes).filter(|note| !notes.contains(note));
            notes.extend(new.cloned().collect::<Vec<_>>());
        }
    }
    matches
}

/// Reads the fields of `side`, which is named in the `catalogue`.
fn read_side<G: 'static, T: 'static>(
    side: &NamedSide,
    catalogue: &[Entry<G, T>],
) -> Result<(Arc<NamedSide>, Recipe<G, T>)> {
    let entry = catalogue.iter().find(|entry| entry.listing.name == side.name);
    let entry = entry.expect("the name is from this catalogue");
    if side.class == Some(Class::AdaptiveOnline) && !entry.can_serve {
        let message = format!(
            "`{}` cannot be adaptive-online: it has no rule for serving its own requests",
            side.name
        );
        let serving = catalogue.iter().filter(|it| it.can_serve).map(|it| it.listing.name);
        let remedy = format!(
            "only {} can. Use `Oblivious(…)` or `AdaptiveOffline(…)`, which pay the optimum",
            listed(serving)
        );
        return Err(side.span.error(message, remedy));
    }
    let mut side = side.clone();
    let recipe = entry.recipe(&mut side)?;
    Ok((Arc::new(side), recipe))
}

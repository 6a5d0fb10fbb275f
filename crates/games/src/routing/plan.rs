//! From a draft to its matches.

use super::graph::WrittenGraph;
use super::model::guarantee;
use super::named_network::NamedNetwork;
use super::stage::{Match, Stage};
use super::strategies::{Recipe, Venue};
use super::{limits, players};
use nemesis_matches::named_side::NamedSide;
use nemesis_scenarios::draft::Draft;
use nemesis_syntax::Result;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::grouped;
use std::sync::Arc;

/// The fields that shape every stage.
struct Setup {
    graph: Option<WrittenGraph>,
    rounds: Option<Formula>,
    trials: u64,
    seed: u64,
}

pub(crate) fn plan(draft: &mut Draft<'_>) -> Vec<Match> {
    let setup = Setup::read(draft);
    let mut players = Vec::new();
    for who in &draft.players {
        let recipe = draft.problems.keep(players::Recipe::of(who));
        players.extend(recipe.map(|recipe| (Arc::new(who.clone()), recipe)));
    }
    let (mut matches, mut parts) = (Vec::new(), 0);
    for adversary in &draft.adversaries {
        let recipe = draft.problems.keep(Recipe::of(adversary));
        let (Some(setup), Some(recipe)) = (&setup, recipe) else { continue };
        let (adversary, mut stages) = (Arc::new(adversary.clone()), Vec::new());
        for env in &draft.points {
            // The next point would most likely repeat the problem, at the same cost in time.
            let Some(stage) = draft.problems.keep(setup.stage(&adversary, &recipe, env)) else {
                break;
            };
            parts += stage.named.network().edges().len() + stage.opponent.parts();
            if parts > limits::PARTS_IN_ALL {
                let most = grouped(limits::PARTS_IN_ALL as u64);
                let message = format!("the sweep has over {most} edges and requests in all");
                draft.problems.add(adversary.span.error(message, "play fewer values at a time"));
                return matches;
            }
            stages.push((env, Arc::new(stage)));
        }
        for (who, recipe) in &players {
            let made = stages.iter().map(|(env, stage)| pair(who, recipe, stage, env));
            matches.extend(made.filter_map(|one| draft.problems.keep(one)));
        }
    }
    matches
}

fn pair(
    who: &Arc<NamedSide>,
    recipe: &players::Recipe,
    stage: &Arc<Stage>,
    env: &Env,
) -> Result<Match> {
    let contender = recipe.build(&stage.named, &stage.env)?;
    if contender.awaits_optimum() && !stage.is_blind() && stage.opponent.construction().is_none() {
        return Err(who.span.error(
            format!(
                "`{}` must be told the optimum, which an adaptive script has yet to decide",
                who.name
            ),
            format!(
                "give it, as in `{}(optimum: 2)`, or play `Doubling`, which guesses it",
                who.name
            ),
        ));
    }
    let mut label = Draft::label(who, &stage.adversary, env);
    label.env.clone_from(&stage.env);
    Ok(Match { label, stage: stage.clone(), who: who.clone(), contender })
}

impl Setup {
    /// Reads the fields, and sets the draft's sweep. `None` if a field has a problem.
    fn read(draft: &mut Draft<'_>) -> Option<Self> {
        let graph = draft.checked("graph", WrittenGraph::of);
        let rounds = draft.checked("rounds", Formula::of);
        draft.sweep(draft.params.clone()?);
        Some(Self { graph: graph?, rounds: rounds?, trials: draft.trials, seed: draft.seed })
    }

    fn stage(&self, adversary: &Arc<NamedSide>, recipe: &Recipe, env: &Env) -> Result<Stage> {
        let named = self.graph.as_ref().map(|graph| graph.build(env)).transpose()?.map(Arc::new);
        let named = named.filter(|_| !recipe.brings_graph());
        let known = named.as_ref().map_or(env.clone(), |named| with_sizes(env, named));
        let rounds = self.rounds.as_ref().map(|formula| {
            formula
                .whole(&known, "rounds", 1..=limits::ROUNDS)
                .map(|rounds| (rounds, &formula.span))
        });
        let built =
            recipe.build(adversary, &Venue { env: &known, named, rounds: rounds.transpose()? })?;
        Ok(Stage {
            env: with_sizes(env, &built.named),
            named: built.named,
            opponent: built.opponent,
            rounds: built.rounds,
            length: built.length,
            adversary: adversary.clone(),
            sets_graph_aside: recipe.brings_graph() && self.graph.is_some(),
            trials: self.trials,
            seed: self.seed,
        })
    }
}

/// `env` with the number of edges m, and c = log_1.5(2m), unless parameters have those names.
fn with_sizes(env: &Env, named: &NamedNetwork) -> Env {
    let edges = named.network().edges().len();
    let sizes = [("m", edges as f64), ("c", guarantee(edges))];
    let free = sizes.into_iter().filter(|(name, _)| env.get(name).is_none());
    free.fold(env.clone(), |env, (name, value)| env.with(name, value))
}

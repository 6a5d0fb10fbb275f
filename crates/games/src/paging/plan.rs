//! From a draft to its matches.

use super::players;
use super::setup::Setup;
use super::stage::Match;
use super::strategies::Recipe;
use nemesis_scenarios::draft::Draft;
use nemesis_syntax::limits;
use nemesis_syntax::words::grouped;
use std::sync::Arc;

/// With `notes`, every trace is read to its end, each `Worst` is solved, and the notes on traces
/// and patterns go there.
pub(crate) fn plan(draft: &mut Draft<'_>, mut notes: Option<&mut Vec<String>>) -> Vec<Match> {
    let setup = Setup::read(draft);
    let mut recipes = Vec::new();
    for who in &draft.players {
        recipes.extend(
            draft
                .problems
                .keep(players::Recipe::of(who))
                .map(|recipe| (Arc::new(who.clone()), recipe)),
        );
    }
    let (mut matches, mut pages_in_all) = (Vec::new(), 0);
    for adversary in &draft.adversaries {
        let recipe = draft.problems.keep(Recipe::of(adversary));
        let Some(recipe) = recipe else { continue };
        let (adversary, mut stages) = (Arc::new(adversary.clone()), Vec::new());
        for (setup, env) in
            setup.iter().flat_map(|setup| draft.points.iter().map(move |env| (setup, env)))
        {
            let Some(stage) = draft.problems.keep(setup.stage(&adversary, &recipe, env)) else {
                continue;
            };
            // A trace's stages share their names, and have no other tables.
            let is_shared = matches!(recipe, Recipe::Trace(_)) && !setup.has_graph();
            let names = stage.known_names().filter(|_| !is_shared || stages.is_empty());
            pages_in_all += names.map_or(0, |names| names.count() as u64);
            if pages_in_all > limits::PAGES_IN_ALL {
                let message =
                    format!("the sweep has over {} pages in all", grouped(limits::PAGES_IN_ALL));
                draft.problems.add(adversary.span.error(message, "play fewer values at a time"));
                return matches;
            }
            if let Some(notes) = &mut notes {
                let new: Vec<_> = stage.notes.iter().filter(|note| !notes.contains(note)).collect();
                notes.extend(new.into_iter().cloned());
            }
            stages.push((env, Arc::new(stage)));
        }
        if let (Recipe::Trace(trace), Some(notes)) = (&recipe, &mut notes) {
            let of_graph = stages.first().and_then(|(_, stage)| stage.known_names().cloned());
            let checked = trace.stream(u64::MAX, 0, of_graph).and_then(|stream| stream.check());
            notes.extend(draft.problems.keep(checked).unwrap_or_default());
        }
        for (player, recipe) in &recipes {
            for (env, stage) in &stages {
                let built = recipe.build(player, &stage.game, || stage.names(), env);
                let Some(built) = draft.problems.keep(built) else {
                    continue;
                };
                let label = Draft::label(player, &adversary, env);
                matches.push(Match {
                    label,
                    stage: stage.clone(),
                    who: player.clone(),
                    recipe: recipe.clone(),
                    player: built,
                    worst: Arc::default(),
                });
            }
        }
    }
    for one in matches.iter().filter(|_| notes.is_some()) {
        draft.problems.keep(one.worst());
    }
    matches
}

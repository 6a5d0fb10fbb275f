//! From a draft to its matches.

use super::graph::{Named, Shape};
use super::players;
use super::stage::{Match, Stage};
use super::strategies::{self, Opponent, Recipe};
use nemesis_engine::paging::strategies::{Markov, Sequence};
use nemesis_engine::paging::{Page, Paging, Start};
use nemesis_engine::{Refusal, RefusalKind};
use nemesis_scenarios::draft::Draft;
use nemesis_scenarios::formula::{Env, Formula};
use nemesis_scenarios::limits;
use nemesis_scenarios::names::Names;
use nemesis_scenarios::pattern::{Pattern, Program};
use nemesis_scenarios::sweep::Axis;
use nemesis_scenarios::text::words::grouped;
use nemesis_scenarios::text::{Node, Result, Span};
use nemesis_scenarios::who::Who;
use std::sync::{Arc, OnceLock};

/// How long an endless strategy plays, unless `rounds` says otherwise.
const DEFAULT_ROUNDS: u64 = 100_000;

/// The fields that shape every stage.
struct Setup {
    pages: Option<Formula>,
    rounds: Option<Formula>,
    start: Start,
    graph: Option<(Shape, Span)>,
    /// Where `h` is given, or else `k`.
    h_span: Span,
    trials: u64,
    seed: u64,
}

/// With `notes`, every trace is read to its end, and the notes on traces and patterns go there.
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
            pages_in_all += stage.known_names().map_or(0, |names| names.count() as u64);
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
                let Some(built) = draft.problems.keep(recipe.build(player, stage, env)) else {
                    continue;
                };
                let label = Draft::label(player, &adversary, env);
                matches.push(Match {
                    label,
                    stage: stage.clone(),
                    who: player.clone(),
                    recipe: recipe.clone(),
                    player: built,
                });
            }
        }
    }
    matches
}

impl Setup {
    /// Reads the fields, and sets the draft's sweep. `None` if a field has a problem.
    fn read(draft: &mut Draft<'_>) -> Option<Self> {
        let k = draft.required("k", Axis::k);
        let starts = [("Empty", Start::Empty), ("Full", Start::Full)];
        let h = draft.checked("h", |node| Axis::of("h", node, Some(limits::K)));
        let pages = draft.checked("pages", one_formula);
        let rounds = draft.checked("rounds", one_formula);
        let start = draft.checked("start", |node| node.choice("start", &starts));
        let graph = draft
            .checked("graph", |node| Ok(Shape::of(node)?.map(|shape| (shape, node.span.clone()))));

        let (k, params) = (k?, draft.params.clone()?);
        let h = h?.unwrap_or_else(|| Axis::same_as("h", &k));
        let h_span = h.span().clone();
        draft.sweep([vec![k], params, vec![h]].concat());
        let (start, graph) = (start?.unwrap_or_default(), graph?.flatten());
        Some(Self {
            pages: pages?,
            rounds: rounds?,
            start,
            graph,
            h_span,
            trials: draft.trials,
            seed: draft.seed,
        })
    }

    fn stage(&self, adversary: &Arc<Who>, recipe: &Recipe, env: &Env) -> Result<Stage> {
        let class = adversary.class.expect("an adversary has a class");
        let k = size(env, "k");
        let preloaded = if self.start == Start::Full { k as u64 } else { 0 };
        let rounds =
            self.rounds.as_ref().map(|rounds| rounds.whole(env, "rounds", 1..=limits::ROUNDS));
        let (rounds, mut length, mut script) = (rounds.transpose()?, None, None);
        let mut notes = Vec::new();
        let refused = |tuning: Option<&Formula>, refusal: Refusal| match (&self.pages, tuning) {
            (Some(pages), _) if refusal.kind == RefusalKind::TooFewPages => {
                pages.span.refusal(refusal)
            }
            (_, Some(tuning)) => tuning.span.refusal(refusal),
            _ => adversary.span.refusal(refusal),
        };

        let (game, names, opponent) = match recipe {
            Recipe::Generated(make, tuning) => {
                let (game, names) = self.numbered(env, None)?;
                let number = tuning.as_ref().map_or(Ok(0.0), |tuning| tuning.value(env))?;
                let opponent =
                    make(&game, number, class).map_err(|why| refused(tuning.as_ref(), why))?;
                (game, Some(names), opponent)
            }
            Recipe::Script(source) => {
                let (game, names) = self.numbered(env, None)?;
                let opponent = strategies::from_script(source, class, &game, &names, env);
                script = Some(source.clone());
                (game, Some(names), opponent)
            }
            Recipe::Markov(matrix) => {
                let chain = matrix.chain(env)?;
                let (game, names) = self.game(env, chain.pages(), &adversary.span)?;
                let game = game.with_chain(chain).map_err(|why| adversary.span.refusal(why))?;
                let markov = Markov::new(&game).map_err(|why| adversary.span.refusal(why))?;
                (game, Some(names), strategies::blind(markov))
            }
            Recipe::Trace(trace) => {
                let (game, names) = self.finite(env, None)?;
                length = Some(u64::MAX);
                (game, names, Opponent::Trace(trace.clone()))
            }
            Recipe::Pattern(pattern, repeats) => {
                if repeats.is_some() && k < 2 {
                    let message = format!("`{}` needs k of at least 2", adversary.name);
                    return Err(adversary
                        .span
                        .error(message, "with one slot all players are the same: raise k"));
                }
                let known = repeats
                    .as_ref()
                    .map_or(Ok(env.clone()), |n| strategies::killer_env(n, k, env))?;
                let (game, names) = self.finite(env, Some((pattern, &known)))?;
                let program = Program::new(pattern, &known, names, preloaded)?;
                if program.length > limits::ROUNDS && rounds.is_none() {
                    let message =
                        format!("the sequence has over {} requests", grouped(limits::ROUNDS));
                    return Err(pattern
                        .span
                        .error(message, "lower its counts, or cut it short with `rounds`"));
                }
                length = Some(program.length);
                notes = pattern.surprises(&known);
                let names = program.names.clone();
                (
                    game,
                    Some(names),
                    Opponent::Blind(Box::new(move || Box::new(Sequence::new(program.requests())))),
                )
            }
        };
        Ok(Stage {
            game,
            names: names.map_or_else(OnceLock::new, OnceLock::from),
            opponent,
            adversary: adversary.clone(),
            script,
            rounds: length.map_or(rounds.unwrap_or(DEFAULT_ROUNDS), |length| {
                rounds.unwrap_or(u64::MAX).min(length)
            }),
            length,
            preloaded,
            trials: self.trials,
            seed: self.seed,
            notes,
        })
    }

    /// The game of a sequence, which brings its own pages unless it is on an access graph.
    fn finite(
        &self,
        env: &Env,
        pattern: Option<(&Pattern, &Env)>,
    ) -> Result<(Paging, Option<Arc<Names>>)> {
        if self.graph.is_none() {
            return Ok((self.sized(Paging::open(size(env, "k")), env, &self.h_span)?, None));
        }
        let highest =
            pattern.map(|(pattern, known)| Program::highest_page(pattern, known)).transpose()?;
        let (game, names) =
            self.numbered(env, highest.filter(|&highest| highest <= limits::PAGES))?;
        Ok((game, Some(names)))
    }

    /// The game on `pages` pages. If that is left out, it is k + 1, or `highest` if that is more.
    fn numbered(&self, env: &Env, highest: Option<u64>) -> Result<(Paging, Arc<Names>)> {
        let k = size(env, "k");
        let given = self
            .pages
            .as_ref()
            .map(|pages| pages.whole(env, "pages", 1..=limits::PAGES))
            .transpose()?;
        let pages = given.unwrap_or(highest.unwrap_or(0).max(k as u64 + 1)) as usize;
        let graph_span = self.graph.as_ref().map(|(_, span)| span);
        let place =
            self.pages.as_ref().map(|pages| &pages.span).or(graph_span).unwrap_or(&self.h_span);
        let (game, names) = self.game(env, pages, place)?;
        if given.is_some() && game.pages() != pages {
            let message = format!("pages is {pages}, but the graph has {}", game.pages());
            return Err(place.error(message, "leave `pages` out: this graph brings its own"));
        }
        if game.pages() < k {
            let message = format!("too few pages: {} cannot fill a cache of k = {k}", game.pages());
            return Err(place.error(message, format!("use {} pages or more, or lower k", k + 1)));
        }
        Ok((game, names))
    }

    /// The game on `pages` pages, or on those of a graph that brings its own.
    fn game(&self, env: &Env, pages: usize, place: &Span) -> Result<(Paging, Arc<Names>)> {
        let k = size(env, "k");
        let Some((shape, span)) = &self.graph else {
            return Ok((
                self.sized(Paging::new(k, pages), env, place)?,
                Arc::new(Names::plain(pages)),
            ));
        };
        let (graph, names): Named = shape.build(pages, env)?;
        let game = self.sized(
            Paging::new(k, graph.pages()).and_then(|game| game.with_graph(graph)),
            env,
            place,
        )?;
        let is_itself = |page: u32| names.find(&page.to_string()) == Some(Page(page));
        if self.start == Start::Full && !(1..=k as u32).all(is_itself) {
            let message =
                format!("a Full start holds the pages 1..{k}, which are not this graph's first");
            return Err(span.error(message, "number its pages from 1, or start Empty"));
        }
        Ok((game, names))
    }

    /// `game` with the scenario's h and start.
    fn sized(
        &self,
        game: std::result::Result<Paging, Refusal>,
        env: &Env,
        place: &Span,
    ) -> Result<Paging> {
        let game =
            game.and_then(|game| game.with_start(self.start)).map_err(|why| place.refusal(why))?;
        game.with_h(size(env, "h")).map_err(|why| self.h_span.refusal(why))
    }
}

fn size(env: &Env, name: &str) -> usize {
    env.get(name).expect("every point has k and h") as usize
}

fn one_formula(node: &Node) -> Result<Formula> {
    if node.items()?.len() > 1 {
        let remedy =
            "to sweep it, name a parameter here, and list that parameter's values in `params`";
        return Err(node.error("this field takes one value", remedy));
    }
    Formula::of(node)
}

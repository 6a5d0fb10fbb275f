//! From a scenario's fields to the stage of one adversary at one point of the sweep.

use super::graph::Shape;
use super::stage::Stage;
use super::start::Opening;
use super::strategies::{self, Opponent, Recipe};
use nemesis_engine::paging::Paging;
use nemesis_engine::paging::strategies::{Markov, Sequence};
use nemesis_engine::{Refusal, RefusalKind};
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::results::Exercise;
use nemesis_requests::names::Names;
use nemesis_requests::pattern::{Pattern, Program};
use nemesis_requests::trace::Trace;
use nemesis_scenarios::draft::Draft;
use nemesis_scenarios::sweep::Axis;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::grouped;
use nemesis_syntax::{Node, Result, Span, limits};
use std::sync::{Arc, OnceLock};

/// How long an endless strategy plays, unless `rounds` says otherwise.
const DEFAULT_ROUNDS: u64 = 100_000;

/// The fields that shape every stage.
pub(super) struct Setup {
    pages: Option<Formula>,
    rounds: Option<Formula>,
    opening: Opening,
    graph: Option<(Shape, Span)>,
    /// Where `h` is given, or else `k`.
    h_span: Span,
    trials: u64,
    seed: u64,
}

/// The parts of a stage that depend on its kind of strategy.
struct Casting {
    game: Paging,
    names: Option<Arc<Names>>,
    opponent: Opponent,
    length: Option<u64>,
    notes: Vec<String>,
}

impl Casting {
    fn endless(game: Paging, names: Arc<Names>, opponent: Opponent) -> Self {
        Self { game, names: Some(names), opponent, length: None, notes: Vec::new() }
    }
}

impl Setup {
    /// Reads the fields, and sets the draft's sweep. `None` if a field has a problem.
    pub fn read(draft: &mut Draft<'_>) -> Option<Self> {
        let k = draft.required("k", Axis::k);
        let h = draft.checked("h", |node| Axis::of("h", node, Some(limits::K)));
        let pages = draft.checked("pages", one_formula);
        let rounds = draft.checked("rounds", one_formula);
        let opening = draft.checked("start", Opening::of);
        let graph = draft
            .checked("graph", |node| Ok(Shape::of(node)?.map(|shape| (shape, node.span.clone()))));

        let (k, params) = (k?, draft.params.clone()?);
        let h = h?.unwrap_or_else(|| Axis::same_as("h", &k));
        let h_span = h.span().clone();
        draft.sweep([vec![k], params, vec![h]].concat());
        Some(Self {
            pages: pages?,
            rounds: rounds?,
            opening: opening?.unwrap_or(Opening::Empty),
            graph: graph?.flatten(),
            h_span,
            trials: draft.trials,
            seed: draft.seed,
        })
    }

    pub fn has_graph(&self) -> bool {
        self.graph.is_some()
    }

    pub fn stage(&self, adversary: &Arc<NamedSide>, recipe: &Recipe, env: &Env) -> Result<Stage> {
        let rounds = self.rounds.as_ref().map(|it| it.whole(env, "rounds", 1..=limits::ROUNDS));
        let rounds = rounds.transpose()?;
        let Casting { game, names, opponent, length, mut notes } =
            self.cast(adversary, recipe, env, rounds)?;
        notes.extend(self.graph.as_ref().and_then(|(shape, _)| shape.note()));
        Ok(Stage {
            preloaded: self.opening.numbered_pages(game.k()),
            game,
            names: names.map_or_else(OnceLock::new, OnceLock::from),
            opponent,
            adversary: adversary.clone(),
            script: if let Recipe::Script(script) = recipe { Some(script.clone()) } else { None },
            rounds: match length {
                Some(length) => rounds.unwrap_or(length).min(length),
                None => rounds.unwrap_or(DEFAULT_ROUNDS),
            },
            length,
            trials: self.trials,
            seed: self.seed,
            notes,
        })
    }

    fn cast(
        &self,
        adversary: &NamedSide,
        recipe: &Recipe,
        env: &Env,
        rounds: Option<u64>,
    ) -> Result<Casting> {
        let class = adversary.class.expect("an adversary has a class");
        match recipe {
            Recipe::Generated(make, tuning) => {
                let (game, names) = self.numbered(env, None)?;
                let number = tuning.as_ref().map_or(Ok(0.0), |tuning| tuning.value(env))?;
                let opponent = make(&game, number, class)
                    .map_err(|why| self.blame(&why, tuning.as_ref(), adversary).refusal(why))?;
                Ok(Casting::endless(game, names, opponent))
            }
            Recipe::Script(script) => {
                let (game, names) = self.numbered(env, None)?;
                let opponent = strategies::from_script(script, class, &game, &names, env)?;
                Ok(Casting::endless(game, names, opponent))
            }
            Recipe::Markov(matrix) => {
                let chain = matrix.chain(env)?;
                let (game, names) = self.game(env, chain.pages(), &adversary.span)?;
                let game = game.with_chain(chain).map_err(|why| adversary.span.refusal(why))?;
                let markov = Markov::new(&game).map_err(|why| adversary.span.refusal(why))?;
                Ok(Casting::endless(game, names, strategies::blind(markov)))
            }
            Recipe::Trace(trace) => self.cast_trace(trace, env, rounds),
            Recipe::Pattern(pattern, None) => self.cast_pattern(pattern, env, env, rounds),
            Recipe::Pattern(_, Some(_)) if size(env, "k") < 2 => {
                let message = format!("`{}` needs k of at least 2", adversary.name);
                Err(adversary
                    .span
                    .error(message, "with one slot all players are the same: raise k"))
            }
            Recipe::Pattern(pattern, Some(repeats)) => {
                let known = strategies::killer_env(repeats, size(env, "k"), env)?;
                self.cast_pattern(pattern, &known, env, rounds)
            }
        }
    }

    /// The place of the value that a strategy refuses.
    fn blame<'a>(
        &'a self,
        why: &Refusal,
        tuning: Option<&'a Formula>,
        adversary: &'a NamedSide,
    ) -> &'a Span {
        let pages = self.pages.as_ref().filter(|_| why.kind == RefusalKind::TooFewPages);
        pages.or(tuning).map_or(&adversary.span, |formula| &formula.span)
    }

    /// A trace brings its own pages, unless it is on an access graph. Finding them takes a pass
    /// over it, which only a given start needs now.
    fn cast_trace(&self, trace: &Trace, env: &Env, rounds: Option<u64>) -> Result<Casting> {
        let (game, names, notes) = match (&self.graph, &self.opening) {
            (Some(_), _) => self.numbered(env, None).map(|(game, it)| (game, Some(it), None))?,
            (None, Opening::Given(_)) => {
                let start = self.opening.with_pages(Arc::default(), env)?;
                let names = trace.names_after(&start, rounds.unwrap_or(u64::MAX))?;
                (self.open(env, &names)?, Some(names), None)
            }
            (None, opening) => {
                let first = if matches!(opening, Opening::Full) {
                    trace.names(rounds.unwrap_or(u64::MAX).min(Exercise::SHORT), 0)?
                } else {
                    Arc::default()
                };
                (self.open(env, &first)?, None, opening.note(&first, env))
            }
        };
        let (opponent, notes) = (Opponent::Trace(trace.clone()), Vec::from_iter(notes));
        Ok(Casting { game, names, opponent, length: Some(u64::MAX), notes })
    }

    /// So does a pattern, whose formulas use the `known` names.
    fn cast_pattern(
        &self,
        pattern: &Pattern,
        known: &Env,
        env: &Env,
        rounds: Option<u64>,
    ) -> Result<Casting> {
        let mut notes = pattern.surprises(known);
        let (game, names) = if self.graph.is_some() {
            let highest = Program::highest_page(pattern, known)?;
            self.numbered(env, Some(highest).filter(|&highest| highest <= limits::PAGES))?
        } else {
            let own = Program::new(pattern, known, None, 0)?.names;
            notes.extend(self.opening.note(&own, env));
            let names = self.opening.with_pages(own, env)?;
            (self.open(env, &names)?, names)
        };
        let program = Program::new(pattern, known, Some(names.clone()), 0)?;
        if program.length > limits::ROUNDS && rounds.is_none() {
            let message = format!("the sequence has over {} requests", grouped(limits::ROUNDS));
            let remedy = "lower its counts, or cut it short with `rounds`";
            return Err(pattern.span.error(message, remedy));
        }
        let length = Some(program.length);
        let opponent =
            Opponent::Blind(Box::new(move || Box::new(Sequence::new(program.requests()))));
        Ok(Casting { game, names: Some(names), opponent, length, notes })
    }

    /// The game of a sequence that brings its own pages.
    fn open(&self, env: &Env, names: &Names) -> Result<Paging> {
        self.started(Paging::open(size(env, "k")), names, env, &self.h_span)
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
            let names = Arc::new(Names::plain(pages));
            return Ok((self.started(Paging::new(k, pages), &names, env, place)?, names));
        };
        let (graph, names) = shape.build(pages, env)?;
        let game = Paging::new(k, graph.pages()).and_then(|game| game.with_graph(graph));
        let game = self.started(game, &names, env, place)?;
        let is_itself =
            |page: u64| names.find(&page.to_string()).is_some_and(|it| u64::from(it.0) == page);
        if !(1..=self.opening.numbered_pages(k)).all(is_itself) {
            let message =
                format!("a Full start holds the pages 1..{k}, which are not this graph's first");
            return Err(span.error(message, "number its pages from 1, or list the start's pages"));
        }
        Ok((game, names))
    }

    /// `game` with the scenario's start and h.
    fn started(
        &self,
        game: std::result::Result<Paging, Refusal>,
        names: &Names,
        env: &Env,
        place: &Span,
    ) -> Result<Paging> {
        let game =
            self.opening.apply(game.map_err(|why| place.refusal(why))?, names, env, place)?;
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

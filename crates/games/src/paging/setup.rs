//! The scenario's fields that shape every paging game: its sizes, its start and its access graph.

use super::graph::Shape;
use super::rules::PagingRules;
use super::start::Opening;
use super::strategies::{Opponent, RulesAndOpponent};
use nemesis_engine::Refusal;
use nemesis_engine::paging::Paging;
use nemesis_requests::names::Names;
use nemesis_scenarios::draft::Draft;
use nemesis_scenarios::sweep::{Axis, one_formula};
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::{Result, Span, limits};
use std::sync::Arc;

pub(super) struct Setup {
    pub pages: Option<Formula>,
    pub rounds: Option<Formula>,
    pub opening: Opening,
    /// How many points the sweep has.
    pub points: usize,
    graph: Option<(Shape, Span)>,
    /// Where `h` is given, or else `k`.
    h_span: Span,
}

impl Setup {
    /// Reads the fields, and sets the draft's sweep. `None` if a field has a problem.
    pub fn read(draft: &mut Draft<'_>) -> Option<Self> {
        let k = draft.required("k", Axis::k);
        let h = draft.checked("h", |node| Axis::of("h", node, Some(limits::K)));
        let pages = draft.checked("pages", one_formula);

        let opening = draft.checked("start", Opening::of);
        let graph = draft
            .checked("graph", |node| Ok(Shape::of(node)?.map(|shape| (shape, node.span.clone()))));

        let (k, params) = (k?, draft.params.clone()?);
        let h = h?.unwrap_or_else(|| Axis::same_as("h", &k));
        let h_span = h.span().clone();
        draft.sweep([vec![k], params, vec![h]].concat());
        Some(Self {
            pages: pages?,
            rounds: draft.rounds.clone(),
            points: draft.points.len(),
            opening: opening?.unwrap_or(Opening::Empty),
            graph: graph?.flatten(),
            h_span,
        })
    }

    pub fn has_graph(&self) -> bool {
        self.graph.is_some()
    }

    /// `opponent` in the game of `rules`, with any note on the access graph.
    pub fn with_graph_note(&self, rules: PagingRules, opponent: Opponent) -> RulesAndOpponent {
        RulesAndOpponent::new(
            rules,
            opponent.with_notes(self.graph.as_ref().and_then(|(shape, _)| shape.note())),
        )
    }

    /// The game of a sequence that brings its own pages.
    pub fn open(&self, env: &Env, names: &Names) -> Result<Paging> {
        self.started(Paging::open(size(env, "k")), names, env, &self.h_span)
    }

    /// The game on `pages` pages. If that is left out, it is k + 1, or `highest` if that is more.
    pub fn numbered(&self, env: &Env, highest: Option<u64>) -> Result<(Paging, Arc<Names>)> {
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
        let (game, names) = self.on_pages(env, pages, place)?;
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
    pub fn on_pages(&self, env: &Env, pages: usize, place: &Span) -> Result<(Paging, Arc<Names>)> {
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

/// The value of `k` or `h` at a point of the sweep.
pub(super) fn size(env: &Env, name: &str) -> usize {
    env.get(name).expect("every point has k and h") as usize
}

//! What a paging script can read from `game`, and what it must return.

use nemesis_engine::paging::{Cache, Eviction, Graph, Memory, Note, Page, Paging, Player};
use nemesis_engine::{Board, Coins, Foul, Game, Online, Refusal};
use nemesis_requests::names::Names;
use nemesis_script::{BadValue, Dynamic, Facts, Query, Reading, Script, Scripted, array};
use nemesis_syntax::formula::Env;
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct PagingFacts {
    names: Arc<Names>,
    graph: Option<Arc<Graph>>,
    /// What `game.last` is in round 1.
    last_of_opening: Option<Page>,
}

impl PagingFacts {
    pub fn new(game: &Paging, names: &Arc<Names>) -> Self {
        let (names, graph) = (names.clone(), game.graph().cloned());
        Self { names, graph, last_of_opening: game.opening().pop() }
    }

    fn missing<'a>(&'a self, cache: &'a Cache) -> impl Iterator<Item = Page> {
        self.names.pages().filter(|&page| !cache.holds(page))
    }

    fn page_or_unit(&self, page: Option<Page>) -> Dynamic {
        page.map_or(Dynamic::UNIT, |page| self.show_request(&page))
    }

    fn sorted(&self, pages: impl IntoIterator<Item = Page>) -> Dynamic {
        let mut pages: Vec<Page> = pages.into_iter().collect();
        pages.sort_unstable();
        array(pages.iter().map(|page| self.show_request(page)))
    }

    fn holds(&self, cache: &Cache, page: i64) -> Dynamic {
        self.names.by_integer(page).is_some_and(|page| cache.holds(page)).into()
    }

    fn neighbours(&self, page: i64) -> Result<Dynamic, Refusal> {
        let page = self.names.by_integer(page).ok_or_else(|| {
            Refusal::new(format!("there is no page {page}"), "`game.pages` says how many there are")
        })?;
        Ok(match &self.graph {
            Some(graph) => self.sorted(graph.neighbours(page).iter().copied()),
            None => self.sorted(self.names.pages().filter(|&other| other != page)),
        })
    }

    fn read_page(&self, value: &Dynamic) -> Result<Page, BadValue> {
        let by_name = || self.names.find(&value.as_immutable_string_ref().ok()?);
        let page = value.as_int().map_or_else(|_| by_name(), |page| self.names.by_integer(page));
        page.ok_or_else(|| {
            let mut pages = self.names.pages().map(|page| self.names.integer(page));
            let lowest = pages.next().unwrap_or(1);
            let remedy = format!(
                "it must return one of the game's pages, from {lowest} to {}; `pages` in the \
                 scenario sets how many there are",
                pages.last().unwrap_or(lowest)
            );
            BadValue::unreadable(value, remedy)
        })
    }
}

impl Facts for PagingFacts {
    type Game = Paging;

    const SERVE: &str = "evict(game, page)";
    const ON_REQUEST: Option<&str> = Some("on_request(game, page, hit)");
    const OF_THE_PLAYER: &[&str] = &["cache", "holds", "missing", "first_missing", "evicted"];

    const READINGS: &[Reading<Self>] = &[
        ("pages", |game| Ok((game.facts.names.count() as i64).into())),
        ("round", |game| Ok(game.for_adversaries("round")?.round.into())),
        ("last", |game| {
            let last = game.for_adversaries("last")?.last;
            Ok(game.facts.page_or_unit(last.or(game.facts.last_of_opening)))
        }),
        ("cache", |game| Ok(game.facts.sorted(game.player()?.pages().iter().copied()))),
        ("missing", |game| Ok(game.facts.sorted(game.facts.missing(game.player()?)))),
        ("first_missing", |game| {
            Ok(game.facts.page_or_unit(game.facts.missing(game.player()?).next()))
        }),
        ("evicted", |game| {
            let cache = game.for_adversaries("evicted")?.player()?;
            Ok(game.facts.sorted(cache.evicted().iter().copied()))
        }),
        ("own", |game| Ok(game.facts.sorted(game.own()?.pages().iter().copied()))),
    ];

    const QUERIES: &[Query<Self>] = &[
        ("holds", |game, page| Ok(game.facts.holds(game.player()?, page))),
        ("own_holds", |game, page| Ok(game.facts.holds(game.own()?, page))),
        ("neighbours", |game, page| game.facts.neighbours(page)),
    ];

    fn oblivious_refusal() -> Refusal {
        Refusal::new(
            "an oblivious adversary cannot see the player's cache",
            "an oblivious adversary fixes its requests in advance. AdaptiveOffline(Script(…)) sees \
             the cache and pays the optimum. AdaptiveOnline(Script(…)) sees it too, and pays for \
             its own cache",
        )
    }

    fn own_board_refusal() -> Refusal {
        Refusal::new(
            "only an adaptive-online adversary has a cache of its `own`",
            "a player's cache is `game.cache`, and the other two classes pay the optimum",
        )
    }

    fn read_request(&mut self, value: &Dynamic, _: i64) -> Result<Option<Page>, BadValue> {
        self.read_page(value).map(Some)
    }

    fn show_request(&self, &page: &Page) -> Dynamic {
        self.names.integer(page).into()
    }

    fn forced_move(cache: &Cache, &page: &Page) -> Option<Eviction> {
        (!cache.must_evict(page)).then_some(Eviction::Nothing)
    }

    fn read_move(&self, value: &Dynamic, cache: &Cache, page: &Page) -> Result<Eviction, BadValue> {
        let Ok(items) = value.as_array_ref() else {
            return self.read_page(value).map(Eviction::Page);
        };
        let victims: Result<Vec<_>, _> = items.iter().map(|item| self.read_page(item)).collect();
        cache.eviction_of(&victims?, *page).map_err(BadValue::Illegal)
    }

    fn is_hit(cache: &Cache, &page: &Page) -> bool {
        cache.holds(page)
    }

    /// Repeats the last move on the copy, since a clone in every round would take time k.
    fn update_copy(copy: &mut Cache, cache: &Cache) {
        if (copy.last_request(), copy.evicted()) == (cache.last_request(), cache.evicted()) {
            return;
        }
        let repeat = |page| copy.serve(&page, &copy.eviction_of(cache.evicted(), page)?);
        if !matches!(cache.last_request().map(repeat), Some(Ok(()))) {
            copy.clone_from(cache);
        }
    }
}

/// A script as a paging player.
pub(super) fn player(
    script: &Script,
    game: &Paging,
    names: &Arc<Names>,
    env: &Env,
) -> nemesis_syntax::Result<Box<dyn Player>> {
    Ok(Box::new(ScriptedPlayer(Scripted::new(script, PagingFacts::new(game, names), env)?)))
}

/// Rust lets this crate implement the engine's `Player` only for a type of its own.
#[derive(Clone)]
pub(super) struct ScriptedPlayer(pub Scripted<PagingFacts>);

impl Online<Paging> for ScriptedPlayer {
    fn answer(&mut self, cache: &Cache, page: &Page, coins: &mut Coins) -> Result<Eviction, Foul> {
        self.0.answer(cache, page, coins)
    }
}

impl Player for ScriptedPlayer {
    fn remembers(&self, cache: &Cache) -> Memory {
        Memory { rest: self.0.state(), ..Memory::of_cache(cache, Note::of) }
    }
}

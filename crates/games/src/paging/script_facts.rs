//! What a paging script can ask of `game`.

use nemesis_engine::paging::{Cache, Eviction, Graph, Page, Paging};
use nemesis_engine::{Board, Class, Foul, Game, Refusal};
use nemesis_requests::names::Names;
use nemesis_script::{Answer, Facts, Question, Reading, fail, refuse};
use rhai::{Array, Dynamic};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Player,
    Adversary(Class),
}

/// Rhai cannot borrow the referee's caches. So a script reads copies, which are kept up to date
/// move by move. An oblivious script is never given one.
#[derive(Clone)]
pub(super) struct PagingFacts {
    role: Role,
    names: Arc<Names>,
    graph: Option<Arc<Graph>>,
    round: i64,
    pub last: Option<Page>,
    player: Option<Cache>,
    own: Option<Cache>,
    /// The copy of the player's cache has served the last request already.
    is_ahead: bool,
}

impl PagingFacts {
    pub fn new(role: Role, game: &Paging, names: Arc<Names>) -> Self {
        let (graph, last) = (game.graph().cloned(), game.opening().pop());
        Self { role, names, graph, round: 0, last, player: None, own: None, is_ahead: false }
    }

    /// Catches up with the caches, which have served one request since the last round. Returns
    /// the new round's number.
    pub fn begin_round(&mut self, player: Option<&Cache>, own: Option<&Cache>) -> i64 {
        if !std::mem::take(&mut self.is_ahead) {
            follow(&mut self.player, player);
        }
        follow(&mut self.own, own);
        self.round += 1;
        self.round
    }

    /// Shows a player its cache as its own move leaves it.
    pub fn serve_now(&mut self, page: Page, eviction: Eviction) -> Result<(), Foul> {
        self.is_ahead = true;
        self.player.as_mut().map_or(Ok(()), |cache| cache.serve(&page, &eviction))
    }

    fn player(&self) -> Answer<&Cache> {
        self.player.as_ref().ok_or_else(|| refuse(Self::oblivious_refusal()))
    }

    fn own(&self) -> Answer<&Cache> {
        self.own.as_ref().ok_or_else(|| {
            let remedy =
                "a player's cache is `game.cache`, and the other two classes pay the optimum";
            fail("only an adaptive-online adversary has a cache of its `own`", remedy)
        })
    }

    /// A player is not told the history, so that `this` and its cache are all of its state.
    fn history(&self, name: &str) -> Answer<&Self> {
        if self.role == Role::Player {
            let remedy = "keep it in `this`, from `fn on_request(game, page, hit)`";
            return Err(fail(format!("a player is not told `{name}`"), remedy));
        }
        Ok(self)
    }

    fn missing(&self) -> Answer<impl Iterator<Item = Page>> {
        let cache = self.player()?;
        Ok(self.names.pages().filter(|&page| !cache.holds(page)))
    }

    fn one(&self, page: Option<Page>) -> Dynamic {
        page.map_or(Dynamic::UNIT, |page| self.names.integer(page).into())
    }

    fn sorted(&self, pages: impl IntoIterator<Item = Page>) -> Dynamic {
        let mut pages: Vec<Page> = pages.into_iter().collect();
        pages.sort_unstable();
        pages.into_iter().map(|page| self.one(Some(page))).collect::<Array>().into()
    }

    fn has(&self, cache: &Cache, page: i64) -> bool {
        self.names.by_integer(page).is_some_and(|page| cache.holds(page))
    }

    fn neighbours(&self, page: i64) -> Answer<Dynamic> {
        let unknown =
            || fail(format!("there is no page {page}"), "`game.pages` says how many there are");
        let page = self.names.by_integer(page).ok_or_else(unknown)?;
        Ok(match &self.graph {
            Some(graph) => self.sorted(graph.neighbours(page).iter().copied()),
            None => self.sorted(self.names.pages().filter(|&other| other != page)),
        })
    }
}

fn follow(copy: &mut Option<Cache>, real: Option<&Cache>) {
    let Some(real) = real else { return };
    let serve = |(copy, page): (&mut Cache, Page)| {
        copy.eviction_of(real.evicted(), page).and_then(|eviction| copy.serve(&page, &eviction))
    };
    let served = copy.as_mut().zip(real.last_request()).map(serve);
    if !matches!(served, Some(Ok(()))) {
        *copy = Some(real.clone());
    }
}

impl Facts for PagingFacts {
    const READINGS: &[Reading<Self>] = &[
        ("pages", |game| Ok((game.names.count() as i64).into())),
        ("round", |game| Ok(game.history("round")?.round.into())),
        ("last", |game| Ok(game.one(game.history("last")?.last))),
        ("cache", |game| Ok(game.sorted(game.player()?.pages().iter().copied()))),
        ("missing", |game| Ok(game.sorted(game.missing()?))),
        ("first_missing", |game| Ok(game.one(game.missing()?.next()))),
        ("evicted", |game| {
            Ok(game.sorted(game.history("evicted")?.player()?.evicted().iter().copied()))
        }),
        ("own", |game| Ok(game.sorted(game.own()?.pages().iter().copied()))),
    ];

    const QUESTIONS: &[Question<Self>] = &[
        ("holds", |game, page| Ok(game.has(game.player()?, page).into())),
        ("own_holds", |game, page| Ok(game.has(game.own()?, page).into())),
        ("neighbours", Self::neighbours),
    ];

    const OF_THE_PLAYER: &[&str] = &["cache", "holds", "missing", "first_missing", "evicted"];

    fn oblivious_refusal() -> Refusal {
        Refusal::new(
            "an oblivious adversary cannot see the player's cache",
            "an oblivious adversary fixes its requests in advance. AdaptiveOffline(Script(…)) sees \
             the cache and pays the optimum. AdaptiveOnline(Script(…)) sees it too, and pays for \
             its own cache",
        )
    }
}

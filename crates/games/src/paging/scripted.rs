//! Paging players and adversaries that are scripts.

use super::script_facts::{PagingFacts, Role};
use nemesis_engine::paging::{Cache, Eviction, Memory, Note, Page, Paging, Player, Rival};
use nemesis_engine::{
    Class, Coins, Foul, ObliviousStrategy, OfflineStrategy, Online, OnlineStrategy,
};
use nemesis_requests::names::Names;
use nemesis_script::{Actor, Hook, Script};
use nemesis_syntax::formula::Env;
use nemesis_syntax::{File, Result};
use rhai::Dynamic;
use std::sync::Arc;

type Move<T> = std::result::Result<T, Foul>;

const REQUEST: Hook = ("request(game)", true);
const EVICT: Hook = ("evict(game, page)", true);

/// Compiles a script, and checks that it has the functions of its `role`.
pub(super) fn load(file: &File, role: Role) -> Result<Script> {
    let (hooks, class): (&[Hook], _) = match role {
        Role::Player => (&[EVICT, ("on_request(game, page, hit)", false)], None),
        Role::Adversary(class @ Class::AdaptiveOnline) => (&[REQUEST, EVICT], Some(class)),
        Role::Adversary(class) => (&[REQUEST], Some(class)),
    };
    Script::compile::<PagingFacts>(file.read()?, hooks, class)
}

/// A script in any role. It is shown only what that role may see.
#[derive(Clone)]
pub(super) struct Scripted {
    actor: Actor<PagingFacts>,
    names: Arc<Names>,
    listens: bool,
}

impl Scripted {
    pub fn new(script: &Script, role: Role, game: &Paging, names: &Arc<Names>, env: &Env) -> Self {
        let actor = Actor::new(script, PagingFacts::new(role, game, names.clone()), env);
        Self { actor, names: names.clone(), listens: script.has("on_request") }
    }

    fn request(
        &mut self,
        player: Option<&Cache>,
        own: Option<&Cache>,
        coins: &mut Coins,
    ) -> Move<Option<Page>> {
        let round = self.actor.facts().begin_round(player, own);
        let value = self.actor.call("request", (), coins)?;
        if value.is_unit() && round > 1 {
            return Ok(None);
        }
        let page = self.page("request", &value)?;
        self.actor.facts().last = Some(page);
        Ok(Some(page))
    }

    fn evict(&mut self, cache: &Cache, page: Page, coins: &mut Coins) -> Move<Eviction> {
        if !cache.must_evict(page) {
            return Ok(Eviction::Nothing);
        }
        let value = self.actor.call("evict", (self.names.integer(page),), coins)?;
        let Ok(items) = value.as_array_ref() else {
            return self.page("evict", &value).map(Eviction::Page);
        };
        let victims = items.iter().map(|item| self.page("evict", item));
        cache.eviction_of(&victims.collect::<Move<Vec<_>>>()?, page)
    }

    fn page(&self, function: &str, value: &Dynamic) -> Move<Page> {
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
            self.actor.bad_answer(function, value, &remedy)
        })
    }
}

impl ObliviousStrategy<Paging> for Scripted {
    fn request(&mut self, coins: &mut Coins) -> Move<Option<Page>> {
        self.request(None, None, coins)
    }
}

impl OfflineStrategy<Paging> for Scripted {
    fn request(&mut self, player: &Cache, coins: &mut Coins) -> Move<Option<Page>> {
        self.request(Some(player), None, coins)
    }
}

impl OnlineStrategy<Paging> for Scripted {
    fn request(&mut self, player: &Cache, own: &Rival, coins: &mut Coins) -> Move<Option<Page>> {
        self.request(Some(player), own.cache(), coins)
    }

    fn serve(&mut self, own: &Rival, &page: &Page, coins: &mut Coins) -> Move<Eviction> {
        self.evict(own.cache().expect("a script has one cache"), page, coins)
    }
}

impl Online<Paging> for Scripted {
    fn answer(&mut self, cache: &Cache, &page: &Page, coins: &mut Coins) -> Move<Eviction> {
        self.actor.facts().begin_round(Some(cache), None);
        let eviction = self.evict(cache, page, coins)?;
        if self.listens {
            self.actor.facts().serve_now(page, eviction)?;
            let heard = (self.names.integer(page), cache.holds(page));
            drop(self.actor.call("on_request", heard, coins)?);
        }
        Ok(eviction)
    }
}

impl Player for Scripted {
    fn remembers(&self, cache: &Cache) -> Memory {
        Memory { rest: self.actor.state(), ..Memory::of_cache(cache, Note::of) }
    }
}

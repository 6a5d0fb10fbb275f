//! Paging players and adversaries that are scripts.

use super::sight::{self, Role, Sight};
use nemesis_engine::paging::{Cache, Eviction, Memory, Note, Page, Paging, Player, Rival};
use nemesis_engine::{
    Class, Coins, Foul, ObliviousStrategy, OfflineStrategy, Online, OnlineStrategy,
};
use nemesis_scenarios::formula::Env;
use nemesis_scenarios::names::Names;
use nemesis_scenarios::script::{Hook, Running, Script, View};
use nemesis_scenarios::text::{File, Result};
use rhai::Dynamic;
use std::sync::Arc;

type Move<T> = std::result::Result<T, Foul>;

const REQUEST: Hook = ("request(game)", true);
const EVICT: Hook = ("evict(game, page)", true);

/// Compiles a script, and checks that it has the functions of its `role`.
pub(super) fn load(file: &File, role: Role) -> Result<Script> {
    let hooks: &[Hook] = match role {
        Role::Player => &[EVICT, ("on_request(game, page, hit)", false)],
        Role::Adversary(Class::AdaptiveOnline) => &[REQUEST, EVICT],
        Role::Adversary(_) => &[REQUEST],
    };
    let script = Script::compile(file.read()?, hooks, sight::register)?;
    if role == Role::Adversary(Class::Oblivious)
        && let Some(peek) = script.first_use("request", sight::OF_THE_PLAYER)
    {
        return Err(peek.refusal(sight::oblivious_refusal()));
    }
    Ok(script)
}

/// A script in any role. Its view shows it only what that role may see.
pub(super) struct Scripted {
    running: Running,
    view: View<Sight>,
    names: Arc<Names>,
    listens: bool,
}

impl Clone for Scripted {
    fn clone(&self) -> Self {
        let (running, names) = (self.running.clone(), self.names.clone());
        Self { running, view: self.view.fork(), names, listens: self.listens }
    }
}

impl Scripted {
    pub fn new(script: &Script, role: Role, game: &Paging, names: &Arc<Names>, env: &Env) -> Self {
        let view = View::new(Sight::new(role, game, names.clone()), Arc::new(env.clone()));
        Self {
            running: script.start(),
            view,
            names: names.clone(),
            listens: script.has("on_request"),
        }
    }

    fn request(
        &mut self,
        player: Option<&Cache>,
        own: Option<&Cache>,
        coins: &mut Coins,
    ) -> Move<Option<Page>> {
        let round = self.view.lock().game.begin_round(player, own);
        let value = self.view.lend(coins, || self.running.call("request", &self.view, ()))?;
        if value.is_unit() && round > 1 {
            return Ok(None);
        }
        let page = self.page("request", &value)?;
        self.view.lock().game.last = Some(page);
        Ok(Some(page))
    }

    fn evict(&mut self, cache: &Cache, page: Page, coins: &mut Coins) -> Move<Eviction> {
        if !cache.must_evict(page) {
            return Ok(Eviction::Nothing);
        }
        let page = self.names.integer(page);
        let value = self.view.lend(coins, || self.running.call("evict", &self.view, (page,)))?;
        self.page("evict", &value).map(Eviction::Page)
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
            self.running.bad_answer(function, value, &remedy)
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
        self.view.lock().game.begin_round(Some(cache), None);
        let eviction = self.evict(cache, page, coins)?;
        if self.listens {
            self.view.lock().game.serve_now(page, eviction)?;
            let heard = (self.names.integer(page), cache.holds(page));
            drop(self.view.lend(coins, || self.running.call("on_request", &self.view, heard))?);
        }
        Ok(eviction)
    }
}

impl Player for Scripted {
    fn remembers(&self, cache: &Cache) -> Memory {
        Memory { rest: self.running.state(), ..Memory::of_cache(cache, Note::of) }
    }
}

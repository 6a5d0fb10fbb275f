//! The solver's adversary for one player, as a strategy of each class.

use super::arena::{PageAction, Payer};
use super::bracket::Blocks;
use super::found::Found;
use super::question::RatioQuestion;
use super::search::cursor::Cursor;
use crate::paging::strategies::Opponent;
use hashbrown::HashMap;
use nemesis_engine::paging::strategies::KCaches;
use nemesis_engine::paging::{Cache, Eviction, Page, Paging, Rival};
use nemesis_engine::{
    Class, Coins, Foul, Game, ObliviousStrategy, OfflineStrategy, OnlineStrategy, Refusal, Sequence,
};
use nemesis_scenarios::solve::too_large;
use nemesis_solver::{Effort, Error, Limits, Ratio, Strategy, to_f64};
use nemesis_syntax::words::short;
use std::sync::Arc;

type Next = Result<Option<Page>, Foul>;

/// Plays the strategy that proves a player's ratio. If it sees a move that the player cannot have
/// made, as when a person takes over, it asks for missing pages from then on.
#[derive(Clone)]
struct Worst {
    plan: Arc<Playbook>,
    /// Where the game is, unless it has left the plan.
    cursor: Option<Cursor>,
    /// The last request, until the player's answer has been seen.
    pending: Option<PageAction>,
}

struct Playbook {
    found: Found,
    /// For each state, the index of the edge to take.
    picks: Vec<u32>,
    /// For each diffuse state, the requests, each with the probability of it or an earlier one.
    lots: HashMap<u32, Vec<(PageAction, f64)>>,
}

/// The worst adversary for `question`, ready to play after the opening of `game`. Where the solver
/// has no strategy, it is the best that is known, with a note that says so.
pub(super) fn opponent(question: &RatioQuestion, game: &Paging) -> Result<Opponent, Error> {
    let effort = &mut Effort::new(Limits::FOR_PLAY);
    let (found, name, class) = (question.find(effort)?, &question.subject.name, question.against);
    let (mut note, mut strategy, mut cursor) = (None, None, None);
    if found.hides_coins() {
        note = Some(format!(
            "the moves of {name} do not show its coins, so `Worst` only asks for missing pages"
        ));
        if let (Class::AdaptiveOnline, Ok(caches)) = (class, KCaches::new(game)) {
            return Ok(Opponent::serving(caches).with_notes(note));
        }
    } else if let Some(blocks) = Blocks::of(question).filter(|_| found.has_endless_odds())
        && let Some(Ratio::Finite(ratio)) = blocks.lower(question, effort)?.map(|it| it.ratio)
    {
        let ratio = short(to_f64(&ratio));
        let note =
            format!("no worst sequence is known for {name}: this one forces at least {ratio}");
        let requests = blocks.witness().cycle.into_iter().cycle();
        return Ok(
            Opponent::blind_from(move || Ok(Sequence::new(requests.clone()))).with_notes([note])
        );
    } else if found.answer.stop().is_some() {
        return Err(too_large(found.answer.stop()).into());
    } else {
        if found.answer.bounds().lower.is_some_and(|lower| !lower.is_sure) {
            note = Some("`Worst` forces its ratio only if the first coins fall well".into());
        }
        (strategy, cursor) = (found.answer.full_strategy(), Some(opened(&found, game)?));
    }
    let Strategy { picks, mixes } = strategy.unwrap_or_default();
    let lot = |sum: &mut f64, (edge, share): &(u32, _)| {
        *sum += to_f64(share);
        Some((found.action(*edge)?, *sum))
    };
    let lots = mixes.iter().map(|(&at, mix)| (at, mix.iter().scan(0.0, lot).collect())).collect();
    let worst = Worst { plan: Arc::new(Playbook { found, picks, lots }), cursor, pending: None };
    Ok(Opponent::of_class(worst, class).with_notes(note))
}

impl Worst {
    /// The plan's next move, if the game is still within it.
    fn choose(&mut self, coins: &mut Coins) -> Option<(PageAction, Page)> {
        let (found @ Found { explorer, .. }, cursor) = (&self.plan.found, self.cursor.as_ref()?);
        let state = cursor.state(explorer)?;
        let Some(lots) = self.plan.lots.get(&state) else {
            let action = found.action(*self.plan.picks.get(state as usize)?)?;
            return Some((action, cursor.real(action.page)));
        };
        let draw = coins.unit();
        let (first, _) = lots.iter().find(|lot| draw < lot.1).or(lots.last())?;
        let mut alike = explorer.alike(state, first.page);
        let page = alike.nth(coins.below(alike.clone().count()))?;
        Some((PageAction { page, victim: None }, cursor.real(page)))
    }

    /// Takes in the player's answer to the last request, and makes the next.
    fn watch(&mut self, player: &Cache, coins: &mut Coins) -> Page {
        if let (Some(cursor), Some(action)) = (&mut self.cursor, self.pending.take())
            && cursor.observe(&self.plan.found.explorer, action, player).is_none()
        {
            self.cursor = None;
        }
        let choice = self.choose(coins);
        self.pending = choice.map(|(action, _)| action);
        self.cursor.take_if(|_| choice.is_none());
        choice.map_or_else(|| missing(self.plan.found.explorer.rules.game(), player), |it| it.1)
    }
}

/// The cursor after the opening, in which a smaller cache keeps the last pages.
fn opened(Found { explorer, question, .. }: &Found, game: &Paging) -> Result<Cursor, Refusal> {
    let (mut cursor, payer) = (Cursor::start(explorer), explorer.rules.payer);
    let opening = game.opening();
    let mut serve = |(served, &page): (usize, &Page)| {
        let held = |page: &Page| cursor.name(*page).filter(|&name| cursor.pages[name].0 > 0);
        let is_full = cursor.pages.iter().filter(|it| it.0 > 0).count() == question.h;
        let needs_room = payer == Payer::OwnCache && is_full && held(&page).is_none();
        let victim = opening[..served].iter().find_map(held).filter(|_| needs_room);
        cursor.take(explorer, payer, PageAction { page: cursor.name(page)?, victim }).map(drop)
    };
    let reason =
        "`Worst` knows only the games that can follow an empty cache, and this start cannot";
    opening
        .iter()
        .enumerate()
        .try_for_each(&mut serve)
        .ok_or(Refusal::new(reason, "start Empty"))?;
    Ok(cursor)
}

/// The lowest page that the player lacks, or the first step towards the nearest.
fn missing(game: &Paging, player: &Cache) -> Page {
    let mut lacked = (1..=game.pages() as u32).map(Page).filter(|&page| !player.holds(page));
    let step = game.graph().zip(player.last_request()).and_then(|(graph, last)| {
        let distances = graph.distances(lacked.clone());
        graph.neighbours(last).iter().copied().min_by_key(|page| distances[page.0 as usize])
    });
    step.or(lacked.next()).unwrap_or(Page(1))
}

impl ObliviousStrategy<Paging> for Worst {
    fn request(&mut self, coins: &mut Coins) -> Next {
        let choice = self.choose(coins).zip(self.cursor.as_mut());
        let explorer = &self.plan.found.explorer;
        let request = choice.and_then(|((action, page), cursor)| {
            cursor.take(explorer, explorer.rules.payer, action).map(|_| page)
        });
        request.map(Some).ok_or_else(|| Foul::new("has no move after this start: start Empty"))
    }
}

impl OfflineStrategy<Paging> for Worst {
    fn request(&mut self, player: &Cache, coins: &mut Coins) -> Next {
        Ok(Some(self.watch(player, coins)))
    }
}

impl OnlineStrategy<Paging> for Worst {
    fn request(&mut self, player: &Cache, _: &Rival, coins: &mut Coins) -> Next {
        Ok(Some(self.watch(player, coins)))
    }

    fn serve(&mut self, own: &Rival, &page: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        let Some(own) = own.cache().filter(|own| own.must_evict(page)) else {
            return Ok(Eviction::Nothing);
        };
        let planned = self.cursor.as_ref().zip(self.pending.and_then(|action| action.victim));
        let planned =
            planned.map(|(cursor, victim)| cursor.real(victim)).filter(|&it| own.holds(it));
        Ok(Eviction::Page(planned.or(own.last_request()).unwrap_or(own.pages()[0])))
    }
}

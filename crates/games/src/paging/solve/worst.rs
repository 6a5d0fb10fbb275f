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
    Class, Coins, Foul, Game, ObliviousStrategy, OfflineStrategy, OnlineStrategy, Refusal,
};
use nemesis_scenarios::solve::too_large;
use nemesis_solver::{Effort, Error, Limits, Ratio, to_f64};
use nemesis_syntax::words::short;
use std::sync::Arc;

type Next = Result<Option<Page>, Foul>;

/// Plays the strategy that proves a player's ratio. If it sees a move that the player cannot have
/// made, as when a person takes over, it asks for missing pages from then on. It does so from the
/// start if the moves leave the odds of the player's states unsolved.
#[derive(Clone)]
pub struct Worst {
    plan: Arc<Playbook>,
    /// Where the game is, unless it has left the plan.
    cursor: Option<Cursor>,
    /// The last request, until the player's answer has been seen.
    pending: Option<PageAction>,
    rounds: usize,
    /// What a reader should know, if it falls short of its name.
    pub note: Option<String>,
}

struct Playbook {
    found: Found,
    /// For each state, the index of the edge to take.
    picks: Vec<u32>,
    /// For each diffuse state, the requests, each with the probability of it or an earlier one.
    lots: HashMap<u32, Vec<(PageAction, f64)>>,
    /// What is played in place of all that, against a player that has no worst sequence.
    cycle: Vec<Page>,
}

impl Worst {
    /// The answer to `question`, ready to play after the opening of `game`.
    pub fn new(question: &RatioQuestion, game: &Paging) -> Result<Self, Error> {
        let effort = &mut Effort::new(Limits::FOR_PLAY);
        let (found, name) = (question.find(effort)?, &question.subject.name);
        let (mut cycle, mut note) = (Vec::new(), None);
        if found.hides_coins() {
            note = Some(format!(
                "the moves of {name} do not show its coins, so `Worst` only asks for missing pages"
            ));
        } else if let Some(blocks) = Blocks::of(question).filter(|_| found.has_endless_odds())
            && let Some(Ratio::Finite(ratio)) = blocks.lower(question, effort)?.map(|it| it.ratio)
        {
            let ratio = short(to_f64(&ratio));
            cycle = blocks.witness().cycle;
            note = Some(format!(
                "no worst sequence is known for {name}: this one forces at least {ratio}"
            ));
        } else if found.answer.stop().is_some() {
            return Err(too_large(found.answer.stop()).into());
        } else if !found.answer.bounds().lower.is_some_and(|lower| lower.is_sure) {
            note = Some("`Worst` forces its ratio only if the first coins fall well".into());
        }
        let is_solved = found.answer.stop().is_none();
        let strategy = found.answer.full_strategy().filter(|_| is_solved).unwrap_or_default();
        let action = |edge: u32| PageAction::of(found.answer.graph().edges[edge as usize].label);
        let lot = |sum: &mut f64, (edge, share): &(u32, _)| {
            *sum += to_f64(share);
            Some((action(*edge), *sum))
        };
        let lots =
            strategy.mixes.iter().map(|(&at, mix)| (at, mix.iter().scan(0.0, lot).collect()));
        let lots = lots.collect();
        let cursor = if is_solved { Some(opened(&found, game)?) } else { None };
        let plan = Arc::new(Playbook { found, picks: strategy.picks, lots, cycle });
        Ok(Self { plan, cursor, pending: None, rounds: 0, note })
    }

    /// This strategy in the class that it was solved for.
    pub(in crate::paging) fn opponent(self, game: &Paging) -> Opponent {
        let (class, note) = (self.plan.found.question.against, self.note.clone());
        let has_no_plan = class == Class::AdaptiveOnline && self.plan.found.hides_coins();
        let opponent = match KCaches::new(game).ok().filter(|_| has_no_plan) {
            Some(caches) => Opponent::serving(caches),
            None => Opponent::of_class(self, class),
        };
        opponent.with_notes(note)
    }

    /// The plan's next move, if the game is still within it.
    fn choose(&mut self, coins: &mut Coins) -> Option<(PageAction, Page)> {
        let (Found { explorer, answer, .. }, cursor) = (&self.plan.found, self.cursor.as_ref()?);
        let state = cursor.state(explorer)?;
        let Some(lots) = self.plan.lots.get(&state) else {
            let edge = answer.graph().edges.get(*self.plan.picks.get(state as usize)? as usize)?;
            return Some((
                PageAction::of(edge.label),
                cursor.real(PageAction::of(edge.label).page),
            ));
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
        let cycle = &self.plan.cycle;
        if !cycle.is_empty() {
            self.rounds += 1;
            return Ok(Some(cycle[(self.rounds - 1) % cycle.len()]));
        }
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

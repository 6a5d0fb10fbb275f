//! The solver's adversary for one player, as a strategy of each class.

use super::endless_odds::BlockSequence;
use super::question::RatioQuestion;
use super::search::position::Position;
use super::search_result::SearchResult;
use super::states::{PageAction, Payer};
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
    solved: Arc<SolvedStrategy>,
    /// The solver's state that the game is in, until the game leaves those states.
    position: Option<Position>,
    /// The last request, until the player's answer has been seen.
    pending: Option<PageAction>,
}

struct SolvedStrategy {
    found: SearchResult,
    /// For each state, the index of the edge to take.
    picks: Vec<u32>,
    /// For each state of a diffuse adversary, its requests with their cumulative probabilities.
    draws: HashMap<u32, Vec<(PageAction, f64)>>,
}

/// The worst adversary for `question`, ready to play after the opening of `game`. Where the solver
/// has no strategy, it is the best that is known, with a note that says so.
pub(super) fn opponent(question: &RatioQuestion, game: &Paging) -> Result<Opponent, Error> {
    let effort = &mut Effort::new(Limits::FOR_PLAY);
    let (found, name, class) = (question.find(effort)?, &question.player.name, question.against);
    let (mut note, mut strategy, mut position) = (None, None, None);
    if found.has_endless_odds() && class != Class::Oblivious {
        note = Some(format!(
            "the moves of {name} do not show its coins, so `Worst` only asks for missing pages"
        ));
        if let (Class::AdaptiveOnline, Ok(caches)) = (class, KCaches::new(game)) {
            return Ok(Opponent::serving(caches).with_notes(note));
        }
    } else if let Some(blocks) = BlockSequence::of(question).filter(|_| found.has_endless_odds())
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
        (strategy, position) =
            (found.answer.full_strategy(), Some(position_after_start(&found, game)?));
    }
    let Strategy { picks, mixes } = strategy.unwrap_or_default();
    let cumulative = |sum: &mut f64, (edge, share): &(u32, _)| {
        *sum += to_f64(share);
        Some((found.action(*edge)?, *sum))
    };
    let draws =
        mixes.iter().map(|(&at, mix)| (at, mix.iter().scan(0.0, cumulative).collect())).collect();
    let worst =
        Worst { solved: Arc::new(SolvedStrategy { found, picks, draws }), position, pending: None };
    Ok(Opponent::of_class(worst, class).with_notes(note))
}

impl Worst {
    /// The strategy's next action and its real page, if the game is still in a solved state.
    fn choose(&mut self, coins: &mut Coins) -> Option<(PageAction, Page)> {
        let (found @ SearchResult { explorer, .. }, position) =
            (&self.solved.found, self.position.as_ref()?);
        let state = position.state(explorer)?;
        let Some(draws) = self.solved.draws.get(&state) else {
            let action = found.action(*self.solved.picks.get(state as usize)?)?;
            return Some((action, position.real(action.page)));
        };
        let draw = coins.unit();
        let (first, _) = draws.iter().find(|cumulative| draw < cumulative.1).or(draws.last())?;
        let mut alike = explorer.alike(state, first.page);
        let page = alike.nth(coins.below(alike.clone().count()))?;
        Some((PageAction { page, victim: None }, position.real(page)))
    }

    /// Takes in the player's answer to the last request, and makes the next.
    fn observe_and_request(&mut self, player: &Cache, coins: &mut Coins) -> Page {
        if let (Some(position), Some(action)) = (&mut self.position, self.pending.take())
            && position.observe(&self.solved.found.explorer, action, player).is_none()
        {
            self.position = None;
        }
        let choice = self.choose(coins);
        self.pending = choice.map(|(action, _)| action);
        self.position.take_if(|_| choice.is_none());
        choice.map_or_else(|| missing(self.solved.found.explorer.rules.game(), player), |it| it.1)
    }
}

/// The position after the requests that fill the start's cache. If the adversary has a smaller
/// cache of its own, it keeps the last pages.
fn position_after_start(
    SearchResult { explorer, question, .. }: &SearchResult,
    game: &Paging,
) -> Result<Position, Refusal> {
    let (mut position, payer) = (Position::start(explorer), explorer.rules.payer);
    let opening = game.opening();
    let mut serve = |(served, &page): (usize, &Page)| {
        let held = |page: &Page| position.name(*page).filter(|&name| position.pages[name].0 > 0);
        let is_full = position.pages.iter().filter(|it| it.0 > 0).count() == question.h;
        let needs_room = payer == Payer::OwnCache && is_full && held(&page).is_none();
        let victim = opening[..served].iter().find_map(held).filter(|_| needs_room);
        position.take(explorer, payer, PageAction { page: position.name(page)?, victim }).map(drop)
    };
    let reason =
        "`Worst` knows only the games that can follow an empty cache, and this start cannot";
    opening
        .iter()
        .enumerate()
        .try_for_each(&mut serve)
        .ok_or(Refusal::new(reason, "start Empty"))?;
    Ok(position)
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
        let choice = self.choose(coins).zip(self.position.as_mut());
        let explorer = &self.solved.found.explorer;
        let request = choice.and_then(|((action, page), position)| {
            position.take(explorer, explorer.rules.payer, action).map(|_| page)
        });
        request.map(Some).ok_or_else(|| Foul::new("has no move after this start: start Empty"))
    }
}

impl OfflineStrategy<Paging> for Worst {
    fn request(&mut self, player: &Cache, coins: &mut Coins) -> Next {
        Ok(Some(self.observe_and_request(player, coins)))
    }
}

impl OnlineStrategy<Paging> for Worst {
    fn request(&mut self, player: &Cache, _: &Rival, coins: &mut Coins) -> Next {
        Ok(Some(self.observe_and_request(player, coins)))
    }

    fn serve(&mut self, own: &Rival, &page: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        let Some(own) = own.cache().filter(|own| own.must_evict(page)) else {
            return Ok(Eviction::Nothing);
        };
        let planned = self.position.as_ref().zip(self.pending.and_then(|action| action.victim));
        let planned =
            planned.map(|(position, victim)| position.real(victim)).filter(|&it| own.holds(it));
        Ok(Eviction::Page(planned.or(own.last_request()).unwrap_or(own.pages()[0])))
    }
}

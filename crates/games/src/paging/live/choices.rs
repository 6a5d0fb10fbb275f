//! The requests and evictions that are open to a person.

use nemesis_engine::paging::{Cache, Eviction, Page, Paging, Player, Record};
use nemesis_engine::{Coins, Foul, Game, Online, Side};
use nemesis_replay::{Choice, Hint};
use nemesis_requests::names::Names;
use nemesis_syntax::words::quoted;
use std::sync::Arc;

fn find(names: &Names, text: &str) -> Result<Page, Hint> {
    names.find(text).ok_or_else(|| format!("There is no page {}.", quoted(text)))
}

pub(super) fn requests<'a>(
    game: &'a Paging,
    names: &'a Names,
    previous: Option<Page>,
) -> Choice<'a, Option<Page>> {
    let (lead, answer) = ("Which page do you request:", |page| (names.name(page), Some(page)));
    let Some((graph, last)) = game.graph().zip(previous) else {
        let choice = Choice::among(lead, names.pages().map(answer));
        return choice.or_typed(|text| find(names, text).map(Some));
    };
    let mut next = graph.neighbours(last).to_vec();
    next.sort_unstable();
    Choice::among(lead, next.into_iter().map(answer)).or_typed(move |text| {
        let page = find(names, text)?;
        let [name, last] = [page, last].map(|page| names.shown(page));
        let is_next = graph.neighbours(previous.unwrap_or(page)).contains(&page);
        is_next
            .then_some(Some(page))
            .ok_or(format!("{name} is not next to {last} in the access graph."))
    })
}

pub(super) fn evictions<'a>(
    names: &'a Names,
    cache: &'a Cache,
    request: Page,
    side: Side,
) -> Choice<'a, Eviction> {
    if !cache.must_evict(request) {
        return Choice::forced(Eviction::Nothing);
    }
    let name = names.shown(request);
    let lead = match side {
        Side::Player => format!("The next request is {name}, which you lack. Evict"),
        Side::Adversary => format!("You request {name}, and must load it first yourself. Evict"),
    };
    let mut held = cache.pages().to_vec();
    held.sort_unstable();
    let answers = held.into_iter().map(|page| (names.name(page), Eviction::Page(page)));
    Choice::among(lead, answers).or_typed(move |text| match find(names, text)? {
        page if cache.holds(page) => Ok(Eviction::Page(page)),
        page if page == request => Err(format!("{} is the page to be loaded.", names.shown(page))),
        page => Err(format!("You do not hold {}.", names.shown(page))),
    })
}

/// A player that makes the moves of a record again.
#[derive(Clone)]
pub(super) struct RecordedPlayer {
    evictions: Arc<[Eviction]>,
    made: usize,
}

impl RecordedPlayer {
    pub fn of(record: &Record) -> Self {
        let opening = record.game.opening().into_iter().map(|_| Eviction::Nothing);
        Self {
            evictions: opening.chain(record.turns.iter().map(|turn| turn.eviction)).collect(),
            made: 0,
        }
    }
}

impl Online<Paging> for RecordedPlayer {
    fn answer(&mut self, _: &Cache, _: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        self.made += 1;
        self.evictions.get(self.made - 1).copied().ok_or_else(|| Foul::new("has no move left"))
    }
}

impl Player for RecordedPlayer {}

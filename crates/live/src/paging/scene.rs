//! Everything that the screen says about one round. What is hidden never gets in here, so the
//! drawing cannot give it away.

use super::optimum::Settled;
use super::tape::{MOST_ROUNDS, Position, Stop};
use super::{Live, odds, story};
use crate::game::{OVER, Question, milestones};
use nemesis_engine::Game;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::{Note, Page, Rival};
use nemesis_report::phrases;
use nemesis_scenarios::results::Point;
use nemesis_scenarios::words::{clipped, grouped};

/// The most requests, and slots at each end of a cache, that the widest screen shows.
const MOST_SHOWN: usize = 200;

#[derive(Default)]
pub(super) struct Scene {
    pub round: usize,
    /// Whether the player is hidden. Then `points` have the faults that it expects, if it has coins.
    pub is_hidden: bool,
    /// The latest requests, the oldest first.
    pub beats: Vec<Beat>,
    pub player: Shelf,
    pub rival: Shelf,
    pub odds: Option<odds::Row>,
    /// What the adversary and the player did, and then what the optimum did.
    pub story: [String; 2],
    pub points: Vec<Point>,
    pub question: Option<Question>,
    pub ending: Option<String>,
}

/// One request.
pub(super) struct Beat {
    pub page: Page,
    pub phase: usize,
    /// What each side paid for it. `None` in the opening, and where it is hidden.
    pub paid: [Option<f64>; 2],
}

/// One side's cache.
#[derive(Default)]
pub(super) struct Shelf {
    pub title: String,
    /// Each slot's text, and whether this round touched it. A large cache has only its two ends.
    pub slots: Vec<(String, bool)>,
    pub is_abridged: bool,
    pub caption: String,
}

impl Shelf {
    fn new(
        title: String,
        size: usize,
        slot: impl Fn(usize) -> (String, bool),
        caption: &str,
    ) -> Self {
        let is_abridged = size > 2 * MOST_SHOWN;
        let middle = if is_abridged { MOST_SHOWN..size - MOST_SHOWN } else { size..size };
        let slots = (0..middle.start).chain(middle.end..size).map(slot).collect();
        Self { title, slots, is_abridged, caption: caption.into() }
    }
}

impl Scene {
    pub fn of(live: &Live, round: usize) -> Self {
        let (tape, position) = (&live.tape, live.tape.position(round));
        let odds = |round| live.odds.as_ref().and_then(|odds| odds.after(round));
        let point = |round: usize| {
            let turn = tape.turns()[round - 1];
            let online_cost = if live.is_hidden() { odds(round)?.expected } else { turn.online };
            Some(Point {
                rounds: round as u64,
                online_cost,
                adversary_cost: turn.adversary,
                ratio: (turn.adversary > 0.0).then(|| online_cost / turn.adversary),
                bounds: None,
            })
        };
        Self {
            round,
            is_hidden: live.is_hidden(),
            beats: beats(live, round),
            player: player(live, round, &position),
            rival: rival(live, round, &position),
            odds: odds(round).cloned(),
            story: story::tell(live, round, &position),
            points: milestones(round).map(point).collect::<Option<_>>().unwrap_or_default(),
            question: live.ask(round, &position),
            ending: tape.stop.as_ref().filter(|_| round == tape.len()).and_then(ending),
        }
    }
}

fn ending(stop: &Stop) -> Option<String> {
    Some(match stop {
        Stop::Waits(_) => return None,
        Stop::Over => OVER.into(),
        Stop::Full => {
            format!("The live view ends at {} rounds. `play` goes on.", grouped(MOST_ROUNDS as u64))
        }
        Stop::Illegal(error) => error.to_string(),
    })
}

fn beats(live: &Live, round: usize) -> Vec<Beat> {
    let (tape, opening) = (&live.tape, live.cast.game().opening());
    let free = &opening[opening.len().saturating_sub(MOST_SHOWN.saturating_sub(round))..];
    let played = (round.saturating_sub(MOST_SHOWN) + 1..=round).map(|round| {
        let turn = tape.turns()[round - 1];
        let online = Some(f64::from(turn.fault)).filter(|_| !live.is_hidden());
        Beat {
            page: turn.request,
            phase: tape.phase(round),
            paid: [online, Some(tape.paid(round))],
        }
    });
    free.iter().map(|&page| Beat { page, phase: 1, paid: [None; 2] }).chain(played).collect()
}

fn title(who: &str, cost: f64) -> String {
    format!("{who}: {} fault{}", phrases::cost(cost), if cost == 1.0 { "" } else { "s" })
}

fn player(live: &Live, round: usize, position: &Position) -> Shelf {
    let (cast, cache, k) = (&live.cast, position.referee.board(), live.cast.game().k());
    if live.is_hidden() {
        let caption = "you are oblivious; r reveals it";
        return Shelf::new(
            format!("{}: hidden", cast.player()),
            k,
            |_| ("?".into(), false),
            caption,
        );
    }
    let memory = position.player.remembers(cache);
    let mut notes = memory.notes;
    if memory.order.is_none() {
        // With no order to show, a page stays in its slot from round to round.
        let by_page = |&page| notes.binary_search_by_key(&page, |note: &Note| note.page).ok();
        notes = cache.pages().iter().filter_map(by_page).map(|index| notes[index]).collect();
    }
    let slot = |index: usize| {
        let Some(note) = notes.get(index) else { return (EMPTY.into(), false) };
        let hand = if note.hand { "▸" } else { "" };
        let count = note.count.map(|count| format!(":{count}")).unwrap_or_default();
        let mark = note.marked.map_or("", |marked| if marked { "*" } else { " " });
        let text = format!("{hand}{}{count}{mark}", cast.names.shown(note.page));
        let text = if cache.holds(note.page) { text } else { format!("({text})") };
        (text, round > 0 && cache.last_request() == Some(note.page))
    };

    let any = |has: &dyn Fn(&Note) -> bool| notes.iter().any(has);
    let state = format!("this = {}", clipped(&memory.rest, 60));
    let legend = [
        memory.order,
        any(&|note| note.marked.is_some()).then_some(if cast.has(Trait::Marking) {
            "* marked"
        } else {
            "* bit set"
        }),
        any(&|note| note.hand).then_some("▸ hand"),
        any(&|note| note.count.is_some()).then_some(if cast.has(Trait::Counts) {
            "page:count"
        } else {
            "page:layer"
        }),
        any(&|note| !cache.holds(note.page)).then_some("(not cached)"),
        (!memory.rest.is_empty()).then_some(&state),
    ];
    let caption = legend.into_iter().flatten().collect::<Vec<_>>().join("; ");
    let title = title(cast.player(), position.referee.score().online);
    Shelf::new(title, notes.len() + k - cache.pages().len(), slot, &caption)
}

const EMPTY: &str = "_";

fn rival(live: &Live, round: usize, position: &Position) -> Shelf {
    let (cast, tape) = (&live.cast, &live.tape);
    let turn = round.checked_sub(1).map(|index| tape.turns()[index]);
    let shelf = |pages: &[Page], current: Option<Page>, rest: &str, caption: &str| {
        let slot = |index: usize| match pages.get(index) {
            Some(&page) => (cast.names.shown(page), Some(page) == current),
            None => (rest.into(), false),
        };
        let title = title(cast.rival(), turn.map_or(0.0, |turn| turn.adversary));
        Shelf::new(title, cast.game().h(), slot, caption)
    };
    let request = turn.map(|turn| turn.request);
    match (&position.rival, live.foresight.as_ref().filter(|_| live.sees_past(round))) {
        (Some(Rival::Team(team)), _) if team.holes().is_empty() => {
            shelf(team.shared().pages(), request, EMPTY, "its k caches, all alike so far")
        }
        (Some(Rival::Team(team)), _) => {
            let evicted = story::team_victim(live, round);
            shelf(team.holes(), evicted, EMPTY, "the page that each of k caches lacks")
        }
        (Some(own), _) => {
            let pages = own.cache().map_or(&[][..], |cache| cache.pages());
            shelf(pages, request, EMPTY, "moves before the player does")
        }
        (None, Some(foresight)) => {
            shelf(&foresight.cache(tape, round), request, EMPTY, "knows the future (Belady's rule)")
        }
        (None, None) => {
            let Settled { pages, has_evicted } = Settled::after(tape, round);
            let is_open = has_evicted && pages.len() < cast.game().h();
            let caption = if is_open { "? depends on requests yet to come" } else { "" };
            shelf(&Vec::from_iter(pages), request, if is_open { "?" } else { EMPTY }, caption)
        }
    }
}

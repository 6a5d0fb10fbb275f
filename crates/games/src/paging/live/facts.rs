//! The textbook's table: each side's fault or hit, eviction and cache.

use super::LivePaging;
use super::view::PagingView;
use nemesis_engine::Side;
use nemesis_engine::paging::{Cache, Page, Rival, Start};
use nemesis_replay::scene::{Cell, Tone};
use nemesis_replay::{Fact, LiveMatch};
use nemesis_requests::names::Names;
use nemesis_syntax::words::{counted, grouped, short};
use std::collections::BTreeSet;

/// A cache shows at most this many pages.
const SLOTS: usize = 16;

pub(super) fn of(view: &PagingView) -> Vec<Fact> {
    if view.round == 0 && view.game.start() == Start::Empty {
        return Vec::new();
    }
    let (names, [ours, theirs]) = (view.names, view.paid());
    let evicted = |cache: &Cache| match (cache.evicted(), cache.pages()) {
        _ if view.round == 0 => String::new(),
        ([_, _, ..], [_]) => "all".into(),
        (pages, _) => list(names, pages),
    };
    let player = [
        outcome(view, Side::Player, "player", ours, None),
        eviction(Side::Player, evicted(view.board)),
        holding(view, Side::Player, view.board.pages(), view.game.k(), ours),
    ];

    let side = Side::Adversary;
    let (evicted, held) = match (view.rival, view.belady) {
        (Some(Rival::Team(team)), _) => {
            let (holes, k) = (team.holes(), view.game.k());
            let each = if theirs > 0.0 && !holes.is_empty() { "each" } else { "" };
            let evicted =
                view.only_faulting_cache().map_or(each.into(), |cache| names.shown(holes[cache]));
            let text = match holes {
                [] => list(names, team.shared().pages()),
                _ => format!("lack {}", list(names, holes)),
            };
            let cells = column(view, holes, k, view.only_faulting_cache());
            (evicted, Fact::new(side, "cache", text).drawn_as("each lacks", cells))
        }
        (Some(rival), _) => {
            let pages = rival.cache().map_or(&[][..], Cache::pages);
            let evicted = rival.cache().map(evicted).unwrap_or_default();
            (evicted, holding(view, side, pages, view.game.h(), theirs))
        }
        (None, belady) => {
            let victim = belady.and_then(|it| it.served()?.evicted);
            let pages = belady.map_or(&[][..], |it| &it.cache);
            (list(names, victim.as_slice()), holding(view, side, pages, view.game.h(), theirs))
        }
    };
    let heading = if view.rival.is_some() { "adversary" } else { "optimum" };
    let outcome = outcome(view, side, heading, theirs, view.only_faulting_cache());
    player.into_iter().chain([outcome, eviction(side, evicted), held]).collect()
}

fn eviction(side: Side, pages: String) -> Fact {
    let cell = Cell::new(&pages, Tone::Plain);
    Fact::new(side, "evicts", pages).drawn_as("evicts", vec![cell])
}

/// `cache` is the one of k caches that faults.
fn outcome(
    view: &PagingView,
    side: Side,
    heading: &'static str,
    paid: f64,
    cache: Option<usize>,
) -> Fact {
    let (text, mark) = match cache {
        _ if view.round == 0 => (String::new(), Cell::default()),
        Some(cache) => (format!("fault #{}", cache + 1), LivePaging::mark(paid)),
        None => (if paid > 0.0 { "fault" } else { "hit" }.into(), LivePaging::mark(paid)),
    };
    Fact::new(side, heading, text).drawn_as("fault", vec![mark])
}

/// A cache, slot by slot. A large one that lacks only a few pages is told by those.
fn holding(view: &PagingView, side: Side, pages: &[Page], size: usize, paid: f64) -> Fact {
    let (names, lacking) = (view.names, view.names.count().saturating_sub(pages.len()));
    let text = if pages.len() <= 8 || !(1..=3).contains(&lacking) || view.round == 0 {
        list(names, pages)
    } else {
        let held: BTreeSet<Page> = pages.iter().copied().collect();
        let lacking: Vec<Page> = names.pages().filter(|page| !held.contains(page)).collect();
        format!("all but {}", list(names, &lacking))
    };
    let loaded = pages.iter().position(|&page| paid > 0.0 && Some(page) == view.request());
    Fact::new(side, "cache", text).drawn_as("cache", column(view, pages, size, loaded))
}

/// A cell for each of `size` slots, or for the first few.
fn column(view: &PagingView, pages: &[Page], size: usize, changed: Option<usize>) -> Vec<Cell> {
    let cell = |slot| {
        let tone = if changed == Some(slot) { Tone::Current } else { Tone::Plain };
        pages.get(slot).map(|&page| Cell::new(view.names.shown(page), tone)).unwrap_or_default()
    };
    let rest =
        (size > SLOTS).then(|| Cell::new(if pages.len() > SLOTS { "⋮" } else { "" }, Tone::Faint));
    (0..size.min(SLOTS)).map(cell).chain(rest).collect()
}

fn list(names: &Names, pages: &[Page]) -> String {
    let shown = pages.iter().take(SLOTS).map(|&page| names.shown(page));
    shown.chain((pages.len() > SLOTS).then(|| "…".into())).collect::<Vec<_>>().join(" ")
}

pub(super) fn summary(view: &PagingView) -> Vec<String> {
    let [ours, theirs] = view.totals(view.round);
    let mut notes = vec![format!(
        "After {}: the player has {}, and the {} {}.",
        counted(view.round as u64, "round"),
        counted(ours as u64, "fault"),
        view.opponent.to_lowercase(),
        short(theirs)
    )];
    if let Some(Rival::Team(_)) = view.rival {
        notes.push(
            "The adversary runs k caches and pays their mean, so one's fault (○) counts 1/k."
                .into(),
        );
    }
    if view.rival.is_none() && !view.is_future_complete {
        let requests = grouped(view.known().len() as u64);
        notes.push(format!("The optimum's moves are Belady's, on the first {requests} requests."));
    }
    notes
}

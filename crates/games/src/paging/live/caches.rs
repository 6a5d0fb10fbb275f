//! Each side's cache, as tiles.

use super::optimum::CertainPages;
use super::view::PagingView;
use nemesis_engine::Game;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::{Cache, Memory, Note, Page, Rival, Team};
use nemesis_replay::scene::{Figure, Panel, Tile, TileRow, Tone};
use nemesis_replay::{Purpose, Seat};
use nemesis_syntax::words::{clipped, numeral};
use std::collections::{BTreeSet, HashSet};

/// The most slots at each end of a cache, in the classroom and in a replay, which keeps every scene.
const MOST_SLOTS: usize = 128;
const MOST_REPLAYED: usize = 16;

/// The most of k caches that are drawn, and of their slots at each end.
const MOST_CACHES: usize = 8;

fn most_slots(view: &PagingView) -> usize {
    if view.purpose == Purpose::Replay { MOST_REPLAYED } else { MOST_SLOTS }
}

/// A tile for each of `size` slots. A large cache has only its two ends, and the `touched` slot.
fn slots(
    size: usize,
    most: usize,
    touched: Option<usize>,
    tile: impl Fn(usize) -> Option<Tile>,
) -> Vec<Tile> {
    let ends = (0..most.min(size)).chain(size.saturating_sub(most)..size);
    let (mut tiles, mut next) = (Vec::new(), 0);
    for slot in ends.chain(touched).collect::<BTreeSet<_>>() {
        tiles.extend((slot > next).then(|| Tile::new("…", Tone::Faint)));
        tiles.push(tile(slot).unwrap_or_else(|| Tile::new("", Tone::Faint)));
        next = slot + 1;
    }
    tiles
}

/// Where this round's request is among `pages`.
fn touched(view: &PagingView, pages: impl IntoIterator<Item = Page>) -> Option<usize> {
    pages.into_iter().position(|page| Some(page) == view.request())
}

fn tile(view: &PagingView, page: Page) -> Tile {
    let tone = if view.request() == Some(page) { Tone::Current } else { Tone::Plain };
    Tile::new(view.names.shown(page), tone)
}

/// A tile that a person may tap to evict its page.
fn victim(view: &PagingView, page: Page) -> Tile {
    Tile { answer: Some(view.names.name(page)), ..tile(view, page) }
}

fn title(who: &str, cost: f64) -> String {
    format!("{who}: {} fault{}", numeral(cost), if cost == 1.0 { "" } else { "s" })
}

pub(super) fn player(view: &PagingView) -> Panel {
    let (cache, k) = (view.board, view.game.k());
    if view.is_hidden {
        let unknown = slots(k, most_slots(view), None, |_| Some(Tile::new("?", Tone::Faint)));
        let title = format!("{}: hidden", view.player_name);
        return Panel::new(
            title,
            Figure::tiles(unknown),
            "you are oblivious; you can reveal it (key r)",
        )
        .half();
    }
    let plain = || Memory::of_cache(cache, Note::of);
    let Memory { mut notes, order, rest } =
        view.player.map_or_else(plain, |it| it.remembers(cache));
    if order.is_none() {
        // With no order to show, a page stays in its slot from round to round.
        let by_page = |&page| notes.binary_search_by_key(&page, |note: &Note| note.page).ok();
        notes = cache.pages().iter().filter_map(by_page).map(|index| notes[index]).collect();
    }
    // The proof by phases has marks for a player that keeps none.
    let keeps_nothing = notes.iter().all(|note| note.marked.is_none() && note.count.is_none());
    if keeps_nothing && !view.is_plain {
        let marked = requested_in_phase(view);
        notes.iter_mut().for_each(|note| note.marked = Some(marked.contains(&note.page)));
    }
    let slot = |index: usize| {
        let note = notes.get(index)?;
        let count = note.count.map(|count| format!(":{count}")).unwrap_or_default();
        let mark = if note.marked == Some(true) { "*" } else { "" };
        let badge = format!("{count}{mark}{}", if note.hand { "◂" } else { "" });
        let tile = match view.seat {
            _ if !cache.holds(note.page) => {
                Tile::new(format!("({})", view.names.shown(note.page)), Tone::Faint)
            }
            Seat::Player => victim(view, note.page),
            _ => tile(view, note.page),
        };
        Some(Tile { badge, ..tile })
    };

    let any = |has: &dyn Fn(&Note) -> bool| notes.iter().any(has);
    let marks = if keeps_nothing || view.has(Trait::Marking) { "* marked" } else { "* bit set" };
    let counts = match view.algorithm() {
        _ if view.has(Trait::Counts) => "page:count",
        "Arc" => "page:list",
        _ => "page:layer",
    };
    let hand = if view.algorithm() == "Mru" { "◂ used last" } else { "◂ hand" };
    let variable = if view.algorithm() == "Script" { "this = " } else { "" };
    let state = format!("{variable}{}", clipped(&rest, 60));
    let legend = [
        order,
        any(&|note| note.marked.is_some()).then_some(marks),
        any(&|note| note.hand).then_some(hand),
        any(&|note| note.count.is_some()).then_some(counts),
        any(&|note| !cache.holds(note.page)).then_some("(not cached)"),
        (!rest.is_empty()).then_some(&state),
    ];
    let caption = legend.into_iter().flatten().collect::<Vec<_>>().join("; ");
    let touched = touched(view, notes.iter().map(|note| note.page));
    let tiles = slots(notes.len() + k - cache.pages().len(), most_slots(view), touched, slot);
    let title = title(view.player_name, view.totals(view.round)[0]);
    Panel::new(title, Figure::tiles(tiles), caption).half()
}

fn requested_in_phase(view: &PagingView) -> HashSet<Page> {
    let (opening, first) = match view.phases.last() {
        Some(&round) => (Vec::new(), round - 1),
        None => (view.game.opening(), 0),
    };
    opening.into_iter().chain(view.turns[first..].iter().map(|turn| turn.request)).collect()
}

/// The optimum's cache, or an adaptive-online adversary's.
pub(super) fn opponent(view: &PagingView) -> Panel {
    let holding = |pages: &[Page], tile: fn(&PagingView, Page) -> Tile, rest: &str| {
        let slot = |index| pages.get(index).map(|&page| tile(view, page));
        let slot = |index| slot(index).or_else(|| Some(Tile::new(rest, Tone::Faint)));
        Figure::tiles(slots(
            view.game.h(),
            most_slots(view),
            touched(view, pages.iter().copied()),
            slot,
        ))
    };
    let (figure, caption) = match (view.rival, view.belady) {
        (Some(Rival::Team(team)), _) => k_caches(view, team),
        (Some(own), _) => {
            let tile =
                if view.seat == Seat::Adversary && own.cache().is_some() { victim } else { tile };
            (
                holding(own.cache().map_or(&[], Cache::pages), tile, ""),
                "moves before the player does",
            )
        }
        (None, Some(belady)) => {
            (holding(&belady.cache, tile, ""), "knows the future (Belady's rule)")
        }
        (None, None) => {
            let CertainPages { pages, has_evicted } = CertainPages::after(view.game, view.turns);
            let is_open = has_evicted && pages.len() < view.game.h();
            let caption = if is_open { "? depends on requests yet to come" } else { "" };
            (holding(&Vec::from_iter(pages), tile, if is_open { "?" } else { "" }), caption)
        }
    };
    Panel::new(title(view.opponent, view.totals(view.round)[1]), figure, caption).half()
}

/// Of many caches, those are drawn that stand around the one that has just faulted.
fn k_caches(view: &PagingView, team: &Team) -> (Figure, &'static str) {
    let (k, holes, faulted) = (view.game.k(), team.holes(), view.only_faulting_cache());
    let mut all: Vec<Page> = holes.iter().copied().chain(view.request()).collect();
    all.sort_unstable();
    let row = |cache: usize| {
        let (label, pages) = match holes.get(cache) {
            Some(&hole) => {
                let held = all.iter().copied().filter(|&page| page != hole).collect();
                (format!("#{} (lacks {})", cache + 1, view.names.shown(hole)), held)
            }
            None => (format!("#{}", cache + 1), team.shared().pages().to_vec()),
        };
        let has_loaded = faulted.map_or(view.paid()[1] > 0.0, |faulted| faulted == cache);
        let slot = |index| {
            let tile = tile(view, *pages.get(index)?);
            Some(if has_loaded { tile } else { Tile { tone: Tone::Plain, ..tile } })
        };
        let touched = touched(view, pages.iter().copied()).filter(|_| has_loaded);
        TileRow { label, tiles: slots(k, MOST_CACHES, touched, slot) }
    };
    let first =
        faulted.unwrap_or(0).saturating_sub(MOST_CACHES / 2).min(k.saturating_sub(MOST_CACHES));
    let rows = (first..k.min(first + MOST_CACHES)).map(row).collect();
    let caption = match k > MOST_CACHES {
        true => "some of its k caches; it pays their mean",
        false => "its k caches; it pays their mean",
    };
    (Figure::Tiles { rows }, caption)
}

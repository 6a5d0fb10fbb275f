//! What paging adds to the strip of requests: phases, shifted phases, and each page's next use.

use super::view::PagingView;
use nemesis_engine::Game;
use nemesis_engine::paging::Page;
use nemesis_replay::Seat;
use nemesis_replay::scene::{Bracket, Legend, Link, Strip};
use nemesis_syntax::words::{grouped, numeral};
use std::collections::HashMap;

/// Of a larger cache, the pages that are needed last have arcs.
const MOST_ARCS: usize = 8;

pub(super) fn annotate(view: &PagingView, strip: &mut Strip) {
    let played = strip.requests.iter_mut().filter(|it| it.round <= view.round as i64);
    for request in played.filter(|_| !view.is_plain) {
        let begun = view.phases.partition_point(|&first| first as i64 <= request.round);
        request.phase = Some(1 + begun);
    }
    let has_shares = strip.requests.iter().flat_map(|it| &it.marks).any(|mark| mark.text == "○");
    strip.legend = vec![Legend::new("●", "fault"), Legend::new("·", "hit")];
    strip.legend.extend(has_shares.then(|| Legend::new("○", "1/k of a fault")));
    if view.shows_future {
        return next_uses(view, strip);
    }
    if view.rival.is_none() && !view.is_plain {
        strip.brackets =
            shifted_phases(view, strip.requests.first().map_or(0, |first| first.round));
        strip.brackets_name = "shifted".into();
        strip.legend.push(Legend::new("└1┘", "optimum's faults, phase shifted by one"));
    }
}

/// Each full phase that ends from round `since` on, shifted right by one.
fn shifted_phases(view: &PagingView, since: i64) -> Vec<Bracket> {
    // The first request of an opening is no round.
    let start = usize::from(view.game.opening().is_empty());
    let shown = view.phases.partition_point(|&first| (first as i64) < since)..view.phases.len();
    let bracket = |index: usize| {
        let (first, next) =
            (view.phases[..index].last().map_or(start, |&it| it), view.phases[index]);
        let label = numeral(view.totals(next)[1] - view.totals(first)[1]);
        Bracket { from: first as i64 + 1, to: next as i64, label }
    };
    shown.map(bracket).collect()
}

/// An arc for each page of the cache from which the class is asked to evict.
fn next_uses(view: &PagingView, strip: &mut Strip) {
    let (whose, cache) = match view.belady.filter(|_| view.seat != Seat::Player) {
        Some(belady) => ("the optimum holds".to_owned(), &belady.cache[..]),
        None if view.seat == Seat::Player => ("you hold".into(), view.board.pages()),
        None => (format!("{} holds", view.player_name), view.board.pages()),
    };
    let (now, opening) = (view.round as i64, view.game.opening());
    let played = opening.iter().copied().chain(view.turns.iter().map(|turn| turn.request));
    let last: HashMap<Page, i64> = played.zip(1 - opening.len() as i64..).collect();
    let future = view.known().iter().enumerate().skip(view.round).rev();
    let next: HashMap<Page, i64> = future.map(|(at, turn)| (turn.request, at as i64 + 1)).collect();

    let link = |page: &Page| {
        let to = next.get(page).copied();
        let note = match to {
            Some(round) => format!("round {}", grouped(round as u64)),
            None if view.is_future_complete => "never".into(),
            None => format!("after {}", grouped(view.known().len() as u64)),
        };
        Link {
            from: last.get(page).map_or(now, |&it| it),
            to,
            label: view.names.shown(*page),
            note,
        }
    };
    strip.arcs = cache.iter().map(link).collect();
    if cache.len() > MOST_ARCS {
        strip.arcs.sort_by_key(|arc| arc.to.unwrap_or(i64::MAX));
        strip.arcs.drain(..cache.len() - MOST_ARCS);
    }
    strip.legend.push(Legend::new("╰─╯", format!("next use of a page that {whose}")));
}

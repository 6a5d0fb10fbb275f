//! Why each move happened, in plain sentences.

use super::optimum::{BeladyCache, CertainPages};
use super::view::PagingView;
use nemesis_engine::paging::{Cache, Eviction, Page, Rival};
use nemesis_replay::{Played, Seat, does};
use nemesis_syntax::words::{counted, grouped};

/// The request with the player's answer, and then the answer of the optimum or adversary.
pub(super) fn tell(view: &PagingView) -> Vec<String> {
    let Some(turn) = view.turns.last() else {
        let introduction = format!(
            "You pick the evictions. An oblivious adversary cannot copy you, so it aims at a \
             copy of {}. You can choose another (key p).",
            view.algorithm()
        );
        return Vec::from_iter(
            (view.seat == Seat::Player && view.aims_at_a_copy()).then_some(introduction),
        );
    };
    let &Played { request: page, answer: eviction, own, .. } = turn;
    let mut sentences = vec![request(view, page)];
    sentences.extend((!view.is_hidden).then(|| answer(view, eviction)));
    if view.phases.last() == Some(&view.round) && !view.is_plain {
        let phase = grouped(view.phases.len() as u64 + 1);
        let pages = counted(view.game.k() as u64, "different page");
        sentences.push(format!("Phase {phase} begins: a phase has at most {pages}."));
    }
    let theirs = match (view.rival.zip(own), view.belady) {
        (Some((rival, own)), _) => own_answer(view, rival, own),
        (None, Some(belady)) => by_belady(view, belady),
        (None, None) => in_hindsight(view),
    };
    [sentences.join(" "), theirs].into_iter().chain(quiz(view)).collect()
}

fn request(view: &PagingView, page: Page) -> String {
    let (page, copy) = (view.names.shown(page), view.algorithm());
    match view.paired.named_adversary.name {
        _ if view.seat == Seat::Adversary => format!("You request {page}."),
        "MissingPage" if view.aims_at_a_copy() && view.game.graph().is_some() => {
            format!("The adversary walks to {page}, after a page that its copy of {copy} lacks.")
        }
        "MissingPage" if view.aims_at_a_copy() => {
            format!("The adversary's private copy of {copy} lacks {page}, so it requests {page}.")
        }
        "MissingPage" if view.paid()[0] > 0.0 => {
            format!("{} {page}, so the adversary requests {page}.", does(view.player_name, "lack"))
        }
        "MissingPage" => format!("The adversary walks to {page}, on its way to a missing page."),
        "Uniform" => format!("The adversary draws {page}, with all pages equally likely."),
        "Zipf" => format!("The adversary draws {page}, with low pages more likely."),
        "WorkingSet" => format!("The adversary draws {page} from its working set."),
        "Diffuse" => format!("The adversary draws {page}, and favours missing pages all it may."),
        "Markov" => format!("The chain moves to {page}."),
        "Walk" => format!("The random walk moves to {page}."),
        "Cyclic" => format!("The cycle comes to {page}."),
        "Script" => format!("The adversary's script requests {page}."),
        "Trace" => format!("The trace requests {page}."),
        "Sequence" => format!("The sequence requests {page}."),
        _ => format!("The adversary requests {page}."),
    }
}

fn answer(view: &PagingView, eviction: Eviction) -> String {
    let because = match crate::paging::players::entry(view.paired) {
        _ if view.player.is_none() => String::new(),
        Some(entry) => format!(", {}", entry.because),
        None if view.algorithm() == "Moves" => ", the next on its list".into(),
        None => String::new(),
    };
    served(view.player_name, view.paid()[0], victims(view, view.board, eviction), &because)
}

/// What `eviction` has just taken from `cache`, if anything.
fn victims(view: &PagingView, cache: &Cache, eviction: Eviction) -> Option<String> {
    match cache.evicted() {
        [] => None,
        _ if eviction == Eviction::Everything => Some("everything".into()),
        many if many.len() > 4 => Some(counted(many.len() as u64, "page")),
        few => {
            Some(few.iter().map(|&page| view.names.shown(page)).collect::<Vec<_>>().join(" and "))
        }
    }
}

fn served(who: &str, paid: f64, victims: Option<String>, because: &str) -> String {
    match victims {
        _ if paid == 0.0 => format!("{} it: a hit.", does(who, "hold")),
        Some(victims) => format!("{} {victims}{because}.", does(who, "evict")),
        None => format!("{} it into a free slot.", does(who, "load")),
    }
}

fn own_answer(view: &PagingView, rival: &Rival, own: Eviction) -> String {
    let (paid, k) = (view.paid()[1], view.game.k());
    let Rival::Team(team) = rival else {
        let who = if view.seat == Seat::Adversary { "You" } else { "The adversary" };
        let victims = rival.cache().and_then(|cache| victims(view, cache, own));
        return served(who, paid, victims, ", before the player moves");
    };
    match view.only_faulting_cache() {
        _ if paid == 0.0 => "All of the adversary's k caches hold it.".into(),
        _ if team.holes().is_empty() => {
            "The adversary's k caches all load it into a free slot.".into()
        }
        Some(cache) => format!(
            "Only cache #{} faults, and evicts the previous request, {}. The adversary is one of \
             the k by lot, so it expects to pay 1/{k}.",
            cache + 1,
            view.names.shown(team.holes()[cache])
        ),
        None => "All of the adversary's k caches fault, and each evicts a different page.".into(),
    }
}

fn by_belady(view: &PagingView, belady: &BeladyCache) -> String {
    let step = belady.served();
    let Some(victim) = step.and_then(|step| step.evicted) else {
        return served("The optimum", view.paid()[1], None, "");
    };
    let why = match step.and_then(|step| step.needed_again) {
        Some(index) => format!("not needed until round {}", grouped(index as u64 + 1)),
        None if view.is_future_complete => "never needed again".into(),
        None => format!("not needed up to round {}", grouped(view.known().len() as u64)),
    };
    format!("The optimum sees the future, and evicts {}, {why}.", view.names.shown(victim))
}

fn in_hindsight(view: &PagingView) -> String {
    let certain = |round: usize| CertainPages::after(view.game, &view.turns[..round]);
    let (after, paid) = (certain(view.round), view.paid()[1]);
    match paid > 0.0 {
        true if after.has_evicted && view.game.h() == 1 => {
            "The optimum faults, and gives up its one slot.".into()
        }
        true if after.has_evicted => "The optimum faults. Which page it evicts depends on \
                                      requests yet to come, but its cost is exact already."
            .into(),
        false if certain(view.round - 1).pages != after.pages => {
            "In hindsight, the optimum has kept that page: a hit.".into()
        }
        _ => served("The optimum", paid, None, ""),
    }
}

/// With the future on show, a class can find the optimum's next eviction.
fn quiz(view: &PagingView) -> Option<String> {
    let belady = view.belady.filter(|_| view.shows_future && view.seat == Seat::Audience)?;
    belady.schedule.rounds.get(view.round)?.evicted?;
    let page = view.names.shown(view.known()[view.round].request);
    Some(format!("Next comes {page}, which the optimum lacks. Which page should it evict?"))
}

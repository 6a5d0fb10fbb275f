//! A state in words, and a worst cycle with both caches after each request.

use super::check::WitnessCosts;
use super::rules::PlayerInGame;
use super::search::belief::{PageRole, PlayerState};
use super::search::odds::WeightedCopies;
use super::search_result::SearchResult;
use super::states::{Knowledge, Odds, Witness};
use nemesis_engine::paging::{Page, Paging, belady};
use nemesis_solver::{ProofTable, whole};
use nemesis_syntax::words::clipped;
use std::collections::BTreeSet;

/// A lap, one pass of the cycle, is shown only up to this many requests and this many slots.
const MOST_ROUNDS: usize = 40;
const MOST_SLOTS: usize = 12;

/// The name of each page, counted from 0.
pub(super) type Name<'a> = &'a dyn Fn(usize) -> String;

/// The pages that a player holds, in its own order, and what else it remembers.
pub(super) fn holding(cases: &[(PlayerState, u64)], name: Name<'_>) -> String {
    let (first, total) = (&cases[0].0, cases.iter().map(|(_, weight)| weight).sum::<u64>());
    let mut pages: Vec<usize> = (0..first.roles.len()).collect();
    if cases.len() == 1 && first.order.is_some() {
        pages.sort_by_key(|&page| first.roles[page]);
    }
    let held = |page: usize| -> u64 {
        cases.iter().filter(|it| it.0.roles[page].is_cached()).map(|it| it.1).sum()
    };
    let word = |&page: &usize| {
        let always = |has: fn(PageRole) -> bool| cases.iter().all(|it| has(it.0.roles[page]));
        let hand = if always(PageRole::has_hand) { ">" } else { "" };
        let mark = if always(PageRole::is_marked) { "*" } else { "" };
        let count = Some(first.roles[page].count()).filter(|&count| count > 0 && cases.len() == 1);
        format!("{hand}{}{mark}{}", name(page), count.map_or(String::new(), subscript))
    };
    let list = |wanted: &dyn Fn(usize) -> bool| {
        pages.iter().filter(|&&page| wanted(page)).map(word).collect::<Vec<_>>().join(" ")
    };
    let weights: BTreeSet<u64> =
        pages.iter().map(|&page| held(page)).filter(|&it| it > 0).collect();
    let part = |weight: u64| match list(&|page| held(page) == weight) {
        sure if weight == total => sure,
        pages => format!("{pages} at {}", Odds::new(weight.into(), total.into())),
    };
    let mut parts: Vec<String> = weights.into_iter().rev().map(part).collect();
    if parts.is_empty() {
        return "nothing".into();
    } else if cases.len() == 1 {
        let ghosts = list(&|page| !first.roles[page].is_cached() && first.roles[page].place() > 0);
        parts.extend((!ghosts.is_empty()).then(|| format!("recalls {ghosts}")));
        parts.extend((!first.rest.is_empty()).then(|| clipped(&first.rest, 60)));
    }
    parts.join("; ")
}

fn subscript(number: u32) -> String {
    let lowered = |digit: char| char::from_u32(digit as u32 - '0' as u32 + '₀' as u32);
    number.to_string().chars().filter_map(lowered).collect()
}

/// How to read what [`holding`] writes of these states of the player `name`.
pub(super) fn legend<'a>(
    name: &str,
    states: impl Iterator<Item = &'a [(PlayerState, u64)]> + Clone,
) -> Vec<String> {
    let is_random = states.clone().any(|cases| cases.len() > 1);
    let any = |shows: fn(PageRole) -> bool| {
        states.clone().any(|cases| cases[0].0.roles.iter().any(|&role| shows(role)))
    };
    let order = states.clone().last().and_then(|cases| cases[0].0.order).filter(|_| !is_random);
    let notes = [
        order.map(|order| format!("Order of {}'s pages: {order}.", clipped(name, 20))),
        any(PageRole::is_marked).then(|| "* is a mark.".into()),
        any(PageRole::has_hand).then(|| "> is the hand.".into()),
        (any(|role| role.count() > 0) && !is_random)
            .then(|| "A subscript is the number of a page's list or layer.".into()),
        is_random.then(|| "\"1 2 at 1/3\": each is held with probability 1/3.".into()),
    ];
    notes.into_iter().flatten().collect()
}

/// The sets that the optimum may hold, as `5 and two of (3 4 and one of 1 2)`.
pub(super) fn choices(layers: &[u8], name: Name<'_>) -> String {
    const COUNTS: [&str; 9] =
        ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
    let top = layers.iter().copied().max().unwrap_or(0);
    let mut text = String::new();
    for layer in (1..=top).filter(|layer| layers.contains(layer)) {
        let pages: Vec<_> = (0..layers.len()).filter(|&it| layers[it] == layer).map(name).collect();
        let count = COUNTS.get(usize::from(layer) - 1).map_or(layer.to_string(), |it| (*it).into());
        text = match (text.is_empty(), layer == top, pages.join(" ")) {
            (true, true, pages) => pages,
            (true, false, pages) => format!("{count} of {pages}"),
            (false, true, pages) => format!("{pages} and {text}"),
            (false, false, pages) => format!("{count} of ({pages} and {text})"),
        };
    }
    if text.is_empty() { "nothing".into() } else { text }
}

/// One side after a request: its states with their weights, and what it paid.
type SideAfterRequest = (Vec<(PlayerState, u64)>, Odds);

/// A table of one lap of the worst sequence, from a point after which both sides repeat themselves.
pub(super) fn lap(
    found: &SearchResult,
    witness: &Witness,
    replay: &WitnessCosts,
) -> Option<ProofTable> {
    let (rules, question) = (&found.explorer.rules, &found.question);
    let period = witness.cycle.len() * replay.lap.laps;
    if period > MOST_ROUNDS || question.k.max(question.h) > MOST_SLOTS {
        return None;
    }
    // Belady's cache may take some more laps to settle, and looks ahead.
    let laps = replay.settled + 3 * MOST_ROUNDS / witness.cycle.len();
    let requests = [witness.prefix.clone(), witness.cycle.repeat(laps)].concat();
    let player = after_each_request(&rules.first_player, &requests)?;
    let other = match &rules.second_player {
        Some(second) => after_each_request(second, &requests)?,
        None => optimum(rules.game(), &requests),
    };
    let settled = witness.prefix.len() + replay.settled * witness.cycle.len();
    let starts =
        (settled..=settled + MOST_ROUNDS).step_by(witness.cycle.len()).filter(|&it| it > 0);
    let windows =
        (1..=MOST_ROUNDS / period).flat_map(|times| starts.clone().map(move |it| (it, times)));
    let (start, times) = windows.into_iter().find(|&(start, times)| {
        let paid: Odds = other[start..start + times * period].iter().map(|side| side.1).sum();
        other[start - 1].0 == other[start - 1 + times * period].0
            && whole(paid.to_integer()) == &replay.lap.adversary * whole(times)
    })?;

    let name = |page: usize| question.graph.page(Page(page as u32 + 1));
    let shown = start - 1..start + times * period;
    let row = |round: usize| {
        let cells = [&player[round], &other[round]].into_iter().flat_map(|(cases, paid)| {
            let paid =
                if round < start || *paid == 0.into() { String::new() } else { paid.to_string() };
            [paid, holding(cases, &name)]
        });
        let request =
            if round < start { String::new() } else { question.graph.page(requests[round]) };
        [request].into_iter().chain(cells).collect()
    };
    let (own, second) = question.sides();
    let second = second.unwrap_or("optimum".into());
    let headings = ["request", "pays", &format!("{own} holds"), "pays", &format!("{second} holds")];
    let caption = match times * replay.lap.laps {
        1 => "One lap. Both sides end as they began.".to_owned(),
        laps => format!("After {laps} laps, both sides are as they began."),
    };
    let mut notes = legend(&question.player.name, player[shown.clone()].iter().map(|it| &it.0[..]));
    let second_name = question.versus.as_ref().map_or("", |second| &second.name);
    let more = legend(second_name, other[shown.clone()].iter().map(|it| &it.0[..]));
    notes.extend(more.into_iter().filter(|note| !notes.contains(note)).collect::<Vec<_>>());
    Some(ProofTable {
        legend: notes.join(" "),
        ..ProofTable::new(&caption, &headings, shown.map(row).collect())
    })
}

/// The player after each of the requests.
pub(super) fn after_each_request(
    in_game: &PlayerInGame,
    requests: &[Page],
) -> Option<Vec<SideAfterRequest>> {
    let mut copies = WeightedCopies::start(&in_game.game, in_game.player.clone()?).copies;
    let serve = |&page: &Page| {
        let served =
            copies.serve(page, in_game.game.pages(), Knowledge::Odds, usize::MAX).ok()?.pop()?;
        copies = served.copies;
        Some((served.cases, served.cost))
    };
    requests.iter().map(serve).collect()
}

fn optimum(game: &Paging, requests: &[Page]) -> Vec<SideAfterRequest> {
    let mut case = PlayerState {
        roles: vec![PageRole::ABSENT; game.pages()].into(),
        rest: String::new(),
        order: None,
    };
    let side = |(served, page): (&nemesis_engine::paging::Served, &Page)| {
        served
            .evicted
            .iter()
            .for_each(|victim| case.roles[victim.0 as usize - 1] = PageRole::ABSENT);
        case.roles[page.0 as usize - 1] = PageRole::CACHED;
        (vec![(case.clone(), 1)], i128::from(served.fault).into())
    };
    belady(game, requests).rounds.iter().zip(requests).map(side).collect()
}

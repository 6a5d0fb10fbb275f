//! The states in words, for the table of the potential.

use crate::Fraction;
use crate::certificate::{Arena, Potential};
use crate::search::situation::Situation;
use crate::solution::PotentialTable;

/// A potential on more states than this is not printed.
pub(super) const MOST_ROWS: usize = 500;

pub(crate) fn describe(
    arena: &Arena,
    situations: &[Situation],
    potential: &Potential,
) -> Option<PotentialTable> {
    if arena.spans.len() > MOST_ROWS {
        return None;
    }
    let mut states: Vec<u32> = (0..arena.spans.len() as u32).collect();
    states.sort_by_key(|&state| arena.state(state).0);
    let rows = states.into_iter().map(|state| {
        let (node, layers) = arena.state(state);
        let value = Fraction::new(potential.values[state as usize], potential.unit);
        (player(&situations[node]), optimum(layers), value)
    });
    let order = situations[0].cases[0].0.order;
    let order = order.filter(|_| !situations.iter().any(Situation::is_random));
    Some(PotentialTable { order, rows: rows.collect() })
}

/// The pages that the player may hold, in its own order.
fn player(situation: &Situation) -> String {
    let Situation { cases, last } = situation;
    let total: u64 = cases.iter().map(|(_, weight)| weight).sum();
    let first = &cases[0].0;
    let mut pages: Vec<usize> = (0..first.roles.len()).collect();
    if !situation.is_random() && first.order.is_some() {
        pages.sort_by_key(|&page| first.roles[page]);
    }
    let word = |page: usize| {
        let holding = cases.iter().filter(|(case, _)| case.roles[page].is_cached());
        let held: u64 = holding.map(|(_, weight)| weight).sum();
        let odds = Fraction::new(held.into(), total.into());
        let odds = if held == total { String::new() } else { format!(":{odds}") };
        let marked = cases.iter().all(|(case, _)| case.roles[page].is_marked());
        let hand = if first.roles[page].has_hand() { ">" } else { "" };
        (held > 0).then(|| format!("{hand}{}{}{odds}", page + 1, if marked { "*" } else { "" }))
    };
    let mut words: Vec<String> = pages.into_iter().filter_map(word).collect();
    if words.is_empty() {
        words.push("empty".into());
    }
    words.extend(last.map(|page| format!("@{}", page + 1)));
    words.extend((!first.rest.is_empty()).then(|| first.rest.clone()));
    words.join(" ")
}

/// The sets that the optimum may hold, as limits around limits: `((1 2)≤1 3 4)≤2 5`.
fn optimum(layers: &[u8]) -> String {
    let top = layers.iter().copied().max().unwrap_or(0);
    let mut words = Vec::new();
    for layer in (1..=top).filter(|layer| layers.contains(layer)) {
        let pages = (1..).zip(layers).filter(|&(_, &own)| own == layer);
        words.extend(pages.map(|(page, _): (usize, _)| page.to_string()));
        if layer < top {
            words = vec![format!("({})≤{layer}", words.join(" "))];
        }
    }
    if words.is_empty() { "empty".into() } else { words.join(" ") }
}
